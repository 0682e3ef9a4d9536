"""A stand-in for a backend, which counts the requests that a run would send and sends none."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from webnc.backends.base import Backend
from webnc.evidence.cache import AnswerCache
from webnc.query import Answer, Request, Snippets, Total, request_key

_ANY_TOTAL = 10**9


def nothing_decides(request: Request) -> Answer:
    """Every phrase occurs and every vote ties, so nothing is ruled out and nothing stops early."""
    return () if isinstance(request, Snippets) else _ANY_TOTAL if isinstance(request, Total) else 1


class Rehearsal(Backend):
    def __init__(self, real: Backend, cache: AnswerCache | None, guess: Callable[[Request], Answer]) -> None:
        """What the cache has is used and not counted; `guess` answers the rest."""
        self._real, self._cache, self._guess = real, cache, guess
        self.name, self.capabilities = real.name, replace(real.capabilities, cached=False)
        self._guessed: set[Request] = set()
        self.calls = 0

    @property
    def identity(self) -> str:
        return self._real.identity

    def refusal(self, request: Request) -> str | None:
        return self._real.refusal(request)

    async def answer(self, requests: Sequence[Request]) -> list[Answer]:
        keys = [request_key(request) for request in requests]
        kept = self._cache.get(self.identity, keys) if self._cache else [None] * len(keys)
        new = {request for request, value in zip(requests, kept, strict=True) if value is None} - self._guessed
        self._guessed |= new
        self.calls += bool(new)
        return [self._guess(request) if value is None else value for request, value in zip(requests, kept, strict=True)]
