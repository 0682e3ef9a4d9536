"""A batch of queries as arrays, so that a shard answers them all in a few numpy operations.

Each query gets *anchors*: its rarest token or pair of tokens, whose occurrences are the candidates. From
an anchor the other slots are walked outwards, each as a small trie of tokens.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from webnc.query import Query, Slot
from webnc.storage.hashing import hash_strings
from webnc.text.tokens import PARAGRAPH_END, fold, tokenise

# Tokens are numbered from 3. The first numbers stand for classes, and 0 for "no second token".
ANY_WORD, ANY_MARK = 1, 2
_MOST_MARKS_BETWEEN_WORDS = 2
_MOST_PAIR_ANCHORS = 32
_PAIR_RARITY = 30  # a rough guess at how much rarer a pair is than its rarer word; it affects only speed

Spellings = tuple[tuple[int, ...], ...]  # a slot, as rows of token numbers

_WILDCARD: Spellings = ((ANY_WORD,),)
_GAP: Spellings = tuple((ANY_MARK,) * length for length in range(_MOST_MARKS_BETWEEN_WORDS + 1))


@dataclass(frozen=True)
class Plan:
    tokens: list[str]
    term_hashes: np.ndarray  # of each token, folded
    cased: bool
    anchors: np.ndarray  # rows of (query, first token, second token), by query
    settled: np.ndarray  # for each query, whether its anchors are exactly its matches
    rightwards: np.ndarray  # for each query, the trie of each slot from the anchor on; 0 pads
    leftwards: np.ndarray
    edge_keys: np.ndarray  # node * len(tokens) + token, sorted
    edge_targets: np.ndarray
    class_targets: np.ndarray  # for each node, where any mark and any word lead; 0 for nowhere
    accepts: np.ndarray
    continues: np.ndarray


class _Tries:
    def __init__(self) -> None:
        self.edges: dict[tuple[int, int], int] = {}
        self.accepts = [True]  # node 0 matches nothing, at once
        self._roots: dict[tuple[Spellings, int], int] = {}

    def root(self, spellings: Spellings, step: int) -> int:
        if (spellings, step) not in self._roots:
            root = self._roots[spellings, step] = self._new_node()
            for spelling in spellings:
                node = root
                for token in spelling[::step]:
                    if (node, token) not in self.edges:
                        self.edges[node, token] = self._new_node()
                    node = self.edges[node, token]
                self.accepts[node] = True
        return self._roots[spellings, step]

    def _new_node(self) -> int:
        self.accepts.append(False)
        return len(self.accepts) - 1


def plan_queries(
    queries: Sequence[Query],
    frequencies: Callable[[list[str]], np.ndarray],
    *,
    loose: bool = False,
    counting: bool = False,
) -> Plan:
    """The queries are all cased or all not. If `loose`, punctuation may stand between their slots.

    If `counting`, the places of the matches are not wanted, so short queries need no walk.
    """
    cased = queries[0].cased
    tokens, rows = _number_tokens(queries, cased)
    terms = [fold(token) for token in tokens] if cased else tokens
    frequency = frequencies(terms).tolist()
    tries = _Tries()
    anchors: list[tuple[int, int, int]] = []
    rightwards, leftwards = [], []
    for number, slots in enumerate(rows):
        if loose:
            slots = [part for slot in slots for part in (_GAP, slot)][1:]
        pairs = _whole_query_anchors(slots) if counting and not cased else None
        at = 0
        if pairs is None:
            at, pairs = _rarest_anchors(slots, frequency)
        else:
            slots = []
        anchors += [(number, *pair) for pair in pairs]
        rightwards.append([tries.root(slot, 1) for slot in slots[at:]])
        leftwards.append([tries.root(slot, -1) for slot in reversed(slots[:at])])
    edges = np.array([(*key, node) for key, node in sorted(tries.edges.items())], np.int64).reshape(-1, 3)
    nodes = len(tries.accepts)
    class_targets = np.zeros((nodes, 2), np.int64)
    by_class = edges[edges[:, 1] <= ANY_MARK]
    class_targets[by_class[:, 0], (by_class[:, 1] == ANY_WORD).astype(int)] = by_class[:, 2]
    return Plan(
        tokens=tokens,
        term_hashes=hash_strings(terms),
        cased=cased,
        anchors=np.array(anchors, np.int64).reshape(-1, 3),
        settled=np.array([not roots for roots in rightwards]),
        rightwards=_padded(rightwards),
        leftwards=_padded(leftwards),
        edge_keys=edges[:, 0] * len(tokens) + edges[:, 1],
        edge_targets=edges[:, 2],
        class_targets=class_targets,
        accepts=np.array(tries.accepts),
        continues=np.bincount(edges[:, 0], minlength=nodes) > 0,
    )


def _number_tokens(queries: Sequence[Query], cased: bool) -> tuple[list[str], list[list[Spellings]]]:
    numbers: dict[str, int] = defaultdict(count(ANY_MARK + 1).__next__)
    slots: dict[Slot, Spellings] = {None: _WILDCARD}
    for slot in {slot: None for query in queries for slot in query.slots if slot is not None}:
        spellings = (tokenise(text if cased else fold(text)) for text in slot)
        slots[slot] = tuple({tuple(map(numbers.__getitem__, tokens)): None for tokens in spellings})
    # A line break is no token, so it is in no shard: these match nothing by name.
    tokens = ["\n"] * (ANY_MARK + 1) + [token.replace(PARAGRAPH_END, "\n") for token in numbers]
    return tokens, [[slots[slot] for slot in query.slots] for query in queries]


def _whole_query_anchors(slots: list[Spellings]) -> list[tuple[int, int]] | None:
    """Queries of one or two tokens are counted from the lengths of their ranges, with no walk."""
    if len(slots) > 2 or _WILDCARD in slots or any(len(tokens) != 1 for slot in slots for tokens in slot):
        return None
    seconds = slots[1] if len(slots) == 2 else ((0,),)
    return [(first[0], second[0]) for first in slots[0] for second in seconds]


def _rarest_anchors(slots: list[Spellings], frequency: list[int]) -> tuple[int, list[tuple[int, int]]]:
    """The slot to start from, and the tokens or pairs with which each of its matches starts."""

    def is_firm(slot: Spellings) -> bool:
        return slot is not _WILDCARD and all(slot)

    def cost(pairs: list[tuple[int, int]]) -> float:
        return sum(min(frequency[a], frequency[b]) / _PAIR_RARITY + 1 if b else frequency[a] + 1 for a, b in pairs)

    firm = [at for at, slot in enumerate(slots) if is_firm(slot)]
    choices = []
    for at in [at for at in firm if len(slots[at]) <= _MOST_PAIR_ANCHORS] or firm:
        slot, seconds = slots[at], [0]
        if at + 1 in firm and len(slot) * len(slots[at + 1]) <= _MOST_PAIR_ANCHORS:
            seconds = [tokens[0] for tokens in slots[at + 1]]
        pairs = list({(tokens[0], second): None for tokens in slot for second in tokens[1:2] or seconds})
        choices.append((cost(pairs), at, pairs))
    return min(choices, default=(0.0, 0, []))[1:]


def _padded(rows: list[list[int]]) -> np.ndarray:
    width = max(map(len, rows))
    return np.array([row + [0] * (width - len(row)) for row in rows], np.int64).reshape(len(rows), width)
