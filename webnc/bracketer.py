"""The library's entry point."""

import weakref
from collections.abc import Iterable, Iterator
from functools import cache
from os import PathLike
from pathlib import Path
from typing import Self

from webnc.backends.base import Backend, BackendOptions
from webnc.backends.registry import DEFAULT_BACKEND
from webnc.engine import Engine, Settings
from webnc.errors import CompoundError, UsageError
from webnc.result import Failure, Result

PathName = str | PathLike[str]


class Bracketer:
    """Brackets compounds with one method on one backend. The arguments are the options of `webnc run`."""

    def __init__(
        self,
        backend: str | Backend = DEFAULT_BACKEND,
        method: str | None = None,
        *,
        queries: PathName | None = None,
        terms: PathName | None = None,
        weights: PathName | None = None,
        cache: PathName | None = None,
        endpoint: str | None = None,
        record: PathName | None = None,
        replay: PathName | None = None,
        budget: int | None = None,
        rate: float | None = None,
        scheduler: str | None = None,
    ) -> None:
        options = BackendOptions(endpoint, _path(record), _path(replay), budget, rate, scheduler, _path(cache))
        settings = Settings(method, _path(queries), _path(terms), _path(weights))
        self._engine = Engine(backend, options, settings)
        self._closer = weakref.finalize(self, self._engine.close)
        self._engine.method()  # a wrong name or file is reported now, not with the first compound

    @property
    def method(self) -> str:
        return self._engine.method_name

    def bracket(self, compound: str) -> Result:
        return self.bracket_many([compound])[0]

    def bracket_many(self, compounds: Iterable[str]) -> list[Result]:
        """Raises a WebncError for the first compound that cannot be bracketed; `stream` goes on past it."""
        results = []
        for outcome in self.stream(compounds):
            if isinstance(outcome, Failure):
                raise CompoundError(f"{outcome.compound!r:.80}: {outcome.error}")
            results.append(outcome)
        return results

    def stream(self, compounds: Iterable[str]) -> Iterator[Result | Failure]:
        """One outcome for each compound, in order, in flat memory."""
        if isinstance(compounds, str):
            raise UsageError("this takes a list of compounds; for one, use bracket()")
        yield from self._engine.stream(compounds)

    def close(self) -> None:
        """Release connections and the cache. This also happens when the object is dropped."""
        self._closer()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _path(name: PathName | None) -> Path | None:
    return None if name is None else Path(name).expanduser()


@cache
def _default_bracketer() -> Bracketer:
    return Bracketer()


def bracket(compound: str) -> Result:
    """Bracket one compound with the built-in evidence, offline."""
    return _default_bracketer().bracket(compound)
