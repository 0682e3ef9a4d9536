"""Intervals and tests for scores."""

from collections.abc import Sequence
from math import sqrt
from typing import NamedTuple

import numpy as np

_Z_95 = 1.959964
_CALIBRATION_BINS = 10


def wilson_interval(successes: int, trials: int) -> tuple[float, float]:
    """The 95% interval of a proportion. Unlike the normal one, it holds for few trials and near 100%."""
    share, spread = successes / trials, _Z_95**2 / trials
    middle = share + spread / 2
    margin = _Z_95 * sqrt((share * (1 - share) + spread / 4) / trials)
    return max(0.0, (middle - margin) / (1 + spread)), min(1.0, (middle + margin) / (1 + spread))


def mcnemar_p(only_first: int, only_second: int) -> float:
    """The exact two-sided p that two methods are equally accurate, from the items that just one gets right."""
    trials = only_first + only_second
    term = tail = 1
    for successes in range(min(only_first, only_second)):
        term = term * (trials - successes) // (successes + 1)
        tail += term
    return min(1.0, 2 * tail / 2**trials)


class CalibrationBin(NamedTuple):
    size: int
    confidence: float
    accuracy: float


def calibration_bins(confidences: Sequence[float], correct: Sequence[bool]) -> list[CalibrationBin]:
    """The occupied ones of ten bins of equal width."""
    shares, hits = np.asarray(confidences, float), np.asarray(correct, float)
    bins = np.minimum((shares * _CALIBRATION_BINS).astype(int), _CALIBRATION_BINS - 1)
    members = (bins == number for number in np.unique(bins))
    return [CalibrationBin(int(m.sum()), float(shares[m].mean()), float(hits[m].mean())) for m in members]


def calibration_error(confidences: Sequence[float], correct: Sequence[bool]) -> float:
    """The expected calibration error: how far confidence is from accuracy, averaged over the bins."""
    bins = calibration_bins(confidences, correct)
    return sum(size * abs(confidence - accuracy) for size, confidence, accuracy in bins) / max(len(correct), 1)
