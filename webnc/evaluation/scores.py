"""How one method did on a set of gold bracketings."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from webnc.analysis import Analysis
from webnc.evaluation.metrics import Metric
from webnc.evaluation.statistics import wilson_interval
from webnc.methods.base import Outcome
from webnc.query import Failed
from webnc.tree import Tree


@dataclass
class Score:
    method: str
    backend: str
    section: str
    golds: Sequence[Tree]
    trees: list[Tree | None] = field(default_factory=list)  # None where it made no prediction
    analysed: int = 0
    guessed: int = 0
    failed: int = 0
    refusal: str | None = None  # why it could not be asked about some compound, or about any

    def add(self, outcome: Outcome, *, abstains: bool, min_confidence: float = 0.0) -> None:
        tree = None
        if isinstance(outcome, Analysis):
            self.analysed += 1
            if outcome.confidence >= min_confidence and not (outcome.guessed and abstains):
                tree = outcome.tree
                self.guessed += outcome.guessed
        elif isinstance(outcome, Failed):
            self.failed += 1
        else:
            self.refusal = self.refusal or outcome.reason
        self.trees.append(tree)

    @property
    def sat_out(self) -> str | None:
        """Why the method has no score, if it has none."""
        return None if self.analysed else self.refusal

    @property
    def hits(self) -> list[bool]:
        trees = self.trees or [None] * len(self.golds)
        return [tree == gold for tree, gold in zip(trees, self.golds, strict=True)]

    @property
    def correct(self) -> int:
        return sum(self.hits)

    @property
    def wrong(self) -> int:
        return len(self.trees) - self.trees.count(None) - self.correct

    @property
    def unanswered(self) -> int:
        return len(self.golds) - self.correct - self.wrong

    @property
    def precision(self) -> float | None:
        return self.correct / (self.correct + self.wrong) if self.correct + self.wrong else None

    @property
    def interval(self) -> tuple[float, float] | None:
        return None if self.precision is None else wilson_interval(self.correct, self.correct + self.wrong)

    def mean(self, metric: Metric, length: int | None = None) -> float | None:
        """Over the predictions made, for compounds of one length or of any."""
        pairs = zip(self.golds, self.trees, strict=False)
        marks = [metric(gold, tree) for gold, tree in pairs if tree and length in (None, gold.length)]
        return sum(marks) / len(marks) if marks else None

    @property
    def coverage(self) -> float:
        return (self.correct + self.wrong) / len(self.golds)
