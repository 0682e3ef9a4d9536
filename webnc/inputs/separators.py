"""What separates the cells of a text file, if anything does."""

import re
from collections import Counter
from collections.abc import Sequence

from webnc.inputs.header import MOST_TITLE_LINES
from webnc.inputs.labels import is_label, is_side
from webnc.inputs.names import fold, is_compound_name, is_gold_name, word_columns

_QUOTED = re.compile(r'"[^"]*"')


def find_separator(lines: Sequence[str], *, named_table: bool, chosen: Sequence[str]) -> str | None:
    """None for one compound a line. `named_table`: the file's name says CSV or TSV; `chosen`: columns named."""
    for line in lines[:MOST_TITLE_LINES]:
        by_frequency = sorted("\t;,|", key=lambda mark: (mark not in line or mark != "\t", -line.count(mark)))
        if mark := next((mark for mark in by_frequency if _heads_columns(line, mark, chosen)), None):
            return mark
    if not lines or is_compound_name(lines[0]):
        return None
    if _share(["\t" in line.strip() for line in lines]) >= 0.5:
        return "\t"
    if mark := next((mark for mark in ";,|" if _separates(lines, mark, named_table or bool(chosen))), None):
        return mark
    spaced = [len(words) == 4 and is_side(words[3]) for words in map(str.split, lines)]
    return " " if sum(spaced) > 1 and _share(spaced) > 0.6 else None


def _heads_columns(line: str, mark: str, chosen: Sequence[str]) -> bool:
    cells = line.split(mark)
    if len(cells) < 2:
        return False
    known = [is_compound_name(cell) or is_gold_name(cell) or fold(cell) in map(fold, chosen) for cell in cells]
    # In a list, `gold, silver price` is a compound.
    return bool(word_columns(cells)) or sum(known) > (mark == "," and ", " in line)


def _separates(lines: Sequence[str], mark: str, expected: bool) -> bool:
    bare = [_QUOTED.sub("q", line) for line in lines]
    marked = [line for line in bare if mark in line]
    if len(marked) < len(lines) / 2:
        return False
    rows = [[cell.strip(' "') for cell in line.split(mark)] for line in lines if mark in line]
    if _share([any(map(is_label, cells)) for cells in rows]) >= 0.5:
        return True
    if _share([len(cells) > 2 and not any(" " in cell for cell in cells) for cells in rows]) >= 0.9:
        return True
    # A comma that belongs to the words has a space after it, or is inside `1,000` or `N,N-dimethyl`.
    in_words = re.compile(rf"\{mark} |\d,\d|\b[A-Z],[A-Z]\b")
    tight = _share([mark in in_words.sub("", line) for line in marked]) >= 0.5
    alike = Counter(line.count(mark) for line in marked).most_common(1)[0][1] / len(lines)
    if expected:
        return alike >= 0.9 or (tight and alike > 0.5)
    return tight and alike >= 0.9 and len(lines) > 1


def _share(facts: Sequence[bool]) -> float:
    return sum(facts) / len(facts)
