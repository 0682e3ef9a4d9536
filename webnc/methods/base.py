"""What a method is, and what it is given to set itself up."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from webnc.analysis import Analysis
from webnc.asking import Asking, together
from webnc.backends.base import Backend
from webnc.compound import Words
from webnc.errors import QueryError, UnavailableError, UsageError
from webnc.naming import unknown_name
from webnc.progress import SILENT, Progress
from webnc.query import Failed, Unaskable

if TYPE_CHECKING:
    from webnc.patterns.library import Library

Outcome = Analysis | Unaskable | Failed


@dataclass(frozen=True)
class Method:
    analyse: Callable[[Sequence[Words]], Asking[list[Outcome]]]  # compounds of three words or more
    settings: str = ""  # whatever besides its name and the backend decides its results, for the signature
    abstains: bool = False  # a table counts its guesses as "no prediction"
    batch_size: int = 512  # in compounds of three words


def one_by_one(
    analyse: Callable[[Words], Asking[Analysis]],
) -> Callable[[Sequence[Words]], Asking[list[Outcome]]]:
    """Run a model of one compound on many. A compound that fails does not cost the others."""

    def attempt(words: Words) -> Asking[Outcome]:
        try:
            return (yield from analyse(words))
        except QueryError as error:
            return Failed(str(error))
        except UnavailableError as error:
            return Unaskable(str(error))

    return lambda compounds: together(map(attempt, compounds))


@dataclass
class Context:
    backend: Backend
    cache_folder: Path
    queries: Path | None = None
    terms: Path | None = None
    weights: Path | None = None
    progress: Progress = SILENT
    shared: dict[Any, Any] = field(default_factory=dict)  # what one method loads and another can reuse

    @cached_property
    def patterns(self) -> "Library":
        from webnc.patterns.library import load_patterns

        return load_patterns(self.queries)


class Options:
    """The `key=value,key=value` after the colon in a method's name."""

    def __init__(self, method: str, text: str) -> None:
        self._method = method
        self._given: dict[str, str] = {}
        self._known: list[str] = []
        for setting in filter(None, text.split(",")):
            key, equals, value = setting.partition("=")
            if not equals:
                raise UsageError(f"{setting!r} is no setting of {method}; write them as {method}:key=value,key=value")
            self._given[key.strip()] = value.strip()

    def text(self, key: str, default: str = "") -> str:
        self._known.append(key)
        return self._given.get(key, default)

    def choice(self, key: str, choices: Collection[str], default: str) -> str:
        value = self.text(key, default)
        if value not in choices:
            raise unknown_name(f"{key} for {self._method}", value, choices)
        return value

    def flag(self, key: str, default: bool) -> bool:
        return self.choice(key, ("yes", "no"), "yes" if default else "no") == "yes"

    def check_all_used(self) -> None:
        """Call once every setting is read, and before any slow work."""
        for key in self._given.keys() - self._known:
            raise unknown_name(f"setting of {self._method}", key, self._known, ", ".join(self._known) or "none")
