"""What can be asked of a backend, and the three kinds of answer: a value, cannot be asked, failed."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import product

from webnc.errors import UsageError
from webnc.limits import MAX_QUERY_SLOTS, MAX_SNIPPETS

# The spellings that may fill one place of a phrase, or None for any one word. A spelling is text as it
# would be written: it may be several words ("made of"), hold punctuation ("stem-cell") or be empty.
Slot = tuple[str, ...] | None


@dataclass(frozen=True, slots=True)
class Query:
    """A phrase: its slots, separated by spaces. Case is ignored unless `cased`."""

    slots: tuple[Slot, ...]
    cased: bool = False

    @classmethod
    def of(cls, *slots: str | Iterable[str] | None, cased: bool = False) -> "Query":
        """Build a query from words, sets of spellings and wildcards, in one canonical form."""
        return cls(tuple(_slot(slot, cased) for slot in slots), cased)

    @classmethod
    def parse(cls, text: str, *, cased: bool = False) -> "Query":
        """Read `stem|stems * line`: `|` separates spellings and `*` stands for one word."""
        pieces = text.split(maxsplit=MAX_QUERY_SLOTS)
        if len(pieces) > MAX_QUERY_SLOTS:
            raise UsageError(f"a query has at most {MAX_QUERY_SLOTS} words; shorten it")
        query = cls.of(*(None if piece == "*" else piece.split("|") for piece in pieces), cased=cased)
        if not query.has_word:
            raise UsageError(f"the query {text!r} has no word in it; try 'stem * line'")
        return query

    @property
    def has_word(self) -> bool:
        """Whether some slot must be filled with given text. No backend answers any other query."""
        return any(slot and all(map(str.strip, slot)) for slot in self.slots)

    @property
    def longest_text(self) -> int:
        """In characters."""
        return sum(max(map(len, slot or "*")) + 1 for slot in self.slots) - 1

    def phrases(self) -> Iterator["Query"]:
        """The distinct queries with a single word in each slot. Their counts add up to this one's."""
        seen = set()
        for choice in product(*(slot or (None,) for slot in self.slots)):
            slots: tuple[Slot, ...] = ()
            for spelling in choice:
                slots += (None,) if spelling is None else tuple((word,) for word in spelling.split())
            if slots not in seen:
                seen.add(slots)
                yield Query(slots, self.cased)

    def __str__(self) -> str:
        return " ".join("*" if slot is None else "|".join(slot) for slot in self.slots)


def _slot(slot: str | Iterable[str] | None, cased: bool) -> Slot:
    if slot is None:
        return None
    spellings = (slot,) if isinstance(slot, str) else slot
    return tuple(dict.fromkeys((s if cased else s.lower()).replace("’", "'") for s in spellings))


@dataclass(frozen=True, slots=True)
class Count:
    """How often the phrase occurs, in the backend's unit. It never matches across punctuation."""

    query: Query


@dataclass(frozen=True, slots=True)
class Snippets:
    """Up to `limit` passages, as written, with the query's words in order and any punctuation between."""

    query: Query
    limit: int = MAX_SNIPPETS


@dataclass(frozen=True, slots=True)
class Title:
    """Whether a document has this title, ignoring case: 1 or 0."""

    text: str


@dataclass(frozen=True, slots=True)
class Total:
    """N: the size of the collection, in the unit of its counts."""


Request = Count | Snippets | Title | Total


@dataclass(frozen=True, slots=True)
class Unaskable:
    """The backend can never answer this request truthfully."""

    reason: str


@dataclass(frozen=True, slots=True)
class Failed:
    """The backend could not answer this time. Never cached, and never read as zero."""

    reason: str


Value = int | tuple[str, ...]  # Snippets get passages; every other request gets a number
Answer = Value | Unaskable | Failed


def request_key(request: Request) -> str:
    """The request as canonical JSON. Stored caches depend on this text staying the same."""
    fields: list[object]
    match request:
        case Count(query):
            fields = ["count", query.slots, query.cased]
        case Snippets(query, limit):
            fields = ["snippets", query.slots, query.cased, limit]
        case Title(text):
            fields = ["title", text]
        case Total():
            fields = ["total"]
    return json.dumps(fields, separators=(",", ":"))


def request_from_key(key: str) -> Request:
    kind, *fields = json.loads(key)
    if kind in ("count", "snippets"):
        slots, cased, *limit = fields
        query = Query(tuple(slot and tuple(slot) for slot in slots), cased)
        return Snippets(query, *limit) if limit else Count(query)
    return Title(*fields) if fields else Total()
