"""One shard: a few million tokens of text, and where each token stands. docs/formats.md has the layout."""

from functools import cached_property
from pathlib import Path

import numpy as np

from webnc.storage.arrayfile import ArrayFile, Format
from webnc.storage.hashing import find_sorted, hash_strings
from webnc.storage.packing import PackedIntegers, PackedStrings
from webnc.storage.ranges import bisect_ranges
from webnc.text.tokens import JOINING_HYPHEN, PARAGRAPH_END

SHARD_FORMAT = Format("index shard", 1, "run the `webnc index` command again, which rebuilds only that shard")

_CONTEXT_TOKENS = 8  # on each side of a snippet's match


class Shard:
    """A *surface* is a token as written; a *term* is a token with its case folded. Both are numbered."""

    def __init__(self, path: Path, *, trusted: bool = False) -> None:
        self.file = ArrayFile(path, SHARD_FORMAT, trusted=trusted)
        self.term_hashes = self.file["term_hashes"]  # sorted; a term's number is its place here
        self.term_is_word = self.file["term_is_word"]
        self.positions = PackedIntegers(self.file["positions"])  # by term, then by the next term
        self._tokens = PackedIntegers(self.file["tokens"])  # surface * 2, plus 1 if no space comes before
        self._term_starts = PackedIntegers(self.file["term_starts"])  # into `positions`

    @cached_property
    def surface_terms(self) -> np.ndarray:
        """The term of each surface. It never falls, so the surfaces of one term stand together."""
        variants = PackedIntegers(self.file["term_variants"])[:]
        return np.repeat(np.arange(len(variants), dtype=np.int32), variants)

    @cached_property
    def surfaces(self) -> PackedStrings:
        return PackedStrings(self.file["surfaces"])

    def titles(self) -> list[str]:
        return PackedStrings(self.file["titles"]).all()

    def has_titles(self, hashes: np.ndarray) -> np.ndarray:
        return find_sorted(self.file["title_hashes"], hashes) >= 0

    def surfaces_at(self, positions: np.ndarray | slice) -> np.ndarray:
        return self._tokens[positions] >> 1

    def text_terms(self) -> np.ndarray:
        """The whole text. It starts and ends with a paragraph end."""
        return self.surface_terms[self.surfaces_at(slice(None))]

    def terms(self, hashes: np.ndarray) -> np.ndarray:
        """The number of each hashed term, or -1 if this shard lacks it."""
        return find_sorted(self.term_hashes, hashes)

    def term_ranges(self, terms: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Where in `positions` each term's occurrences start and end."""
        return self._term_starts[np.maximum(terms, 0)], self._term_starts[terms + 1]

    def pair_ranges(self, firsts: np.ndarray, seconds: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Like `term_ranges`, for the occurrences of each first term that the second one follows."""

        def next_terms(places: np.ndarray) -> np.ndarray:
            return self.surface_terms[self.surfaces_at(self.positions[places] + 1)]

        low, high = self.term_ranges(np.where(seconds < 0, -1, firsts))
        low = bisect_ranges(low, high, seconds, next_terms)
        absent = np.flatnonzero(low < high)
        absent = absent[next_terms(low[absent]) != seconds[absent]]
        high[absent] = low[absent]
        return low, bisect_ranges(low, high, seconds + 1, next_terms)

    def frequencies(self, terms: list[str]) -> np.ndarray:
        low, high = self.term_ranges(self.terms(hash_strings(terms)))
        return high - low

    def passage(self, start: int, end: int) -> str:
        """The tokens from `start` to `end`, as written, with some of their paragraph on each side."""
        first = max(0, start - _CONTEXT_TOKENS)
        codes = self._tokens[first : end + _CONTEXT_TOKENS]
        tokens = zip(self.surfaces.take(codes >> 1), codes.tolist(), strict=True)
        pieces = [token if code & 1 else " " + token for token, code in tokens]
        before = "".join(pieces[: start - first]).rpartition(PARAGRAPH_END)[2]
        rest = "".join(pieces[start - first :]).partition(PARAGRAPH_END)[0]
        return (before + rest).strip().replace(JOINING_HYPHEN, "-")
