"""Barrière and Ménard 2014: association scores, modulated by corpus patterns and by titles."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import combinations, compress, islice
from math import log2

from webnc.analysis import Analysis, Reason
from webnc.asking import Asking, answer_with, counts_or_zeros, known, numbers, together
from webnc.compound import Words
from webnc.lexicon.forms import Forms, forms_of
from webnc.models.association import word_query
from webnc.models.greedy import Scores, fewest_units, greedy_tree
from webnc.models.window import slide_window
from webnc.query import Query, Total
from webnc.tree import LEFT, RIGHT, Span, Tree

PREPOSITIONS = ("about", "at", "by", "for", "from", "in", "of", "on", "to", "with")
CONJUNCTIONS = ("or", "and", "nor")
DETERMINERS = ("a", "an", "the")
MERGES: dict[str, Callable[[Sequence[int]], int]] = {"min": min, "max": max, "sum": sum}

_MOST_SEGMENTATIONS = 16  # compared for one span; there can be exponentially many

HasTerms = Callable[[Sequence[str]], Asking[Sequence[int]]]


@dataclass(frozen=True)
class Barriere:
    has_terms: HasTerms
    measure: str  # dice or pmi
    algorithm: str  # greedy, or Barker's window by adjacency or by dependency
    lexical: Collection[str]  # of plural, plural-only and determiner
    relational: bool
    coordinate: bool
    merge: str  # of the counts of the several prepositions, or conjunctions
    titles: str  # segment, uniform, right or no
    boost: float

    def analyse(self, words: Words) -> Asking[Analysis]:
        forms = [forms_of(word) for word in words]
        pairs = list(combinations(range(len(words)), 2))
        terms = yield from self._terms(forms)
        measured = yield from together(self._association(forms[i], forms[j]) for i, j in pairs)
        scores = self._boosted({pair: score for pair, (score, _) in zip(pairs, measured, strict=True)}, terms)
        heads = self._segmented(scores, terms if self.titles == "segment" else set(), len(words))
        tree = Tree(tuple(heads[word] for word in range(len(words) - 1)))
        guessed = not terms and not any(score for (i, _), score in scores.items() if i < len(words) - 2)
        details = {pair: detail for pair, (_, detail) in zip(pairs, measured, strict=True)}
        reasons = partial(_reasons, words, tree, terms, scores, details)
        return Analysis(tree, _confidence(tree, scores, terms), guessed, reasons)

    def _terms(self, forms: list[Forms]) -> Asking[set[Span]]:
        if self.titles == "no":
            return set()
        spans = [(i, j + 1) for i, j in combinations(range(len(forms)), 2) if j + 1 - i < len(forms)]
        typed = [word.typed for word in forms]
        candidates = [
            ((start, end), " ".join([*typed[start : end - 1], last]))
            for start, end in spans
            for last in (typed[end - 1], *_other_singular(forms[end - 1]))  # a title is usually singular
        ]
        found = yield from self.has_terms([text for _, text in candidates])
        return {span for span, _ in compress(candidates, found)}

    def _association(self, first: Forms, second: Forms) -> Asking[tuple[float, str]]:
        heads = second.spellings
        if "plural-only" in self.lexical:
            heads = second.plural
        elif "plural" in self.lexical:
            heads = second.inflections
        groups = {
            "pair": [Query((first.spellings, heads))] if heads else [],
            "after a determiner": [Query((DETERMINERS, first.spellings, heads))] * ("determiner" in self.lexical),
            "relational": [Query((first.spellings, (p,), second.spellings)) for p in PREPOSITIONS * self.relational],
            "coordinate": [Query((first.spellings, (c,), second.spellings)) for c in CONJUNCTIONS * self.coordinate],
            "words": [word_query(first), word_query(second)],
        }
        *parts, (a, b) = yield from together(counts_or_zeros(queries) for queries in groups.values())
        seen = {name: MERGES[self.merge](part) for name, part in zip(groups, parts, strict=False) if part}
        joint = max(0, sum(seen.values()) - 2 * seen.get("coordinate", 0))
        if not joint:
            score = 0.0
        elif self.measure == "dice":
            score = 2 * joint / max(a + b, 1)
        else:
            (total,) = yield from numbers([Total()])
            # Adding 1 keeps the order, and keeps a seen pair above an unseen one when it is boosted.
            score = log2(1 + joint * total / max(a * b, 1))
        return score, ", ".join(f"{name} {count:,}" for name, count in seen.items())

    def _boosted(self, scores: Scores, terms: set[Span]) -> Scores:
        if self.titles not in ("uniform", "right"):
            return scores
        inside = (
            pair
            for start, end in terms
            for pair in combinations(range(start, end), 2)
            if self.titles == "uniform" or pair[1] == end - 1
        )
        return {**scores, **{pair: scores[pair] * self.boost for pair in inside}}

    def _segmented(self, scores: Scores, terms: set[Span], length: int) -> dict[int, int]:
        """Bracket within each unit, then between the units' heads, and keep the best-scoring segmentation."""

        @cache
        def within(start: int, end: int) -> dict[int, int]:
            options = (
                {
                    **self._linked([stop - 1 for _, stop in units], scores),
                    **{m: h for unit in units if unit[1] - unit[0] > 1 for m, h in within(*unit).items()},
                }
                for units in islice(fewest_units(start, end, terms), _MOST_SEGMENTATIONS)
            )
            return max(options, key=lambda heads: sum(scores[link] for link in heads.items()))

        return within(0, length)

    def _linked(self, places: list[int], scores: Scores) -> dict[int, int]:
        own = {(i, j): scores[places[i], places[j]] for i, j in combinations(range(len(places)), 2)}
        if self.algorithm == "greedy":
            tree = greedy_tree(len(places), own)
        else:

            def side_of(a: int, b: int, c: int) -> Asking[Tree]:
                return known(LEFT if own[a, b] > own[b if self.algorithm == "barker" else a, c] else RIGHT)

            tree = answer_with(slide_window(len(places), side_of), lambda requests: [])
        return {places[modifier]: places[head] for modifier, head in enumerate(tree.heads)}


def _other_singular(word: Forms) -> tuple[str, ...]:
    return () if word.spellings[0] in word.singular else word.singular[:1]


def _confidence(tree: Tree, scores: Scores, terms: set[Span]) -> float:
    """The product, over the words, of the chosen link's share of that word's scores. It is not calibrated."""
    confidence = 1.0
    for modifier, head in enumerate(tree.heads):
        own = [scores[modifier, other] for other in range(modifier + 1, tree.length)]
        share = scores[modifier, head] / sum(own) if any(own) else 1 / len(own)
        confidence *= max(share, 1 / len(own)) if terms else share
    return confidence


def _reasons(
    words: Words, tree: Tree, terms: set[Span], scores: Scores, details: dict[tuple[int, int], str]
) -> list[Reason]:
    titles = [
        Reason("title", " ".join(words[slice(*span)]), span in tree.spans, "a known term") for span in sorted(terms)
    ]
    return titles + [
        Reason(
            "link",
            f"{words[i]} → {words[j]}",
            tree.heads[i] == j if score else None,
            f"{details[i, j]}; score {score:.3g}",
        )
        for (i, j), score in scores.items()
    ]
