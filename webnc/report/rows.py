"""Write one row for each compound, as it comes."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from json.encoder import encode_basestring as quoted
from typing import TextIO

from webnc.errors import UsageError
from webnc.report.escaping import FORMULA_STARTS, latex_text, markdown_text, spreadsheet_cell, terminal_safe_json
from webnc.report.fields import Outcomes, field_rows, flat_rows, with_roles
from webnc.report.workbook import write_xlsx
from webnc.text.printable import printable

__all__ = ["FORMS", "json_array", "write_rows", "write_xlsx"]

FORMS = ("table", "jsonl", "json", "tsv", "csv", "markdown", "latex")

_SUSPECT_CELL = re.compile(rf"\t[ {re.escape(FORMULA_STARTS)}]")


def write_rows(
    sheet_columns: Sequence[str],
    outcomes: Outcomes,
    form: str,
    out: TextIO,
    *,
    labelled: bool,
    min_confidence: float = 0.0,
) -> None:
    """A result under `min_confidence` keeps its row, with an error in place of its bracketing."""
    if form not in FORMS:
        raise UsageError(f"rows cannot be written as {form}; use one of {', '.join(FORMS)}")
    if form == "table":
        out.writelines(_terminal(outcomes, min_confidence))
    elif form in ("jsonl", "json"):
        objects = _objects(sheet_columns, outcomes, min_confidence)
        out.writelines((f"{line}\n" for line in objects) if form == "jsonl" else json_array(objects))
    else:
        for_reading = ("heads", "spans") if form in ("markdown", "latex") else ()
        rows = flat_rows(
            sheet_columns, outcomes, labelled=labelled, min_confidence=min_confidence, leave_out=for_reading
        )
        if for_reading:
            out.writelines(_markdown(rows) if form == "markdown" else _latex(rows))
        else:
            _write_delimited(rows, "\t" if form == "tsv" else ",", out)


def _terminal(outcomes: Outcomes, min_confidence: float) -> Iterator[str]:
    for _, (compound, bracketing, _, _, _, _, _, error, _) in field_rows(outcomes, min_confidence):
        line = bracketing or f"{compound[:200]}  ({error})"
        yield f"{line if line.isprintable() else printable(line)}\n"


def _objects(names: Sequence[str], outcomes: Outcomes, min_confidence: float) -> Iterator[str]:
    """Put together from encoded pieces, which is several times as fast as json.dumps."""
    columns = with_roles(names)
    extras = [(at, quoted(name)) for at, name in enumerate(columns) if at not in (*columns.compound, columns.gold)]
    for cells, fields in field_rows(outcomes, min_confidence):
        compound, bracketing, heads, spans, confidence, method, gold, error, abstained = fields
        if bracketing:
            middle = (
                f'"bracketing": {quoted(bracketing)}, "heads": {heads}, "spans": {spans}, "confidence": {confidence}'
            )
        elif abstained:
            middle = f'"error": {quoted(error)}, "abstained": true, "confidence": {confidence}'
        else:
            middle = f'"error": {quoted(error)}'
        line = f'{{"compound": {quoted(compound)}, {middle}, "method": {quoted(method)}'
        if gold:
            line += f', "gold": {quoted(gold)}'
        if extras and cells:
            line += ', "columns": {' + ", ".join([f"{key}: {quoted(cells[at])}" for at, key in extras]) + "}"
        yield terminal_safe_json(line + "}")


def json_array(objects: Iterable[str]) -> Iterator[str]:
    yield "["
    yield from (f"{',' if number else ''}\n  {line}" for number, line in enumerate(objects))
    yield "\n]\n"


def _write_delimited(rows: Iterable[list[str]], separator: str, out: TextIO) -> None:
    writer = csv.writer(out, delimiter=separator, lineterminator="\n")
    for cells in rows:
        # One look at the whole row clears nearly all of them, which is much faster than a look at each cell.
        line, text = "\t".join(cells), "".join(cells)
        if not text.isprintable() or _SUSPECT_CELL.search(f"\t{line}"):
            writer.writerow(map(spreadsheet_cell, cells))
        elif separator == "\t" and '"' not in text:
            out.write(f"{line}\n")
        else:
            writer.writerow(cells)


def _markdown(rows: Iterator[list[str]]) -> Iterator[str]:
    for number, cells in enumerate(rows):
        yield f"| {' | '.join(map(markdown_text, cells))} |\n"
        if number == 0:
            yield "|" + " --- |" * len(cells) + "\n"


def _latex(rows: Iterator[list[str]]) -> Iterator[str]:
    header = next(rows)
    yield f"\\begin{{tabular}}{{{'l' * len(header)}}}\n\\hline\n{_latex_row(header)}\\hline\n"
    yield from map(_latex_row, rows)
    yield "\\hline\n\\end{tabular}\n"


def _latex_row(cells: Sequence[str]) -> str:
    return f"{' & '.join(map(latex_text, cells))} \\\\\n"
