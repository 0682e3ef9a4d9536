"""What a user gets back for one compound."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from webnc.analysis import Analysis, Reason
from webnc.compound import Words
from webnc.explanation import draw_tree, explanation
from webnc.query import Query
from webnc.tree import Span

Examples = Callable[[Sequence[Query]], Sequence[tuple[str, ...]]]


class Alternative(NamedTuple):
    bracketing: str
    probability: float


class Result:
    """A bracketed compound. `str(result)` is the bracketing."""

    __slots__ = ("_analysis", "_examples", "method", "words")

    def __init__(self, words: Words, method: str, analysis: Analysis, examples: Examples | None = None) -> None:
        self.words = words
        self.method = method
        self._analysis = analysis
        self._examples = examples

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
        """The evidence, each piece with its `source`, `about`, `supports`, `detail` and `snippets`."""
        reasons = self._analysis.reasons()
        found = [query for reason in reasons for query in reason.found]
        examples = dict(zip(found, self._examples(found), strict=True)) if self._examples else {}
        return [
            reason._replace(snippets=reason.snippets + sum((examples.get(q, ()) for q in reason.found), ()))
            for reason in reasons
        ]

    def explain(self) -> str:
        """The tree, drawn, with the evidence for and against it."""
        title = f"{self.bracketing}  confidence {self.confidence:.2f}, by {self.method}"
        return explanation(title, draw_tree(self.words, self.spans), self.reasons, self.alternatives)

    def __str__(self) -> str:
        return self.bracketing

    def __repr__(self) -> str:
        return f"<Result {self.bracketing} confidence={self.confidence:.2f} method={self.method}>"


class Failure(NamedTuple):
    """A compound that could not be bracketed."""

    compound: str
    method: str
    error: str
