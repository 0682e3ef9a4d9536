"""Rule scores for a batch: the network's, plus fixed ones for what it cannot have learned."""

import numpy as np

from webnc.learned.batch import Batch, Group
from webnc.learned.conventions import Conventions
from webnc.learned.features import Features
from webnc.learned.figures import Figures
from webnc.learned.layout import layout
from webnc.learned.network import Network
from webnc.models.chart import rules

# A pair that is commoner in the user's evidence than in English at large is a term of their domain, which the
# network has never seen. The log of that excess counts for the link, and more for bracketing just those two.
_OWN_LINK, _OWN_TERM = 0.5, 0.5
_RULES_AT_ONCE = 8192  # to bound the memory that their inputs take


class Scorer:
    def __init__(self, batch: Batch, figures: Figures) -> None:
        self.batch, self.figures = batch, figures
        self.features = Features(batch, figures)
        self.conventions = Conventions(figures.word)

    def convention_scores(self, group: Group) -> np.ndarray:
        return np.sum(list(self.conventions.scores(group).values()), axis=0)

    def fixed_scores(self, group: Group) -> np.ndarray:
        """What is added to the network's scores."""
        scores = self.convention_scores(group)
        if (excess := self.figures.pair.get("own_excess")) is not None:
            start, _, last = rules(group.length).T
            links = group.pairs[:, layout(group.length).pairs[:, 0]]
            scores += excess[links] * (_OWN_LINK + _OWN_TERM * (last - start == 1))
        return scores

    def scores(self, network: Network, group: Group) -> np.ndarray:
        scores = self.fixed_scores(group)
        step = max(1, _RULES_AT_ONCE // len(rules(group.length)))
        for at in range(0, len(scores), step):
            for own_rules, columns, inputs in self.features.dense_inputs(group.part(slice(at, at + step))):
                scores[at : at + step, own_rules] += network.scores(inputs, columns)
        return scores
