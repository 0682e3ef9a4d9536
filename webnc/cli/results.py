"""What `bracket` and `run` share: rows in, results out, and the exit status."""

from collections.abc import Iterator, Sequence
from itertools import tee
from pathlib import Path
from typing import Any

from click.exceptions import Exit

from webnc.cli.display import DISPLAY
from webnc.cli.options import Form, OutputOptions
from webnc.engine import Engine
from webnc.errors import FileError, UsageError
from webnc.inputs.rows import Row, Sheet
from webnc.report.destination import open_destination, refuse_overwriting
from webnc.report.fields import Outcomes
from webnc.report.rows import write_rows, write_xlsx
from webnc.result import Failure, Result

_MOST_NAMED = 50
_ROWS_PER_TICK = 64


class BadRows:
    """Names each row that fails, and makes the command end with status 1 if any did."""

    def __init__(self) -> None:
        self._count = 0

    def add(self, sheet: Sheet, row: Row, error: str) -> None:
        self._count += 1
        if self._count <= _MOST_NAMED:
            DISPLAY.note(f"{sheet.name}:{row.line}: {error}")

    def finish(self) -> None:
        if self._count > _MOST_NAMED:
            DISPLAY.note(f"{self._count - _MOST_NAMED:,} more rows failed")
        if self._count:
            raise Exit(1)


def estimate(engine: Engine, sheet: Sheet) -> None:
    from webnc.cli.dry_run import print_estimate

    print_estimate(engine, [row.compound for row in sheet.rows if not row.error])


def bracket_sheet(engine: Engine, sheet: Sheet, output: OutputOptions, inputs: Sequence[Path]) -> None:
    engine.method()  # a wrong name stops the command before anything is written
    bad_rows = BadRows()
    write_outcomes(sheet, _outcomes(engine, sheet, bad_rows), output, inputs)
    bad_rows.finish()


def _outcomes(engine: Engine, sheet: Sheet, bad_rows: BadRows) -> Iterator[tuple[Row, Result | Failure]]:
    rows, ahead = tee(sheet.rows)
    outcomes = engine.stream("" if row.error else row.compound for row in ahead)
    with DISPLAY.task("Bracketing") as advance:
        for number, (row, outcome) in enumerate(zip(rows, outcomes, strict=True), 1):
            if isinstance(outcome, Failure):
                outcome = Failure(row.compound, outcome.method, row.error or outcome.error)
                bad_rows.add(sheet, row, outcome.error)
            if number % _ROWS_PER_TICK == 0:
                advance(_ROWS_PER_TICK)
            yield row, outcome


def write_outcomes(sheet: Sheet, outcomes: Outcomes, output: OutputOptions, inputs: Sequence[Path]) -> None:
    if output.explain and output.form not in (Form.table, Form.html):
        raise UsageError("--explain draws for the terminal; leave out --format, or use --format html")
    shown: dict[str, Any] = {"labelled": sheet.labelled, "min_confidence": output.min_confidence}
    if output.form == Form.xlsx:
        if output.out is None:
            raise UsageError("a workbook cannot go to standard output; give --out FILE.xlsx")
        refuse_overwriting(output.out, inputs)
        write_xlsx(sheet.columns, outcomes, output.out, **shown)
        return
    with open_destination(output.out, inputs) as out:
        if output.form == Form.html:
            from webnc.report.page import write_page

            write_page(Path(sheet.name).name, outcomes, out, min_confidence=output.min_confidence)
        elif output.explain:
            results = (outcome for _, outcome in outcomes if isinstance(outcome, Result))
            out.writelines("\n" * bool(number) + result.explain() + "\n" for number, result in enumerate(results))
        else:
            write_rows(sheet.columns, outcomes, output.form, out, **shown)


def gold_rows(sheet: Sheet, bad_rows: BadRows) -> list[Row]:
    rows, unlabelled = [], 0
    for row in sheet.rows:
        if row.error:
            bad_rows.add(sheet, row, row.error)
        elif row.gold is None:
            unlabelled += 1
        else:
            rows.append(row)
    if unlabelled:
        DISPLAY.note(f"{sheet.name}: {unlabelled:,} row(s) have no gold label and are left out")
    if not rows:
        raise FileError(sheet.name, "no row has a usable gold label; correct the labels")
    return rows
