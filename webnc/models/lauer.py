"""Lauer's adjacency and dependency ratios (1995, sections 2.4, 3.2 and 3.3)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from webnc.asking import Asking, known
from webnc.errors import UnavailableError
from webnc.models.votes import Triple, Vote, Voter, stronger_side

LEFT_FACTOR = 2  # a dependency model expects twice as many left-branching compounds


@dataclass(frozen=True)
class Concepts:
    classes_of: Callable[[str], np.ndarray | None]  # of a lower-case word
    sizes: np.ndarray  # of each class
    links: np.ndarray  # Pr(t1 → t2)


def conceptual_scores(
    concepts: Concepts, model: str, tuned: bool, first: np.ndarray, second: np.ndarray, third: np.ndarray
) -> tuple[float, float]:
    """The numerator and the denominator of equation 1 or 2, given the classes of the three words."""
    a, b, c = (1 / concepts.sizes[classes] if tuned else np.ones(len(classes)) for classes in (first, second, third))
    ab, ac, bc = (concepts.links[np.ix_(*pair)] for pair in ((first, second), (first, third), (second, third)))
    if model == "adjacency":
        left, right = a @ ab @ b * c.sum(), b @ bc @ c * a.sum()
    else:
        if not bc.any():
            bc = np.ones_like(bc)  # the compound itself shows that the second word can modify the third
        left, right = (a @ ab * b) @ bc @ c, b @ bc @ (a @ ac * c)
    return float(left) * (LEFT_FACTOR if tuned else 1), float(right)


def vote_by_concepts(
    concepts: Callable[[], Concepts], model: str, tuned: bool, fallback: Voter | None, words: Triple
) -> Asking[Vote]:
    """`concepts` is called only now, because the first call may have to read a corpus."""
    classes = [found for word in words if (found := concepts().classes_of(word.spellings[0])) is not None]
    if len(classes) == len(words):
        return _ratio_vote(*conceptual_scores(concepts(), model, tuned, *classes))
    try:
        vote = (yield from fallback(words)) if fallback else None
    except UnavailableError:
        vote = None
    if vote is None:
        return Vote(None, "a word has no class")
    return vote._replace(detail=f"a word has no class, so by words: {vote.detail}")


def vote_by_words(
    probability: Callable[[str, str], float | None], model: str, tuned: bool, fallback: Voter, words: Triple
) -> Asking[Vote]:
    first, second, third = (word.spellings[0] for word in words)
    left, right = probability(first, second), probability(second if model == "adjacency" else first, third)
    if left is None or right is None:
        return fallback(words)
    return known(_ratio_vote(left * (LEFT_FACTOR if tuned else 1), right))


def _ratio_vote(left: float, right: float) -> Vote:
    """If one estimate is zero the other side wins, and if both are it is a guess."""
    if np.isclose(left, right, rtol=1e-9, atol=0):
        right = left
    return Vote(stronger_side(left, right), f"left {left:.3g}; right {right:.3g}")
