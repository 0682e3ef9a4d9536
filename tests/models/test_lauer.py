from collections import Counter
from itertools import combinations, product
from math import factorial, prod

import numpy as np
import pytest

from tests.support import all_trees
from webnc.models.lauer import Concepts, conceptual_scores
from webnc.models.lauer_dras import ranked_structures
from webnc.tree import LEFT, RIGHT

SIZES = np.array([2, 4, 5, 10])
LINKS = np.array([[0, 0.1, 0.2, 0.3], [0, 0, 0, 0.5], [0, 0, 0, 0.25], [0, 0, 0, 0]])


def scores(model, tuned, links=LINKS):
    classes = np.array([0]), np.array([1, 2]), np.array([3])
    return conceptual_scores(Concepts(None, SIZES, links), model, tuned, *classes)


def test_equations_1_and_2_worked_by_hand():
    assert scores("adjacency", False) == pytest.approx((0.1 + 0.2, 0.5 + 0.25))
    assert scores("dependency", False) == pytest.approx((0.1 * 0.5 + 0.2 * 0.25, 0.3 * 0.5 + 0.3 * 0.25))


def test_tuning_divides_by_class_sizes_and_doubles_the_left():
    left, right = 0.1 * 0.5 / 80 + 0.2 * 0.25 / 100, 0.3 * 0.5 / 80 + 0.3 * 0.25 / 100
    assert scores("dependency", True) == pytest.approx((2 * left, right))


def test_an_unseen_last_link_does_not_hide_the_first_word():
    assert scores("dependency", False, LINKS * [[1], [0], [0], [0]]) == pytest.approx((0.3, 0.6))


def enumerated(senses, links):
    weights = {}
    for tree in all_trees(len(senses)):
        choice = prod(map(factorial, Counter(tree.heads).values()))
        weights[tree] = (
            sum(
                prod(own[sense] for own, sense in zip(senses, chosen, strict=True))
                * prod(
                    links[modifier, head][chosen[modifier], chosen[head]] for modifier, head in enumerate(tree.heads)
                )
                for chosen in product(*(range(len(own)) for own in senses))
            )
            / choice
        )
    return {tree: weight / sum(weights.values()) for tree, weight in weights.items()}


def random_model(length, seed):
    rng = np.random.default_rng(seed)
    senses = [rng.random(rng.integers(1, 3)) for _ in range(length)]
    pairs = combinations(range(length), 2)
    return senses, {(i, j): rng.random((len(senses[i]), len(senses[j]))) ** 6 + 1e-12 for i, j in pairs}


@pytest.mark.parametrize(("length", "seed"), list(product(range(2, 9), range(2))))
def test_dynamic_programming_equals_enumeration(length, seed):
    model = random_model(length, seed)
    expected, ranked = enumerated(*model), ranked_structures(*model)
    assert [tree for tree, _ in ranked[:10]] == sorted(expected, key=expected.get, reverse=True)[:10]
    assert [share for _, share in ranked] == pytest.approx([expected[tree] for tree, _ in ranked])


def test_with_equal_links_left_is_twice_as_likely():
    links = dict.fromkeys(combinations(range(3), 2), np.ones((1, 1)))
    assert dict(ranked_structures([np.ones(1)] * 3, links)) == pytest.approx({LEFT: 2 / 3, RIGHT: 1 / 3})


def test_thirty_two_unseen_links_do_not_underflow():
    links = dict.fromkeys(combinations(range(32), 2), np.full((1, 1), 1e-12))
    tree, share = ranked_structures([np.ones(1)] * 32, links)[0]
    assert tree.heads == tuple(range(1, 32))
    assert 0 < share < 1
