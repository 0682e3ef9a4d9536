"""What every backend must do, as checks that run against a real one."""

import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from webnc.backends.base import Backend
from webnc.evidence.source import Source
from webnc.query import Answer, Count, Query, Request, Snippets, Title, Total, Unaskable

_NONSENSE = "qzxvjk"


class Check(NamedTuple):
    rule: str
    passed: bool
    seen: str


def check_backend(backend: Backend, pair: str = "cell line") -> list[Check]:
    """`pair` is two words that occur together in the backend's evidence. It sends about ten requests."""
    with tempfile.TemporaryDirectory() as folder, closing(Source(backend, Path(folder))) as source:
        return list(_checks(source, *pair.split()))


def _checks(source: Source, first: str, second: str) -> Iterator[Check]:
    can, phrase = source.backend.capabilities, Query.of(first, second)
    both = Query.of(first, [second, _NONSENSE])
    queries = Query.of(first), phrase, Query.of(first, _NONSENSE), both
    total, word, pair, nonsense, either = source.answers([Total(), *map(Count, queries)])
    numbers = [answer for answer in (total, word, pair) if type(answer) is int]
    ordered = len(numbers) == 3 and numbers[0] >= numbers[1] >= numbers[2] > 0
    yield Check(f"N ≥ a word's count ≥ its pair's > 0, in {can.unit}", ordered, f"{total}, {word}, {pair}")
    yield Check("a phrase that never occurs counts 0", nonsense == 0, str(nonsense))
    yield Check("the counts of spellings add up", either == pair and type(pair) is int, f"{either}, {pair}")
    optional: dict[str, tuple[bool, Request]] = {
        "wildcards": (can.wildcards, Count(Query.of(first, None))),
        "punctuation": (can.punctuation, Count(Query.of(f"{first}-{second}"))),
        "case": (can.case, Count(Query.of(first.capitalize(), second, cased=True))),
        "titles": (can.titles, Title(f"{first} {_NONSENSE}")),
        "snippets": (can.snippets, Snippets(phrase, 5)),
    }
    answers = source.answers([request for _, request in optional.values()])
    for (name, (declared, request)), answer in zip(optional.items(), answers, strict=True):
        rule = f"{name}: {'answered' if declared else 'refused'}, as declared"
        passed = _is_sound(request, answer, second) if declared else isinstance(answer, Unaskable)
        yield Check(rule, passed, f"{answer!s:.120}")


def _is_sound(request: Request, answer: Answer, word: str) -> bool:
    if isinstance(request, Snippets):
        fits = isinstance(answer, tuple) and 0 < len(answer) <= request.limit
        return fits and isinstance(answer, tuple) and any(word.lower() in snippet.lower() for snippet in answer)
    return answer == 0 if isinstance(request, Title) else type(answer) is int and answer >= 0
