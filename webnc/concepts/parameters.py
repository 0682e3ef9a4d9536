"""Lauer's trained parameters, as they are stored and read."""

from dataclasses import dataclass

import numpy as np

from webnc.lexicon.dictionary import dictionary
from webnc.storage.arrayfile import ArrayFile, Format
from webnc.storage.counttable import Counts, CountTable, pack_table
from webnc.storage.packing import PackedStrings, word_keys

PARAMETERS_FORMAT = Format("file of Lauer's parameters", 1, "delete it, and it is trained again")

# A count is stored as a step on a logarithmic scale, about 4% apart; step 0 is a count of zero.
_STEPS_PER_DOUBLING = 16
_SMALLEST_DOUBLING = -16


@dataclass(frozen=True)
class ClassLinks:
    steps: np.ndarray  # of the count of each class (row) modifying each class (column)
    classes: str  # the fingerprint of the classes that it was trained with

    @classmethod
    def from_counts(cls, counts: np.ndarray, classes: str) -> "ClassLinks":
        doublings = np.log2(np.maximum(counts, 2.0**_SMALLEST_DOUBLING)) - _SMALLEST_DOUBLING
        return cls(np.round(doublings * _STEPS_PER_DOUBLING).astype(np.int64), classes)

    @classmethod
    def read(cls, file: ArrayFile) -> "ClassLinks":
        size = int(file["class_count"][0])
        steps = CountTable(file, "class_links").get(np.arange(size * size, dtype=np.uint64))
        return cls(steps.reshape(size, size), file["classes"].tobytes().decode())

    def packed(self) -> dict[str, np.ndarray]:
        table = Counts(np.arange(self.steps.size, dtype=np.uint64), self.steps.reshape(-1, 1))
        return {
            "class_count": np.array([len(self.steps)]),
            "classes": np.frombuffer(self.classes.encode(), np.uint8),
            **pack_table("class_links", [table]),
        }

    def probabilities(self) -> np.ndarray:
        """Pr(t1 → t2). The parameters of one head class add up to 1."""
        counts = np.where(self.steps > 0, 2 ** (self.steps / _STEPS_PER_DOUBLING + _SMALLEST_DOUBLING), 0)
        totals = counts.sum(axis=0)
        return counts / np.where(totals > 0, totals, 1)


class WordLinks:
    def __init__(self, file: ArrayFile) -> None:
        self._numbers = {lemma: number for number, lemma in enumerate(PackedStrings(file["lemmas"]).all())}
        self._pairs, self._head_totals = CountTable(file, "pairs"), file["head_totals"]

    def probability(self, modifier: str, head: str) -> float | None:
        """Pr(w1 → w2) of two lower-case words, or None if either is no training noun."""
        first, second = (self._numbers.get(dictionary().lemma(word)) for word in (modifier, head))
        if first is None or second is None:
            return None
        count = self._pairs.get(word_keys(np.array([first]), np.array([second])))[0, 0]
        return float(count / max(self._head_totals[second], 1))
