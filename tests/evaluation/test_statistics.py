import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.stats import binomtest

from webnc.evaluation.statistics import calibration_error, mcnemar_p, wilson_interval

counts = st.integers(0, 3000)


@given(counts, counts)
def test_interval_and_test_agree_with_scipy(first, second):
    second += 1
    test = binomtest(first, first + second)
    assert wilson_interval(first, first + second) == pytest.approx(test.proportion_ci(method="wilson"), abs=1e-6)
    assert mcnemar_p(first, second) == pytest.approx(test.pvalue)


def test_methods_that_never_differ_have_p_of_one():
    assert mcnemar_p(0, 0) == 1


def test_calibration_error_worked_by_hand():
    # One bin claims 0.95 and scores 0.5; the other claims 0.55 and scores 1.
    assert calibration_error([0.9, 1.0, 0.55], [True, False, True]) == pytest.approx((2 * 0.45 + 0.45) / 3)
