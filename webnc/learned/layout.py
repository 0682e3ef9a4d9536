"""Which words and pairs each rule sees. Saved weights depend on the order here."""

from functools import cache
from typing import NamedTuple

import numpy as np

from webnc.learned.batch import pair_places
from webnc.models.chart import rules


class Layout(NamedTuple):
    """For each rule of one length, the positions and pairs that it sees; -1 where there is none."""

    words: np.ndarray
    pairs: np.ndarray
    spans: np.ndarray
    shapes: np.ndarray


@cache
def layout(length: int) -> Layout:
    places = pair_places(length)
    words, pairs, spans, shapes = [], [], [], []
    for i, k, j in rules(length).tolist():
        left, right = i < k, k + 1 < j  # whether each side has more than one word
        words.append([k, j, i if left else -1, k + 1 if right else -1, i - 1, j + 1 if j + 1 < length else -1])
        inner = [(k, k + 1) * right, (k - 1, k) * left, (j - 1, j) * right, (i, j) * left]
        pairs.append([places.get(pair, -1) for pair in [(k, j), *inner, (j, j + 1), (i - 1, i)]])
        spans.append([places.get((i, k), -1), places.get((k + 1, j), -1)])
        sizes = [not left, not right, k - i == 1, j - k == 2, k - i > 2, j - k > 3]
        shapes.append([*sizes, i == 0, j == length - 1, length == 3, length > 4])
    return Layout(np.array(words), np.array(pairs), np.array(spans), np.array(shapes, np.float32))


@cache
def dense_layouts(length: int) -> list[tuple[np.ndarray, list[np.ndarray], Layout]]:
    """The rules in groups that have the same blanks, each with which slots it uses and a layout of only those."""
    *slots, shapes = layout(length)
    _, kinds = np.unique(np.hstack(slots) >= 0, axis=0, return_inverse=True)
    layouts = []
    for kind in range(kinds.max() + 1):
        own = np.flatnonzero(kinds == kind)
        used = [table[own[0]] >= 0 for table in slots]
        words, pairs, spans = (table[own][:, mask] for table, mask in zip(slots, used, strict=True))
        layouts.append((own, used, Layout(words, pairs, spans, shapes[own])))
    return layouts
