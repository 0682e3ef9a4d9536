"""Voters that compare how strongly two pairs of words go together (Nakov and Hearst, sections 3.1 to 3.4).

Both models weigh (w1, w2) for the left side. Against it, adjacency weighs (w2, w3), dependency (w1, w3).
"""

from collections.abc import Callable
from functools import partial
from itertools import compress
from math import log2
from typing import NamedTuple

from webnc.asking import Asking, counts, numbers, together
from webnc.errors import UnavailableError
from webnc.lexicon.forms import Forms
from webnc.models.lauer import LEFT_FACTOR
from webnc.models.votes import Triple, Vote, Voter, stronger_side
from webnc.query import Query, Total
from webnc.text.tokens import without_punctuation

_SMOOTHING = 0.5
_RIVAL_MODIFIER = {"adjacency": 1, "dependency": 0}


class PairCounts(NamedTuple):
    pair: int
    first: int
    second: int
    total: int

    def smoothed(self) -> tuple[float, float, float]:
        return self.pair + _SMOOTHING, self.first + _SMOOTHING, self.second + _SMOOTHING


def frequency(seen: PairCounts) -> float:
    return seen.pair


def probability(seen: PairCounts) -> float:
    pair, _, second = seen.smoothed()
    return pair / second


def mutual_information(seen: PairCounts) -> float:
    pair, first, second = seen.smoothed()
    return log2(pair * max(seen.total, 1) / (first * second))


def chi_squared(seen: PairCounts) -> float:
    """Equation 1, but 0 for a pair that is unseen or rarer than chance: χ² has no sign, and neither is a link."""
    a, first, second = seen.smoothed()
    b, c = max(first - a, 0), max(second - a, 0)  # a service's estimates can contradict each other
    d = max(seen.total - a - b - c, 0)
    if seen.pair == 0 or a * d <= b * c:
        return 0.0
    return (a + b + c + d) * (a * d - b * c) ** 2 / ((a + c) * (b + d) * (a + b) * (c + d))


def unsmoothed_probability(seen: PairCounts) -> float:
    return seen.pair / max(seen.second, seen.pair, 1)


def pair_query(first: Forms, second: Forms) -> Query:
    """Only the second word of a pair is inflected."""
    return Query((first.spellings, second.inflections))


def word_query(word: Forms) -> Query:
    return Query((word.inflections,))


def _counts(queries: list[Query]) -> Asking[list[int]]:
    """A hyphenated word may be beyond a backend. Then its parts are asked with spaces, or else its last alone."""
    for simpler in (without_punctuation, lambda spelling: without_punctuation(spelling).rpartition(" ")[2]):
        try:
            return (yield from counts(queries))
        except UnavailableError:
            queries = [Query.of(*(map(simpler, slot or ()) for slot in query.slots)) for query in queries]
    return (yield from counts(queries))


def _rounded(score: float) -> str:
    return f"{score:,.0f}" if score >= 100 else f"{score:.3g}"


def compare_pairs(
    measure: Callable[[PairCounts], float], model: str, words: Triple, left_factor: float = 1
) -> Asking[Vote]:
    pairs = [(words[0], words[1]), (words[_RIVAL_MODIFIER[model]], words[2])]
    queries = [pair_query(*pair) for pair in pairs]
    seen = yield from _counts(queries)
    found = tuple(compress(queries, seen))
    labels = [f"#({first.typed} {second.typed}) = {n:,}" for (first, second), n in zip(pairs, seen, strict=True)]
    # Smoothing alone would part two unseen pairs, by the frequencies of their words.
    if measure is frequency or not any(seen):
        return Vote(stronger_side(*seen), "; ".join(labels), found=found)
    singles = [word_query(word) for pair in pairs for word in pair]
    (a, b, c, d), (total,) = yield from together([_counts(singles), numbers([Total()])])
    left, right = measure(PairCounts(seen[0], a, b, total)), measure(PairCounts(seen[1], c, d, total))
    left *= left_factor
    detail = f"{labels[0]}, score {_rounded(left)}; {labels[1]}, score {_rounded(right)}"
    return Vote(stronger_side(left, right), detail, found=found)


_MEASURES = {
    "frequency": frequency,
    "probability": probability,
    "mi": mutual_information,
    "chi2": chi_squared,
}

ASSOCIATION_VOTERS: dict[str, Voter] = {
    f"{name}-{model}": partial(compare_pairs, measure, model)
    for model in _RIVAL_MODIFIER
    for name, measure in _MEASURES.items()
}

# Lauer's lexical models (1995, section 3.3) on plain pair counts, so that any backend can serve them.
LEXICAL_VOTERS: dict[str, Voter] = {
    f"lexical-{model}": partial(compare_pairs, unsmoothed_probability, model, left_factor=LEFT_FACTOR)
    for model in ("dependency", "adjacency")
}
