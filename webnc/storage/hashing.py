"""64-bit hashes: of files, and of strings so that large vocabularies need no Python objects."""

from collections.abc import Iterable
from pathlib import Path

import numpy as np
from xxhash import xxh3_64, xxh3_64_intdigest

from webnc.errors import FileError


def hash_string(text: str) -> int:
    """Stored files depend on these values. Two of 100 million strings collide once in 4,000 builds."""
    return xxh3_64_intdigest(text.encode("utf-8", "replace"))


def hash_strings(strings: Iterable[str]) -> np.ndarray:
    return np.fromiter(map(hash_string, strings), np.uint64)


def hash_file(path: Path) -> str:
    digest = xxh3_64()
    try:
        with path.open("rb") as file:
            while block := file.read(1 << 20):
                digest.update(block)
    except OSError as error:
        raise FileError(path, f"cannot be read ({error.strerror}); check the path") from error
    return digest.hexdigest()


def find_sorted(haystack: np.ndarray, needles: np.ndarray) -> np.ndarray:
    """The place of each needle in the sorted haystack, or -1."""
    if not len(haystack):
        return np.full(np.shape(needles), -1)
    places = np.minimum(np.searchsorted(haystack, needles), len(haystack) - 1)
    return np.where(haystack[places] == needles, places, -1)
