"""Run a plan on one shard."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from webnc.index.plan import Plan
from webnc.index.shard import Shard
from webnc.storage.hashing import find_sorted, hash_strings
from webnc.storage.ranges import expand_ranges, slices_of_weight
from webnc.text.tokens import PARAGRAPH_END

_MOST_CANDIDATES = 1 << 19  # walked at once, to bound memory
_MARK, _WORD, _BARRIER = range(3)


class Search:
    def __init__(self, shard: Shard, plan: Plan) -> None:
        self._shard, self._plan = shard, plan
        self._terms = shard.terms(plan.term_hashes)
        self._queries, firsts, seconds = plan.anchors.T
        self._low, high = shard.term_ranges(self._terms[firsts])
        paired = np.flatnonzero(seconds)
        pairs = self._terms[firsts[paired]], self._terms[seconds[paired]]
        self._low[paired], high[paired] = shard.pair_ranges(*pairs)
        self._sizes = high - self._low

    def counts(self) -> np.ndarray:
        settled = self._plan.settled
        counts = np.zeros(len(settled), np.int64)
        np.add.at(counts, self._queries, self._sizes * settled[self._queries])
        for matches in self.matches():
            counts += np.bincount(matches[:, 0], minlength=len(counts))
        return counts

    def snippets(self, limits: list[int]) -> list[list[str]]:
        found: list[list[str]] = [[] for _ in limits]
        for matches in self.matches():
            for query, start, end in matches.tolist():
                if len(found[query]) < limits[query]:
                    found[query].append(self._shard.passage(start, end))
        return found

    def matches(self) -> Iterator[np.ndarray]:
        """Distinct rows of (query, start, end), sorted, for the queries that their anchors do not settle."""
        plan = self._plan
        sizes = self._sizes * ~plan.settled[self._queries]
        per_query = np.bincount(self._queries, sizes, len(plan.settled))
        for part in slices_of_weight(per_query, _MOST_CANDIDATES):
            own = slice(*np.searchsorted(self._queries, [part.start, part.stop]))
            queries = np.repeat(self._queries[own], sizes[own])
            if not len(queries):
                continue
            anchors = self._shard.positions[expand_ranges(self._low[own], sizes[own])]
            kept, ends = self._walk(queries, anchors, plan.rightwards, 1)
            queries, anchors = queries[kept], anchors[kept]
            kept, before = self._walk(queries, anchors - 1, plan.leftwards, -1)
            yield _distinct_rows(queries[kept], before + 1, ends[kept])

    def _walk(self, queries: np.ndarray, at: np.ndarray, roots: np.ndarray, step: int) -> tuple[np.ndarray, np.ndarray]:
        """The candidates whose slots all match from `at` on, and the position after each match."""
        plan = self._plan
        kept = np.arange(len(queries))
        for slot_roots in roots.T:
            nodes = slot_roots[queries[kept]]
            matched, matched_at = [kept[:0]], [at[:0]]
            while len(nodes):
                accepted = plan.accepts[nodes]
                matched.append(kept[accepted])
                matched_at.append(at[accepted])
                going = np.flatnonzero(plan.continues[nodes])
                nodes = self._follow(nodes[going], at[going])
                going, nodes = going[nodes > 0], nodes[nodes > 0]
                kept, at = kept[going], at[going] + step
            kept, at = np.concatenate(matched), np.concatenate(matched_at)
        return kept, at

    def _follow(self, nodes: np.ndarray, at: np.ndarray) -> np.ndarray:
        """The node that the token at each position leads to, or 0."""
        plan = self._plan
        surfaces = self._shard.surfaces_at(at)
        kinds = self._kinds[surfaces]
        targets = np.where(kinds == _BARRIER, 0, plan.class_targets[nodes, kinds & 1])
        tokens = self._plan_tokens[surfaces]
        named = np.flatnonzero(tokens)
        edges = find_sorted(plan.edge_keys, nodes[named] * len(plan.tokens) + tokens[named])
        targets[named[edges >= 0]] = plan.edge_targets[edges[edges >= 0]]
        return targets

    @cached_property
    def _kinds(self) -> np.ndarray:
        kinds = self._shard.term_is_word.astype(np.uint8)
        kinds[self._shard.terms(hash_strings([PARAGRAPH_END]))] = _BARRIER
        return kinds[self._shard.surface_terms]

    @cached_property
    def _plan_tokens(self) -> np.ndarray:
        """For each of the shard's surfaces, its number in the plan, or 0."""
        shard, plan = self._shard, self._plan
        present = np.flatnonzero(self._terms >= 0)
        terms = self._terms[present].astype(shard.surface_terms.dtype)
        firsts = np.searchsorted(shard.surface_terms, terms)
        variants = np.searchsorted(shard.surface_terms, terms, side="right") - firsts
        surfaces, tokens = expand_ranges(firsts, variants), np.repeat(present, variants)
        if plan.cased:
            written = zip(shard.surfaces.take(surfaces), tokens.tolist(), strict=True)
            same = np.array([text.replace("’", "'") == plan.tokens[token] for text, token in written], bool)
            surfaces, tokens = surfaces[same], tokens[same]
        numbers = np.zeros(len(shard.surface_terms), np.int32)
        numbers[surfaces] = tokens
        return numbers


def _distinct_rows(*columns: np.ndarray) -> np.ndarray:
    rows = np.stack(columns, axis=1)[np.lexsort(columns[::-1])]
    return rows[np.diff(rows, axis=0, prepend=-1).any(axis=1)]
