"""The `wikipedia` backend: page counts, snippets and titles from MediaWiki's search."""

import html
import re
from typing import Any

from webnc.backends.base import BackendOptions, Capabilities, no_argument
from webnc.backends.service import ServiceBackend, setting_from_environment
from webnc.query import Answer, Count, Query, Request, Snippets, Title
from webnc.remote.calls import Call, CallError, PassingError, Reply, dig, whole_number
from webnc.remote.client import throttled
from webnc.remote.transport import Service

_LONGEST_QUERY = 298  # characters, inside the quotation marks
_MOST_SNIPPETS = 500
_THROTTLED = ("maxlag", "ratelimited")
_BUSY = ("cirrussearch-too-busy-error", "cirrussearch-backend-error")
_NEVER_IN_A_TITLE = re.compile(r"[#<>\[\]|{}\x00-\x1f]|.{256}")
_CAPABILITIES = Capabilities(unit="pages", snippets=True, titles=True)


class Wikipedia(ServiceBackend):
    def __init__(self, argument: str | None, options: BackendOptions) -> None:
        no_argument("wikipedia", argument)
        contact = setting_from_environment(
            "WEBNC_CONTACT", "your e-mail or web address, which Wikimedia asks of every operator", options
        )
        service = Service("wikipedia", "https://en.wikipedia.org/w/api.php", requests_per_second=3, contact=contact)
        super().__init__(service, _CAPABILITIES, options)

    def refusal(self, request: Request) -> str | None:
        if not isinstance(request, Count | Snippets):
            return super().refusal(request)
        if request.query.longest_text > _LONGEST_QUERY:
            return f"{self.name} takes at most {_LONGEST_QUERY} characters"
        # The possessive is the one mark that its search keeps.
        slots = (
            slot and tuple(re.sub(r"(?<=\w)'s\b", "", spelling) for spelling in slot) for slot in request.query.slots
        )
        return super().refusal(Count(Query(tuple(slots), request.query.cased)))

    async def ask(self, request: Request) -> Answer:
        match request:
            case Count(query):
                return await self.client.fetch(_search(query, srprop="", srlimit=1), read_count)
            case Snippets(query, limit):
                call = _search(query, srprop="snippet", srlimit=min(limit, _MOST_SNIPPETS))
                return await self.client.fetch(call, read_snippets)
            case Title(text):
                if _NEVER_IN_A_TITLE.search(text):
                    return 0
                # Only a title's first letter ignores case, so the usual ways of writing it are all tried.
                titles = dict.fromkeys([text[:1].upper() + text[1:], text.capitalize(), text.title()])
                return await self.client.fetch(_call(titles="|".join(titles), redirects=1), read_title)
        return await self.client.fetch(_call(meta="siteinfo", siprop="statistics"), _read_total)

    def check_reply(self, reply: Reply, content: Any) -> None:
        if dig(content, "error") is not None:
            code = dig(content, "error", "code")
            if code in _THROTTLED:
                raise throttled(reply)
            raise (PassingError if code in _BUSY else CallError)(f"it answered with the error {code!s:.100}")
        if dig(content, "warnings", "search") is not None:
            raise PassingError("its search timed out with a partial result")


def _call(**parameters: str | int) -> Call:
    return Call(parameters={"action": "query", "format": "json", "formatversion": 2, "maxlag": 5, **parameters})


def _search(query: Query, **parameters: str | int) -> Call:
    return _call(list="search", srsearch=f'"{query}"', srwhat="text", srinfo="totalhits", **parameters)


def read_count(content: dict[str, Any]) -> int:
    if "approximate_totalhits" in (dig(content, "query", "searchinfo") or {}):
        raise CallError("it gave only a lower bound")
    return whole_number(dig(content, "query", "searchinfo", "totalhits"), "count")


def read_snippets(content: dict[str, Any]) -> tuple[str, ...]:
    return tuple(plain_snippet(hit["snippet"]) for hit in content["query"]["search"])


def plain_snippet(markup: str) -> str:
    """The tags go without a space, or `stem</span>-<span>cell` would lose its hyphen's meaning."""
    return html.unescape(re.sub(r"<[^>]*>", "", markup))


def read_title(content: dict[str, Any]) -> int:
    pages = content["query"]["pages"]
    listed = pages.values() if isinstance(pages, dict) else pages  # format version 1 keys them by number
    return int(any("missing" not in page and "invalid" not in page for page in listed))


def _read_total(content: dict[str, Any]) -> int:
    return whole_number(dig(content, "query", "statistics", "articles"), "number of articles")
