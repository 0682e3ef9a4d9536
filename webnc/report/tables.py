"""A table of figures in each text format."""

import csv
from collections.abc import Callable, Iterator, Sequence
from typing import TextIO

import pandas as pd

from webnc.report.escaping import latex_text, markdown_text, spreadsheet_cell
from webnc.text.printable import printable


def write_table(frame: pd.DataFrame, form: str, out: TextIO, *, title: str = "", notes: Sequence[str] = ()) -> None:
    """`form` is table, markdown, latex, tsv or csv. The last two hold the cells alone."""
    rows = [list(map(str, frame.columns)), *text_cells(frame)]
    if form in ("tsv", "csv"):
        writer = csv.writer(out, delimiter="\t" if form == "tsv" else ",", lineterminator="\n")
        writer.writerows(map(spreadsheet_cell, row) for row in rows)
        return
    numeric = [pd.api.types.is_numeric_dtype(kind) for kind in frame.dtypes]
    out.writelines(f"{line}\n" for line in _LAYOUTS[form](rows, numeric, title, notes))


def text_cells(frame: pd.DataFrame) -> list[list[str]]:
    def text(value: object) -> str:
        return "" if pd.isna(value) else f"{value:.2f}" if isinstance(value, float) else str(value)

    return [[text(value) for value in row] for row in frame.astype(object).itertuples(index=False)]


def _aligned(rows: list[list[str]], numeric: list[bool], separator: str) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    pads = [str.rjust if is_number else str.ljust for is_number in numeric]
    return [separator.join(pad(c, w) for pad, c, w in zip(pads, row, widths, strict=True)) for row in rows]


def _terminal(rows: list[list[str]], numeric: list[bool], title: str, notes: Sequence[str]) -> Iterator[str]:
    header, *body = _aligned([list(map(printable, row)) for row in rows], numeric, "  ")
    yield from [printable(title), ""] if title else []
    yield from map(str.rstrip, [header, "─" * len(header), *body])
    yield from ["", *map(printable, notes)] if notes else []


def _markdown(rows: list[list[str]], numeric: list[bool], title: str, notes: Sequence[str]) -> Iterator[str]:
    header, *body = ([markdown_text(cell) for cell in row] for row in rows)
    rule = ["---:" if is_number else "---" for is_number in numeric]
    yield from [f"**{markdown_text(title)}**", ""] if title else []
    yield from (f"| {' | '.join(row)} |" for row in [header, rule, *body])
    yield from ["", *(f"- {markdown_text(note)}" for note in notes)] if notes else []


def _latex(rows: list[list[str]], numeric: list[bool], title: str, notes: Sequence[str]) -> Iterator[str]:
    header, *body = (f"{line} \\\\" for line in _aligned([list(map(latex_text, r)) for r in rows], numeric, " & "))
    yield from [f"% {printable(title)}"] if title else []
    yield f"\\begin{{tabular}}{{{''.join('r' if is_number else 'l' for is_number in numeric)}}}"
    yield from ["\\hline", header, "\\hline", *body, "\\hline", "\\end{tabular}"]
    yield from (f"\\par {latex_text(note)}" for note in notes)


_LAYOUTS: dict[str, Callable[[list[list[str]], list[bool], str, Sequence[str]], Iterator[str]]] = {
    "table": _terminal,
    "markdown": _markdown,
    "latex": _latex,
}
