from math import log2

import pytest
from scipy.stats import chi2_contingency

from tests.support import run_on_counts
from webnc.lexicon.forms import forms_of
from webnc.models.association import (
    ASSOCIATION_VOTERS,
    LEXICAL_VOTERS,
    PairCounts,
    chi_squared,
    mutual_information,
    probability,
)
from webnc.tree import LEFT, RIGHT

WORDS = tuple(map(forms_of, ["liver", "cell", "line"]))
VOTERS = ASSOCIATION_VOTERS | LEXICAL_VOTERS


def side(voter, phrases):
    return run_on_counts(VOTERS[voter](WORDS), {"liver": 100, "cell": 1000, "line": 5000} | phrases).side


def test_measures_against_worked_figures():
    seen = PairCounts(pair=20, first=100, second=400, total=10_000)
    assert probability(seen) == 20.5 / 400.5
    assert mutual_information(seen) == pytest.approx(log2(20.5 * 10_000 / (100.5 * 400.5)))
    table = [[20.5, 80], [380, 10_000 - 480.5]]
    assert chi_squared(seen) == pytest.approx(chi2_contingency(table, correction=False).statistic)


def test_chi_squared_is_no_evidence_below_chance_or_unseen():
    assert chi_squared(PairCounts(1, 5000, 5000, 10_000)) == 0
    assert chi_squared(PairCounts(0, 1, 1, 10_000)) == 0


@pytest.mark.parametrize("voter", VOTERS)
def test_two_unseen_pairs_give_no_vote(voter):
    assert side(voter, {}) is None


@pytest.mark.parametrize("measure", ["frequency", "probability", "mi", "chi2"])
def test_adjacency_and_dependency_weigh_different_rivals(measure):
    phrases = {"liver cell": 10, "cell line": 900}
    assert side(f"{measure}-adjacency", phrases) == RIGHT
    assert side(f"{measure}-dependency", phrases) == LEFT


def test_only_the_second_word_of_a_pair_is_inflected():
    assert side("frequency-dependency", {"liver cell": 2, "liver lines": 3, "livers cell": 50}) == RIGHT


def test_lauer_favours_the_left_twofold():
    assert side("lexical-dependency", {"liver cell": 2, "liver line": 19}) == LEFT
    assert side("lexical-dependency", {"liver cell": 2, "liver line": 21}) == RIGHT
