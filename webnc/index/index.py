"""An open index: the sum of its shards."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import nullcontext
from functools import partial
from pathlib import Path
from typing import TypeVar

import numpy as np
from xxhash import xxh3_64_hexdigest

from webnc.index.manifest import ShardEntry, read_manifest
from webnc.index.plan import Plan, plan_queries
from webnc.index.search import Search
from webnc.index.shard import Shard
from webnc.query import Query
from webnc.storage.hashing import hash_strings
from webnc.text.tokens import term_key
from webnc.workers import Job, Workers, open_threads

T = TypeVar("T")

_MOST_OPEN_SHARDS = 64  # each holds a file handle; the rest are reopened for each batch


class Index:
    def __init__(self, folder: Path, workers: Workers | None = None) -> None:
        """With `workers`, shards are searched there, and else on threads. Opening checks every shard."""
        self.folder, self.workers = folder, workers
        self.entries: list[ShardEntry] = []
        self._open: dict[Path, Shard] = {}
        for source in read_manifest(folder):
            for entry in source.shards:
                shard = entry.open()
                self.entries.append(ShardEntry.of(shard))  # now checked, so trusted from here on
                if len(self._open) < _MOST_OPEN_SHARDS:
                    self._open[entry.path] = shard
        self.words = sum(entry.words for entry in self.entries)
        self.documents = sum(entry.documents for entry in self.entries)
        self.titles = sum(entry.titles for entry in self.entries)
        self.fingerprint = xxh3_64_hexdigest(" ".join(entry.fingerprint for entry in self.entries).encode())

    def shard(self, entry: ShardEntry) -> Shard:
        return self._open.get(entry.path) or entry.open()

    def each_shard(self, work: Callable[[Shard], T]) -> Iterator[T]:
        """`work` may run on another machine, so it is a module's function or a `partial` of one."""
        if self.workers is not None:
            return self.map(partial(_on_shard, work), self.entries)
        return self.map(lambda entry: work(self.shard(entry)), self.entries)

    def map(self, work: Callable[[Job], T], jobs: Iterable[Job]) -> Iterator[T]:
        """Other work that goes where the shards' work goes."""
        with nullcontext(self.workers) if self.workers else open_threads() as workers:
            yield from workers.map(work, jobs)

    def counts(self, queries: Sequence[Query]) -> list[int]:
        """Occurrences of each query."""
        counts = np.zeros(len(queries), np.int64)
        for places, plan in self._plans(queries, counting=True):
            counts[places] = sum(self.each_shard(partial(_counts, plan)))
        return counts.tolist()

    def snippets(self, queries: Sequence[Query], limits: Sequence[int], *, loose: bool = True) -> list[tuple[str, ...]]:
        """The first passages, in corpus order, that match. If `loose`, punctuation may part the slots."""
        found: list[tuple[str, ...]] = [()] * len(queries)
        for places, plan in self._plans(queries, loose=loose):
            for passages in self.each_shard(partial(_snippets, plan, [limits[place] for place in places])):
                for place, more in zip(places, passages, strict=True):
                    found[place] += tuple(more[: limits[place] - len(found[place])])
        return found

    def has_titles(self, titles: Sequence[str]) -> list[bool]:
        hashes = hash_strings(map(term_key, titles))
        return np.any(list(self.each_shard(partial(Shard.has_titles, hashes=hashes))), axis=0).tolist()

    def _plans(self, queries: Sequence[Query], **mode: bool) -> Iterator[tuple[list[int], Plan]]:
        sample = self.shard(max(self.entries[:_MOST_OPEN_SHARDS], key=lambda entry: entry.words))
        for cased in (False, True):
            if places := [place for place, query in enumerate(queries) if query.cased == cased]:
                yield places, plan_queries([queries[at] for at in places], sample.frequencies, **mode)


def _on_shard(work: Callable[[Shard], T], entry: ShardEntry) -> T:
    return work(entry.open())


def _counts(plan: Plan, shard: Shard) -> np.ndarray:
    return Search(shard, plan).counts()


def _snippets(plan: Plan, limits: list[int], shard: Shard) -> list[list[str]]:
    return Search(shard, plan).snippets(limits)
