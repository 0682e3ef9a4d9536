"""Which of a file's first rows, if any, names its columns."""

import re
from collections.abc import Callable, Sequence

from webnc.inputs.grid import GridRow
from webnc.inputs.labels import is_label
from webnc.inputs.names import COMPOUND_NAMES, fold, is_compound_name, is_gold_name, word_columns

MOST_TITLE_LINES = 10

Table = Sequence[Sequence[str]]

_NUMBER = re.compile(r"[-+]?[\d.,]+%?")


def column_values(table: Table, at: int) -> list[str]:
    return [value for cells in table if at < len(cells) and (value := cells[at].strip())]


def mostly(values: Sequence[str], test: Callable[[str], object], share: float = 0.5) -> bool:
    return bool(values) and sum(bool(test(value)) for value in values) >= share * len(values)


def is_phrase(cell: str) -> bool:
    return len(cell.split(maxsplit=1)) > 1


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def filled_width(cells: Sequence[str]) -> int:
    return max((at for at, cell in enumerate(cells, 1) if cell.strip()), default=0)


def find_header(sample: Sequence[GridRow], chosen: Sequence[str]) -> int | None:
    """The header's position. Rows above it are titles. In doubt there is none, so that no compound is lost."""
    table = [cells for _, cells, _ in sample]
    wanted = {fold(name) for name in chosen if not name.isdecimal()}
    if all(filled_width(cells) < 2 for cells in table):
        return _list_header(sample, wanted)
    first_wide = next(at for at, cells in enumerate(table) if filled_width(cells) > 1)
    for at, cells in enumerate(table[:MOST_TITLE_LINES]):
        if any(map(is_label, cells)) and filled_width(cells) > 1:
            break
        body = table[at + 1 :]
        if at > first_wide and _filled(table[at - 1]) >= _filled(cells) and not _is_plain_header(cells):
            continue  # among the data, only an unmistakable row is a header
        if _names_columns(cells, body, wanted) or (at == first_wide and _differs_from_body(cells, body)):
            return at
    return None


def count_titles(sample: Sequence[GridRow]) -> int:
    """Of a file with no header: comments, and lone cells above a column for each word."""
    table = [cells for _, cells, _ in sample]
    by_words = sum(_filled(cells) > 2 and not is_phrase(cells[0]) for cells in table) >= len(table) / 2
    titles = [cells[0].startswith("# ") or (by_words and _filled(cells) == 1) for cells in table[:MOST_TITLE_LINES]]
    return [*titles, False].index(False)


def _list_header(sample: Sequence[GridRow], wanted: set[str]) -> int | None:
    for at, (line, cells, _) in enumerate(sample[:MOST_TITLE_LINES]):
        text = "".join(cells)
        labels_below = at == 0 and mostly(column_values([row[1] for row in sample[1:]], 0), is_label)
        if fold(text) in wanted or (is_gold_name(text) and labels_below):
            return at
        if is_compound_name(text) and (len(sample) > at + 1 or not is_phrase(text)):
            titled = at and (line > sample[0][0] + at or not any(row[1][0][:1].islower() for row in sample[:at]))
            return at if at == 0 or (titled and fold(text) in COMPOUND_NAMES[0]) else None
    return None


def _filled(cells: Sequence[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def _is_plain_header(cells: Sequence[str]) -> bool:
    return len(word_columns(cells)) > 2 or (any(map(is_compound_name, cells)) and any(map(is_gold_name, cells)))


def _names_columns(cells: Sequence[str], body: Table, wanted: set[str]) -> bool:
    """`long | term | care` and `gold | mine | worker` are data, so a name must also fit the values under it."""
    if _filled(cells) == 1 and body and _is_plain_header(body[0]):
        return False  # a title such as "Noun compounds"
    if _is_plain_header(cells) or wanted & set(map(fold, cells)):
        return True
    if any(cells[at].strip()[-1].isdigit() for at in word_columns(cells)):
        return True
    for at, cell in enumerate(cells):
        values = column_values(body, at)
        if is_compound_name(cell) and (not body or mostly(values, is_phrase)):
            return _filled(cells) > 1 or not any(map(is_compound_name, body[0] if body else ()))
        if is_gold_name(cell) and (mostly(values, is_label) or mostly(values, is_number)):
            return True
    return False


def _differs_from_body(cells: Sequence[str], body: Table) -> bool:
    """Names that we do not know: short ones, over phrases and over labels or numbers."""
    columns = [(cell.strip(), column_values(body, at)) for at, cell in enumerate(cells)]
    over_phrases = [len(cell.split()) for cell, values in columns if mostly(values, is_phrase, 0.8)]
    if not over_phrases or max(over_phrases) > 2 or any(is_number(cell) for cell, _ in columns):
        return False
    typed = any(cell and (mostly(values, is_label) or mostly(values, is_number)) for cell, values in columns)
    return typed or max(over_phrases) == 1
