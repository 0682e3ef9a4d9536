"""A paper's experiments as one table."""

from collections.abc import Sequence
from typing import TextIO

import pandas as pd

from webnc.evaluation.comparison import Comparison
from webnc.evaluation.experiments import Trial
from webnc.evaluation.lineup import BASELINES
from webnc.evaluation.metrics import links, subexpressions
from webnc.report.comparison import title
from webnc.report.score_data import percent
from webnc.report.tables import write_table


def trial_frame(trials: Sequence[Trial], comparison: Comparison) -> pd.DataFrame:
    rows = []
    for trial in trials:
        score = comparison.runs[0].scores[trial.method]
        figures = {"Strict %": score.correct / len(score.golds)}
        if max(comparison.lengths) > 3:
            figures |= {"Sub %": score.mean(subexpressions) or 0, "Links %": score.mean(links) or 0}
        figures["Guessed %"] = score.guessed / len(score.golds)
        if not score.sat_out:
            rows.append({**trial.labels, **{k: percent(v) for k, v in figures.items()}, "Published": trial.published})
    return pd.DataFrame(rows)


def write_trials(trials: Sequence[Trial], comparison: Comparison, form: str, out: TextIO) -> None:
    frame, run = trial_frame(trials, comparison), comparison.runs[0]
    if form == "json":
        out.write(frame.to_json(orient="records", indent=2) + "\n")
        return
    notes = [
        "Published: the paper's own strict accuracy, on other evidence.",
        "; ".join(f"{name} scores {percent(run.scores[name].precision):.2f}" for name in BASELINES) + ".",
        *dict.fromkeys(f"Some rows sat out: {score.sat_out}." for score in run.scores.values() if score.sat_out),
        f"Signature: {run.signature}",
    ]
    write_table(frame, form, out, title=title(comparison), notes=notes)
