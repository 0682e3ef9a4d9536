"""Requests to answers: merge the duplicates, read the cache, and ask the backend for the rest."""

import asyncio
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from webnc.backends.base import Backend
from webnc.evidence.cache import AnswerCache
from webnc.progress import Advance
from webnc.query import Answer, Failed, Request, Unaskable, request_key

_MOST_REMEMBERED = 200_000  # answers held in memory


@dataclass
class Traffic:
    """Distinct requests, by where their answer came from."""

    asked: int = 0
    cached: int = 0
    failed: int = 0


class Gatherer:
    def __init__(self, backend: Backend, cache: AnswerCache | None, on_asked: Advance) -> None:
        self.backend, self._cache, self._on_asked = backend, cache, on_asked
        self.traffic = Traffic()
        self._remembered: dict[Request, Answer] = {}

    async def answers(self, requests: Sequence[Request]) -> list[Answer]:
        distinct: dict[Request, int] = {}
        places = [distinct.setdefault(request, len(distinct)) for request in requests]
        answers = [self._remembered.get(request) for request in distinct]
        fresh = await self._fetch([request for request, a in zip(distinct, answers, strict=True) if a is None])
        if len(self._remembered) > _MOST_REMEMBERED:
            self._remembered.clear()
        self._remembered.update((r, answer) for r, answer in fresh.items() if not isinstance(answer, Failed))
        complete = [fresh[r] if answer is None else answer for r, answer in zip(distinct, answers, strict=True)]
        return [complete[place] for place in places]

    async def _fetch(self, requests: list[Request]) -> dict[Request, Answer]:
        found: dict[Request, Answer] = {}
        for request in requests:
            if reason := self.backend.refusal(request):
                found[request] = Unaskable(reason)
        wanted = [request for request in requests if request not in found]
        can = self.backend.capabilities
        if self._cache and can.reads_cache and wanted:
            values = self._cache.get(self.backend.identity, [request_key(request) for request in wanted])
            found |= {request: value for request, value in zip(wanted, values, strict=True) if value is not None}
            wanted = [request for request, value in zip(wanted, values, strict=True) if value is None]
            self.traffic.cached += len(values) - len(wanted)
        batches = (wanted[at : at + can.batch_size] for at in range(0, len(wanted), can.batch_size))
        askers = [asyncio.ensure_future(self._ask(batches, found)) for _ in range(can.concurrency)]
        try:
            await asyncio.gather(*askers)
        finally:
            for asker in askers:
                asker.cancel()
        return found

    async def _ask(self, batches: Iterator[list[Request]], found: dict[Request, Answer]) -> None:
        """Each batch is cached as it comes, so that an interrupted run loses nothing."""
        for batch in batches:
            answers = dict(zip(batch, await self.backend.answer(batch), strict=True))
            found |= answers
            self.traffic.asked += len(batch)
            self._on_asked(len(batch))
            self.traffic.failed += sum(isinstance(answer, Failed) for answer in answers.values())
            if self._cache:
                values = ((request_key(r), a) for r, a in answers.items() if isinstance(a, int | tuple))
                self._cache.put(self.backend.identity, values)
