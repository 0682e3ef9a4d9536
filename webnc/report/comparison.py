"""The comparative table, with its notes."""

import json
from collections import defaultdict
from typing import Any, TextIO

import pandas as pd

from webnc.evaluation.comparison import BackendRun, Comparison, PairedTest
from webnc.evaluation.lineup import PUBLISHED, SOURCES
from webnc.evaluation.metrics import METRICS, links, strict, subexpressions
from webnc.evaluation.scores import Score
from webnc.evaluation.statistics import calibration_error
from webnc.report.tables import write_table

BY_LENGTH = "Strict accuracy in %, by words in the compound (and number of compounds)"


def write_comparison(comparison: Comparison, form: str, out: TextIO) -> None:
    if form == "json":
        json.dump(_document(comparison), out, indent=2, ensure_ascii=False)
        out.write("\n")
    elif form in ("tsv", "csv"):
        rows = [{**_fields(s), "signature": run.signature} for run in comparison.runs for s in run.scores.values()]
        write_table(pd.DataFrame(rows), form, out)
    else:
        write_table(score_frame(comparison), form, out, title=title(comparison), notes=notes(comparison))
        if (by_length := length_frame(comparison)) is not None:
            out.write("\n")
            write_table(by_length, form, out, title=BY_LENGTH)


def title(comparison: Comparison) -> str:
    backends = ", ".join(run.chosen.backend for run in comparison.runs)
    return f"{comparison.name}: {len(comparison.rows):,} compounds, evidence from {backends}"


def percent(share: float | None) -> float | None:
    return None if share is None else round(100 * share, 2)


def _fields(score: Score) -> dict[str, Any]:
    low, high = score.interval or (None, None)
    published = PUBLISHED.get(score.method)
    return {
        "method": score.method,
        "backend": score.backend,
        "correct": score.correct,
        "wrong": score.wrong,
        "no_prediction": score.unanswered,
        "precision": percent(score.precision),
        "coverage": percent(score.coverage),
        "interval_low": percent(low),
        "interval_high": percent(high),
        "lenient_subexpression": percent(score.mean(subexpressions)),
        "lenient_binary_tree": percent(score.mean(links)),
        "guessed": score.guessed,
        "failed": score.failed,
        "sat_out": score.sat_out,
        "published_precision": published and published.precision,
        "published_coverage": published and published.coverage,
        "published_on": published and SOURCES[published.source],
    }


def _document(comparison: Comparison) -> dict[str, Any]:
    tests = [
        {
            "first": {"method": test.first.method, "backend": test.first.backend},
            "second": {"method": test.second.method, "backend": test.second.backend},
            "only_first": test.only_first,
            "only_second": test.only_second,
            "p": test.p,
        }
        for test in comparison.tests
    ]
    return {
        "gold": comparison.name,
        "compounds": len(comparison.rows),
        "signatures": [run.signature for run in comparison.runs],
        "scores": [_fields(score) for run in comparison.runs for score in run.scores.values()],
        "by_length": [
            {"method": score.method, "backend": score.backend, "length": length, "compounds": size}
            | {name: percent(score.mean(metric, length)) for name, metric in METRICS.items()}
            for score in _whole_methods(comparison)
            for length, size in comparison.lengths.items()
        ],
        "calibration_errors": [calibration_error(*run.confidences) for run in comparison.runs],
        "paired_tests": tests,
    }


def _shown_methods(comparison: Comparison) -> list[str]:
    """Those that took part on some backend, section by section."""
    scores = [score for run in comparison.runs for score in run.scores.values()]
    sections = list(dict.fromkeys(score.section for score in scores))
    ordered = sorted(scores, key=lambda score: (score.section == "Methods", sections.index(score.section)))
    return list(dict.fromkeys(score.method for score in ordered if not score.sat_out))


def score_frame(comparison: Comparison) -> pd.DataFrame:
    """The table as people read it, with several backends side by side."""
    rows, lenient = [], max(comparison.lengths) > 3
    for method in _shown_methods(comparison):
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


def _whole_methods(comparison: Comparison) -> list[Score]:
    scores = ((run, score) for run in comparison.runs for score in run.scores.values() if not score.sat_out)
    return [score for run, score in scores if score.section in ("Baselines", "Methods") or score is run.chosen]


def length_frame(comparison: Comparison) -> pd.DataFrame | None:
    if len(comparison.lengths) == 1:
        return None
    rows = [
        {"Model": score.method if len(comparison.runs) == 1 else f"{score.method} on {score.backend}"}
        | {f"{length} ({size:,})": percent(score.mean(strict, length)) for length, size in comparison.lengths.items()}
        for score in _whole_methods(comparison)
    ]
    return pd.DataFrame(rows)


def notes(comparison: Comparison) -> list[str]:
    lines = ["None: no prediction. P: precision, over the predictions made. C: coverage."]
    if max(comparison.lengths) > 3:
        lines.append("P is strict. Sub and Links are the lenient sub-expression and binary-tree scores.")
    if len(comparison.runs) > 1:
        lines += [f"[{number}] {run.chosen.backend}" for number, run in enumerate(comparison.runs, 1)]
    if sources := {PUBLISHED[method].source for method in _shown_methods(comparison) if method in PUBLISHED}:
        lines.append("Published figures are the papers' own, on other evidence, so they are not like for like:")
        lines += [f"{key} is {source}." for key, source in SOURCES.items() if key in sources]
    for run in comparison.runs:
        error = calibration_error(*run.confidences)
        lines += [
            *_run_notes(run),
            f"Expected calibration error of {run.chosen.method} on {run.chosen.backend}: {error:.3f}.",
        ]
    lines += [_test_note(test) for test in comparison.tests]
    return lines + [f"Signature: {run.signature}" for run in comparison.runs]


def _run_notes(run: BackendRun) -> list[str]:
    groups: dict[str, list[str]] = defaultdict(list)
    for score in run.scores.values():
        if score.sat_out:
            groups[f"Sat out ({score.sat_out})"].append(score.method)
        if score.failed:
            groups["Compounds whose queries failed, counted under None"].append(f"{score.method} {score.failed:,}")
        if score.guessed:
            rate = score.guessed / len(score.golds)
            groups[f"Guess rates on {score.backend}"].append(f"{score.method} {rate:.1%}")
    return [f"{heading}: {', '.join(members)}." for heading, members in groups.items()]


def _test_note(test: PairedTest) -> str:
    first, second = (
        score.method if test.first.backend == test.second.backend else f"{score.method} on {score.backend}"
        for score in (test.first, test.second)
    )
    return (
        f"Exact McNemar test, {first} against {second}: {test.only_first:,} right by the first alone, "
        f"{test.only_second:,} by the second alone, p = {test.p:.2g}."
    )
