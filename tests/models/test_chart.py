import numpy as np
import pytest

from tests.support import all_trees
from webnc.models.chart import best_trees, ranked_trees, rule_marginals, rules, rules_of


@pytest.mark.parametrize("length", range(2, 8))
def test_the_chart_equals_enumeration(length):
    scores = np.random.default_rng(length).normal(0, 2, (5, len(rules(length))))
    trees = list(all_trees(length))
    uses = np.array([rules_of(tree) for tree in trees])
    weights = np.exp(scores @ uses.T)
    shares = weights / weights.sum(axis=1, keepdims=True)
    heads, best = best_trees(scores, length)
    assert list(map(tuple, heads.tolist())) == [trees[at].heads for at in shares.argmax(axis=1)]
    assert best == pytest.approx(shares.max(axis=1))
    assert rule_marginals(scores, length)[0] == pytest.approx(shares @ uses)
    ranked = ranked_trees(scores[0], length, 10)
    assert [tree for tree, _ in ranked] == [trees[at] for at in np.argsort(-shares[0])[:10]]
    assert [share for _, share in ranked] == pytest.approx(sorted(shares[0], reverse=True)[:10])
