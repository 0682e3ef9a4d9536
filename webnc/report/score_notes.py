"""The notes under the comparative table."""

from collections import defaultdict

from webnc.evaluation.comparison import BackendRun, Comparison, PairedTest
from webnc.evaluation.lineup import PUBLISHED, SOURCES
from webnc.evaluation.statistics import calibration_error


def notes(comparison: Comparison) -> list[str]:
    lines = ["None: no prediction. P: precision, over the predictions made. C: coverage."]
    if max(comparison.lengths) > 3:
        lines.append("P is strict. Sub and Links are the lenient sub-expression and binary-tree scores.")
    if len(comparison.runs) > 1:
        lines += [f"[{number}] {run.chosen.backend}" for number, run in enumerate(comparison.runs, 1)]
    if sources := {PUBLISHED[method].source for method in comparison.shown_methods if method in PUBLISHED}:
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
