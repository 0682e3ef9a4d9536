"""One self-contained HTML page: the table, two plots, and every compound with its evidence."""

import re
from base64 import b64encode
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple, TextIO

import numpy as np
import pandas as pd
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from webnc.evaluation.comparison import BackendRun, Comparison
from webnc.evaluation.statistics import calibration_bins, calibration_error
from webnc.inputs.rows import Row
from webnc.report.comparison import BY_LENGTH, length_frame, score_frame, title
from webnc.report.fields import Outcomes
from webnc.report.score_notes import notes
from webnc.report.tables import text_cells
from webnc.result import Failure, Result
from webnc.tree import Span

_TEMPLATES = Path(__file__).with_name("templates")
_MOST_LISTED = 3000  # past this a browser grows slow
_STATUSES = ("wrong", "failed", "withheld", "right", "unlabelled")  # errors first


class Entry(NamedTuple):
    row: Row
    outcome: Result | Failure
    status: str


def write_page(
    name: str, outcomes: Outcomes, out: TextIO, comparison: Comparison | None = None, min_confidence: float = 0.0
) -> None:
    entries = [Entry(row, outcome, _status(row, outcome, min_confidence)) for row, outcome in outcomes]
    if comparison:
        entries.sort(key=lambda entry: (_STATUSES.index(entry.status), -getattr(entry.outcome, "confidence", 0)))
    script = (_TEMPLATES / "page.js").read_text(encoding="utf-8")
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.globals.update(nested=_nested, highlighted=_highlighted)
    out.writelines(
        environment.get_template("page.html").generate(
            title=title(comparison) if comparison else f"{name}: {len(entries):,} compounds",
            scores=_scores(comparison) if comparison else None,
            entries=entries[:_MOST_LISTED],
            total=len(entries),
            statuses=[status for status in _STATUSES if any(entry.status == status for entry in entries)],
            script=script,
            script_hash=b64encode(sha256(script.encode()).digest()).decode(),
        )
    )


def _status(row: Row, outcome: Result | Failure, min_confidence: float) -> str:
    if isinstance(outcome, Failure):
        return "failed"
    if outcome.confidence < min_confidence:
        return "withheld"
    return "unlabelled" if row.gold is None else "right" if outcome.spans == list(row.gold.spans) else "wrong"


def _scores(comparison: Comparison) -> dict[str, Any]:
    by_length = length_frame(comparison)
    return {
        "table": _table(score_frame(comparison)),
        "notes": notes(comparison),
        "by_length": by_length is not None and {"title": BY_LENGTH, **_table(by_length)},
        "chosen": [run.chosen for run in comparison.runs],
        "plots": [_plots(run) for run in comparison.runs],
    }


def _table(frame: pd.DataFrame) -> dict[str, Any]:
    return {"header": list(frame.columns), "rows": text_cells(frame)}


def _plots(run: BackendRun) -> dict[str, Any]:
    """Points as (across, up, label), from 0 to 1."""
    confidences, hits = (np.array(column) for column in run.confidences)
    thresholds = np.unique(np.quantile(confidences, np.linspace(0, 1, 50), method="lower")) if len(hits) else hits
    kept = [confidences >= threshold for threshold in thresholds]
    return {
        "name": f"{run.chosen.method} on {run.chosen.backend}",
        "curve": [(own.sum() / len(run.outcomes), hits[own].mean()) for own in kept],
        "models": [(s.coverage, s.precision, s.method) for s in run.scores.values() if s.precision is not None],
        "bins": calibration_bins(*run.confidences),
        "error": calibration_error(*run.confidences),
    }


def _nested(words: Sequence[str], spans: Sequence[Span]) -> list[tuple[int, str, int]]:
    """Each word, with how many brackets open before it and close after it."""
    starts, ends = [start for start, _ in spans], [end - 1 for _, end in spans]
    return [(starts.count(at), word, ends.count(at)) for at, word in enumerate(words)]


def _highlighted(snippet: str, words: Sequence[str]) -> list[str]:
    """Pieces of the snippet; every second one is a word of the compound, in some inflection, or two joined."""
    stems = sorted({re.sub(r"(?<=...)(?:ies|es|s|y)$", "", word.lower()) for word in words}, key=len, reverse=True)
    return re.split(rf"((?<!\w)(?:(?:{'|'.join(map(re.escape, stems))})(?:ies|es|s|y|e)?)+(?!\w))", snippet, flags=re.I)
