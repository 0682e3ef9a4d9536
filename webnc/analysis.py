"""What a model concludes about one compound."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from webnc.query import Query
from webnc.tree import Tree

MOST_ALTERNATIVES = 10


class Reason(NamedTuple):
    """One piece of evidence, for an explanation."""

    source: str  # the voter or feature
    about: str  # the words that it concerns
    supports: bool | None  # for the chosen tree, against it, or silent
    detail: str  # the figures behind it
    snippets: tuple[str, ...] = ()
    found: tuple[Query, ...] = ()  # what was counted and found, for which a backend may have examples


Ranking = Sequence[tuple[Tree, float]]  # best first, with probabilities


class Analysis(NamedTuple):
    """`reasons` and `ranking` are functions because most callers never ask for them."""

    tree: Tree
    confidence: float  # from 0 to 1
    guessed: bool = False  # no evidence decided: "no prediction" in the papers' tables
    reasons: Callable[[], Sequence[Reason]] = tuple
    ranking: Callable[[], Ranking] = tuple  # the best trees, the chosen one included
