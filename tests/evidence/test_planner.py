import random

from webnc.asking import answer_with
from webnc.evidence.planner import MOST_PHRASES, expand, likeliest_phrases
from webnc.query import Count, Failed, Query


def answered(query, count_of):
    asked = []

    def source(requests):
        asked.extend(str(request.query) for request in requests)
        return [count_of(str(request.query)) for request in requests]

    return answer_with(expand(Count(query)), source), asked


def test_pruning_never_changes_a_sum():
    rng = random.Random(0)
    words = ["cell", "cells", "of", "the", "line", "stem"]
    text = rng.choices(words, k=150)

    def count_of(phrase):
        wanted = phrase.split()
        return sum(text[at : at + len(wanted)] == wanted for at in range(len(text)))

    found = 0
    for _ in range(200):
        slots = [rng.sample([*words, "", "of the"], rng.randint(1, 2)) for _ in range(rng.randint(1, 3))]
        query = Query.of(rng.sample(words, 2), *slots)
        expected = sum(count_of(str(phrase)) for phrase in query.phrases())
        assert answered(query, count_of)[0] == expected
        found += expected > 0
    assert found > 50


def test_an_unseen_pair_rules_out_a_whole_paraphrase():
    query = Query.of(["line", "lines"], ["of", "in", "for"], ["", "the"], "liver", "cell")
    assert answered(query, lambda phrase: 0) == (0, ["liver cell"])


def test_a_long_list_is_sampled_from_its_start():
    phrases = likeliest_phrases(Query.of("line", [f"p{n}" for n in range(40)], ["", *(f"d{n}" for n in range(20))]))
    assert len(phrases) == MOST_PHRASES
    assert list(map(str, phrases[:3])) == ["line p0", "line p0 d0", "line p1"]


def test_a_sum_with_a_failed_part_fails():
    total, _ = answered(Query.of(["cell", "cells"]), lambda phrase: Failed("down") if phrase == "cells" else 5)
    assert total == Failed("down")
