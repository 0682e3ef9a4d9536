"""Scores as plain data, for JSON, TSV and CSV."""

from typing import Any

from webnc.evaluation.comparison import Comparison
from webnc.evaluation.lineup import PUBLISHED, SOURCES
from webnc.evaluation.metrics import METRICS, links, subexpressions
from webnc.evaluation.scores import Score
from webnc.evaluation.statistics import calibration_error


def percent(share: float | None) -> float | None:
    return None if share is None else round(100 * share, 2)


def score_fields(score: Score) -> dict[str, Any]:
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


def score_document(comparison: Comparison) -> dict[str, Any]:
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
        "scores": [score_fields(score) for run in comparison.runs for score in run.scores.values()],
        "by_length": [
            {"method": score.method, "backend": score.backend, "length": length, "compounds": size}
            | {name: percent(score.mean(metric, length)) for name, metric in METRICS.items()}
            for score in comparison.whole_methods
            for length, size in comparison.lengths.items()
        ],
        "calibration_errors": [calibration_error(*run.confidences) for run in comparison.runs],
        "paired_tests": tests,
    }
