"""Sets of titles or terms, held as hashes so that millions need no Python objects."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from pathlib import Path

import numpy as np

from webnc.errors import FileError
from webnc.progress import SILENT, Progress
from webnc.storage.arrayfile import ArrayFile, Format, write_arrays
from webnc.storage.counttable import SMALL_BLOCKS, Counts, CountTable, pack_table
from webnc.storage.hashing import find_sorted, hash_file, hash_string, hash_strings
from webnc.text.tokens import term_key

_TERMS_FORMAT = Format("term list", 1, "delete it, and it is made again")
_DROPPED_BITS = np.uint64(24)  # of a packed hash: a million terms then give one false match in a million
_LINES_AT_ONCE = 1 << 16
PHRASE_BASE = 0x9E3779B97F4A7C15


def hash_phrase(words: Iterable[str]) -> int:
    """A polynomial in the words' own hashes, so that many phrases can be hashed from few words in numpy."""
    total = 0
    for word in words:
        total = (total * PHRASE_BASE + hash_string(word)) % (1 << 64)
    return total


def hash_phrases(terms: Iterable[str]) -> np.ndarray:
    """Of terms as `term_key` gives them. A hyphen counts as a space."""
    return np.fromiter((hash_phrase(term.replace("-", " ").split()) for term in terms), np.uint64)


class PackedTerms:
    """Terms inside a pack or the dictionary."""

    def __init__(self, file: ArrayFile, name: str) -> None:
        self._table = CountTable(file, name)

    def has(self, hashes: np.ndarray) -> np.ndarray:
        """`hashes` come from `hash_phrases`."""
        return self._table.get(hashes >> _DROPPED_BITS)[:, 0] > 0


def pack_terms(name: str, hashes: np.ndarray) -> dict[str, np.ndarray]:
    keys = np.unique(hashes >> _DROPPED_BITS)
    return pack_table(name, [Counts(keys, np.ones((len(keys), 1), np.uint8))], block_rows=SMALL_BLOCKS)


class TermList:
    """A user's file of terms. It is read once; its hashes are kept in the cache, and memory-mapped."""

    def __init__(self, path: Path, cache_folder: Path, progress: Progress = SILENT) -> None:
        self.fingerprint = hash_file(path)
        kept = cache_folder / "terms" / f"{self.fingerprint}.terms"
        if not kept.is_file():
            hashes = _hash_terms(read_terms(path), progress)
            if not len(hashes):
                raise FileError(path, "it has no terms; give one term a line")
            write_arrays(kept, _TERMS_FORMAT, {}, {"hashes": hashes}, make_folder=True)
        self._hashes = ArrayFile(kept, _TERMS_FORMAT)["hashes"]

    def has(self, terms: Sequence[str]) -> list[bool]:
        return (find_sorted(self._hashes, hash_strings(map(term_key, terms))) >= 0).tolist()


def _hash_terms(terms: Iterable[str], progress: Progress = SILENT) -> np.ndarray:
    """Sorted, and perhaps with repeats."""
    parts, remaining = [np.zeros(0, np.uint64)], iter(terms)
    with progress.task("Reading terms") as advance:
        while len(part := hash_strings(islice(remaining, _LINES_AT_ONCE))):
            parts.append(part)
            advance(len(part))
    hashes = np.concatenate(parts)
    hashes.sort()
    return hashes


def read_terms(path: Path) -> Iterator[str]:
    """One term a line, as `term_key` gives it. Of a line with tabs, the first cell is the term."""
    from webnc.text.lines import read_lines

    for _, line in read_lines(path):
        term = line.partition("\t")[0].strip()
        if len(term) > 2 and term[0] == term[-1] == '"':
            term = term[1:-1].replace('""', '"')
        if term and term != "page_title":
            yield term_key(term)
