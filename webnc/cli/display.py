"""Progress and notes on standard error: bars on a terminal, and only the notes in a pipe."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from webnc.progress import Advance, Progress
from webnc.text.printable import printable

if TYPE_CHECKING:
    import rich.progress

_QUIET_SECONDS = 0.7  # shorter work shows no bar, and never pays for importing rich


class Display(Progress):
    def __init__(self) -> None:
        self._bars: rich.progress.Progress | None = None

    @contextmanager
    def task(self, description: str, total: float | None = None) -> Iterator[Advance]:
        show_at = time.monotonic() + _QUIET_SECONDS if sys.stderr.isatty() else float("inf")
        done, bar = 0.0, None

        def advance(amount: float) -> None:
            nonlocal done, bar
            done += amount
            if bar is not None:
                self._started().update(bar, completed=done)
            elif time.monotonic() > show_at:
                bar = self._started().add_task(printable(description), total=total, completed=int(done))

        try:
            yield advance
        finally:
            if self._bars and bar is not None:
                self._bars.remove_task(bar)
                if not self._bars.tasks:
                    self._bars.stop()
                    self._bars = None

    def _started(self) -> "rich.progress.Progress":
        if self._bars is None:
            from rich import console, progress

            self._bars = progress.Progress(
                progress.TextColumn("{task.description}", markup=False),
                progress.BarColumn(),
                progress.TaskProgressColumn(text_format_no_percentage="{task.completed:,.0f}"),
                progress.TimeRemainingColumn(),
                console=console.Console(stderr=True),
                transient=True,
                redirect_stdout=sys.stdout.isatty(),
            )
            self._bars.start()
        return self._bars

    def note(self, message: str) -> None:
        print(f"webnc: {printable(message)}", file=sys.stderr)


DISPLAY = Display()
