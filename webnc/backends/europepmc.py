"""The `europepmc` backend: article counts of content-word phrases, and snippets cut from abstracts."""

import html
from functools import partial
from typing import Any

import regex

from webnc.backends.base import BackendOptions, Capabilities, no_argument
from webnc.backends.service import ServiceBackend
from webnc.lexicon.function_words import FUNCTION_WORDS
from webnc.query import Answer, Count, Request, Snippets
from webnc.remote.calls import Call, CallError, Reply, dig, whole_number
from webnc.remote.transport import Service

# No query is documented to match every record, so N is the size that the service published in 2023.
ARTICLES = 41_000_000

_STOP_WORDS = FUNCTION_WORDS | {"such", "will"}
_MOST_ABSTRACTS = 100  # a record is about 10 kB
_CONTEXT = 50  # characters on each side of a match
# An abstract also has bare < signs, so only the known tags are taken out.
_INLINE_TAG = regex.compile(r"</?(?:i|b|u|em|strong|sub|sup|italic|bold|sc)>")
_BLOCK_TAG = regex.compile(r"</?(?:h\d|p|br|title|sec) ?/?>")
_CAPABILITIES = Capabilities(unit="articles", snippets=True, concurrency=2)


class EuropePmc(ServiceBackend):
    def __init__(self, argument: str | None, options: BackendOptions) -> None:
        no_argument("europepmc", argument)
        endpoint = "https://www.ebi.ac.uk/europepmc/webservices/rest/search"
        super().__init__(Service("europepmc", endpoint, requests_per_second=3), _CAPABILITIES, options)

    def refusal(self, request: Request) -> str | None:
        if isinstance(request, Count):
            words = (word for slot in request.query.slots for spelling in slot or () for word in spelling.split())
            if not _STOP_WORDS.isdisjoint(words):
                return f"{self.name} drops stop words from a phrase"
        return super().refusal(request)

    async def ask(self, request: Request) -> Answer:
        match request:
            case Count(query):
                return await self.client.fetch(_search(f'"{query}"', "idlist", 1), read_count)
            case Snippets(query, limit):
                call = _search(f'TITLE_ABS:"{query}"', "core", min(limit, _MOST_ABSTRACTS))
                return (await self.client.fetch(call, partial(read_snippets, str(query).split())))[:limit]
        return ARTICLES

    def check_reply(self, reply: Reply, content: Any) -> None:
        if reply.status == 200 and dig(content, "errCode") is not None:
            raise CallError(f"it answered with an error: {dig(content, 'errMsg')!s:.200}")


def _search(query: str, kind: str, size: int) -> Call:
    fixed = {"format": "json", "synonym": "false", "cursorMark": "*"}
    return Call(parameters={"query": query, "resultType": kind, "pageSize": size, **fixed})


def read_count(content: dict[str, Any]) -> int:
    return whole_number(content.get("hitCount"), "count")


def read_snippets(words: list[str], content: dict[str, Any]) -> tuple[str, ...]:
    read_count(content)
    between = r"(?:['’]s\b|[^\w\n]){1,6}"
    phrase = regex.compile(rf"\b{between.join(map(regex.escape, words))}\b", regex.IGNORECASE)
    texts = (
        record.get(field) or "" for record in content["resultList"]["result"] for field in ("title", "abstractText")
    )
    plain = (html.unescape(_BLOCK_TAG.sub("\n", _INLINE_TAG.sub("", text))) for text in texts)
    return tuple(
        line[max(0, match.start() - _CONTEXT) : match.end() + _CONTEXT].strip()
        for text in plain
        for line in text.splitlines()
        for match in phrase.finditer(line)
    )
