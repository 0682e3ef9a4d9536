import random
from itertools import combinations

import pytest

from webnc.evaluation.metrics import METRICS
from webnc.models.greedy import fewest_units, greedy_tree
from webnc.tree import Tree, parse_brackets


def test_a_crossing_link_is_passed_over():
    scores = dict.fromkeys(combinations(range(4), 2), 0) | {(0, 2): 9, (1, 3): 8, (0, 1): 7, (1, 2): 1}
    assert greedy_tree(4, scores).brackets("abcd") == "[[a [b c]] d]"


def test_any_scores_give_a_tree_that_has_the_best_link():
    rng = random.Random(0)
    for length in [*range(2, 12), 32] * 5:
        scores = {pair: rng.random() for pair in combinations(range(length), 2)}
        tree, (modifier, head) = greedy_tree(length, scores), max(scores, key=scores.get)
        assert Tree.from_spans(length, tree.spans) == tree
        assert tree.heads[modifier] == head


def test_only_the_segmentations_with_fewest_units_are_kept():
    terms = {(0, 2), (2, 5), (2, 4), (0, 3), (3, 5), (0, 5)}
    assert set(fewest_units(0, 5, terms)) == {((0, 2), (2, 5)), ((0, 3), (3, 5))}


@pytest.mark.parametrize(
    ("gold", "guess", "expected"),
    [
        ("(a b) c", "(a b) c", (1, 1, 1)),
        ("(a b) c", "a (b c)", (0, 0, 1 / 2)),
        ("(a b) (c d)", "a (b (c d))", (0, 1 / 2, 2 / 3)),
        ("(((a b) c) d) (e f)", "a (b (c (d (e f))))", (0, 1 / 4, 2 / 5)),
    ],
)
def test_the_three_metrics_give_the_papers_figures(gold, guess, expected):
    words = [letter for letter in gold if letter.isalpha()]
    trees = parse_brackets(gold, words), parse_brackets(guess, words)
    assert [metric(*trees) for metric in METRICS.values()] == pytest.approx(expected)
