"""webnc run"""

from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated

from click.exceptions import Exit

from webnc.cli.display import DISPLAY
from webnc.cli.options import ColumnOptions, DryRun, EvidenceOptions, Form, MethodOptions, OutputOptions, open_engine
from webnc.cli.parameters import Argument, Option
from webnc.cli.results import BadRows, bracket_sheet, estimate, gold_rows
from webnc.engine import Engine
from webnc.errors import FileError, UsageError
from webnc.inputs.datasets import locate
from webnc.inputs.rows import Sheet
from webnc.inputs.sheet import open_sheet
from webnc.report.destination import open_destination
from webnc.result import Failure

_ROW_FORMS = (Form.jsonl, Form.tsv, Form.csv, Form.xlsx)


@dataclass(frozen=True)
class ScoreOptions:
    scores: Annotated[
        bool | None,
        Option(
            "--scores/--rows",
            help="For a gold file, the table of scores or the rows.  [default: rows in jsonl, tsv, csv and xlsx]",
        ),
    ] = None
    only: Annotated[bool, Option("--only", help="Score just --method and the baselines.")] = False
    compare: Annotated[
        tuple[str, str] | None,
        Option(metavar="A B", help="The methods for the paired test.  [default: --method and the best baseline]"),
    ] = None


def run(
    file: Annotated[str, Argument(help="A file of compounds, - for standard input, or lauer244.tsv.")],
    evidence: EvidenceOptions,
    methods: MethodOptions,
    output: OutputOptions,
    columns: ColumnOptions,
    scoring: ScoreOptions,
    dry_run: DryRun = False,
) -> None:
    """Bracket a file of compounds. If it has gold labels, print the comparative table."""
    inputs = [] if file == "-" else [locate(file, DISPLAY)]
    with ExitStack() as stack:
        sheet = stack.enter_context(open_sheet(inputs[0] if inputs else file, **vars(columns), progress=DISPLAY))
        if dry_run:
            estimate(stack.enter_context(open_engine(evidence, methods, dry_run=True)), sheet)
            return
        if not _wants_scores(sheet, output, scoring):
            bracket_sheet(stack.enter_context(open_engine(evidence, methods)), sheet, output, inputs)
            return
        engines = [stack.enter_context(open_engine(evidence, methods, backend)) for backend in evidence.backends]
        _score(sheet, engines, output, scoring, inputs)


def _wants_scores(sheet: Sheet, output: OutputOptions, scoring: ScoreOptions) -> bool:
    asked = scoring.scores or scoring.only or scoring.compare is not None
    if asked and not sheet.labelled:
        raise FileError(sheet.name, "it has no gold labels to score against; name their column with --gold-column")
    if asked and output.form in (Form.jsonl, Form.xlsx):
        raise UsageError(f"--format {output.form} always gives the rows; for the scores use json or csv")
    if asked or scoring.scores is False or not sheet.labelled:
        return asked
    if output.form in (Form.tsv, Form.csv):
        DISPLAY.note(f"writing the rows; for the table of scores as {output.form}, add --scores")
    return output.form not in _ROW_FORMS and not (output.explain and output.form == Form.table)


def _score(
    sheet: Sheet, engines: list[Engine], output: OutputOptions, scoring: ScoreOptions, inputs: list[Path]
) -> None:
    from webnc.evaluation.comparison import Choices, compare
    from webnc.report.comparison import write_comparison

    bad_rows = BadRows()
    rows = gold_rows(sheet, bad_rows)
    with open_destination(output.out, inputs) as out:
        choices = Choices(scoring.only, scoring.compare, min_confidence=output.min_confidence)
        comparison = compare(Path(sheet.name).name, rows, engines, choices, DISPLAY)
        if output.form == Form.html:
            from webnc.report.page import write_page

            outcomes = zip(rows, comparison.runs[0].outcomes, strict=True)
            write_page(comparison.name, outcomes, out, comparison, output.min_confidence)
        else:
            write_comparison(comparison, output.form, out)
    for engine, scored in zip(engines, comparison.runs, strict=True):
        for row, outcome in zip(rows, scored.outcomes, strict=True):
            if isinstance(outcome, Failure):
                bad_rows.add(sheet, row, outcome.error)
        traffic = engine.source.session.traffic
        if engine.backend.capabilities.cached:
            DISPLAY.note(f"{engine.backend.name}: {traffic.asked:,} queries asked, {traffic.cached:,} from the cache")
    bad_rows.finish()
    if any(engine.source.session.traffic.failed for engine in engines):
        raise Exit(1)
