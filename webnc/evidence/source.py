"""A backend with its cache: where every model's requests are answered."""

import os
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from webnc.asking import Asking, answer_with
from webnc.backends.base import Backend
from webnc.progress import SILENT, Advance, Progress
from webnc.query import Answer, Request

if TYPE_CHECKING:
    from webnc.evidence.session import Session

T = TypeVar("T")


class Source:
    """The event loop and the cache start with the first request: the built-in path makes none."""

    def __init__(self, backend: Backend, cache_folder: Path, progress: Progress = SILENT) -> None:
        self.backend, self.cache_folder = backend, cache_folder
        # Only a service is slow enough for each request to be worth showing.
        self._progress = progress if backend.capabilities.requests_per_second else SILENT
        self._advance: Advance = lambda amount: None
        self._session: Session | None = None
        self._starting = threading.Lock()

    @property
    def session(self) -> "Session":
        with self._starting:
            if self._session is None or self._session.process != os.getpid():
                from webnc.evidence.session import Session

                self._session = Session(self.backend, self.cache_folder, lambda amount: self._advance(amount))
            return self._session

    def answers(self, requests: Sequence[Request]) -> list[Answer]:
        if self.backend.capabilities.slot_sets:
            return self.session.answers(requests)
        from webnc.evidence.planner import planned

        return answer_with(planned(requests, self.backend.refusal), self.session.answers)

    def run(self, model: Asking[T]) -> T:
        with self._progress.task(f"Requests to {self.backend.name}") as self._advance:
            return answer_with(model, self.answers)

    def close(self) -> None:
        session, self._session = self._session, None
        if session and session.process == os.getpid():
            session.close()
