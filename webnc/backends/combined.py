"""The `builtin+index:DIR` backend: a user's own counts added to the built-in ones."""

from collections.abc import Sequence
from dataclasses import replace

from webnc.backends.base import BackendOptions, LocalBackend, required_path
from webnc.backends.local import IndexBackend
from webnc.backends.packed import PackBackend, open_builtin
from webnc.query import Answer, Count, Query, Snippets


class CombinedBackend(LocalBackend):
    """What the pack cannot be asked, the index answers alone."""

    def __init__(self, builtin: PackBackend, own: IndexBackend) -> None:
        self.builtin, self.own = builtin, own
        self.name, self.total = f"builtin+{own.name}", builtin.total + own.total
        self.capabilities = replace(own.capabilities, titles=True)

    @property
    def identity(self) -> str:
        return f"{self.builtin.identity}+{self.own.identity}"

    def counts(self, queries: Sequence[Query]) -> Sequence[Answer]:
        held = [query for query in queries if not self.builtin.refusal(Count(query))]
        added = {q: n for q, n in zip(held, self.builtin.counts(held), strict=True) if isinstance(n, int)}
        return [own + added.get(query, 0) for query, own in zip(queries, self.own.counts(queries), strict=True)]

    def snippets(self, requests: Sequence[Snippets]) -> Sequence[Answer]:
        return self.own.snippets(requests)

    def has_titles(self, titles: Sequence[str]) -> Sequence[bool]:
        return list(map(max, self.builtin.has_titles(titles), self.own.has_titles(titles)))

    def examples(self, queries: Sequence[Query]) -> Sequence[tuple[str, ...]]:
        return self.own.examples(queries)

    async def close(self) -> None:
        await self.own.close()


def open_builtin_with_index(argument: str | None, options: BackendOptions) -> CombinedBackend:
    folder = required_path(argument, "builtin+index:DIR")
    return CombinedBackend(open_builtin(None, options), IndexBackend(folder, options.scheduler))
