"""A call from start to end: cassettes, the budget, retries, and giving up."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar
from urllib.parse import urlsplit

from tenacity import AsyncRetrying, retry_if_exception, stop_after_attempt, wait_exponential, wait_random

from webnc.backends.base import BackendOptions
from webnc.errors import UsageError
from webnc.remote.calls import Call, CallError, PassingError, Reply, ServiceError
from webnc.remote.cassettes import Cassettes
from webnc.remote.transport import Service, Transport, UnreachableError

T = TypeVar("T")


@dataclass(frozen=True)
class Patience:
    attempts: int = 6
    first_wait: float = 0.5  # seconds; it doubles with each attempt, and up to as much again is jitter
    throttled_wait: float = 10  # when a service throttles and does not say for how long
    longest_pause: float = 600
    failures_in_a_row: int = 4  # after which the service is taken to be down


PATIENCE = Patience()


class Client:
    def __init__(self, service: Service, options: BackendOptions, check: Callable[[Reply, Any], None]) -> None:
        """`check` sees each reply and its JSON, or None, first, and raises for the service's own errors."""
        if options.record and options.replay:
            raise UsageError("give either --record or --replay")
        _check_address(service.endpoint)
        self.service, self._options, self._check = service, options, check
        folder = options.record or options.replay
        self._cassettes = Cassettes(folder, recording=options.record is not None) if folder else None
        self._transport: Transport | None = None
        self._reached = False
        self._failures = 0
        self._last_failure = ""
        self.sent = 0

    async def fetch(self, call: Call, read: Callable[[dict[str, Any]], T]) -> T:
        """Raises CallError if this call failed, and ServiceError if every call would."""
        signature = call.method, call.url(self.service.endpoint), call.body
        if self._cassettes and (recorded := self._cassettes.play(*signature)):
            return self._read(recorded, read)
        if self._cassettes and not self._cassettes.recording:
            shown = f"{call.method} {call.url('')} {(call.body or b'').decode()}"
            raise CallError(f"the cassettes in {self._cassettes.folder} lack {shown:.200}; add it with --record")
        if self._failures >= PATIENCE.failures_in_a_row:
            raise CallError(f"{self._last_failure}; it seems to be down, so run again later to resume")
        try:
            reply, value = await self._with_retries(call, read)
        except PassingError as error:
            if isinstance(error, UnreachableError) and not self._reached:
                raise self._offline(error) from None
            self._failures, self._last_failure = self._failures + 1, str(error)
            raise CallError(f"{error}; run again to resume") from None
        self._failures = 0
        if self._cassettes:
            self._cassettes.record(*signature, reply)
        return value

    async def _with_retries(self, call: Call, read: Callable[[dict[str, Any]], T]) -> tuple[Reply, T]:
        transport = self._transport = self._transport or Transport(self.service)

        def worth_retrying(error: BaseException) -> bool:
            if not isinstance(error, PassingError) or (isinstance(error, UnreachableError) and not self._reached):
                return False
            if error.pause:
                self._wait_out(error.pause, transport)
            return True

        async def attempt() -> tuple[Reply, T]:
            if self._options.budget is not None and self.sent >= self._options.budget:
                raise CallError(f"the --budget of {self.sent:,} requests is spent; run again to resume")
            self.sent += 1
            reply = await transport.send(call)
            self._reached = True
            return reply, self._read(reply, read)

        wait = wait_exponential(PATIENCE.first_wait) + wait_random(0, PATIENCE.first_wait)
        stop = stop_after_attempt(PATIENCE.attempts)
        return await AsyncRetrying(retry=retry_if_exception(worth_retrying), wait=wait, stop=stop, reraise=True)(
            attempt
        )

    def _wait_out(self, seconds: float, transport: Transport) -> None:
        name = self.service.name
        if seconds > PATIENCE.longest_pause:
            raise ServiceError(f"{name} asks for a pause of {seconds:,.0f} s; run again after that to resume")
        if seconds >= 5:
            self._options.progress.note(f"{name} is throttling, so waiting {seconds:.0f} s")
        transport.pause(seconds)

    def _read(self, reply: Reply, read: Callable[[dict[str, Any]], T]) -> T:
        try:
            content = json.loads(reply.text)
        except (ValueError, RecursionError):
            content = None
        self._check(reply, content)
        if reply.status == 429:
            raise throttled(reply)
        if reply.status >= 500 or reply.status == 408:
            raise PassingError(f"it answered HTTP {reply.status}", reply.retry_after)
        if reply.status in (401, 403, 404, 405) or 300 <= reply.status < 400:
            raise ServiceError(f"{self.service.name} answered HTTP {reply.status}; check its address and any key")
        if reply.status != 200:
            raise CallError(f"it answered HTTP {reply.status}: {reply.text:.200}")
        if not isinstance(content, dict):
            raise PassingError("its reply is no JSON object")
        try:
            return read(content)
        except (KeyError, TypeError, ValueError, AttributeError):
            raise PassingError("its reply does not have the documented shape") from None

    def _offline(self, error: Exception) -> ServiceError:
        return ServiceError(
            f"cannot reach {self.service.name} at {urlsplit(self.service.endpoint).netloc} ({error}); check the "
            "network, or work offline with --backend builtin, index:DIR or ngrams:DIR, or with --replay DIR"
        )

    async def close(self) -> None:
        """It can still be used afterwards, on any event loop."""
        transport, self._transport = self._transport, None
        if transport:
            await transport.close()
        if self._cassettes:
            self._cassettes.save()


def throttled(reply: Reply, times_longer: float = 1) -> PassingError:
    pause = PATIENCE.throttled_wait * times_longer if reply.retry_after is None else reply.retry_after
    return PassingError("it is throttling this client", pause)


def _check_address(url: str) -> None:
    try:
        parts = urlsplit(url)
        sound = parts.scheme in ("http", "https") and bool(parts.hostname) and parts.port != 0
    except ValueError:
        sound = False
    if not sound:
        raise UsageError(f"{url!r} is no web address; write it as http://host:port/path")
    if parts.username is not None:
        raise UsageError("an address cannot hold a user name or password, which would reach the cache; take it out")
