"""From the first rows of a file: where its data starts, and what its columns are."""

from collections import Counter
from collections.abc import Sequence

from webnc.errors import FileError
from webnc.inputs.columns import NO_GOLD, ColumnChooser
from webnc.inputs.grid import GridRow
from webnc.inputs.header import Table, count_titles, filled_width, find_header
from webnc.inputs.names import is_compound_name, is_gold_name, word_columns
from webnc.inputs.rows import Columns
from webnc.progress import Progress


def chosen_names(column: str | None, gold_column: str | None) -> list[str]:
    names = [column, *(column or "").split(","), None if (gold_column or "").lower() == NO_GOLD else gold_column]
    return [name for name in names if name]


def find_layout(
    file: str,
    sample: Sequence[GridRow],
    names: list[str] | None,
    column: str | None,
    gold_column: str | None,
    progress: Progress,
) -> tuple[Columns, Sequence[GridRow]]:
    """The columns, and the rows of the sample that are data."""
    if names is None:
        names, sample = _split_header(file, sample, chosen_names(column, gold_column), progress)
    if not sample:
        raise FileError(file, "it has no compounds; give one a line")
    table = [cells for _, cells, error in sample if not error]
    if not table:
        raise FileError(file, str(sample[0][2]), sample[0][0])
    if names and all(len(cells) == len(names) + 1 and cells[0].isdecimal() and cells[-1] for cells in table):
        names = ["", *names]  # R writes row numbers with no name over them
    columns = ColumnChooser(file, names, table, _width(names, table)).choose(column, gold_column)
    if columns.gold is not None and gold_column is None and not is_gold_name(columns[columns.gold]):
        progress.note(f"{file}: {columns[columns.gold]!r} is read as gold labels; if not, pass --gold-column {NO_GOLD}")
    return columns, sample


def _split_header(
    file: str, sample: Sequence[GridRow], chosen: Sequence[str], progress: Progress
) -> tuple[list[str] | None, Sequence[GridRow]]:
    at = find_header(sample, chosen)
    titles = sample[:at] if at is not None else sample[: count_titles(sample)]
    for line, cells, _ in titles:
        progress.note(f"{file}:{line}: {' '.join(cells).strip()[:60]!r} is read as a title and left out")
    if at is None:
        return None, sample[len(titles) :]
    line, names, _ = sample[at]
    if not (chosen or word_columns(names) or any(is_compound_name(name) and " " not in name.strip() for name in names)):
        progress.note(f"{file}:{line}: {' '.join(names).strip()[:60]!r} is read as the header")
    return names, sample[at + 1 :]


def _width(names: Sequence[str] | None, table: Table) -> int:
    """Trailing separators make no column; under a header, neither does one row that is too long."""
    widths = [filled_width(cells) for cells in table]
    if names is None:
        return max(widths)
    usual, rows = Counter(widths).most_common(1)[0]
    unnamed = usual if rows > max(1, len(widths) / 2) else 0
    return max(filled_width(names), unnamed, *(width for width in widths if width <= len(names)))
