"""The `ngrams:DIR` backend."""

from collections.abc import Sequence

from webnc.backends.base import BackendOptions, Capabilities, LocalBackend, required_path
from webnc.errors import FileError
from webnc.ngrams.collection import MANIFEST_NAME, PART_SUFFIX, Collection
from webnc.paths import cache_folder
from webnc.query import Answer, Query, Unaskable


class NgramBackend(LocalBackend):
    def __init__(self, collection: Collection, name: str) -> None:
        self._collection, self.name, self.total = collection, name, collection.total
        self.capabilities = Capabilities(
            unit="occurrences",
            wildcards=collection.longest > 1,
            punctuation=bool(collection.marks),
            longest_phrase=collection.longest,
            slot_sets=True,
            batch_size=200,  # a paraphrase is thousands of phrases
            cached=False,
        )

    @property
    def identity(self) -> str:
        return f"ngrams/{self._collection.fingerprint}"

    def counts(self, queries: Sequence[Query]) -> list[Answer]:
        phrases = [self._collection.phrases(query) for query in queries]
        found = iter(self._collection.counts([phrase for own in phrases for phrase in own]).tolist())
        beyond = Unaskable(f"{self.name} has no n-grams of that length, or no wildcard in that place")
        return [sum(next(found) for _ in own) if own else beyond for own in phrases]

    def floor(self, query: Query) -> int:
        return max((self._collection.floors[order] for order in self._collection.phrases(query).values()), default=1)


def open_ngrams(argument: str | None, options: BackendOptions) -> NgramBackend:
    """The path is an imported collection, or else raw files, which are imported into the cache."""
    folder = path = required_path(argument, "ngrams:DIR")
    if not (path / MANIFEST_NAME).is_file():
        if any(path.glob(f"*{PART_SUFFIX}")) or any(path.glob(".webnc-scratch-*")):
            raise FileError(path, "this n-gram collection is half-built; run the `webnc ngrams` command again")
        from webnc.ngrams.importing import import_once
        from webnc.workers import open_threads

        with open_threads() as workers:
            folder = import_once(path, cache_folder(options.cache), workers, options.progress)
    return NgramBackend(Collection(folder), f"ngrams:{path}")
