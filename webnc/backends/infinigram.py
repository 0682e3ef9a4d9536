"""The `infinigram[:INDEX]` backend: exact counts over trillions of tokens, with case and punctuation."""

from typing import Any

from webnc.backends.base import BackendOptions, Capabilities
from webnc.backends.service import ServiceBackend
from webnc.query import Answer, Count, Request
from webnc.remote.calls import Call, CallError, Reply, ServiceError, dig, whole_number
from webnc.remote.client import throttled
from webnc.remote.transport import Service

DEFAULT_INDEX = "v4_dclm-baseline_llama"

_LONGEST_QUERY = 1000  # characters
_THROTTLE_LENGTH = 6  # times the usual wait: its gateway lifts a 403 after about a minute
_CAPABILITIES = Capabilities(unit="occurrences", punctuation=True, case=True, folds_case=False, concurrency=2)


class Infinigram(ServiceBackend):
    def __init__(self, argument: str | None, options: BackendOptions) -> None:
        self._index = argument or DEFAULT_INDEX
        service = Service(f"infinigram:{self._index}", "https://api.infini-gram.io/", requests_per_second=1)
        super().__init__(service, _CAPABILITIES, options)

    def refusal(self, request: Request) -> str | None:
        if isinstance(request, Count):
            words = {word for slot in request.query.slots for spelling in slot or () for word in spelling.split()}
            if words & {"AND", "OR"}:
                return f"{self.name} reads AND and OR as operators"
            if request.query.longest_text > _LONGEST_QUERY:
                return f"{self.name} takes at most {_LONGEST_QUERY:,} characters"
        return super().refusal(request)

    async def ask(self, request: Request) -> Answer:
        text = str(request.query) if isinstance(request, Count) else ""  # the empty query gives N, in tokens
        return await self.client.fetch(
            Call(content={"index": self._index, "query_type": "count", "query": text}), _count
        )

    def check_reply(self, reply: Reply, content: Any) -> None:
        error = dig(content, "error")
        if reply.status == 403:
            raise throttled(reply, _THROTTLE_LENGTH)
        if reply.status == 400:
            raise ServiceError(f"{self.name} refused the request ({error!s:.200}); check the index's name")
        if reply.status == 200 and error is not None:
            raise CallError(f"{error!s:.200}")


def _count(content: dict[str, Any]) -> int:
    if content.get("approx"):
        raise CallError("it gave only an approximate count")
    return whole_number(content.get("count"), "count")
