"""webnc bracket"""

import sys
from contextlib import AbstractContextManager, nullcontext
from typing import Annotated

from webnc.cli.display import DISPLAY
from webnc.cli.options import DryRun, EvidenceOptions, MethodOptions, OutputOptions, open_engine
from webnc.cli.parameters import Argument
from webnc.cli.results import bracket_sheet, estimate
from webnc.inputs.rows import Row, Sheet


def bracket(
    evidence: EvidenceOptions,
    methods: MethodOptions,
    output: OutputOptions,
    compounds: Annotated[
        list[str] | None, Argument(metavar="[COMPOUND]...", help="Each in quotes.  [default: standard input]")
    ] = None,
    dry_run: DryRun = False,
) -> None:
    """Bracket compounds given on the command line, or one a line on standard input."""
    with open_engine(evidence, methods, dry_run=dry_run) as engine, _sheet(compounds) as sheet:
        if dry_run:
            estimate(engine, sheet)
        else:
            bracket_sheet(engine, sheet, output, [])


def _sheet(compounds: list[str] | None) -> AbstractContextManager[Sheet]:
    if not compounds:
        from webnc.inputs.sheet import open_sheet

        if sys.stdin.isatty():
            DISPLAY.note("type one compound a line, then Ctrl-D")
        return open_sheet("-", progress=DISPLAY)
    if len(compounds) > 2 and all(len(compound.split()) == 1 for compound in compounds):
        DISPLAY.note(f'each argument is a compound of its own; for one compound, write "{" ".join(compounds)}"')
    rows = (Row(number, " ".join(compound.split())) for number, compound in enumerate(compounds, 1))
    return nullcontext(Sheet("argument", (), False, rows))
