"""An open pack. Its look-ups take arrays of word numbers."""

from functools import cache
from pathlib import Path

import numpy as np

from webnc.lexicon.terms import PackedTerms
from webnc.pack.layout import LINK_BITS, PACK_FORMAT, PAIR_COLUMNS, TRIPLE_LINK_BITS
from webnc.paths import DATA
from webnc.storage.arrayfile import ArrayFile
from webnc.storage.counttable import CountTable
from webnc.storage.packing import WordList, word_keys

BUILTIN_PATH = DATA / "builtin.pack"


class Pack:
    def __init__(self, path: Path) -> None:
        self.file = file = ArrayFile(path, PACK_FORMAT)
        file.verify()
        self.total: int = file.meta["words"]
        self.floors: dict[str, int] = file.meta["floors"]
        self.links: dict[str, int] = {text: number for number, text in enumerate(file.meta["links"], 1)}
        self.tokens = WordList(file["tokens"])
        self.titles = PackedTerms(file, "titles")
        names = "words", "forms", "vectors", "pairs", "pair_rows", "linked", "triples"
        self._tables = {name: CountTable(file, name) for name in names}

    def words(self, numbers: np.ndarray) -> np.ndarray:
        """WORD_COLUMNS of each word."""
        return self._tables["words"].get(word_keys(numbers))

    def forms(self, numbers: np.ndarray) -> np.ndarray:
        """For each word: whether it is a content word, the number of its plural or singular, whether it is plural."""
        return self._tables["forms"].get(word_keys(numbers))

    def vectors(self, numbers: np.ndarray) -> np.ndarray:
        return self._tables["vectors"].get(word_keys(numbers)).astype(np.int8)

    def pairs(self, firsts: np.ndarray, seconds: np.ndarray) -> np.ndarray:
        """PAIR_COLUMNS of each pair."""
        found = np.zeros((len(firsts), len(PAIR_COLUMNS)), np.int64)
        listed = np.flatnonzero(np.minimum(firsts, seconds))
        rows = self._tables["pairs"].get(word_keys(firsts[listed], seconds[listed]))[:, 0]
        found[listed[rows > 0]] = self._tables["pair_rows"].get(word_keys(rows[rows > 0]))
        return found

    def linked(self, *words: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Every way in which two or three words were seen linked: the place of the words, the link, the count."""
        table, bits = ("linked", LINK_BITS) if len(words) == 2 else ("triples", TRIPLE_LINK_BITS)
        listed = np.flatnonzero(np.min(words, axis=0))
        places, (keys, columns) = self._tables[table].get_groups(word_keys(*words)[listed] << np.uint64(bits), bits)
        return listed[places], (keys & np.uint64((1 << bits) - 1)).astype(np.int64), columns[:, 0]


@cache
def builtin_pack() -> Pack:
    return Pack(BUILTIN_PATH)
