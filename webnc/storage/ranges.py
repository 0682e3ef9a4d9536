"""Vectorised work on many integer ranges at once."""

from collections.abc import Callable, Iterator

import numpy as np


def expand_ranges(starts: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    """The members of every range, one range after another."""
    ends = np.cumsum(lengths)
    return np.repeat(starts - (ends - lengths), lengths) + np.arange(ends[-1] if len(ends) else 0)


def bisect_ranges(
    low: np.ndarray, high: np.ndarray, targets: np.ndarray, key: Callable[[np.ndarray], np.ndarray]
) -> np.ndarray:
    """In each range, the first place whose key is at least its target. Keys rise within a range."""
    low, high = low.copy(), high.copy()
    searching = np.flatnonzero(low < high)
    while len(searching):
        middle = (low[searching] + high[searching]) >> 1
        below = key(middle) < targets[searching]
        low[searching[below]] = middle[below] + 1
        high[searching[~below]] = middle[~below]
        searching = searching[low[searching] < high[searching]]
    return low


def slices_of_weight(weights: np.ndarray, most: int) -> Iterator[slice]:
    """Consecutive slices that each weigh at most `most`, or else hold one item."""
    totals = np.cumsum(weights)
    start = 0
    while start < len(totals):
        limit = most + (totals[start - 1] if start else 0)
        end = max(start + 1, int(np.searchsorted(totals, limit, side="right")))
        yield slice(start, end)
        start = end
