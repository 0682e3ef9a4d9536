"""How a model gets evidence without doing I/O.

A model is a generator: it yields the requests that it needs next, is sent their answers, and returns
its conclusion. Many models run in step, so that a backend sees a few large batches.
"""

from collections.abc import Callable, Generator, Iterable, Sequence
from typing import TypeVar, cast

from webnc.errors import QueryError, UnavailableError
from webnc.query import Answer, Count, Failed, Query, Request, Unaskable, Value

T = TypeVar("T")
Asking = Generator[Sequence[Request], Sequence[Answer], T]


def ask(requests: Sequence[Request]) -> Asking[list[Value | Unaskable]]:
    """The answers, in order. Raises QueryError if one failed."""
    answers = (yield requests) if requests else []
    for answer in answers:
        if isinstance(answer, Failed):
            raise QueryError(answer.reason)
    return cast(list[Value | Unaskable], list(answers))


def numbers(requests: Sequence[Request]) -> Asking[list[int]]:
    """Like `ask`, for numbers that the model cannot do without: raises UnavailableError if one is refused."""
    answers = yield from ask(requests)
    for answer in answers:
        if isinstance(answer, Unaskable):
            raise UnavailableError(answer.reason)
    return cast(list[int], answers)


def counts(queries: Iterable[Query]) -> Asking[list[int]]:
    return numbers([Count(query) for query in queries])


def counts_or_zeros(queries: Iterable[Query]) -> Asking[list[int]]:
    """For evidence that only ever adds to a score, so that a refusal just leaves it out."""
    answers = yield from ask([Count(query) for query in queries])
    return [answer if isinstance(answer, int) else 0 for answer in answers]


def known(value: T) -> Asking[T]:
    """A conclusion that needs no evidence."""
    yield from ()
    return value


def together(models: Iterable[Asking[T]]) -> Asking[list[T]]:
    """Run models in step, one batch of requests for each round, and return all their conclusions."""
    running = dict(enumerate(models))
    conclusions: dict[int, T] = {}
    replies: dict[int, Sequence[Answer]] = {}
    while True:
        asked: dict[int, Sequence[Request]] = {}
        for number, model in running.items():
            try:
                asked[number] = model.send(replies[number]) if replies else next(model)
            except StopIteration as stop:
                conclusions[number] = stop.value
        if not asked:
            return [conclusions[number] for number in range(len(conclusions))]
        answers = iter((yield [request for requests in asked.values() for request in requests]))
        replies = {number: [next(answers) for _ in requests] for number, requests in asked.items()}
        running = {number: running[number] for number in asked}


def answer_with(model: Asking[T], source: Callable[[Sequence[Request]], Sequence[Answer]]) -> T:
    """Run a model to its end, taking every answer from `source`."""
    try:
        requests = next(model)
        while True:
            requests = model.send(source(requests))
    except StopIteration as stop:
        return cast(T, stop.value)
