import random

import pytest

from tests.support import all_trees, run_on_counts
from webnc.asking import known
from webnc.errors import UnavailableError
from webnc.models.majority import Majority
from webnc.models.votes import Vote
from webnc.models.window import slide_window
from webnc.tree import LEFT, RIGHT, Tree

WORDS = ("liver", "cell", "line")


def voters(sides, asked=None):
    def voter(number, side):
        def vote(words):
            if asked is not None:
                asked.append(number)
            if side == "X":
                raise UnavailableError("no such evidence")
            return known(Vote({"L": LEFT, "R": RIGHT, "-": None}[side], ""))

        return vote

    return {f"voter-{number}": voter(number, side) for number, side in enumerate(sides)}


@pytest.mark.parametrize("frugal", [False, True])
@pytest.mark.parametrize(
    ("members", "chain", "tree", "guessed"),
    [
        ("RRL-X", "L", RIGHT, False),
        ("RL", "RL", RIGHT, False),
        ("--", "X-RL", RIGHT, False),
        ("RL", "--", LEFT, True),
    ],
)
def test_majority_then_back_off_then_default(members, chain, tree, guessed, frugal):
    analysis = run_on_counts(Majority(voters(members), voters(chain), frugal=frugal).analyse(WORDS), {})
    assert (analysis.tree, analysis.guessed) == (tree, guessed)


def test_the_default_side_can_be_set():
    assert run_on_counts(Majority(voters("-"), default=RIGHT).analyse(WORDS), {}).tree == RIGHT


def test_a_lone_voter_that_cannot_be_asked_is_no_guess():
    with pytest.raises(UnavailableError, match="no such evidence"):
        run_on_counts(Majority(voters("X")).analyse(WORDS), {})


def test_a_frugal_vote_stops_once_the_outcome_is_fixed():
    asked = []
    run_on_counts(Majority(voters("RRRLL", asked), frugal=True).analyse(WORDS), {})
    assert asked == [0, 1, 2]


@pytest.mark.parametrize("length", range(3, 8))
def test_the_window_finds_any_tree_from_true_answers(length):
    for tree in all_trees(length):
        # Right, if the second word belongs with the third and has no modifier left to take.
        def side_of(first, second, third, heads=tree.heads):
            return known(RIGHT if heads[second] == third and heads[first] != second else LEFT)

        assert run_on_counts(slide_window(length, side_of), {}) == tree


def test_the_window_gives_a_tree_in_linear_steps_whatever_the_answers():
    rng = random.Random(0)
    for _ in range(50):
        asked = []

        def side_of(*places, asked=asked):
            asked.append(places)
            return known(rng.choice([LEFT, RIGHT]))

        tree = run_on_counts(slide_window(32, side_of), {})
        assert Tree.from_spans(32, tree.spans) == tree
        assert len(asked) < 64
