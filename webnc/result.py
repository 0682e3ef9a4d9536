"""What a user gets back for one compound."""

from typing import NamedTuple

from webnc.analysis import Analysis, Reason
from webnc.compound import Words
from webnc.tree import Span


class Alternative(NamedTuple):
    bracketing: str
    probability: float


class Result:
    """A bracketed compound. `str(result)` is the bracketing."""

    __slots__ = ("_analysis", "method", "words")

    def __init__(self, words: Words, method: str, analysis: Analysis) -> None:
        self.words = words
        self.method = method
        self._analysis = analysis

    @property
    def compound(self) -> str:
        return " ".join(self.words)

    @property
    def bracketing(self) -> str:
        return self._analysis.tree.brackets(self.words)

    @property
    def confidence(self) -> float:
        """From 0 to 1. For `learned`, the calibrated probability that the whole tree is right."""
        return self._analysis.confidence

    @property
    def guessed(self) -> bool:
        """Whether the method had no evidence and fell back on its default side."""
        return self._analysis.guessed

    @property
    def heads(self) -> list[int | None]:
        """For each word, the position of the word that it modifies; None for the last."""
        return [*self._analysis.tree.heads, None]

    @property
    def spans(self) -> list[Span]:
        """Each bracket as (start, end) in words, end excluded; inner ones first."""
        return list(self._analysis.tree.spans)

    @property
    def alternatives(self) -> list[Alternative]:
        """The likeliest bracketings, best first, starting with the chosen one."""
        ranking = self._analysis.ranking() or [(self._analysis.tree, self.confidence)]
        return [Alternative(tree.brackets(self.words), probability) for tree, probability in ranking]

    @property
    def reasons(self) -> list[Reason]:
        return list(self._analysis.reasons())

    def explain(self) -> str:
        """The tree, drawn, with the evidence for and against it."""
        from webnc.explanation import explain

        return explain(self)

    def __str__(self) -> str:
        return self.bracketing

    def __repr__(self) -> str:
        return f"<Result {self.bracketing} confidence={self.confidence:.2f} method={self.method}>"


class Failure(NamedTuple):
    """A compound that could not be bracketed."""

    compound: str
    method: str
    error: str
