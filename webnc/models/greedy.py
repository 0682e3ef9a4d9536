"""Barrière and Ménard's two ways of shaping a compound: greedy links, and segmentation into known terms."""

from collections.abc import Collection, Iterator, Mapping
from functools import cache

from webnc.tree import Span, Tree

Scores = Mapping[tuple[int, int], float]  # for each pair of positions i < j


def greedy_tree(length: int, scores: Scores) -> Tree:
    """Take the best link whose modifier is free and that crosses none taken (section 4).

    Among equal scores the link to the later head comes first, so that no evidence gives a right-branching tree.
    """
    heads: dict[int, int] = {}
    for modifier, head in sorted(scores, key=lambda pair: (-scores[pair], -pair[1], pair[0])):
        crosses = any(a < modifier < b < head or modifier < a < head < b for a, b in heads.items())
        if modifier not in heads and not crosses:
            heads[modifier] = head
    return Tree(tuple(heads[modifier] for modifier in range(length - 1)))


def fewest_units(start: int, end: int, terms: Collection[Span]) -> Iterator[tuple[Span, ...]]:
    """Every way to cut the words into the fewest terms and single words (section 5). The whole is no unit."""

    def next_ends(at: int) -> list[int]:
        ends = range(at + 1, end + 1)
        return [stop for stop in ends if stop == at + 1 or ((at, stop) in terms and (at, stop) != (start, end))]

    @cache
    def units_from(at: int) -> int:
        return 0 if at == end else 1 + min(map(units_from, next_ends(at)))

    def cuts_from(at: int) -> Iterator[tuple[Span, ...]]:
        if at == end:
            yield ()
        for stop in next_ends(at):
            if units_from(stop) == units_from(at) - 1:
                yield from (((at, stop), *rest) for rest in cuts_from(stop))

    return cuts_from(start)
