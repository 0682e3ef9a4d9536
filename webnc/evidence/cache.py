"""Answers kept on disk, under the identity of the backend that gave them."""

import json
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import diskcache
from diskcache.core import MODE_RAW

from webnc.errors import FileError
from webnc.query import Value
from webnc.wire import value_from_json

# The format version is in the folder's name, so that releases can share a cache folder.
_FOLDER = "answers-1"


class _TextOnlyDisk(diskcache.Disk):
    """diskcache unpickles any row marked as a pickle (CVE-2025-69872). This disk reads plain text alone."""

    def get(self, key: Any, raw: bool) -> Any:
        if not raw:
            raise ValueError("it holds a pickled key, which webnc never writes or loads")
        return key

    def fetch(self, mode: int, filename: str | None, value: Any, read: bool) -> Any:
        if mode != MODE_RAW or not isinstance(value, str):
            raise ValueError("it holds a pickled or foreign value, which webnc never writes or loads")
        return value

    def store(self, value: str, read: bool, key: Any = None) -> tuple[int, int, None, str]:
        return 0, MODE_RAW, None, value

    def remove(self, file_path: str) -> None:
        """No value is kept in a file, so a file name in a row is not ours to delete."""


class AnswerCache:
    """Nothing is ever evicted. Processes may share one cache, though not over a network drive."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder / _FOLDER
        with self._reporting_faults():
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._store = diskcache.Cache(str(self.folder), disk=_TextOnlyDisk, eviction_policy="none")

    def get(self, identity: str, keys: Sequence[str]) -> list[Value | None]:
        """`keys` come from `request_key`."""
        with self._reporting_faults():
            texts = [self._store.get(f"{identity}\n{key}", retry=True) for key in keys]
            return [None if text is None else value_from_json(json.loads(text)) for text in texts]

    def put(self, identity: str, answers: Iterable[tuple[str, Value]]) -> None:
        with self._reporting_faults(), self._store.transact(retry=True):
            for key, value in answers:
                self._store.set(f"{identity}\n{key}", json.dumps(value))

    def entries(self, prefix: str = "") -> Iterator[tuple[str, str]]:
        """The identity and key of each answer from a backend whose identity starts with `prefix`."""
        with self._reporting_faults():
            for stored in self._store.iterkeys():
                identity, _, key = stored.partition("\n")
                if identity.startswith(prefix):
                    yield identity, key

    def clear(self, prefix: str = "") -> int:
        with self._reporting_faults():
            if not prefix:
                return self._store.clear(retry=True)
            return sum(self._store.delete(f"{identity}\n{key}", retry=True) for identity, key in self.entries(prefix))

    def close(self) -> None:
        self._store.close()

    @contextmanager
    def _reporting_faults(self) -> Iterator[None]:
        try:
            yield
        except (OSError, sqlite3.Error, ValueError) as error:
            remedy = "check its permissions and the free space, delete it if damaged, or give another --cache"
            raise FileError(self.folder, f"this cache cannot be used: {error}; {remedy}") from error
