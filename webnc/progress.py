"""How long work reports on itself. The library is silent; the command passes in a display."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager

Advance = Callable[[float], None]


class Progress:
    @contextmanager
    def task(self, description: str, total: float | None = None) -> Iterator[Advance]:
        """A piece of work; call the result with each amount done."""
        yield lambda amount: None

    def note(self, message: str) -> None:
        """Something the user should know, such as a skipped line or a download."""
        logging.getLogger("webnc").warning("%s", message)


SILENT = Progress()
