"""Split text at spaces and number the distinct chunks, all in numpy.

A Python dictionary would spend most of a build on this step, waiting for memory.
"""

import numpy as np

_LONGEST_MERGED = 64  # in bytes; a longer chunk is rare, so it is not compared with the others
_MULTIPLIER = np.uint64(0x9E3779B97F4A7C15)
_BYTE_MASKS = np.array([(1 << 8 * size) - 1 for size in range(9)], np.uint64)
_BLOCK = 1 << 16  # chunks hashed at once, to stay in the processor's cache


def number_chunks(text: bytearray) -> tuple[list[str], np.ndarray]:
    """The chunks of UTF-8 text with nearly all repeats removed, and the text as numbers into that list."""
    text += b" " * 8  # so that any chunk can be read 8 bytes at a time
    in_chunk = np.frombuffer(text, np.uint8) - np.uint8(1) >= ord(" ")  # NUL, the paragraph end, is a chunk
    edges = np.flatnonzero(np.diff(in_chunk, prepend=False)).astype(np.int32)
    del in_chunk
    starts, ends = edges[0::2], edges[1::2]
    octets = np.ndarray((len(text) - 7,), "<u8", text, strides=(1,))
    blocks = (slice(at, at + _BLOCK) for at in range(0, len(starts), _BLOCK))
    hashes = np.concatenate([_hashes(octets, starts[block], ends[block]) for block in blocks])
    order = _order_by_high_bits(hashes)
    hashes = hashes[order]
    is_new = np.concatenate(([True], hashes[1:] != hashes[:-1]))
    numbers = np.empty(len(order), np.int32)
    numbers[order] = np.cumsum(is_new, dtype=np.int32) - 1
    firsts = order[is_new]
    spans = zip(starts[firsts].tolist(), ends[firsts].tolist(), strict=True)
    return b" ".join([text[start:end] for start, end in spans]).decode().split(" "), numbers


def _hashes(octets: np.ndarray, starts: np.ndarray, ends: np.ndarray) -> np.ndarray:
    lengths = ends - starts
    hashes = _mix(np.where(lengths > _LONGEST_MERGED, -starts, lengths).astype(np.uint64))
    unread = np.arange(len(starts))
    for offset in range(0, _LONGEST_MERGED, 8):
        left = lengths[unread] - offset
        hashes[unread] = _mix(hashes[unread] ^ octets[starts[unread] + offset] & _BYTE_MASKS[np.minimum(left, 8)])
        unread = unread[left > 8]
    return hashes


def _mix(values: np.ndarray) -> np.ndarray:
    values = values * _MULTIPLIER
    return (values ^ values >> np.uint64(29)) * _MULTIPLIER


def _order_by_high_bits(hashes: np.ndarray) -> np.ndarray:
    """Sorting values is several times quicker than argsort, so each place rides in its hash's low bits."""
    low_bits = np.uint64((1 << len(hashes).bit_length()) - 1)
    keys = hashes & ~low_bits
    keys |= np.arange(len(hashes), dtype=np.uint32)
    keys.sort()
    keys &= low_bits
    return keys.view(np.int64)
