"""The voter that adds up matches of some patterns, left against right (Nakov and Hearst, 3.5 to 3.7)."""

from collections.abc import Sequence
from itertools import compress
from typing import NamedTuple, cast

from webnc.asking import Asking, ask, counts, together
from webnc.errors import UnavailableError
from webnc.models.votes import Triple, Vote, stronger_side
from webnc.patterns.library import Pattern
from webnc.patterns.surface import matching_snippets, snippet_request
from webnc.query import Query, Unaskable

_EXAMPLES = 3


class Tally(NamedTuple):
    left: int
    right: int
    snippets: tuple[str, ...] = ()
    found: tuple[Query, ...] = ()


def vote_by_patterns(patterns: Sequence[Pattern], words: Triple) -> Asking[Vote]:
    outcomes = yield from together(_tally(pattern, words) for pattern in patterns)
    tallies = {p.name: tally for p, tally in zip(patterns, outcomes, strict=True) if isinstance(tally, Tally)}
    if not tallies:
        raise UnavailableError(cast(Unaskable, outcomes[0]).reason)
    left, right = sum(t.left for t in tallies.values()), sum(t.right for t in tallies.values())
    detail = f"left {left:,}; right {right:,}"
    if len(patterns) > 1 and left + right:
        detail += f" ({', '.join(f'{name} {t.left + t.right:,}' for name, t in tallies.items() if t.left + t.right)})"
    snippets = [tally.snippets[at] for at in range(_EXAMPLES) for tally in tallies.values() if tally.snippets[at:]]
    found = tuple(query for tally in tallies.values() for query in tally.found)
    return Vote(stronger_side(left, right), detail, tuple(dict.fromkeys(snippets))[:_EXAMPLES], found)


def _tally(pattern: Pattern, words: Triple) -> Asking[Tally | Unaskable]:
    """A pattern is counted whole or not at all, since counting one side alone would favour it."""
    if pattern.surface:
        (snippets,) = yield from ask([snippet_request(words)])
        if isinstance(snippets, tuple):
            left, right = (
                [found for template in side for found in matching_snippets(template, words, snippets)]
                for side in (pattern.left, pattern.right)
            )
            return Tally(len(left), len(right), tuple(left + right)[:_EXAMPLES])
        if not all(template.countable for template in pattern.left + pattern.right):
            return cast(Unaskable, snippets)
    outcome = yield from _counted(pattern, words, punctuation=True)
    if isinstance(outcome, Unaskable) and pattern.drop_punctuation:
        outcome = yield from _counted(pattern, words, punctuation=False)
    return outcome


def pattern_queries(pattern: Pattern, words: Triple, punctuation: bool = True) -> tuple[list[Query], list[Query]]:
    left, right = (
        [query for template in side if (query := template.query(words, punctuation=punctuation))]
        for side in (pattern.left, pattern.right)
    )
    return left, right


def _counted(pattern: Pattern, words: Triple, *, punctuation: bool) -> Asking[Tally | Unaskable]:
    left, right = pattern_queries(pattern, words, punctuation)
    try:
        found = yield from counts(left + right)
    except UnavailableError as error:
        return Unaskable(str(error))
    return Tally(sum(found[: len(left)]), sum(found[len(left) :]), (), tuple(compress(left + right, found)))
