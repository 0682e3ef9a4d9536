"""An imported collection of n-grams."""

import json
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

import numpy as np

from webnc.ngrams.keys import ANY_WORD, Tokens, key_tokens, wildcard_places
from webnc.query import Query
from webnc.storage.arrayfile import ArrayFile, Format
from webnc.storage.counttable import CountTable
from webnc.storage.hashing import hash_file, hash_strings

NGRAMS_FORMAT = Format("n-gram collection", 1, "import it again with `webnc ngrams`")
MANIFEST_NAME = "webnc-ngrams.json"
PART_SUFFIX = ".ngrams"

_MOST_OPEN_PARTS = 16


class Collection:
    def __init__(self, folder: Path) -> None:
        path = folder / MANIFEST_NAME
        self.fingerprint = hash_file(path)
        try:
            manifest = json.loads(path.read_bytes())
            NGRAMS_FORMAT.check_version(path, manifest["format"])
            self.total = int(manifest["total"])
            self.floors = {int(order): int(floor) for order, floor in manifest["floors"].items()}
            self.longest = max(self.floors)
            self.marks = frozenset(manifest["marks"])
            self._paths = [folder / Path(name).name for name in manifest["parts"]]
            self._lows = np.array(list(manifest["parts"].values()), np.uint64)
        except (ValueError, KeyError, TypeError, AttributeError, OverflowError) as error:
            raise NGRAMS_FORMAT.damaged(path, f"its manifest is malformed ({error})") from error
        for part in self._paths:
            ArrayFile(part, NGRAMS_FORMAT)  # a missing or truncated part is refused now
        self._table = lru_cache(_MOST_OPEN_PARTS)(
            lambda at: CountTable(ArrayFile(self._paths[at], NGRAMS_FORMAT), "counts")
        )

    def phrases(self, query: Query) -> dict[Tokens, int]:
        """The query's phrases of an order that this collection has, each with that order."""
        grown: set[tuple[Tokens, int]] = {((), 0)}
        for slot in query.slots:
            options = [((ANY_WORD,), 1)] if slot is None else [self._measured(spelling) for spelling in slot]
            grown = {(a + b, m + n) for a, m in grown for b, n in options if m + n <= self.longest}
        return {tokens: order for tokens, order in grown if order in self.floors and _is_stored(tokens)}

    def _measured(self, spelling: str) -> tuple[Tokens, int]:
        tokens = key_tokens(spelling)
        return tokens, len(tokens) if "apart" in self.marks else len(spelling.split())

    def counts(self, phrases: Sequence[Tokens]) -> np.ndarray:
        hashes = hash_strings(map(" ".join, phrases))
        parts = np.searchsorted(self._lows, hashes, side="right") - 1
        counts = np.zeros(len(hashes), np.int64)
        for part in np.unique(parts).tolist():
            counts[parts == part] = self._table(part).get(hashes[parts == part])[:, 0]
        return counts


def _is_stored(tokens: Tokens) -> bool:
    places = tuple(at for at, token in enumerate(tokens) if token == ANY_WORD) if ANY_WORD in tokens else ()
    return places in wildcard_places(len(tokens))
