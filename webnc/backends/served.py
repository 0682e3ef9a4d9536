"""The backend behind the URL of a `webnc serve`."""

import asyncio
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from typing import Any

from webnc.backends.base import BackendOptions, Capabilities
from webnc.backends.service import HttpBackend
from webnc.query import Answer, Failed, Request
from webnc.remote.calls import Call, CallError, ServiceError
from webnc.remote.transport import Service
from webnc.wire import answer_from_json, request_to_json

SHARED_CAPABILITIES = ("unit", "wildcards", "punctuation", "case", "folds_case", "snippets", "titles", "longest_phrase")

_BATCH = 500
_OWN_CAPABILITIES = Capabilities("", slot_sets=True, batch_size=_BATCH, concurrency=2)


class Served(HttpBackend):
    def __init__(self, url: str, options: BackendOptions) -> None:
        super().__init__(Service(url, url, requests_per_second=100, timeout=300), _OWN_CAPABILITIES, options)
        # On a thread, because the caller's own event loop may be running.
        with ThreadPoolExecutor(1) as thread:
            self._evidence, shared = thread.submit(asyncio.run, self._health()).result()
        self.capabilities = replace(self.capabilities, **shared)

    async def _health(self) -> tuple[str, dict[str, Any]]:
        def read(content: dict[str, Any]) -> tuple[str, dict[str, Any]]:
            return str(content["identity"]), {name: content["capabilities"][name] for name in SHARED_CAPABILITIES}

        try:
            return await self.client.fetch(Call("/health"), read)
        except CallError as error:
            raise ServiceError(f"{self.name} does not answer as `webnc serve` does: {error}") from None
        finally:
            await self.client.close()

    @property
    def identity(self) -> str:
        return f"served/{self._evidence}"

    async def answer(self, requests: Sequence[Request]) -> Sequence[Answer]:
        call = Call("/query", content={"requests": [request_to_json(request) for request in requests]})
        try:
            return await self.client.fetch(call, partial(self._read_answers, requests))
        except CallError as error:
            return [Failed(f"{self.name}: {error}")] * len(requests)

    def _read_answers(self, requests: Sequence[Request], content: dict[str, Any]) -> list[Answer]:
        if content["identity"] != self._evidence:
            raise ServiceError(f"the evidence behind {self.name} changed during this run; run again")
        return [answer_from_json(*pair) for pair in zip(content["answers"], requests, strict=True)]
