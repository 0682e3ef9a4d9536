"""Turn a query with many spellings into the single phrases that a service takes, and ask as few as will do."""

import heapq
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from math import prod

from webnc.asking import Asking, known, together
from webnc.lexicon.function_words import FUNCTION_WORDS
from webnc.query import Answer, Count, Failed, Query, Request, Snippets, Unaskable

# A paraphrase has thousands of spellings. Its lists run from common to rare, and both sides of a pattern
# have the same lists, so the likeliest few make a fair sample.
MOST_PHRASES = 24


def planned(requests: Sequence[Request], refusal: Callable[[Request], str | None]) -> Asking[list[Answer]]:
    """The answers to requests with any spellings, from requests for single phrases."""
    refusals = {request: refusal(request) for request in requests}
    plans = (known(Unaskable(reason)) if reason else expand(request) for request, reason in refusals.items())
    answers = dict(zip(refusals, (yield from together(plans)), strict=True))
    return [answers[request] for request in requests]


def expand(request: Request) -> Asking[Answer]:
    if not isinstance(request, Count | Snippets):
        return (yield [request])[0]
    phrases = likeliest_phrases(request.query)
    if isinstance(request, Count):
        phrases = yield from _prune(phrases)
        answers = (yield [Count(phrase) for phrase in phrases]) if phrases else []
        return _obstacle(answers) or sum(answer for answer in answers if isinstance(answer, int))
    answers = yield [Snippets(phrase, request.limit) for phrase in phrases]
    snippets = (snippet for answer in answers if isinstance(answer, tuple) for snippet in answer)
    return _obstacle(answers) or tuple(dict.fromkeys(snippets))[: request.limit]


def _obstacle(answers: Sequence[Answer]) -> Failed | Unaskable | None:
    """A sum with a part missing is no answer."""
    return next((a for kind in (Failed, Unaskable) for a in answers if isinstance(a, kind)), None)


def likeliest_phrases(query: Query) -> list[Query]:
    choices = _likeliest_choices(tuple(len(slot) if slot else 1 for slot in query.slots))
    singles = (
        Query(tuple(slot and (slot[at],) for slot, at in zip(query.slots, choice, strict=True)), query.cased)
        for choice in choices
    )
    return list(dict.fromkeys(phrase for single in singles for phrase in single.phrases()))


@lru_cache(1024)
def _likeliest_choices(sizes: tuple[int, ...]) -> list[tuple[int, ...]]:
    """One spelling for each slot, by Zipf's law: the nth of a list is a nth as likely as its first."""
    first = (0,) * len(sizes)
    frontier, seen = [(1, first)], {first}
    chosen: list[tuple[int, ...]] = []
    while frontier and len(chosen) < MOST_PHRASES:
        choice = heapq.heappop(frontier)[1]
        chosen.append(choice)
        for slot, size in enumerate(sizes):
            following = (*choice[:slot], choice[slot] + 1, *choice[slot + 1 :])
            if following[slot] < size and following not in seen:
                seen.add(following)
                heapq.heappush(frontier, (prod(at + 1 for at in following), following))
    return chosen


def _prune(phrases: list[Query]) -> Asking[list[Query]]:
    """Drop each phrase that has a part which never occurs."""
    phrases = yield from _without_unseen(phrases, {phrase: list(_end_pairs(phrase)) for phrase in phrases})
    for length in range(1, max((len(phrase.slots) for phrase in phrases), default=0)):
        phrases = yield from _without_unseen(phrases, _shared_beginnings(phrases, length))
    return phrases


def _end_pairs(phrase: Query) -> Iterator[Query]:
    """Two plain words at either end are a pair that the χ² voters have asked about, so it costs nothing."""
    for pair in (phrase.slots[:2], phrase.slots[-2:]) if len(phrase.slots) > 2 else ():
        if all(slot and slot[0].isalpha() and slot[0].islower() and slot[0] not in FUNCTION_WORDS for slot in pair):
            yield Query(pair)


def _shared_beginnings(phrases: list[Query], length: int) -> dict[Query, list[Query]]:
    """A beginning is worth a request where several phrases share it, and part ways just after it."""
    longer = [phrase for phrase in phrases if len(phrase.slots) > length and None not in phrase.slots[:length]]
    branches = Counter(slots[:-1] for slots in {phrase.slots[: length + 1] for phrase in longer})
    return {p: [Query(p.slots[:length], p.cased)] for p in longer if branches[p.slots[:length]] > 1}


def _without_unseen(phrases: list[Query], parts: dict[Query, list[Query]]) -> Asking[list[Query]]:
    asked = list(dict.fromkeys(part for own in parts.values() for part in own))
    answers = (yield [Count(part) for part in asked]) if asked else []
    unseen = {part for part, answer in zip(asked, answers, strict=True) if answer == 0}
    return [phrase for phrase in phrases if unseen.isdisjoint(parts.get(phrase, ()))]
