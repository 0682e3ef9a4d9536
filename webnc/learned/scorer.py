"""Rule scores for a batch: the network's, plus the conventions'."""

from collections.abc import Iterator

import numpy as np

from webnc.learned.batch import Batch, Group
from webnc.learned.conventions import Conventions
from webnc.learned.features import Features
from webnc.learned.figures import Figures
from webnc.learned.network import Network
from webnc.models.chart import rules

_RULES_AT_ONCE = 2048  # so that their inputs stay in the processor's cache


class Scorer:
    def __init__(self, batch: Batch, figures: Figures) -> None:
        self.batch, self.figures = batch, figures
        self.features = Features(batch, figures)
        self.conventions = Conventions(figures.word)

    def fixed_scores(self, group: Group) -> np.ndarray:
        return np.sum(list(self.conventions.scores(group).values()), axis=0)

    def scores(self, network: Network, group: Group) -> np.ndarray:
        learned = [network.scores(self.features.inputs(part)) for part in _parts(group)]
        return np.concatenate(learned) + self.fixed_scores(group)


def _parts(group: Group) -> Iterator[Group]:
    step = max(1, _RULES_AT_ONCE // len(rules(group.length)))
    return (group.part(slice(at, at + step)) for at in range(0, len(group.places), step))
