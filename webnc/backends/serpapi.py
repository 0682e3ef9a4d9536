"""The `serpapi` backend: Google's estimated page counts and its snippets."""

from collections.abc import Callable
from functools import partial
from typing import Any

from webnc.backends.base import BackendOptions, Capabilities, no_argument
from webnc.backends.service import ServiceBackend, setting_from_environment
from webnc.query import Answer, Count, Request, Snippets, Unaskable, Value
from webnc.remote.calls import Call, PassingError, Reply, ServiceError, dig, whole_number
from webnc.remote.transport import Service

_EXACT = "results for exact spelling"
_EMPTY = "fully empty"
_CAPABILITIES = Capabilities(unit="pages (estimated)", snippets=True, longest_phrase=32)


class SerpApi(ServiceBackend):
    def __init__(self, argument: str | None, options: BackendOptions) -> None:
        no_argument("serpapi", argument)
        key = setting_from_environment("SERPAPI_API_KEY", "your key from serpapi.com", options)
        service = Service("serpapi", "https://serpapi.com/search", requests_per_second=1, secrets={"api_key": key})
        super().__init__(service, _CAPABILITIES, options)

    async def ask(self, request: Request) -> Answer:
        # Google states no N, and nearly every English page has "the".
        phrase = request.query if isinstance(request, Count | Snippets) else "the"
        call = Call(parameters={"engine": "google", "q": f'"{phrase}"', "hl": "en", "gl": "us", "nfpr": 1})
        if isinstance(request, Snippets):
            return await self.client.fetch(call, partial(_if_exact, partial(_snippets, request.limit), ()))
        return await self.client.fetch(call, partial(_if_exact, _count, 0))

    def check_reply(self, reply: Reply, content: Any) -> None:
        error = str(dig(content, "error"))
        if reply.status == 401:
            raise ServiceError("serpapi refused the key; check SERPAPI_API_KEY")
        if reply.status == 429 and any(sign in error.lower() for sign in ("out of searches", "no searches left")):
            raise ServiceError("the serpapi account has no searches left; add some, then run again to resume")
        # "No results" is a success that has an error key too, so only the status tells a failure.
        if reply.status == 200 and content is not None and dig(content, "search_metadata", "status") != "Success":
            raise PassingError(f"its search failed: {error:.200}")


def _if_exact(read: Callable[[dict[str, Any]], Value], nothing: Value, content: dict[str, Any]) -> Answer:
    state = content["search_information"]["organic_results_state"].lower()
    if state == _EXACT:
        return read(content)
    return nothing if _EMPTY in state else Unaskable("serpapi answered a looser query than the phrase")


def _count(content: dict[str, Any]) -> int:
    return whole_number(dig(content, "search_information", "total_results"), "count")


def _snippets(limit: int, content: dict[str, Any]) -> tuple[str, ...]:
    return tuple(str(result["snippet"]) for result in content["organic_results"] if "snippet" in result)[:limit]
