"""One attempt at one HTTP call, at the service's pace."""

import asyncio
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from email.utils import parsedate_to_datetime
from math import isfinite
from urllib.parse import quote_plus, urlsplit

import aiohttp
from aiolimiter import AsyncLimiter

from webnc.limits import MAX_REPLY_BYTES
from webnc.remote.calls import Call, CallError, PassingError, Reply
from webnc.version import __version__

_CONNECT_SECONDS = 3


class UnreachableError(PassingError):
    pass


@dataclass(frozen=True)
class Service:
    name: str
    endpoint: str
    requests_per_second: float
    timeout: float = 45  # seconds, for one attempt
    contact: str | None = field(default=None, repr=False)  # of the operator, for the User-Agent
    secrets: Mapping[str, str] = field(default_factory=dict, repr=False)  # query parameters

    def redact(self, text: str) -> str:
        for secret in filter(None, [self.contact, *self.secrets.values()]):
            text = text.replace(secret, "<hidden>").replace(quote_plus(secret), "<hidden>")
        return text


class Transport:
    """Belongs to the event loop on which it is made."""

    def __init__(self, service: Service) -> None:
        self._service = service
        contact = f" ({service.contact})" if service.contact else ""
        self._session = aiohttp.ClientSession(
            headers={"User-Agent": f"webnc/{__version__}{contact} aiohttp/{aiohttp.__version__}"},
            timeout=aiohttp.ClientTimeout(total=service.timeout, connect=_CONNECT_SECONDS),
            cookie_jar=aiohttp.DummyCookieJar(),
            # A proxy from the environment cannot reach this machine's own loopback.
            trust_env=urlsplit(service.endpoint).hostname not in ("localhost", "127.0.0.1", "::1"),
        )
        self._limiter = AsyncLimiter(1, 1 / service.requests_per_second)
        self._quiet_until = 0.0

    def pause(self, seconds: float) -> None:
        """Hold back every call, since a service throttles a client and not one request."""
        self._quiet_until = max(self._quiet_until, time.monotonic() + seconds)

    async def send(self, call: Call) -> Reply:
        await self._limiter.acquire()
        while (wait := self._quiet_until - time.monotonic()) > 0:
            await asyncio.sleep(wait)
            await self._limiter.acquire()
        url = call.url(self._service.endpoint, self._service.secrets)
        headers = {"Content-Type": "application/json"} if call.body else {}
        try:
            # A redirect could carry the key, or the contact, to another host.
            async with self._session.request(
                call.method, url, data=call.body, headers=headers, allow_redirects=False
            ) as response:
                text = self._service.redact((await _read_capped(response)).decode("utf-8", "replace"))
                return Reply(response.status, text, _seconds(response.headers.get("Retry-After")))
        except (aiohttp.ClientConnectorError, aiohttp.ConnectionTimeoutError) as error:
            raise UnreachableError(getattr(error, "strerror", None) or "the connection timed out") from None
        except TimeoutError:
            raise PassingError(f"no reply came in {self._service.timeout:g} s") from None
        except aiohttp.ClientError as error:  # its text can hold the URL, and so the key
            raise PassingError(f"its reply was cut off or malformed ({type(error).__name__})") from None

    async def close(self) -> None:
        await self._session.close()


async def _read_capped(response: aiohttp.ClientResponse) -> bytearray:
    body = bytearray()
    async for piece in response.content.iter_chunked(1 << 16):
        body += piece
        if len(body) > MAX_REPLY_BYTES:
            raise CallError(f"its reply is larger than the limit of {MAX_REPLY_BYTES >> 20} MiB")
    return body


def _seconds(retry_after: str | None) -> float | None:
    """The header holds either a number of seconds or a date."""
    for read in (float, lambda text: parsedate_to_datetime(text).timestamp() - time.time()):
        try:
            seconds = read(retry_after)  # type: ignore[arg-type]
        except (TypeError, ValueError):
            continue
        return max(seconds, 0.0) if isfinite(seconds) else None
    return None
