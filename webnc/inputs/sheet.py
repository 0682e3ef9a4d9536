"""Open a user's file of compounds, whatever its format."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from pathlib import Path

from webnc.errors import CompoundError, FileError
from webnc.inputs.delimited import read_delimited
from webnc.inputs.grid import SAMPLE_ROWS, Grid, GridRow
from webnc.inputs.header import filled_width
from webnc.inputs.jsonrows import read_json_lines
from webnc.inputs.labels import is_label, parse_label, words_of
from webnc.inputs.layout import chosen_names, find_layout
from webnc.inputs.rows import Columns, Row, Sheet
from webnc.progress import SILENT, Progress
from webnc.text.compression import as_stream, open_chunks, peek, source_name
from webnc.text.decoding import to_utf8

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_JSON_LINE = re.compile(rb'^[ \t]*\{[ \t]*"', re.MULTILINE)
_JSON_VALUE = re.compile(rb'\s*(\[\s*(\{\s*"|"[^"\n]*"\s*[,\]])|\{\s*\n\s*")')
_TABLE_NAME = re.compile(r"\.[ct]sv(\.(gz|bz2|xz|zst))?$", re.IGNORECASE)
_INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u2060\ufeff]")


@contextmanager
def open_sheet(
    source: Path | str,
    *,
    column: str | None = None,
    gold_column: str | None = None,
    encoding: str | None = None,
    progress: Progress = SILENT,
) -> Iterator[Sheet]:
    """`source` may be "-" for standard input. A fault of the whole file raises FileError; a row's is in the Row."""
    name = source_name(source)
    with _open_grid(source, encoding, chosen_names(column, gold_column), progress) as grid:
        sample = list(islice(grid.rows, SAMPLE_ROWS))
        columns, data = find_layout(name, sample, grid.names, column, gold_column, progress)
        labelled = columns.gold is not None
        rows = _rows(chain(data, grid.rows), columns)
        if labelled and len(sample) < SAMPLE_ROWS:  # the whole file: a gold column may be there to be filled in
            every = list(rows)
            labelled, rows = any(row.gold or row.error for row in every), iter(every)
        yield Sheet(name, columns, labelled, rows)


@contextmanager
def _open_grid(source: Path | str, encoding: str | None, chosen: Sequence[str], progress: Progress) -> Iterator[Grid]:
    name = source_name(source)
    with open_chunks(source) as chunks:
        head, chunks = peek(chunks)
        if head.startswith(_OLD_EXCEL):
            raise FileError(name, "it is an old or password-protected Office file; save it as xlsx or CSV")
        if head.startswith(_ZIP):
            from webnc.inputs.workbook import open_workbook

            with open_workbook(chunks, name, progress) as grid:
                yield grid
            return
        head, chunks = peek(to_utf8(chunks, name, encoding, progress))
        if _JSON_VALUE.match(head):
            raise FileError(name, "it is one JSON value, not JSON lines; convert it, as with jq -c '.[]'")
        if _JSON_LINE.search(b"\n".join(head.lstrip().split(b"\n", 2)[:2])):  # the first line may be the damaged one
            yield read_json_lines(as_stream(chunks), name, progress)
        else:
            yield read_delimited(as_stream(chunks), named_table=bool(_TABLE_NAME.search(name)), chosen=chosen)


def _rows(grid_rows: Iterable[GridRow], columns: Columns) -> Iterator[Row]:
    width, places, gold_at = len(columns), columns.compound, columns.gold
    only = places[0] if len(places) == 1 else None
    header = list(columns)
    for line, cells, error in grid_rows:
        if len(cells) != width:
            error = error or _misfit(cells, columns)
            cells = cells[:width] + [""] * (width - len(cells))
        if only is not None:
            text = cells[only]
        else:
            text = " ".join([cells[at] for at in places] or words_of(cells[gold_at or 0]))
        compound = " ".join((text if text.isascii() else _clean(text)).split())
        gold = None
        if not compound:
            error = error or "the compound is empty; fill it in or remove the row"
        elif width > 1 and cells == header:  # files joined end to end
            continue
        elif gold_at is not None and not error:
            label = cells[gold_at]
            try:
                gold = parse_label(label if label.isascii() else _clean(label), compound)
            except CompoundError as fault:
                error = str(fault)
        yield Row(line, compound, gold, cells, error)


def _misfit(cells: Sequence[str], columns: Columns) -> str | None:
    if (filled := filled_width(cells)) > len(columns):
        return (
            f"the row has {filled} cells and the file has {len(columns)} columns; quote a cell that holds a separator"
        )
    # Editors strip a trailing tab, so a row may lack its last cells; but then a word column must not hold the label.
    if columns.gold is not None and len(cells) <= columns.gold and len(columns.compound) > 1:
        words = columns.compound
        if len(cells) <= max(words) or is_label(cells[-1]):
            return f"the row has {len(cells)} cell(s) and the file has {len(columns)} columns; add the missing ones"
    return None


def _clean(text: str) -> str:
    """Without the invisible characters that pasting brings, and with each accent joined to its letter."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
