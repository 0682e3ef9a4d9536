"""A batch of compounds laid out flat, so that every look-up and feature is one array operation."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from itertools import combinations, count
from typing import NamedTuple

import numpy as np

from webnc.compound import Words
from webnc.learned.words import read_word


@cache
def pair_places(length: int) -> dict[tuple[int, int], int]:
    return {pair: place for place, pair in enumerate(combinations(range(length), 2))}


class Group(NamedTuple):
    """The compounds of one length."""

    length: int
    places: np.ndarray  # in the batch
    words: np.ndarray  # for each compound and position, a number into the batch's words
    pairs: np.ndarray  # for each compound and each of `pair_places`, a number into the batch's pairs

    def part(self, rows: slice | np.ndarray) -> "Group":
        return Group(self.length, self.places[rows], self.words[rows], self.pairs[rows])


class Batch:
    """Every compound has at least two words. A *pair* is any two words of one compound, in order."""

    def __init__(self, compounds: Sequence[Words]) -> None:
        self.compounds = compounds
        by_length = defaultdict(list)
        for place, words in enumerate(compounds):
            by_length[len(words)].append(place)
        numbers: dict[str, int] = defaultdict(count().__next__)
        self.groups: list[Group] = []
        columns, total = [], 0
        for length, places in sorted(by_length.items()):
            rows = np.array([numbers[word] for place in places for word in compounds[place]]).reshape(-1, length)
            i, j = np.array(list(pair_places(length))).T
            pairs = total + np.arange(len(places) * len(i)).reshape(len(places), -1)
            self.groups.append(Group(length, np.array(places), rows, pairs))
            owners, gaps = np.broadcast_arrays(np.array(places)[:, None], j - i)
            columns.append([column.ravel() for column in (rows[:, i], rows[:, j], rows[:, i + 1], gaps, owners)])
            total += pairs.size
        self.typed = list(numbers)
        self.words = [read_word(word) for word in numbers]
        # For each pair: its two words, the word after the first, how far apart they are, and its compound.
        self.firsts, self.seconds, self.nexts, self.gaps, self.owners = map(np.concatenate, zip(*columns, strict=True))
