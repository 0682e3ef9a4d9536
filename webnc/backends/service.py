"""What the search services' backends share: one phrase to a request, and failures as answers."""

import os
from abc import abstractmethod
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from webnc.backends.base import Backend, BackendOptions, Capabilities
from webnc.errors import UsageError
from webnc.query import Answer, Failed, Request
from webnc.remote.calls import CallError, Reply
from webnc.remote.client import Client
from webnc.remote.transport import Service


class HttpBackend(Backend):
    def __init__(self, service: Service, capabilities: Capabilities, options: BackendOptions) -> None:
        service = replace(
            service,
            endpoint=options.endpoint or service.endpoint,
            requests_per_second=options.rate or service.requests_per_second,
        )
        self.name = service.name
        self.client = Client(service, options, self.check_reply)
        # A replay must show what the cassettes hold, and a recording must hold what the cache has too.
        self.capabilities = replace(capabilities, cached=not options.replay, reads_cache=not options.record)

    def check_reply(self, reply: Reply, content: Any) -> None:
        """Raise for an error of this service's own. `content` is the reply's JSON, or None."""

    async def close(self) -> None:
        await self.client.close()


class ServiceBackend(HttpBackend):
    def __init__(self, service: Service, capabilities: Capabilities, options: BackendOptions) -> None:
        rate = options.rate or service.requests_per_second
        super().__init__(service, replace(capabilities, requests_per_second=rate), options)

    @property
    def identity(self) -> str:
        return f"{self.name}@{self.client.service.endpoint}"

    @abstractmethod
    async def ask(self, request: Request) -> Answer: ...

    async def answer(self, requests: Sequence[Request]) -> list[Answer]:
        answers: list[Answer] = []
        for request in requests:
            try:
                answers.append(await self.ask(request))
            except CallError as error:
                answers.append(Failed(f"{self.name}: {error}"))
        return answers


def setting_from_environment(variable: str, purpose: str, options: BackendOptions) -> str:
    """Empty when nothing will be sent."""
    value = os.environ.get(variable, "").strip()
    if not value and not (options.replay or options.dry_run):
        raise UsageError(f"set the environment variable {variable} to {purpose}")
    if not (value.isascii() and value.isprintable()):
        raise UsageError(f"{variable} has a line break or a character outside ASCII; set it to {purpose}")
    return value
