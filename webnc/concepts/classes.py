"""Word classes: Roget's categories, or a user's own."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from unicodedata import normalize

import numpy as np
from xxhash import xxh3_64_hexdigest

from webnc.errors import FileError
from webnc.lexicon.dictionary import dictionary
from webnc.text.tokens import fold

MAX_CLASSES = 5_000  # the parameters are a square table of them


class WordClasses:
    def __init__(self, names_by_word: Mapping[str, Sequence[str]]) -> None:
        numbers: dict[str, int] = {}
        self.by_word = {
            word: np.array([numbers.setdefault(name, len(numbers)) for name in dict.fromkeys(names)])
            for word, names in names_by_word.items()
        }
        self.sizes = np.bincount(np.concatenate(list(self.by_word.values())))
        self.fingerprint = xxh3_64_hexdigest(repr(names_by_word).encode())

    def of(self, word: str) -> np.ndarray | None:
        """The classes of a lower-case word or, failing that, of its singular."""
        lemma = dictionary().lemma(word)
        return self.by_word.get(lemma if lemma in self.by_word else word)


@cache
def roget() -> WordClasses:
    return WordClasses(dictionary().roget_classes)


def read_classes(path: Path) -> WordClasses:
    """Each line has a word and then its classes, separated by tabs, commas or semicolons."""
    from webnc.text.lines import read_lines

    names: dict[str, list[str]] = defaultdict(list)
    for number, line in read_lines(path):
        separator = next((mark for mark in "\t,;" if mark in line), None)
        cells = [cell for raw in fold(normalize("NFC", line)).split(separator) if (cell := raw.strip().strip('"'))]
        if len(cells) == 1 and not line.startswith("#"):
            raise FileError(path, f"{cells[0]!r} has no class; write the word, a tab and its class", number)
        if cells and not line.startswith("#"):
            names[cells[0]] += cells[1:]
    if not 0 < len({name for own in names.values() for name in own}) <= MAX_CLASSES:
        raise FileError(path, f"it must name from 1 to {MAX_CLASSES:,} classes; write word<TAB>class on each line")
    return WordClasses(dict(names))
