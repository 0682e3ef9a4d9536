"""The planned vote beside the exhaustive one: `planning.py INDEX_DIR GOLD_FILE...`.

The index stands in for each service, with that service's abilities and one phrase to a request. Each
compound is counted from an empty cache.
"""

import sys
from collections.abc import Callable, Sequence
from dataclasses import replace
from math import prod
from pathlib import Path
from statistics import mean, median

from webnc.asking import Asking, answer_with, together
from webnc.backends.local import IndexBackend
from webnc.compound import Words
from webnc.evidence.planner import planned
from webnc.inputs.sheet import open_sheet
from webnc.methods.base import Context, Method, Outcome
from webnc.methods.registry import create_method
from webnc.paths import cache_folder
from webnc.query import Answer, Count, Request, Snippets, Unaskable

SERVICES = {
    "punctuation, no snippets (infinigram)": {"wildcards": False, "snippets": False},
    "snippets, no punctuation (wikipedia)": {"wildcards": False, "punctuation": False, "case": False},
}


def logged(model: Asking[list[Outcome]], backend: IndexBackend, log: set[Request], plan: bool) -> Asking[Outcome]:
    """Run one compound's model as `Source` would, and note what reaches the service."""

    def relay(inner: Asking, answer: Callable) -> Asking:
        try:
            requests = next(inner)
            while True:
                requests = inner.send((yield from answer(requests)))
        except StopIteration as stop:
            return stop.value

    def note(requests: Sequence[Request]) -> Asking[Sequence[Answer]]:
        log.update(request for request in requests if not backend.refusal(request))
        return (yield requests)

    (outcome,) = yield from relay(model, (lambda asked: relay(planned(asked, backend.refusal), note)) if plan else note)
    return outcome


def score(backend: IndexBackend, method: Method, compounds: list[Words], plan: bool) -> tuple[list, list[int]]:
    def answers(requests: Sequence[Request]) -> list[Answer]:
        askable = [request for request in dict.fromkeys(requests) if not backend.refusal(request)]
        found = dict(zip(askable, backend.search(askable), strict=True))
        return [found.get(request, Unaskable("refused")) for request in requests]

    def phrases(request: Request) -> int:
        return prod(len(slot or "*") for slot in request.query.slots) if isinstance(request, Count | Snippets) else 1

    logs: list[set[Request]] = [set() for _ in compounds]
    models = (logged(method.analyse([words]), backend, log, plan) for words, log in zip(compounds, logs, strict=True))
    return answer_with(together(models), answers), [sum(map(phrases, log)) for log in logs]


def main(folder: Path, gold: Path) -> None:
    with open_sheet(gold) as sheet:
        rows = [row for row in sheet.rows if row.gold and row.gold.length == 3]
    compounds = [tuple(row.compound.split()) for row in rows]
    for name, abilities in SERVICES.items():
        backend = IndexBackend(folder)
        backend.capabilities = replace(backend.capabilities, **abilities)
        context = Context(backend, cache_folder())
        print(f"{gold.name}, {len(rows):,} three-word compounds; {name}")
        for label, plan in (("planned", True), ("exhaustive", False)):
            method = create_method(f"vote:back-off=lexical,frugal={'yes' if plan else 'no'}", context)
            analyses, sizes = score(backend, method, compounds, plan)
            right = mean(analysis.tree == row.gold for analysis, row in zip(analyses, rows, strict=True))
            print(f"  {label}: {right:.1%}; requests: median {median(sizes):,.0f}, mean {mean(sizes):,.0f}")


if __name__ == "__main__":
    for name in sys.argv[2:]:
        main(Path(sys.argv[1]), Path(name))
