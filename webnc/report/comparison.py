"""The comparative table, as people read it."""

import json
from typing import Any, TextIO

import pandas as pd

from webnc.evaluation.comparison import Comparison
from webnc.evaluation.lineup import PUBLISHED
from webnc.evaluation.metrics import links, strict, subexpressions
from webnc.evaluation.scores import Score
from webnc.report.score_data import percent, score_document, score_fields
from webnc.report.score_notes import notes
from webnc.report.tables import write_table

BY_LENGTH = "Strict accuracy in %, by words in the compound (and number of compounds)"


def write_comparison(comparison: Comparison, form: str, out: TextIO) -> None:
    if form == "json":
        json.dump(score_document(comparison), out, indent=2, ensure_ascii=False)
        out.write("\n")
    elif form in ("tsv", "csv"):
        rows = [{**score_fields(s), "signature": run.signature} for run in comparison.runs for s in run.scores.values()]
        write_table(pd.DataFrame(rows), form, out)
    else:
        write_table(score_frame(comparison), form, out, title=title(comparison), notes=notes(comparison))
        if (by_length := length_frame(comparison)) is not None:
            out.write("\n")
            write_table(by_length, form, out, title=BY_LENGTH)


def title(comparison: Comparison) -> str:
    backends = ", ".join(run.chosen.backend for run in comparison.runs)
    return f"{comparison.name}: {len(comparison.rows):,} compounds, evidence from {backends}"


def score_frame(comparison: Comparison) -> pd.DataFrame:
    """The table as people read it, with several backends side by side."""
    rows, lenient = [], max(comparison.lengths) > 3
    for method in comparison.shown_methods:
        row: dict[str, Any] = {"Model": method}
        for number, run in enumerate(comparison.runs, 1):
            score = run.scores.get(method)
            cells = (
                _cells(score, lenient) if score and not score.sat_out else dict.fromkeys(_cells(run.chosen, lenient))
            )
            row |= cells if len(comparison.runs) == 1 else {f"{k} [{number}]": v for k, v in cells.items()}
        published = PUBLISHED.get(method)
        row["Published P / C"] = published and "{:.2f} / {:.2f} {}".format(*published)
        rows.append(row)
    return pd.DataFrame(rows).pipe(_whole_counts)


def _whole_counts(frame: pd.DataFrame) -> pd.DataFrame:
    return frame.astype({name: "Int64" for name in frame.columns if name.startswith(("Correct", "Wrong", "None"))})


def _cells(score: Score, lenient: bool) -> dict[str, Any]:
    cells = {
        "Correct": score.correct,
        "Wrong": score.wrong,
        "None": score.unanswered,
        "P %": percent(score.precision),
        "C %": percent(score.coverage),
        "95% interval": score.interval and "{:.1f} to {:.1f}".format(*(100 * end for end in score.interval)),
    }
    if lenient:
        cells |= {"Sub %": percent(score.mean(subexpressions)), "Links %": percent(score.mean(links))}
    return cells


def length_frame(comparison: Comparison) -> pd.DataFrame | None:
    if len(comparison.lengths) == 1:
        return None
    rows = [
        {"Model": score.method if len(comparison.runs) == 1 else f"{score.method} on {score.backend}"}
        | {f"{length} ({size:,})": percent(score.mean(strict, length)) for length, size in comparison.lengths.items()}
        for score in comparison.whole_methods
    ]
    return pd.DataFrame(rows)
