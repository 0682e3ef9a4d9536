"""The `builtin` and `pack:FILE` backends."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from webnc.backends.base import BackendOptions, Capabilities, LocalBackend, no_argument, required_path
from webnc.lexicon.terms import hash_phrases
from webnc.pack.pack import Pack, builtin_pack
from webnc.query import Answer, Query
from webnc.text.tokens import term_key

if TYPE_CHECKING:
    from webnc.pack.phrases import Phrases


class PackBackend(LocalBackend):
    def __init__(self, pack: Pack, name: str) -> None:
        self.pack, self.name, self.total = pack, name, pack.total
        self.capabilities = Capabilities(
            unit="occurrences",
            punctuation=True,
            titles=pack.file.meta["titles"] > 0,
            slot_sets=True,
            batch_size=50_000,
            cached=False,
        )

    @property
    def identity(self) -> str:
        return f"pack/{self.pack.file.fingerprint}"

    @cached_property
    def _phrases(self) -> "Phrases":
        from webnc.pack.phrases import Phrases

        return Phrases(self.pack, self.name)

    def counts(self, queries: Sequence[Query]) -> Sequence[Answer]:
        return self._phrases.counts(queries)

    def has_titles(self, titles: Sequence[str]) -> Sequence[bool]:
        return self.pack.titles.has(hash_phrases(map(term_key, titles))).tolist()

    def floor(self, query: Query) -> int:
        return self._phrases.floor(query)


def open_builtin(argument: str | None, options: BackendOptions) -> PackBackend:
    no_argument("builtin", argument)
    return PackBackend(builtin_pack(), "builtin")


def open_pack(argument: str | None, options: BackendOptions) -> PackBackend:
    path = required_path(argument, "pack:FILE")
    return PackBackend(Pack(path), f"pack:{path}")
