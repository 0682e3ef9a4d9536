"""Counts and snippets, checked against a naive scan."""

import random

import pytest

from tests.support import make_index
from webnc.index import search
from webnc.index.index import Index
from webnc.query import Query
from webnc.text.tokens import fold, is_word, tokenise

WORDS = ["stem", "cell", "cells", "Cell", "line", "of", "the", "brain", "STEM", "café"]
MARKS = [" "] * 8 + ["-", " - ", ", ", ". ", "'s ", "’s ", " (", ") ", "\n", "/"]
SPELLINGS = [*WORDS, "stem-cell", "of the", "brain's", "cell,", "(line)", "absent", "the brain of", "-"]


def random_documents(rng, count):
    return ["".join(rng.choice(WORDS) + rng.choice(MARKS) for _ in range(rng.randint(0, 80))) for _ in range(count)]


def random_query(rng):
    def slot():
        return None if rng.random() < 0.2 else rng.sample(SPELLINGS, rng.randint(1, 3)) + [""] * (rng.random() < 0.2)

    slots = [slot() for _ in range(rng.randint(0, 3))]
    slots.insert(rng.randint(0, len(slots)), rng.sample(SPELLINGS, rng.randint(1, 3)))
    return Query.of(*slots, cased=rng.random() < 0.25)


def naive_count(documents, query):
    def plain(token):
        return token.replace("’", "'") if query.cased else fold(token)

    phrases = {
        tuple(token for slot in phrase.slots for token in (tokenise(slot[0]) if slot else [None]))
        for phrase in query.phrases()
    }
    places = set()
    for number, paragraph in enumerate(p for document in documents for p in document.split("\n")):
        tokens = [plain(token) for token in tokenise(paragraph)]
        for phrase in phrases:
            for at in range(len(tokens) - len(phrase) + 1):
                if all(is_word(t) if w is None else t == w for w, t in zip(phrase, tokens[at:], strict=False)):
                    places.add((number, at, len(phrase)))
    return len(places)


@pytest.mark.parametrize(("seed", "shard_bytes"), [(1, 1 << 20), (2, 1500), (3, 400)])
def test_counts_equal_a_naive_scan(tmp_path, monkeypatch, seed, shard_bytes):
    monkeypatch.setattr(search, "_MOST_CANDIDATES", 50)
    rng = random.Random(seed)
    documents = random_documents(rng, 20)
    queries = [random_query(rng) for _ in range(150)]
    index = Index(make_index(tmp_path, documents, shard_bytes=shard_bytes))
    expected = [naive_count(documents, query) for query in queries]
    assert index.counts(queries) == expected
    assert sum(map(bool, expected)) > 50
    assert (len(index.entries) > 1) == (shard_bytes < 1 << 20)


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    documents = [
        ("Stem Cell", "A stem cell, a stem-cell and a stem. Cell lines (stem) cell\nstem"),
        "cell walls; the stem - cell; the stem's cell. Stem  cell!",
    ]
    return Index(make_index(tmp_path_factory.mktemp("small"), documents))


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("stem cell", 2),
        ("stem-cell", 1),
        ("stem - cell", 1),
        ("stem. Cell", 1),
        ("stem's cell", 1),
        ("stem’s cell", 1),
        ("(stem) cell", 1),
        ("stem * cell", 0),
        ("a * cell", 1),
        ("cell stem", 0),
        ("stem|cell lines|walls", 2),
        ("stem|stem cell", 2),
        ("cell \x00 stem", 0),
    ],
)
def test_punctuation_and_paragraph_ends_part_a_phrase(small, text, count):
    assert small.counts([Query.parse(text)]) == [count]


def test_snippets_keep_case_and_punctuation_and_stay_in_their_paragraph(small):
    (found,) = small.snippets([Query.parse("stem cell")], [100])
    assert len(found) == 7
    assert found[0] == "A stem cell, a stem-cell and a stem"
    assert found[3].endswith("a stem. Cell lines (stem) cell")
    assert found[-1].endswith("the stem's cell. Stem cell!")
    assert small.snippets([Query.parse("stem cell")], [2]) == [found[:2]]


def test_titles_and_size(small):
    assert small.has_titles(["stem cell", "Stem_Cell", "cell"]) == [True, True, False]
    assert (small.words, small.documents) == (24, 2)
