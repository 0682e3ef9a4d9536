"""Integers and strings as compact byte arrays."""

import zlib
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import count

import numpy as np


def pack_integers(values: np.ndarray) -> np.ndarray:
    """Values below 2**32, each in as few bytes as the largest needs. Read them with `PackedIntegers`."""
    width = max(1, (int(values.max(initial=0)).bit_length() + 7) // 8)
    packed = np.zeros((len(values) + 3, width), np.uint8)  # spare rows let the last be read as 4 bytes
    source = np.ascontiguousarray(values, "<u4").view(np.uint8).reshape(-1, 4)
    for byte in range(width):
        packed[: len(values), byte] = source[:, byte]
    return packed


class PackedIntegers:
    def __init__(self, packed: np.ndarray) -> None:
        rows, width = packed.shape
        self._overlapping = np.ndarray((rows - 3,), "<u4", packed.data, strides=(width,))
        self._mask = np.uint32((1 << 8 * width) - 1)

    def __len__(self) -> int:
        return len(self._overlapping)

    def __getitem__(self, places: np.ndarray | slice) -> np.ndarray:
        return np.bitwise_and(self._overlapping[places], self._mask).astype(np.int64)


def pack_strings(strings: Iterable[str], level: int = 1) -> np.ndarray:
    """Strings with no line break in them. Read them with `PackedStrings`."""
    text = "\n".join([*strings, ""])
    return np.frombuffer(zlib.compress(text.encode("utf-8", "replace"), level), np.uint8)


class PackedStrings:
    def __init__(self, packed: np.ndarray) -> None:
        self._bytes = zlib.decompress(packed.data)

    @cached_property
    def _starts(self) -> np.ndarray:
        ends = np.flatnonzero(np.frombuffer(self._bytes, np.uint8) == ord("\n"))
        return np.concatenate(([0], ends + 1))

    def take(self, places: np.ndarray) -> list[str]:
        spans = zip(self._starts[places].tolist(), self._starts[places + 1].tolist(), strict=True)
        return [self._bytes[start : end - 1].decode() for start, end in spans]

    def all(self) -> list[str]:
        return self._bytes.decode().split("\n")[:-1]


class WordList(PackedStrings):
    """Distinct words, numbered by place. The first is empty, and its number, 0, stands for any other word."""

    _SCANS = 60  # about as many as can be made in the time that a dictionary takes to build

    def __init__(self, packed: np.ndarray) -> None:
        super().__init__(packed)
        self._scans = 0
        self.number: Callable[[str], int] = self._scan

    def __len__(self) -> int:
        return len(self._starts) - 1

    def _scan(self, word: str) -> int:
        self._scans += 1
        if self._scans == self._SCANS:
            self.number = _Numbers(zip(self.all(), count())).__getitem__
        if self._scans >= self._SCANS and self.number != self._scan:
            return self.number(word)
        at = -1 if "\n" in word else self._bytes.find(f"\n{word}\n".encode("utf-8", "replace"))
        return int(np.searchsorted(self._starts, at + 1))


class _Numbers(dict[str, int]):
    def __missing__(self, word: str) -> int:
        return 0


WORD_BITS = 18


def word_keys(*numbers: np.ndarray) -> np.ndarray:
    """One key for each row of two or three word numbers."""
    keys = np.zeros(len(numbers[0]), np.uint64)
    for column in numbers:
        keys = keys << np.uint64(WORD_BITS) | column.astype(np.uint64)
    return keys
