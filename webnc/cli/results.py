"""What `bracket` and `run` share: rows in, results out, and the exit status."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import tee
from pathlib import Path

import typer

from webnc.cli.display import DISPLAY
from webnc.cli.options import Form, OutputOptions
from webnc.engine import Engine
from webnc.errors import UsageError
from webnc.inputs.rows import Row, Sheet
from webnc.report.destination import open_destination
from webnc.report.rows import write_rows
from webnc.result import Failure, Result

_MOST_NAMED = 50
_ROWS_PER_TICK = 64

Outcomes = Iterable[tuple[Row, Result | Failure]]


class BadRows:
    """Names each row that fails, and makes the command end with status 1 if any did."""

    def __init__(self, name: str) -> None:
        self._name = name
        self._count = 0

    def add(self, row: Row, error: str) -> None:
        self._count += 1
        if self._count <= _MOST_NAMED:
            DISPLAY.note(f"{self._name}:{row.line}: {error}")

    def finish(self) -> None:
        if self._count > _MOST_NAMED:
            DISPLAY.note(f"{self._name}: {self._count - _MOST_NAMED:,} more rows failed")
        if self._count:
            raise typer.Exit(1)


def bracket_sheet(engine: Engine, sheet: Sheet, output: OutputOptions, inputs: Sequence[Path]) -> None:
    engine.method()  # a wrong name stops the command before anything is written
    bad_rows = BadRows(sheet.name)
    _write(sheet, _outcomes(engine, sheet.rows, bad_rows), output, inputs)
    bad_rows.finish()


def _outcomes(engine: Engine, rows: Iterable[Row], bad_rows: BadRows) -> Iterator[tuple[Row, Result | Failure]]:
    rows, ahead = tee(rows)
    outcomes = engine.stream("" if row.error else row.compound for row in ahead)
    with DISPLAY.task("Bracketing") as advance:
        for number, (row, outcome) in enumerate(zip(rows, outcomes, strict=True), 1):
            if isinstance(outcome, Failure):
                outcome = Failure(row.compound, outcome.method, row.error or outcome.error)
                bad_rows.add(row, outcome.error)
            if number % _ROWS_PER_TICK == 0:
                advance(_ROWS_PER_TICK)
            yield row, outcome


def _write(sheet: Sheet, outcomes: Outcomes, output: OutputOptions, inputs: Sequence[Path]) -> None:
    if output.explain and output.form not in (Form.table, Form.html):
        raise UsageError("--explain draws for the terminal; leave out --format, or use --format html")
    with open_destination(output.out, inputs) as out:
        if output.explain:
            results = (outcome for _, outcome in outcomes if isinstance(outcome, Result))
            for number, result in enumerate(results):
                out.write("\n" * bool(number) + result.explain() + "\n")
        else:
            write_rows(
                sheet.columns,
                outcomes,
                output.form,
                out,
                labelled=sheet.labelled,
                min_confidence=output.min_confidence,
            )
