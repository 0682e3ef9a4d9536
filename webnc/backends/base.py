"""The one interface behind which every source of evidence stands."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import repeat
from pathlib import Path

from webnc.errors import UsageError
from webnc.progress import SILENT, Progress
from webnc.query import Answer, Count, Query, Request, Snippets, Title, Total
from webnc.text.tokens import is_word, tokenise


@dataclass(frozen=True)
class Capabilities:
    unit: str  # what a count counts, and so what N counts: "occurrences", "pages", "articles"
    wildcards: bool = False
    punctuation: bool = False  # `stem-cell` and `stem cell` are counted apart
    case: bool = False  # cased queries are honoured
    folds_case: bool = True  # False if any other query finds its lower-case spelling alone
    snippets: bool = False
    titles: bool = False
    longest_phrase: int | None = None  # in words
    slot_sets: bool = False  # answers a query with several spellings at once; else it gets single phrases
    requests_per_second: float | None = None  # set by services, whose requests are worth saving
    batch_size: int = 1  # requests in one call of `answer`; each call's answers are cached as they come
    concurrency: int = 1  # calls of `answer` in flight
    cached: bool = True  # False where answering is quicker than the disk cache
    reads_cache: bool = True  # False if answers are stored, but every request must still be sent


@dataclass(frozen=True)
class BackendOptions:
    """Settings from the user that some backends take."""

    endpoint: str | None = None
    record: Path | None = None
    replay: Path | None = None
    budget: int | None = None
    rate: float | None = None
    scheduler: str | None = None
    cache: Path | None = None
    dry_run: bool = False
    progress: Progress = field(default=SILENT, compare=False)


class Backend(ABC):
    name: str  # as the user would give it to --backend
    capabilities: Capabilities

    @property
    @abstractmethod
    def identity(self) -> str:
        """Names the evidence: two backends share an identity only if they give the same answers."""

    @abstractmethod
    async def answer(self, requests: Sequence[Request]) -> Sequence[Answer]:
        """One answer for each request, in order. None of the requests has a `refusal`."""

    def refusal(self, request: Request) -> str | None:
        """Why this request cannot be answered truthfully, if it cannot. Asks nothing of anyone."""
        can = self.capabilities
        if isinstance(request, Title) and not can.titles:
            return f"{self.name} has no titles"
        if isinstance(request, Snippets) and not can.snippets:
            return f"{self.name} has no snippets"
        if isinstance(request, Count | Snippets) and (lack := _lack(request.query, can)):
            return f"{self.name} {lack}"
        return None

    def examples(self, queries: Sequence[Query]) -> Sequence[tuple[str, ...]]:
        """A passage for each query, to show in an explanation, where getting one costs nothing."""
        return [()] * len(queries)

    def floor(self, query: Query) -> int:
        """The smallest count on record for such a phrase: an answer of 0 means fewer than this."""
        return 1

    async def close(self) -> None:  # noqa: B027 - most backends hold nothing open
        """Release connections and finish any recording."""


class LocalBackend(Backend):
    """One that reads files on this machine, and so answers each kind of request in one synchronous call."""

    total: int

    @abstractmethod
    def counts(self, queries: Sequence[Query]) -> Sequence[Answer]: ...

    def snippets(self, requests: Sequence[Snippets]) -> Sequence[Answer]:
        raise NotImplementedError

    def has_titles(self, titles: Sequence[str]) -> Sequence[bool]:
        raise NotImplementedError

    def search(self, requests: Sequence[Request]) -> list[Answer]:
        queries = [request.query for request in requests if isinstance(request, Count)]
        snippets = [request for request in requests if isinstance(request, Snippets)]
        titles = [request.text for request in requests if isinstance(request, Title)]
        found: dict[type, Iterator[Answer]] = {
            Count: iter(self.counts(queries) if queries else ()),
            Snippets: iter(self.snippets(snippets) if snippets else ()),
            Title: map(int, self.has_titles(titles) if titles else ()),
            Total: repeat(self.total),
        }
        return [next(found[type(request)]) for request in requests]

    async def answer(self, requests: Sequence[Request]) -> Sequence[Answer]:
        import asyncio

        return await asyncio.to_thread(self.search, requests)


def _lack(query: Query, can: Capabilities) -> str | None:
    if not query.has_word:
        return "cannot count a phrase with no word in it"
    if None in query.slots and not can.wildcards:
        return "has no wildcards"
    if query.cased and not can.case:
        return "ignores case"
    if not can.punctuation and any(_has_punctuation(slot) for slot in query.slots if slot):
        return "ignores punctuation"
    if can.longest_phrase is not None and _shortest_length(query) > can.longest_phrase:
        return f"has no phrase of more than {can.longest_phrase} words"
    return None


def _has_punctuation(spellings: Sequence[str]) -> bool:
    return not all(is_word(token) for spelling in spellings for token in tokenise(spelling))


def _shortest_length(query: Query) -> int:
    return sum(min(len(spelling.split()) for spelling in slot) if slot else 1 for slot in query.slots)


def no_argument(name: str, argument: str | None) -> None:
    if argument:
        raise UsageError(f"the backend {name} takes nothing after its name; leave out ':{argument}'")


def required_path(argument: str | None, usage: str) -> Path:
    """The path after the colon in a backend's name."""
    if not argument:
        raise UsageError(f"this backend needs a path; write it as {usage}")
    return Path(argument).expanduser()
