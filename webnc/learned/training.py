"""From gold bracketings to weights: the whole recipe."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from webnc.compound import Words
from webnc.index.index import Index
from webnc.learned.fitting import Examples, Schedule, best_temperature, fit, new_network
from webnc.learned.network import Network
from webnc.learned.scorer import Scorer
from webnc.learned.self_training import pseudo_labelled
from webnc.models.chart import rules_of
from webnc.progress import Progress
from webnc.tree import Tree

Gold = Sequence[tuple[Words, Tree]]

_FROM_SCRATCH = Schedule(epochs=10, rate=0.002)
_STUDENT = Schedule(epochs=4, rate=0.002, word_dropout=0.1, pair_dropout=0.1, word_decay=0.05, pair_decay=0.05)
_FINE_TUNING = Schedule(epochs=4, rate=0.0005)
_TEACHERS = 6
_AVERAGED_FITS = 4
_HELD_OUT_STEP = 5  # with no dev files, every fifth row is held out of a second fit, to calibrate on
_LEAST_HELD_OUT = 20
_LEAST_EXAMPLES = 10_000  # seen in one fit: a small gold file gets more epochs, up to the limit below
_MOST_EPOCHS = 40
_LOWER_CASE_WEIGHT = 0.5


class Trainer(NamedTuple):
    scorer_for: Callable[[Sequence[Words]], Scorer]  # gathers the evidence
    progress: Progress
    seed: int = 0

    def train(
        self, files: Sequence[Gold], dev_files: Sequence[Gold], start: Network | None, unlabelled: Index | None
    ) -> Network:
        rng = np.random.default_rng(self.seed)
        gold = self._examples(files)
        if unlabelled is not None:
            silver = pseudo_labelled(unlabelled, [self._fitted(start, gold, rng) for _ in range(_TEACHERS)], rng)
            start = fit(start or new_network(gold.scorer.features.kinds(), rng), silver, _STUDENT, rng, self.progress)
        # Fits from one start stay close enough to be averaged, which evens out their luck.
        fits = [self._fitted(start, gold, rng).parameters for _ in range(_AVERAGED_FITS if start else 1)]
        network = Network({name: np.mean([own[name] for own in fits], axis=0) for name in fits[0]})
        if dev_files:
            network.temperature = best_temperature(network, self._examples(dev_files))
        elif min(map(len, files)) >= _HELD_OUT_STEP * _LEAST_HELD_OUT:
            kept = [[row for at, row in enumerate(rows) if at % _HELD_OUT_STEP] for rows in files]
            held_out = self._examples([rows[::_HELD_OUT_STEP] for rows in files])
            network.temperature = best_temperature(self._fitted(start, self._examples(kept), rng), held_out)
        else:
            network.temperature = start.temperature if start else 1.0
            self.progress.note("there are too few compounds to calibrate on, so read confidences with care")
        return network

    def _fitted(self, start: Network | None, gold: Examples, rng: np.random.Generator) -> Network:
        schedule = _FINE_TUNING if start else _FROM_SCRATCH
        enough = min(_MOST_EPOCHS, _LEAST_EXAMPLES // len(gold.targets))
        schedule = replace(schedule, epochs=max(schedule.epochs, enough))
        return fit(start or new_network(gold.scorer.features.kinds(), rng), gold, schedule, rng, self.progress)

    def _examples(self, files: Sequence[Gold]) -> Examples:
        """Each compound is also learned in lower case, as a search query would have it."""
        compounds, targets, weights = [], [], []
        smallest = min(map(len, files))
        for gold in files:
            weight = (smallest / len(gold)) ** 0.5  # so that one large treebank's habits do not prevail
            for words, tree in gold:
                lower = tuple(map(str.lower, words))
                for variant, share in {lower: _LOWER_CASE_WEIGHT, words: 1}.items():
                    compounds.append(variant)
                    targets.append(rules_of(tree))
                    weights.append(weight * share)
        examples = Examples(self.scorer_for(compounds), targets, np.array(weights))
        # Treebanks leave these names flat, and the network would learn to fight the conventions.
        for group in examples.scorer.batch.groups:
            examples.weights[group.places[examples.scorer.convention_scores(group).any(axis=1)]] = 0
        return examples
