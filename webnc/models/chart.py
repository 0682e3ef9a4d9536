"""Exact inference over binary trees, for many compounds of one length at once.

A *rule* (start, split, last) joins the words start..split to the words split+1..last, so that word
`split` modifies word `last`. A tree's score is the sum of its rules' scores.
"""

import heapq
from functools import cache
from typing import NamedTuple

import numpy as np

from webnc.tree import Tree


class Cell(NamedTuple):
    start: int
    last: int
    rules: slice  # one for each split, in order


@cache
def cells(length: int) -> list[Cell]:
    """The spans of two words or more, narrow ones first."""
    found, at = [], 0
    for width in range(1, length):
        for start in range(length - width):
            found.append(Cell(start, start + width, slice(at, at + width)))
            at += width
    return found


@cache
def rules(length: int) -> np.ndarray:
    return np.array([(start, split, last) for start, last, _ in cells(length) for split in range(start, last)])


def rules_of(tree: Tree) -> np.ndarray:
    """1 for each rule that the tree uses, else 0."""
    spans = {(start, end - 1) for start, end in tree.spans} | {(at, at) for at in range(tree.length)}
    return np.array([{(a, c), (a, b), (b + 1, c)} <= spans for a, b, c in rules(tree.length).tolist()], np.float32)


def _splits(chart: np.ndarray, scores: np.ndarray, cell: Cell) -> np.ndarray:
    start, last, own = cell
    return scores[:, own] + chart[:, start, start:last] + chart[:, start + 1 : last + 1, last]


def inside(scores: np.ndarray, length: int) -> np.ndarray:
    """For each span, the log of the summed weights of its trees. `scores` has a row for each compound."""
    chart = np.zeros((len(scores), length, length))
    for cell in cells(length):
        chart[:, cell.start, cell.last] = np.logaddexp.reduce(_splits(chart, scores, cell), axis=1)
    return chart


def rule_marginals(scores: np.ndarray, length: int) -> tuple[np.ndarray, np.ndarray]:
    """The probability that each rule is used, and the log of the summed weights of all trees."""
    chart = inside(scores, length)
    in_tree = np.zeros_like(chart)
    in_tree[:, 0, -1] = 1
    marginals = np.zeros(scores.shape)
    for cell in reversed(cells(length)):
        start, last, own = cell
        shares = np.exp(_splits(chart, scores, cell) - chart[:, start, last, None]) * in_tree[:, start, last, None]
        marginals[:, own] = shares
        in_tree[:, start, start:last] += shares
        in_tree[:, start + 1 : last + 1, last] += shares
    return marginals, chart[:, 0, -1]


def best_trees(scores: np.ndarray, length: int) -> tuple[np.ndarray, np.ndarray]:
    """The heads of each compound's best tree, and that tree's probability."""
    chart = np.zeros((len(scores), length, length))
    splits = np.zeros(chart.shape, np.int8)
    for cell in cells(length):
        options = _splits(chart, scores, cell)
        chart[:, cell.start, cell.last] = options.max(axis=1)
        splits[:, cell.start, cell.last] = cell.start + options.argmax(axis=1)
    heads = np.zeros((len(scores), length - 1), np.int64)
    rows = np.arange(len(scores))
    starts, lasts = np.zeros_like(rows), np.full_like(rows, length - 1)
    while len(rows):
        split = splits[rows, starts, lasts]
        heads[rows, split] = lasts
        rows, starts, lasts = np.tile(rows, 2), np.append(starts, split + 1), np.append(split, lasts)
        rows, starts, lasts = (column[starts < lasts] for column in (rows, starts, lasts))
    return heads, np.exp(chart[:, 0, -1] - inside(scores, length)[:, 0, -1])


def ranked_trees(scores: np.ndarray, length: int, most: int) -> list[tuple[Tree, float]]:
    """The best trees of one compound, with their probabilities."""
    best: dict[tuple[int, int], list[tuple[float, tuple[int, ...]]]] = {(at, at): [(0, ())] for at in range(length)}
    for start, last, own in cells(length):
        joined = (
            (score + left + right, (*left_heads, last, *right_heads))
            for split, score in enumerate(scores[own].tolist(), start)
            for rank, (left, left_heads) in enumerate(best[start, split], 1)
            for right, right_heads in best[split + 1, last][: most // rank]  # any later one has `most` above it
        )
        best[start, last] = heapq.nlargest(most, joined, key=lambda candidate: candidate[0])
    total = inside(scores[None], length)[0, 0, -1]
    return [(Tree(heads), float(np.exp(score - total))) for score, heads in best[0, length - 1]]
