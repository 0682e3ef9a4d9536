"""The probability of every modificational structure (Lauer and Dras 1994, section 2.5).

    P(m | words) ∝ 1 / choice(m) · Σ over senses of Π P(sense | word) · Π P(modifier's sense → head's sense)

choice(m) is the number of strings that m generates: the product of the factorials of its child counts.
A head's k-th child therefore brings a factor of 1/k, which lets the sum be built up span by span.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from webnc.tree import Tree

# The sum over senses ties a subtree's worth to its surroundings, so a span keeps many subtrees and not
# just its best. This many are all the trees of seven words, so the ranking is exact up to eight.
_BEAM = 132

Links = Mapping[tuple[int, int], np.ndarray]  # for words i < j: P(sense of i → sense of j)


class _Subtrees(NamedTuple):
    scale: float  # the logarithm of a factor taken out of the weights, lest they underflow
    weights: np.ndarray  # for each subtree and each sense of its head
    children: np.ndarray  # of its head
    heads: np.ndarray


def log_total(senses: Sequence[np.ndarray], links: Links) -> float:
    """The logarithm of the summed weight of every structure. `senses` holds each word's P(sense | word)."""
    length = len(senses)
    chart = {}  # for each span: a scale, and the weight by the head's number of children and by its sense
    for at, own in enumerate(senses):
        chart[at, at] = 0.0, np.vstack([own, np.zeros((length - 1, len(own)))])
    for start, last in _spans(length):
        scales, parts = [], []
        for split in range(start, last):
            (left_scale, left), (right_scale, right) = chart[start, split], chart[split + 1, last]
            scales.append(left_scale + right_scale)
            parts.append(right[:-1] * (left.sum(axis=0) @ links[split, last]) / np.arange(1, length)[:, None])
        total = sum(part * np.exp(scale - max(scales)) for scale, part in zip(scales, parts, strict=True))
        top = np.max(total)
        chart[start, last] = max(scales) + np.log(top), np.vstack([np.zeros(len(senses[last])), total / top])
    scale, weights = chart[0, length - 1]
    return float(scale + np.log(weights.sum()))


def ranked_structures(senses: Sequence[np.ndarray], links: Links) -> list[tuple[Tree, float]]:
    """The likeliest structures with their probabilities, best first. Every link's weight is above zero."""
    chart = {
        (at, at): _Subtrees(0.0, own[None], np.zeros(1), np.zeros((1, 0), np.int8)) for at, own in enumerate(senses)
    }
    for start, last in _spans(len(senses)):
        splits = range(last - 1, start - 1, -1)  # so that a tie goes to the left-branching structure
        joined = [_join(chart[start, at], chart[at + 1, last], links[at, last], last) for at in splits]
        scale = max(part.scale for part in joined)
        weights = np.concatenate([part.weights * np.exp(part.scale - scale) for part in joined])
        best = np.argsort(-weights.sum(axis=1), kind="stable")[:_BEAM]
        children, heads = (np.concatenate([part[field] for part in joined])[best] for field in (2, 3))
        chart[start, last] = _Subtrees(scale + np.log(weights.max()), weights[best] / weights.max(), children, heads)
    whole = chart[0, len(senses) - 1]
    shares = whole.weights.sum(axis=1) * np.exp(whole.scale - log_total(senses, links))
    return [(Tree(tuple(heads)), min(1.0, p)) for heads, p in zip(whole.heads.tolist(), shares.tolist(), strict=True)]


def _join(left: _Subtrees, right: _Subtrees, link: np.ndarray, head: int) -> _Subtrees:
    offered, taking = left.weights @ link, right.weights / (right.children[:, None] + 1)
    totals = (offered @ taking.T).ravel()
    best = np.argpartition(-totals, _BEAM)[:_BEAM] if len(totals) > _BEAM else np.arange(len(totals))
    lefts, rights = np.divmod(best, len(taking))
    heads = np.hstack([left.heads[lefts], np.full((len(best), 1), head, np.int8), right.heads[rights]])
    return _Subtrees(left.scale + right.scale, offered[lefts] * taking[rights], right.children[rights] + 1, heads)


def _spans(length: int) -> list[tuple[int, int]]:
    return [(start, start + width) for width in range(1, length) for start in range(length - width)]
