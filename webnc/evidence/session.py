"""Run models against a backend from ordinary, synchronous code."""

import asyncio
import threading
from collections.abc import Coroutine, Sequence
from pathlib import Path
from typing import Any, TypeVar

from webnc.backends.base import Backend
from webnc.evidence.cache import AnswerCache
from webnc.evidence.gatherer import Gatherer
from webnc.progress import Advance
from webnc.query import Answer, Request

T = TypeVar("T")


class Session:
    """It has an event loop on a thread of its own, so it also works where one is already running."""

    def __init__(self, backend: Backend, cache_folder: Path, on_asked: Advance) -> None:
        self._backend = backend
        self._cache = AnswerCache(cache_folder) if backend.capabilities.cached else None
        self._gatherer = Gatherer(backend, self._cache, on_asked)
        self.traffic = self._gatherer.traffic
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, name="webnc", daemon=True)
        self._thread.start()

    def answers(self, requests: Sequence[Request]) -> list[Answer]:
        return self._wait_for(self._gatherer.answers(requests))

    def close(self) -> None:
        try:
            self._wait_for(self._release())
        finally:
            self._loop.call_soon_threadsafe(self._loop.stop)
            self._thread.join()
            self._loop.close()

    async def _release(self) -> None:
        await self._backend.close()
        if self._cache:
            self._cache.close()

    def _wait_for(self, work: Coroutine[Any, Any, T]) -> T:
        future = asyncio.run_coroutine_threadsafe(work, self._loop)
        try:
            return future.result()
        finally:
            future.cancel()  # on Ctrl-C, stop asking
