"""--dry-run: what a run would ask of a service."""

from collections.abc import Callable, Sequence
from contextlib import closing
from datetime import timedelta

from webnc.backends.base import BackendOptions, LocalBackend
from webnc.backends.packed import open_builtin
from webnc.engine import Engine
from webnc.evidence.cache import AnswerCache
from webnc.evidence.rehearsal import Rehearsal, nothing_decides
from webnc.query import Answer, Count, Request, Total


def print_estimate(engine: Engine, compounds: Sequence[str]) -> None:
    backend = engine.backend
    engine.method()
    heading = f"{len(compounds):,} compound(s), {engine.method_name} on {backend.name}"
    if isinstance(backend, LocalBackend):
        print(f"{heading}: 0 requests, because this backend is local")
        return
    builtin = open_builtin(None, BackendOptions())

    def as_builtin(request: Request) -> Answer:
        # The votes go as the built-in counts say, but on a service's scale hardly anything is unseen.
        held = isinstance(request, Count | Total) and not builtin.refusal(request)
        guess = builtin.search([request])[0] if held else None
        return guess * 1000 + 1 if isinstance(guess, int) else nothing_decides(request)

    likely, undecided = (_requests(engine, compounds, guess) for guess in (as_builtin, nothing_decides))
    print(f"{heading}, not counting what the cache has:")
    for label, requests in (("expected", likely), ("if no vote ends early", max(likely, undecided))):
        rate = backend.capabilities.requests_per_second
        pace = f", {timedelta(seconds=round(requests / rate))} at {rate:g} a second" if rate else ""
        print(f"  {label}: {requests:,} requests{pace}")


def _requests(engine: Engine, compounds: Sequence[str], guess: Callable[[Request], Answer]) -> int:
    can = engine.backend.capabilities
    with closing(AnswerCache(engine.source.cache_folder)) as cache:
        rehearsal = Rehearsal(engine.backend, cache if can.cached and can.reads_cache else None, guess)
        with closing(Engine(rehearsal, BackendOptions(), engine.settings)) as stand_in:
            for _ in stand_in.stream(compounds):
                pass
    return rehearsal.calls
