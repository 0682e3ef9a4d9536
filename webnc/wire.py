"""Requests and answers as JSON, for `webnc serve` and for exported caches. docs/formats.md has the shapes."""

from typing import Any

from webnc.errors import UsageError
from webnc.limits import MAX_COMPOUND_CHARS, MAX_QUERY_SLOTS, MAX_SNIPPETS, MAX_SPELLINGS
from webnc.query import Answer, Count, Failed, Query, Request, Snippets, Title, Total, Unaskable, Value


def request_to_json(request: Request) -> dict[str, Any]:
    match request:
        case Count(query):
            return {"type": "count", "slots": query.slots, "cased": query.cased}
        case Snippets(query, limit):
            return {"type": "snippets", "slots": query.slots, "cased": query.cased, "limit": limit}
        case Title(text):
            return {"type": "title", "text": text}
    return {"type": "total"}


def request_from_json(content: Any) -> Request:
    """Raises ValueError."""
    match content:
        case {"type": "count"}:
            return Count(_query(content))
        case {"type": "snippets"}:
            limit = content.get("limit", MAX_SNIPPETS)
            if type(limit) is not int or not 0 < limit <= MAX_SNIPPETS:
                raise ValueError(f'"limit" must be a number from 1 to {MAX_SNIPPETS:,}')
            return Snippets(_query(content), limit)
        case {"type": "title", "text": str(text)}:
            return Title(text)
        case {"type": "total"}:
            return Total()
    raise ValueError('a request is an object whose "type" is count, snippets, title (with a "text") or total')


def _query(content: dict[str, Any]) -> Query:
    cased, slots = content.get("cased") is True, content.get("slots")
    if isinstance(content.get("phrase"), str):
        query = Query.parse(content["phrase"], cased=cased)
    elif isinstance(slots, list) and all(slot is None or _is_texts(slot) for slot in slots):
        query = Query(tuple(slot and tuple(slot) for slot in slots), cased)
    else:
        raise ValueError('give "phrase" as text, or "slots" as lists of spellings with null for any word')
    if len(query.slots) > MAX_QUERY_SLOTS or any(len(slot or ()) > MAX_SPELLINGS for slot in query.slots):
        raise UsageError(f"a query has at most {MAX_QUERY_SLOTS} slots of {MAX_SPELLINGS:,} spellings; split it")
    if query.longest_text > MAX_COMPOUND_CHARS:
        raise UsageError(f"a phrase has at most {MAX_COMPOUND_CHARS:,} characters; shorten it")
    return query


def _is_texts(content: Any) -> bool:
    return isinstance(content, list) and bool(content) and all(isinstance(text, str) for text in content)


def value_from_json(content: Any, request: Request | None = None) -> Value:
    """Raises ValueError, also if the value is of the wrong kind for `request`."""
    if type(content) is int and content >= 0 and not isinstance(request, Snippets):
        return content
    if (content == [] or _is_texts(content)) and (request is None or isinstance(request, Snippets)):
        return tuple(content)
    raise ValueError("an answer is a list of texts for snippets, and a whole number for anything else")


def answer_to_json(answer: Answer) -> dict[str, Any]:
    if isinstance(answer, Unaskable | Failed):
        return {"unaskable" if isinstance(answer, Unaskable) else "failed": answer.reason}
    return {"value": answer}


def answer_from_json(content: Any, request: Request) -> Answer:
    """Raises ValueError."""
    match content:
        case {"unaskable": str(reason)}:
            return Unaskable(reason)
        case {"failed": str(reason)}:
            return Failed(reason)
        case {"value": value}:
            return value_from_json(value, request)
    raise ValueError('an answer has "value", "unaskable" or "failed"')
