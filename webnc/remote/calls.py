"""An HTTP call, its reply, and the ways in which it can go wrong."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple
from urllib.parse import urlencode

from webnc.errors import QueryError


@dataclass(frozen=True)
class Call:
    """It holds nothing secret, so it is safe to record and to show."""

    path: str = ""  # after the endpoint
    parameters: Mapping[str, str | int] = field(default_factory=dict)
    content: Any = None  # sent as JSON, by POST

    @property
    def method(self) -> str:
        return "GET" if self.content is None else "POST"

    @property
    def body(self) -> bytes | None:
        return None if self.content is None else json.dumps(self.content, sort_keys=True).encode()

    def url(self, endpoint: str, secrets: Mapping[str, str] | None = None) -> str:
        base = endpoint.rstrip("/") + self.path if self.path else endpoint
        query = urlencode(sorted({**self.parameters, **(secrets or {})}.items()))
        return f"{base}{'&' if '?' in base else '?'}{query}" if query else base


class Reply(NamedTuple):
    status: int
    text: str
    retry_after: float | None = None


class CallError(Exception):
    """This call failed, and trying it again would not help. Other calls may still work."""


class PassingError(CallError):
    """This call may work if it is tried again. With `pause`, the service wants quiet for that many seconds."""

    def __init__(self, message: str, pause: float | None = None) -> None:
        super().__init__(message)
        self.pause = pause


class ServiceError(QueryError):
    """No call can work: there is no network, the key is wrong, or the quota is spent."""


def whole_number(value: object, what: str) -> int:
    if type(value) is not int or value < 0:
        raise PassingError(f"its reply has no {what}")
    return value


def dig(content: Any, *keys: str) -> Any:
    """The value under these nested keys, or None."""
    for key in keys:
        content = content.get(key) if isinstance(content, dict) else None
    return content
