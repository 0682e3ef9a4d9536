"""The `index:DIR` backend: exact occurrence counts and snippets from a local index."""

from collections.abc import Sequence
from contextlib import ExitStack
from pathlib import Path

from webnc.backends.base import BackendOptions, Capabilities, LocalBackend, required_path
from webnc.index.index import Index
from webnc.query import Answer, Query, Snippets
from webnc.workers import open_workers


class IndexBackend(LocalBackend):
    def __init__(self, folder: Path, scheduler: str | None = None) -> None:
        self.name = f"index:{folder}"
        with ExitStack() as stack:
            self.index = Index(folder, stack.enter_context(open_workers(scheduler)) if scheduler else None)
            self._resources = stack.pop_all()
        self.total = self.index.words
        self.capabilities = Capabilities(
            unit="occurrences",
            wildcards=True,
            punctuation=True,
            case=True,
            snippets=True,
            titles=self.index.titles > 0,
            slot_sets=True,
            batch_size=50_000,
        )

    @property
    def identity(self) -> str:
        return f"index/{self.index.fingerprint}"

    def counts(self, queries: Sequence[Query]) -> list[int]:
        return self.index.counts(queries)

    def snippets(self, requests: Sequence[Snippets]) -> Sequence[Answer]:
        return self.index.snippets([request.query for request in requests], [request.limit for request in requests])

    def has_titles(self, titles: Sequence[str]) -> Sequence[bool]:
        return self.index.has_titles(titles)

    def examples(self, queries: Sequence[Query]) -> Sequence[tuple[str, ...]]:
        return self.index.snippets(queries, [1] * len(queries), loose=False)

    async def close(self) -> None:
        self._resources.close()


def open_index(argument: str | None, options: BackendOptions) -> IndexBackend:
    return IndexBackend(required_path(argument, "index:DIR"), options.scheduler)
