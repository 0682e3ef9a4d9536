"""Strings as 64-bit hashes, so that large vocabularies are searched without Python objects."""

from collections.abc import Iterable

import numpy as np
from xxhash import xxh3_64_intdigest


def hash_strings(strings: Iterable[str]) -> np.ndarray:
    """Stored files depend on these values. Two of 100 million strings collide once in 4,000 builds."""
    return np.fromiter((xxh3_64_intdigest(s.encode("utf-8", "replace")) for s in strings), np.uint64)


def find_sorted(haystack: np.ndarray, needles: np.ndarray) -> np.ndarray:
    """The place of each needle in the sorted haystack, or -1."""
    if not len(haystack):
        return np.full(np.shape(needles), -1)
    places = np.minimum(np.searchsorted(haystack, needles), len(haystack) - 1)
    return np.where(haystack[places] == needles, places, -1)
