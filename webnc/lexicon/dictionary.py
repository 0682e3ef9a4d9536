"""The shipped dictionary: facts from WordNet, Roget's Thesaurus and Web 1T. tools/build_dictionary.py makes it."""

from collections.abc import Iterable
from functools import cache, cached_property

import numpy as np

from webnc.lexicon.terms import PackedTerms
from webnc.paths import DATA
from webnc.storage.arrayfile import ArrayFile, Format
from webnc.storage.counttable import CountTable
from webnc.storage.packing import PackedStrings, WordList, word_keys

DICTIONARY_FORMAT = Format("dictionary", 1, "install webnc again")
DICTIONARY_PATH = DATA / "dictionary.bin"

PARTS_OF_SPEECH = ("noun", "verb", "adjective", "adverb")
WORD_FACTS = (
    *(f"{part}_senses" for part in PARTS_OF_SPEECH),
    *(f"{part}_uses" for part in PARTS_OF_SPEECH),  # in WordNet's sense-tagged texts
    "noun_class",  # 1 to 26: WordNet's file for the first noun sense
    "is_name",
    "is_relational",  # an adjective that stands for a noun, as "dental" does
    "web_count",  # see `web_scale`
)
PAIR_FACTS = ("web_count", "web_joined")


def web_scale(count: float) -> int:
    """A Web 1T count is kept as 4 times its base-2 logarithm, and 0 stands for "not listed"."""
    return round(4 * np.log2(count))


class Dictionary:
    """Words are lower-case, and numbered from 1; number 0 is any other word."""

    def __init__(self) -> None:
        self._file = ArrayFile(DICTIONARY_PATH, DICTIONARY_FORMAT)
        self.fingerprint = self._file.fingerprint
        self.words = WordList(self._file["words"])
        self.terms = PackedTerms(self._file, "terms")
        self._facts = CountTable(self._file, "facts")
        self._pairs = CountTable(self._file, "pairs")

    def facts(self, numbers: np.ndarray) -> np.ndarray:
        """WORD_FACTS of each word."""
        return self._facts.get(numbers.astype(np.uint64))

    def part_shares(self, numbers: np.ndarray) -> np.ndarray:
        """For each word, the share of its uses as each of PARTS_OF_SPEECH; all zero if WordNet lacks it."""
        senses, uses = np.split(self.facts(numbers)[:, : 2 * len(PARTS_OF_SPEECH)], 2, axis=1)
        weights = senses + 2 * uses  # most words are in none of the tagged texts, so senses count too
        return weights / np.maximum(weights.sum(axis=1, keepdims=True), 1)

    def lemma_numbers(self, words: Iterable[str]) -> np.ndarray:
        return np.fromiter((self.words.number(self.lemma(word)) for word in words), np.int64)

    def pair_facts(self, firsts: np.ndarray, seconds: np.ndarray) -> np.ndarray:
        return self._pairs.get(word_keys(firsts, seconds))

    @cached_property
    def roget_classes(self) -> dict[str, list[str]]:
        """The numbered heads under which each noun is listed."""
        rows = (line.split() for line in PackedStrings(self._file["roget"]).all())
        return {word: heads for word, *heads in rows}

    @cached_property
    def plurals(self) -> dict[str, str]:
        """The singular of each plural that a rule does not give."""
        return dict(line.split() for line in PackedStrings(self._file["plurals"]).all())

    def lemma(self, word: str) -> str:
        """The listed singular of a plural; any other word as it is."""
        if word in self.plurals:
            return self.plurals[word]
        return next((stem for stem in regular_singulars(word) if self.words.number(stem)), word)


def regular_singulars(word: str) -> list[str]:
    """What the word would be the plural of, the likeliest first."""
    if len(word) < 4 or not word.endswith("s") or word.endswith(("ss", "us", "is")):
        return []
    if word.endswith("ies"):
        return [word[:-3] + "y", word[:-1]]
    return [word[:-2], word[:-1]] if word.endswith(("sses", "xes", "ches", "shes", "oes")) else [word[:-1]]


@cache
def dictionary() -> Dictionary:
    return Dictionary()
