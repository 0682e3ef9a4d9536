import random

import pytest

from tests.support import make_index
from webnc.backends.packed import PackBackend
from webnc.index.index import Index
from webnc.lexicon.dictionary import DICTIONARY_PATH
from webnc.lexicon.forms import forms_of
from webnc.models.pattern_voter import pattern_queries
from webnc.pack.build import build_pack
from webnc.pack.pack import BUILTIN_PATH, Pack
from webnc.patterns.library import load_patterns
from webnc.query import Query, Unaskable

NOUNS = ["cell", "cells", "stem", "Brain", "line", "stemcell"]
LINKS = [" "] * 7 + ["-", "'s ", "/", " of ", " in the ", " and ", " used in ", " that is a ", ", ", ". ", "\n"]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    rng, folder = random.Random(0), tmp_path_factory.mktemp("pack")
    texts = ["".join(rng.choice(NOUNS) + rng.choice(LINKS) for _ in range(200)) for _ in range(30)]
    index = Index(make_index(folder, [("Stem-cell (biology)", text) for text in texts], shard_bytes=20_000))
    build_pack(index, folder / "own.pack")
    return index, PackBackend(Pack(folder / "own.pack"), "own"), folder / "own.pack"


def test_whatever_a_pack_answers_equals_its_index(built):
    index, pack, _ = built
    rng = random.Random(1)
    queries = [
        Query.parse(
            rng.choice(NOUNS)
            + "".join(rng.choice(LINKS[:-1]) + rng.choice([*NOUNS, "absent"]) for _ in range(rng.randint(0, 3)))
        )
        for _ in range(600)
    ]
    for triple in [("stem", "cell", "line"), ("brain", "stem", "cells")]:
        words = tuple(map(forms_of, triple))
        for pattern in load_patterns().patterns:
            queries += [
                query
                for side in pattern_queries(pattern, words)
                for query in side
                if None not in query.slots and not query.cased
            ]
    pairs = [
        (got, true)
        for got, true in zip(pack.counts(queries), index.counts(queries), strict=True)
        if isinstance(got, int)
    ]
    assert [got for got, _ in pairs] == [true for _, true in pairs]
    assert sum(true > 0 for _, true in pairs) > 200


def test_it_holds_the_paraphrases_and_the_titles(built):
    _, pack, _ = built
    (pattern,) = load_patterns().voters["paraphrase-prepositional"]
    left, right = pattern_queries(pattern, tuple(map(forms_of, ("stem", "cell", "line"))))
    assert all(count > 0 for count in pack.counts(left + right))
    assert pack.has_titles(["Stem Cell", "cell line"]) == [True, False]


@pytest.mark.parametrize("phrase", ["the cell", "stem, cell", "brain stem cell line", "cell of", "cell beneath stem"])
def test_what_it_lacks_cannot_be_asked_and_is_not_zero(built, phrase):
    assert isinstance(built[1].counts([Query.parse(phrase)])[0], Unaskable)


def test_it_is_reproducible(built, tmp_path):
    index, _, path = built
    build_pack(index, tmp_path / "again.pack")
    assert [file.read_bytes() for file in tmp_path.iterdir()] == [path.read_bytes()]


def test_a_truncated_or_altered_pack_is_refused(webnc, built, tmp_path):
    data = built[2].read_bytes()
    middle = len(data) // 2
    for cause, damaged in {
        "truncated": data[:middle],
        "checksum": data[:middle] + b"\xff" * 99 + data[middle + 99 :],
    }.items():
        (tmp_path / "bad.pack").write_bytes(damaged)
        call = webnc("count", "cell", "-b", f"pack:{tmp_path / 'bad.pack'}")
        assert (call.status, call.out) == (2, "")
        assert cause in call.err


def test_a_corpus_of_one_word_still_packs(webnc, tmp_path):
    build_pack(Index(make_index(tmp_path, ["the"])), tmp_path / "own.pack")
    assert webnc("bracket", "a b c", "-b", f"pack:{tmp_path / 'own.pack'}").out == "[[a b] c]\n"


def test_the_built_in_evidence_fits_in_25_megabytes():
    assert BUILTIN_PATH.stat().st_size + DICTIONARY_PATH.stat().st_size <= 25_000_000


def test_the_built_in_backend_tells_zero_from_rare_from_unaskable(webnc):
    assert int(webnc("count", "stem cell").out) > 100
    assert webnc("count", "porridge telescope") == (0, "0\n", "")
    assert "seen under 3 times" in webnc("count", "porridge of telescopes").err
    refused = webnc("count", "stem * line")
    assert (refused.status, refused.out) == (2, "")
    assert "cannot be asked" in refused.err


def test_a_plural_that_is_really_a_verb_does_not_bar_its_word(webnc):
    assert webnc("count", "fresh produce|produces") == webnc("count", "fresh produce")
    assert webnc("count", "fresh produce").status == 0


@pytest.mark.parametrize("phrase", ["log file", "bar code", "third party"])
def test_nouns_and_adjectives_that_the_inflector_lacks_are_held(webnc, phrase):
    assert int(webnc("count", phrase).out) > 0


def test_a_pair_of_hyphenated_words_is_asked_by_its_last_parts(webnc):
    out = webnc("bracket", "long-term blue-chip stock-market", "-m", "frequency-adjacency").out
    assert out == "[long-term [blue-chip stock-market]]\n"
