"""webnc reproduce"""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

from webnc.cli.display import DISPLAY
from webnc.cli.options import ColumnOptions, EvidenceOptions, Form, MethodOptions, OutputOptions, open_engine
from webnc.cli.parameters import Argument, Option
from webnc.cli.results import BadRows, gold_rows
from webnc.errors import UsageError
from webnc.inputs.datasets import locate
from webnc.inputs.sheet import open_sheet
from webnc.report.destination import open_destination


class Paper(StrEnum):
    lauer = "lauer"
    barriere = "barriere"


def reproduce(
    paper: Annotated[Paper, Argument()],
    file: Annotated[str, Argument(metavar="GOLD_FILE")],
    evidence: EvidenceOptions,
    columns: ColumnOptions,
    format: Annotated[Form | None, Option("--format", "-f", help="table, tsv, csv, json, markdown or latex.")] = None,
    out: Annotated[Path | None, Option("--out", "-o")] = None,
    plot: Annotated[Path | None, Option(metavar="FILE", help="Draw Lauer's figures as PNG, SVG or PDF.")] = None,
    terms: Annotated[Path | None, Option(metavar="FILE", help="Titles or terms, for barriere.")] = None,
    tagger: Annotated[bool, Option("--tagger", help="Run Figure 5 too. Tagging is slow.")] = False,
    leave_out: Annotated[
        bool, Option("--leave-out/--no-leave-out", help="Train Lauer's models without the test compounds, as he does.")
    ] = True,
) -> None:
    """Redo Lauer's Figures 2 to 5, or Barrière and Ménard's Tables 2 to 4."""
    from webnc.evaluation.comparison import Choices, compare
    from webnc.evaluation.experiments import barriere_trials, lauer_trials
    from webnc.report.experiments import trial_frame, write_trials
    from webnc.report.lauer_plot import check_plot, plot_figures

    form, path, bad_rows = OutputOptions(format, out).form, locate(file, DISPLAY), BadRows()
    if form in (Form.jsonl, Form.html, Form.xlsx) or (plot and paper != Paper.lauer):
        raise UsageError("only lauer has a --plot, and --format is one of table, tsv, csv, json, markdown and latex")
    if plot:
        check_plot(plot)
    with open_sheet(path, **vars(columns), progress=DISPLAY) as sheet:
        rows = gold_rows(sheet, bad_rows)
    trials = barriere_trials()
    if paper == Paper.lauer:
        trials = lauer_trials(f"leave-out={path}," if leave_out else "")
        if not tagger:
            trials = [trial for trial in trials if trial.labels["Figure"] != "5"]
            DISPLAY.note("Figure 5 needs the whole corpus tagged; add --tagger to run it")
    methods = MethodOptions(trials[0].method, terms=terms)
    with open_destination(out, [path]) as stream, open_engine(evidence, methods) as engine:
        choices = Choices(only=True, also=[trial.method for trial in trials])
        comparison = compare(path.name, rows, [engine], choices, DISPLAY)
        write_trials(trials, comparison, form, stream)
    if plot:
        baseline = comparison.runs[0].scores["always-left"].correct / len(rows)
        plot_figures(trial_frame(trials, comparison), 100 * baseline, plot)
    bad_rows.finish()
