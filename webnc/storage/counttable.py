"""Exact counts under sorted 64-bit keys, compressed in blocks that are unpacked when first needed.

A block holds the gaps between its keys and then each column of counts. Each is split into its byte
planes, which compress far better than whole numbers do, and each plane is "D" and a raw deflate stream,
or "L" and a raw LZMA2 stream.
"""

import lzma
import zlib
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from webnc.storage.arrayfile import ArrayFile
from webnc.storage.ranges import expand_ranges

SMALL_BLOCKS = 1 << 12  # rows, for a wide table or scattered keys, where one look-up should unpack little

_MOST_OPEN_BLOCKS = 2048
_PLANES = 8
_RAW_DEFLATE = -15
# Bytes in a plane hardly depend on the one before, so the coder is told not to model that.
_FILTERS = [{"id": lzma.FILTER_LZMA2, "dict_size": 1 << 12, "lc": 0, "lp": 0, "pb": 0, "nice_len": 273, "depth": 1}]


class Counts(NamedTuple):
    keys: np.ndarray  # uint64, sorted and distinct
    columns: np.ndarray  # one row for each key


def count_keys(keys: np.ndarray) -> Counts:
    distinct, counts = np.unique(keys, return_counts=True)
    return Counts(distinct, counts[:, None])


def sum_by_key(keys: np.ndarray, columns: np.ndarray) -> Counts:
    order = np.argsort(keys, kind="stable")
    keys = keys[order]
    firsts = np.flatnonzero(np.concatenate(([True], keys[1:] != keys[:-1])))[: len(keys)]
    return Counts(keys[firsts], np.add.reduceat(columns[order], firsts, dtype=np.int64))


def pack_table(
    name: str, parts: Iterable[Counts], group_bits: int = 0, block_rows: int = 1 << 14
) -> dict[str, np.ndarray]:
    """The arrays of a table, from parts in key order. Keys that differ only in `group_bits` share a block."""
    firsts, width = [], 1
    streams: list[bytes] = []
    for keys, columns in parts:
        width = columns.shape[1]
        groups = keys >> np.uint64(group_bits)
        cuts = np.unique(np.searchsorted(groups, groups[::block_rows])).tolist()
        for start, end in zip(cuts, [*cuts[1:], len(keys)], strict=False):
            firsts.append(groups[start] << np.uint64(group_bits))
            for values in (np.diff(keys[start:end], prepend=firsts[-1]), *columns[start:end].T):
                streams += _compress(values)
    sizes = np.array([len(stream) for stream in streams], np.uint32)
    return {
        f"{name}.firsts": np.array(firsts, np.uint64),
        f"{name}.sizes": sizes.reshape(len(firsts), 1 + width, _PLANES),
        f"{name}.data": np.frombuffer(b"".join(streams), np.uint8),
    }


def _compress(values: np.ndarray) -> Iterator[bytes]:
    planes = np.ascontiguousarray(values, "<u8").view(np.uint8).reshape(-1, _PLANES).T
    for number, plane in enumerate(planes):
        yield _encode(plane.tobytes()) if number == 0 or plane.any() else b""


def _encode(plane: bytes) -> bytes:
    """A Huffman code unpacks six times as fast, and on evenly spread bytes is almost as small."""
    huffman = zlib.compressobj(wbits=_RAW_DEFLATE, memLevel=9, strategy=zlib.Z_HUFFMAN_ONLY)
    quick = huffman.compress(plane) + huffman.flush()
    small = lzma.compress(plane, lzma.FORMAT_RAW, filters=_FILTERS)
    return b"D" + quick if len(quick) <= 1.04 * len(small) else b"L" + small


def _decode(stream: memoryview) -> bytes:
    if stream[:1] == b"D":
        return zlib.decompress(stream[1:], _RAW_DEFLATE)
    return lzma.decompress(stream[1:], lzma.FORMAT_RAW, filters=_FILTERS)


class CountTable:
    def __init__(self, file: ArrayFile, name: str) -> None:
        self._firsts, self._sizes, self._data = (file[f"{name}.{part}"] for part in ("firsts", "sizes", "data"))
        self._ends = np.cumsum(self._sizes, dtype=np.int64).reshape(self._sizes.shape)
        self.width = self._sizes.shape[1] - 1
        self._block = lru_cache(_MOST_OPEN_BLOCKS)(self._unpack)

    def get(self, keys: np.ndarray) -> np.ndarray:
        """One row of counts for each key; zeros for a key that is absent."""
        found = np.zeros((len(keys), self.width), np.int64)
        for own, first, offsets, columns in self._blocks_of(keys):
            wanted = keys[own] - first
            places = np.searchsorted(offsets, wanted.astype(offsets.dtype), side="right") - 1
            present = offsets[places] == wanted
            found[own[present]] = columns[places[present]]
        return found

    def get_groups(self, keys: np.ndarray, group_bits: int) -> tuple[np.ndarray, Counts]:
        """Every row in each key's group, and for each row the place of the key that asked for it."""
        askers, members, rows = [np.zeros(0, np.int64)], [keys[:0]], [np.zeros((0, self.width), np.int64)]
        for own, first, offsets, columns in self._blocks_of(keys):
            own = own[keys[own] - first <= offsets[-1]]
            wanted = (keys[own] - first).astype(offsets.dtype)
            low = np.searchsorted(offsets, wanted)
            sizes = np.searchsorted(offsets, wanted | offsets.dtype.type((1 << group_bits) - 1), side="right") - low
            places = expand_ranges(low, sizes)
            askers.append(np.repeat(own, sizes))
            members.append(offsets[places] + first)
            rows.append(columns[places])
        return np.concatenate(askers), Counts(np.concatenate(members), np.concatenate(rows))

    def _blocks_of(self, keys: np.ndarray) -> Iterator[tuple[np.ndarray, np.uint64, np.ndarray, np.ndarray]]:
        order = np.argsort(keys)
        bounds = np.append(np.searchsorted(keys[order], self._firsts), len(keys))
        for block in np.flatnonzero(np.diff(bounds)).tolist():
            yield order[bounds[block] : bounds[block + 1]], self._firsts[block], *self._block(block)

    def _unpack(self, block: int) -> tuple[np.ndarray, np.ndarray]:
        """Keys as offsets from the block's first, and the counts, each in the narrowest type that holds them."""
        gaps, *columns = (self._values(block, column) for column in range(1 + self.width))
        offsets = np.cumsum(gaps, dtype=np.uint64)
        return offsets.astype(np.uint32 if offsets[-1] < 1 << 32 else np.uint64), np.stack(columns, axis=1)

    def _values(self, block: int, column: int) -> np.ndarray:
        spans = zip(self._ends[block, column].tolist(), self._sizes[block, column].tolist(), strict=True)
        planes = {
            number: _decode(self._data[end - size : end].data) for number, (end, size) in enumerate(spans) if size
        }
        width = 1 << max(planes).bit_length()
        values = np.zeros((len(planes[0]), width), np.uint8)
        for number, plane in planes.items():
            values[:, number] = np.frombuffer(plane, np.uint8)
        return values.view(f"<u{width}")[:, 0]
