"""The best tree of each compound, with its probability, its rivals and the evidence between them."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from webnc.analysis import MOST_ALTERNATIVES, Analysis, Ranking, Reason
from webnc.learned.batch import Group, pair_places
from webnc.learned.features import chance_count
from webnc.learned.network import Network
from webnc.learned.scorer import Scorer
from webnc.models.chart import best_trees, ranked_trees, rule_marginals, rules, rules_of
from webnc.query import Query
from webnc.tree import Tree

_COUNTS = {
    "whole_run": "as a phrase",
    "hyphen": "hyphenated",
    "joined": "as one word",
    "possessive": "as a possessive",
    "head_of": "paraphrased with “of”",
    "head_preposition": "paraphrased otherwise",
    "coordinated": "coordinated",
    "own_count": "in your own evidence",
}
_FLAGS = {"term": "a WordNet term", "title": "a title", "web_count": "common on the web"}

_tree = lru_cache(4096)(Tree)


def predict(network: Network, scorer: Scorer) -> list[Analysis]:
    analyses: dict[int, Analysis] = {}
    for group in scorer.batch.groups:
        scores = scorer.scores(network, group)
        heads, shares = best_trees(scores, group.length)
        for row, (place, own, share) in enumerate(
            zip(group.places.tolist(), heads.tolist(), shares.tolist(), strict=True)
        ):
            tree = _tree(tuple(own))
            grounds = _Grounds(scorer, group, scores, row, tree)
            analyses[place] = Analysis(tree, min(share, 1.0), False, grounds.reasons, grounds.ranking)
    return [analyses[place] for place in range(len(analyses))]


class _Grounds(NamedTuple):
    scorer: Scorer
    group: Group
    scores: np.ndarray
    row: int
    tree: Tree

    def ranking(self) -> Ranking:
        ranked = ranked_trees(self.scores[self.row], self.group.length, MOST_ALTERNATIVES)
        return sorted(ranked, key=lambda entry: entry[0] != self.tree)  # in an exact tie, the chosen one leads

    def reasons(self) -> list[Reason]:
        """The chosen tree's links, against those of the runner-up that differ."""
        words = self.scorer.batch.compounds[self.group.places[self.row]]
        rival = self.ranking()[1][0]
        length = self.group.length
        marginals = rule_marginals(self.scores[self.row][None], length)[0][0]
        links = dict.fromkeys(enumerate(rival.heads), False) | dict.fromkeys(enumerate(self.tree.heads), True)
        reasons = []
        for (modifier, head), chosen in sorted(links.items()):
            share = marginals[(rules(length)[:, 1:] == (modifier, head)).all(axis=1)].sum()
            detail = "; ".join([f"probability {share:.2f}", *self._facts(modifier, head)])
            found = (Query.of(words[modifier], words[head]),)
            reasons.append(Reason("link", f"{words[modifier]} → {words[head]}", chosen, detail, found=found))
        for name, scores in self.scorer.conventions.scores(self.group.part(slice(self.row, self.row + 1))).items():
            if scores.any():
                kept = scores[0] @ rules_of(self.tree) >= scores.max()
                reasons.append(Reason("convention", " ".join(words), bool(kept), name))
        return reasons

    def _facts(self, modifier: int, head: int) -> Iterator[str]:
        at = self.group.pairs[self.row, pair_places(self.group.length)[modifier, head]]
        pair = {name: column[at] for name, column in self.scorer.figures.pair.items()}
        if pair["count"]:
            chance = chance_count(self.scorer.batch, self.scorer.figures)[0][at]
            yield f"side by side {pair['count']:,.0f} times, {pair['count'] / chance:,.0f}× chance"
        else:
            yield "never seen side by side"
        yield from (f"{label} {pair[name]:,.0f}" for name, label in _COUNTS.items() if pair.get(name))
        yield from (label for name, label in _FLAGS.items() if pair[name])
