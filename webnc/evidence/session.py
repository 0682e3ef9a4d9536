"""Run models against a backend from ordinary, synchronous code."""

import asyncio
import os
import threading
from collections.abc import Sequence
from pathlib import Path

from webnc.backends.base import Backend
from webnc.evidence.cache import AnswerCache
from webnc.evidence.gatherer import Gatherer
from webnc.progress import Advance
from webnc.query import Answer, Request


class Session:
    """It has an event loop on a thread of its own, so it also works where one is already running."""

    def __init__(self, backend: Backend, cache_folder: Path, on_asked: Advance) -> None:
        self._backend = backend
        self.process = os.getpid()  # a forked child has no copy of the thread
        self._cache = AnswerCache(cache_folder) if backend.capabilities.cached else None
        self._gatherer = Gatherer(backend, self._cache, on_asked)
        self.traffic = self._gatherer.traffic
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, name="webnc", daemon=True)
        self._thread.start()

    def answers(self, requests: Sequence[Request]) -> list[Answer]:
        future = asyncio.run_coroutine_threadsafe(self._gatherer.answers(requests), self._loop)
        try:
            return future.result()
        finally:
            future.cancel()  # on Ctrl-C, stop asking

    def close(self) -> None:
        released = asyncio.run_coroutine_threadsafe(self._release(), self._loop)
        released.add_done_callback(lambda _: self._loop.call_soon_threadsafe(self._loop.stop))
        if threading.current_thread() is not self._thread:  # the garbage collector can call this from there
            self._thread.join()
            self._loop.close()
            released.result()

    async def _release(self) -> None:
        await self._backend.close()
        if self._cache:
            self._cache.close()
