"""Fetch one small file."""

import time

from webnc.errors import UnavailableError

_TIMEOUT_SECONDS = 10  # to connect, and between bytes
_DEADLINE_SECONDS = 120


def fetch(url: str, most_bytes: int) -> bytes:
    import requests

    content, deadline = bytearray(), time.monotonic() + _DEADLINE_SECONDS
    try:
        with requests.get(url, stream=True, timeout=_TIMEOUT_SECONDS) as reply:
            if not reply.ok:
                raise UnavailableError(f"the server answered HTTP {reply.status_code}")
            for piece in reply.iter_content(1 << 12):
                content += piece
                if len(content) > most_bytes:
                    raise UnavailableError(f"the reply is larger than the {most_bytes:,} bytes expected")
                if time.monotonic() > deadline:
                    raise UnavailableError("the server is too slow")
    except requests.RequestException as error:
        raise UnavailableError("the server cannot be reached, or broke off") from error
    return bytes(content)
