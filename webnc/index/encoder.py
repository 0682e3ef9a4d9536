"""Documents to the arrays of one shard."""

from collections import defaultdict
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np

from webnc.corpus.documents import Document
from webnc.index.chunks import number_chunks
from webnc.index.shard import SHARD_FORMAT
from webnc.storage.arrayfile import write_arrays
from webnc.storage.hashing import hash_strings
from webnc.storage.packing import pack_integers, pack_strings
from webnc.storage.ranges import expand_ranges
from webnc.text.tokens import PARAGRAPH_END, fold, is_word, term_key, tokenise_chunks

_BLOCK = 1 << 20  # arrays as long as the text are worked through in blocks, to keep temporaries small


class ShardEncoder:
    """Text is split at white space into *chunks*, and only each distinct chunk is tokenised."""

    def __init__(self) -> None:
        self._text = bytearray(f"{PARAGRAPH_END} ".encode())
        self._titles: list[str] = []
        self._documents = 0

    def add(self, document: Document) -> None:
        self._documents += 1
        if document.title and (title := term_key(document.title)):
            self._titles.append(title)
        self._text += f" {PARAGRAPH_END} ".join([*document.text.splitlines(), ""]).encode("utf-8", "replace")

    def write(self, path: Path, meta: dict[str, Any]) -> None:
        chunks, text = number_chunks(self._text)
        self._text = bytearray()
        surfaces, chunk_codes, chunk_lengths = _tokenise_chunks(chunks)
        arrays, surface_terms, renumbered = _vocabulary(surfaces)
        chunk_codes = (renumbered[chunk_codes >> 1] << 1 | chunk_codes & 1).astype(np.uint32)
        tokens = _expand(text, chunk_codes, chunk_lengths)
        del chunks, text
        arrays["tokens"] = pack_integers(tokens)
        terms = np.repeat(surface_terms, 2)[tokens]
        del tokens
        frequencies = np.bincount(terms, minlength=len(arrays["term_hashes"]))
        arrays["term_starts"] = pack_integers(np.concatenate(([0], np.cumsum(frequencies))))
        arrays["positions"] = pack_integers(_sorted_positions(terms, len(frequencies)))
        arrays["titles"] = pack_strings(self._titles)
        arrays["title_hashes"] = np.unique(hash_strings(self._titles))
        words = int(frequencies[arrays["term_is_word"]].sum())
        sizes = {"words": words, "documents": self._documents, "titles": len(self._titles)}
        write_arrays(path, SHARD_FORMAT, {**meta, **sizes}, arrays)


def _tokenise_chunks(chunks: list[str]) -> tuple[list[str], np.ndarray, np.ndarray]:
    """The distinct surfaces, the token codes of all chunks in a row, and each chunk's number of tokens."""
    tokens = tokenise_chunks(chunks)
    numbers: dict[str, int] = defaultdict(count().__next__, {"\n": -1, " ": -2})
    surfaces = np.fromiter(map(numbers.__getitem__, tokens), np.int64, len(tokens))
    is_token = surfaces >= 0
    glued = np.concatenate(([False], is_token[:-1]))
    lengths = np.diff(np.cumsum(is_token)[surfaces == -1], prepend=0)
    return list(numbers)[2:], (surfaces << 1 | glued)[is_token], lengths


def _vocabulary(surfaces: list[str]) -> tuple[dict[str, np.ndarray], np.ndarray, np.ndarray]:
    """Number terms by hash and surfaces by term. Also gives each surface's term, and its new number."""
    hashes = hash_strings(fold("\n".join(surfaces)).split("\n"))
    order = np.argsort(hashes, kind="stable")
    term_hashes, firsts, variants = np.unique(hashes[order], return_index=True, return_counts=True)
    words = np.fromiter(map(is_word, surfaces), np.bool_, len(surfaces))
    arrays = {
        "term_hashes": term_hashes,
        "term_variants": pack_integers(variants),
        "term_is_word": words[order[firsts]],
        "surfaces": pack_strings(np.array(surfaces, object)[order]),
    }
    return arrays, np.repeat(np.arange(len(variants), dtype=np.uint32), variants), np.argsort(order)


def _expand(chunks: np.ndarray, codes: np.ndarray, lengths: np.ndarray) -> np.ndarray:
    starts = np.cumsum(lengths) - lengths
    blocks = (chunks[at : at + _BLOCK] for at in range(0, len(chunks), _BLOCK))
    return np.concatenate([codes[expand_ranges(starts[block], lengths[block])] for block in blocks])


def _sorted_positions(terms: np.ndarray, term_count: int) -> np.ndarray:
    """Every position, ordered by its term, then by the next term, then by itself."""
    term_bits, position_bits = term_count.bit_length(), len(terms).bit_length()
    keys = terms.astype(np.uint64)
    keys <<= np.uint64(term_bits)
    keys[:-1] |= terms[1:]
    if 2 * term_bits + position_bits > 64:
        return np.argsort(keys, kind="stable")
    # Sorting values is several times quicker than argsort, so the position rides in the low bits.
    keys <<= np.uint64(position_bits)
    keys |= np.arange(len(terms), dtype=np.uint32)
    keys.sort()
    keys &= np.uint64((1 << position_bits) - 1)
    return keys
