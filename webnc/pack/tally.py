"""Count one shard's words, pairs, linked pairs, triples and neighbours."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from string import ascii_lowercase

import numpy as np

from webnc.index.shard import Shard
from webnc.lexicon.function_words import COPULAS, DETERMINERS, MODALS, SUBJECTS
from webnc.pack.layout import LINK_BITS, NO_LINK, PAIR_COLUMNS, SKIP_LINK, TRIPLE_LINK_BITS, UNKNOWN, WORD_COLUMNS
from webnc.pack.vectors import NEIGHBOURS, WORDS_WITH_VECTORS
from webnc.pack.vocabulary import Vocabulary, linked_places
from webnc.storage.counttable import Counts, count_keys, sum_by_key
from webnc.storage.hashing import find_sorted
from webnc.storage.packing import word_keys
from webnc.storage.spill import spill
from webnc.text.tokens import JOINING_HYPHEN, PARAGRAPH_END, POSSESSIVE


@dataclass(frozen=True)
class Tally:
    vocabulary: Vocabulary
    link_codes: np.ndarray  # sorted; a link's number is its place here, plus 1
    scratch: Path

    def __call__(self, shard: Shard) -> Path:
        text = _Text(shard, self.vocabulary)
        linked, triples = _linked(text, self)
        tables = {
            "words": _words(text),
            "pairs": _pairs(text),
            "linked": linked,
            "triples": triples,
            "neighbours": _neighbours(text),
        }
        return spill(self.scratch / shard.file.path.name, tables)


class _Text:
    """Each attribute has one item for each token of a shard."""

    def __init__(self, shard: Shard, vocabulary: Vocabulary) -> None:
        self._tokens = vocabulary.tokens
        self.numbers, self.content = vocabulary.numbers_in(shard)
        self.listed = self.content & (self.numbers != UNKNOWN)
        self.hyphen = self.among([JOINING_HYPHEN])
        cases = np.array([surface[0].isupper() + surface.isupper() for surface in shard.surfaces.all()], np.uint8)
        self.case = cases[shard.surfaces_at(slice(None))]

    def among(self, words: Iterable[str]) -> np.ndarray:
        chosen = set(words)
        return np.array([token in chosen for token in self._tokens])[self.numbers]


def _after(flags: np.ndarray, distance: int = 1) -> np.ndarray:
    """Whether each token comes after a flagged one. The text's two ends are paragraph ends, so wrapping is safe."""
    return np.roll(flags, distance)


def _before(flags: np.ndarray, distance: int = 1) -> np.ndarray:
    return np.roll(flags, -distance)


def _words(text: _Text) -> Counts:
    content, full_stop = text.content, text.among(["."])
    initial = text.among(ascii_lowercase) & (text.case > 0) & _before(full_stop)
    places = {
        "count": text.numbers != UNKNOWN,
        "capital": (text.case > 0) & ~_after(full_stop | text.among([PARAGRAPH_END])),
        "upper": text.case > 1,
        "after_determiner": _after(text.among(DETERMINERS)),
        "after_content": _after(content),
        "before_content": _before(content),
        "between_content": _after(content) & _before(content),
        "before_two_content": _before(content) & _before(content, 2),
        "before_of": _before(text.among(["of"])),
        "after_hyphen": _after(text.hyphen),
        "before_hyphen": _before(text.hyphen),
        "after_copula": _after(text.among([*COPULAS, "more", "very"])),
        "before_possessive": _before(text.among([POSSESSIVE])),
        "before_initial": _before(initial) & _before(text.case > 0, 3),
        "after_initial": _after(initial, 2),
        "before_determiner": _before(text.among(DETERMINERS - {"that"})),
        "after_verb_cue": _after(text.among({"to", *MODALS, *SUBJECTS})),
    }
    size = text.numbers.max() + 1
    columns = np.stack([np.bincount(text.numbers[places[name]], minlength=size) for name in WORD_COLUMNS], axis=1)
    return Counts(np.arange(size, dtype=np.uint64), columns)


def _pairs(text: _Text) -> Counts:
    first = np.flatnonzero(text.listed & _before(text.listed))
    in_run = text.content | text.hyphen
    opens, closes = ~in_run[first - 1], ~in_run[first + 2]
    flags = {
        "count": np.ones(len(first), bool),
        "opens_run": opens,
        "closes_run": closes,
        "whole_run": opens & closes,
        "capitals": (text.case[first] > 0) & (text.case[first + 1] > 0),
    }
    columns = np.stack([flags[name] for name in PAIR_COLUMNS], axis=1)
    return sum_by_key(word_keys(text.numbers[first], text.numbers[first + 1]), columns)


def _linked(text: _Text, tally: Tally) -> tuple[Counts, Counts]:
    def keys(bits: int, links: np.ndarray | int, *places: np.ndarray) -> np.ndarray:
        return word_keys(*(text.numbers[at] for at in places)) << np.uint64(bits) | np.asarray(links, np.uint64)

    listed = text.listed
    skips = np.flatnonzero(listed & _before(text.content) & _before(listed, 2))
    runs = skips[listed[skips + 1]]
    pairs = [keys(LINK_BITS, SKIP_LINK, skips, skips + 2)]
    triples = [keys(TRIPLE_LINK_BITS, NO_LINK, runs, runs + 1, runs + 2)]
    for left, right, codes in linked_places(tally.vocabulary, text.numbers, text.content):
        links = find_sorted(tally.link_codes, codes) + 1
        left, right, links = left[links > 0], right[links > 0], links[links > 0]
        pairs.append(keys(LINK_BITS, links, left, right))
        more = listed[right + 1]
        triples.append(keys(TRIPLE_LINK_BITS, links[more] << 1, left[more], right[more], right[more] + 1))
        more = listed[left - 1]
        triples.append(keys(TRIPLE_LINK_BITS, links[more] << 1 | 1, left[more] - 1, left[more], right[more]))
    return count_keys(np.concatenate(pairs)), count_keys(np.concatenate(triples))


def _neighbours(text: _Text) -> Counts:
    """Keyed by a content word and its neighbour; a neighbour on the right is numbered NEIGHBOURS higher."""
    words = np.flatnonzero(text.listed & (text.numbers < WORDS_WITH_VECTORS))
    keys = []
    for side, step in enumerate((-1, 1)):
        common = words[text.numbers[words + step] < NEIGHBOURS]
        keys.append(word_keys(text.numbers[common], text.numbers[common + step] + side * NEIGHBOURS))
    return count_keys(np.concatenate(keys))
