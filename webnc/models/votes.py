"""What a voter says about three words."""

from collections.abc import Callable
from typing import NamedTuple

from webnc.asking import Asking
from webnc.lexicon.forms import Forms
from webnc.query import Query
from webnc.tree import LEFT, RIGHT, Tree

Triple = tuple[Forms, Forms, Forms]

SIDES = {"left": LEFT, "right": RIGHT}


class Vote(NamedTuple):
    side: Tree | None  # LEFT, RIGHT, or None to abstain
    detail: str  # the figures behind it
    snippets: tuple[str, ...] = ()
    found: tuple[Query, ...] = ()  # the queries whose count was not zero


# A voter raises UnavailableError where the backend cannot be asked what it needs.
Voter = Callable[[Triple], Asking[Vote]]


def stronger_side(left: float, right: float) -> Tree | None:
    return LEFT if left > right else RIGHT if right > left else None
