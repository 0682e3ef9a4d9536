"""How long work reports on itself. The library is silent; the command passes in a display."""

import logging
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")
Advance = Callable[[float], None]


class Progress:
    @contextmanager
    def task(self, description: str, total: float | None = None) -> Iterator[Advance]:
        """A piece of work; call the result with each amount done."""
        yield lambda amount: None

    def through(self, description: str, items: Iterable[T], total: int | None = None) -> Iterator[T]:
        with self.task(description, total) as advance:
            for item in items:
                yield item
                advance(1)

    def note(self, message: str) -> None:
        """Something the user should know, such as a skipped line or a download."""
        logging.getLogger("webnc").warning("%s", message)


SILENT = Progress()
