"""Rule scores for a batch: the network's, plus the conventions'."""

import numpy as np

from webnc.learned.batch import Batch, Group
from webnc.learned.conventions import Conventions
from webnc.learned.features import Features
from webnc.learned.figures import Figures
from webnc.learned.network import Network
from webnc.models.chart import rules

_RULES_AT_ONCE = 8192  # to bound the memory that their inputs take


class Scorer:
    def __init__(self, batch: Batch, figures: Figures) -> None:
        self.batch, self.figures = batch, figures
        self.features = Features(batch, figures)
        self.conventions = Conventions(figures.word)

    def fixed_scores(self, group: Group) -> np.ndarray:
        return np.sum(list(self.conventions.scores(group).values()), axis=0)

    def scores(self, network: Network, group: Group) -> np.ndarray:
        scores = self.fixed_scores(group)
        step = max(1, _RULES_AT_ONCE // len(rules(group.length)))
        for at in range(0, len(scores), step):
            for own_rules, columns, inputs in self.features.dense_inputs(group.part(slice(at, at + step))):
                scores[at : at + step, own_rules] += network.scores(inputs, columns)
        return scores
