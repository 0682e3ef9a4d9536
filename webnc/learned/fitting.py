"""Fit the network as a conditional random field over trees, with AdamW, dropout and weight averaging."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from webnc.learned.batch import Group
from webnc.learned.network import Network, Parameters
from webnc.learned.scorer import Scorer
from webnc.models.chart import inside, rule_marginals
from webnc.progress import Progress

HIDDEN_UNITS = 128

_BATCH = 64
_KEPT_HIDDEN = 0.7
_TEMPERATURES = np.round(np.arange(0.7, 2.55, 0.05), 2)


@dataclass(frozen=True)
class Examples:
    scorer: Scorer
    targets: Sequence[np.ndarray]  # for each compound, how far each of its rules is in the right tree
    weights: np.ndarray

    def targets_of(self, group: Group) -> np.ndarray:
        return np.array([self.targets[place] for place in group.places])


@dataclass(frozen=True)
class Schedule:
    """Word features can memorise a small training set, so they are dropped and decayed more than counts are."""

    epochs: int
    rate: float
    word_dropout: float = 0.4
    pair_dropout: float = 0.3
    word_decay: float = 1.0
    pair_decay: float = 0.5


def new_network(kinds: np.ndarray, rng: np.random.Generator) -> Network:
    parameters = {
        # A user's own counts must have no effect until `webnc train` has seen some.
        "hidden": 0.03 * rng.standard_normal((len(kinds), HIDDEN_UNITS)) * (kinds != "own")[:, None],
        "bias": np.zeros(HIDDEN_UNITS),
        "output": 0.1 * rng.standard_normal(HIDDEN_UNITS),
        "direct": np.zeros(len(kinds)),
    }
    return Network({name: array.astype(np.float32) for name, array in parameters.items()})


def fit(
    start: Network, examples: Examples, schedule: Schedule, rng: np.random.Generator, progress: Progress
) -> Network:
    kinds = examples.scorer.features.kinds()
    kept = 1 - np.select([kinds == "word", kinds == "shape"], [schedule.word_dropout, 0], schedule.pair_dropout)
    kept = kept.astype(np.float32)
    decay = (1 - schedule.rate * np.where(kinds == "word", schedule.word_decay, schedule.pair_decay)).astype(np.float32)
    own = {name: array.copy() for name, array in start.parameters.items()}
    optimiser, average, averaged = _Adam(own, schedule.rate), dict(start.parameters), 0
    for epoch in progress.through("Fitting", range(schedule.epochs), schedule.epochs):
        for group in _shuffled(examples.scorer.batch.groups, rng):
            optimiser.step(_gradients(own, examples, group, kept, rng))
            own["hidden"] *= decay[:, None]
            own["direct"] *= decay
            if epoch >= schedule.epochs // 2:
                averaged += 1
                average = {name: mean + (own[name] - mean) / averaged for name, mean in average.items()}
    return Network(average)


def _shuffled(groups: Sequence[Group], rng: np.random.Generator) -> Iterator[Group]:
    parts = [
        group.part(rows)
        for group in groups
        for rows in np.array_split(rng.permutation(len(group.places)), -(-len(group.places) // _BATCH))
    ]
    return (parts[at] for at in rng.permutation(len(parts)))


def _gradients(
    own: Parameters, examples: Examples, group: Group, kept: np.ndarray, rng: np.random.Generator
) -> Parameters:
    inputs = examples.scorer.features.inputs(group)
    compounds, rules, width = inputs.shape
    # One mask serves all the rules of a compound, since it is their differences that count.
    inputs *= (rng.random((compounds, 1, width), np.float32) < kept) / kept
    gates = np.repeat(rng.random((compounds, len(own["bias"]))) < _KEPT_HIDDEN, rules, axis=0)
    rows = inputs.reshape(-1, width)
    sums = rows @ own["hidden"] + own["bias"]
    gates = (gates & (sums > 0)) / np.float32(_KEPT_HIDDEN)
    scores = ((sums * gates) @ own["output"] + rows @ own["direct"]).reshape(compounds, rules)
    marginals, _ = rule_marginals(scores + examples.scorer.fixed_scores(group), group.length)
    errors = (marginals - examples.targets_of(group)) * examples.weights[group.places, None] / _BATCH
    errors = errors.ravel().astype(np.float32)
    inner = errors[:, None] * own["output"] * gates
    return {
        "hidden": rows.T @ inner,
        "bias": inner.sum(axis=0),
        "output": errors @ (sums * gates),
        "direct": errors @ rows,
    }


class _Adam:
    def __init__(self, parameters: Parameters, rate: float) -> None:
        self._parameters, self._rate, self._steps = parameters, rate, 0
        self._means = {name: np.zeros_like(array) for name, array in parameters.items()}
        self._squares = {name: np.zeros_like(array) for name, array in parameters.items()}

    def step(self, gradients: Parameters) -> None:
        self._steps += 1
        for name, gradient in gradients.items():
            mean, square = self._means[name], self._squares[name]
            mean += 0.1 * (gradient - mean)
            square += 0.001 * (gradient * gradient - square)
            spread = np.sqrt(square / (1 - 0.999**self._steps)) + 1e-5
            self._parameters[name] -= self._rate / (1 - 0.9**self._steps) * mean / spread


def best_temperature(network: Network, examples: Examples) -> float:
    """The one under which the right trees are likeliest. The network's own must be 1."""
    scorer = examples.scorer
    losses = np.zeros(len(_TEMPERATURES))
    for group in scorer.batch.groups:
        fixed, targets = scorer.fixed_scores(group), examples.targets_of(group)
        learned = scorer.scores(network, group) - fixed
        for at, temperature in enumerate(_TEMPERATURES):
            scores = learned / temperature + fixed
            surprise = inside(scores, group.length)[:, 0, -1] - (scores * targets).sum(axis=1)
            losses[at] += surprise @ examples.weights[group.places]
    return float(_TEMPERATURES[losses.argmin()])
