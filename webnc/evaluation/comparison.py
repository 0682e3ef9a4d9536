"""Score many methods, on one backend or several, against one gold file."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import repeat
from typing import NamedTuple

from xxhash import xxh3_64_hexdigest

from webnc.asking import together
from webnc.engine import Engine, analyse_any_length
from webnc.errors import UnavailableError
from webnc.evaluation.lineup import BASELINES, full_lineup
from webnc.evaluation.scores import Score
from webnc.evaluation.statistics import mcnemar_p
from webnc.inputs.rows import Row
from webnc.methods.base import Method
from webnc.progress import SILENT, Progress
from webnc.result import Failure, Result
from webnc.tree import Tree
from webnc.version import __version__

_COMPOUNDS_AT_ONCE = 256


class PairedTest(NamedTuple):
    first: Score
    second: Score
    only_first: int  # compounds that only the first method gets right
    only_second: int

    @classmethod
    def of(cls, first: Score, second: Score) -> "PairedTest":
        pairs = list(zip(first.hits, second.hits, strict=True))
        return cls(first, second, pairs.count((True, False)), pairs.count((False, True)))

    @property
    def p(self) -> float:
        return mcnemar_p(self.only_first, self.only_second)


@dataclass(frozen=True)
class Choices:
    only: bool = False  # just the chosen method and the baselines
    compare: tuple[str, str] | None = None
    also: Sequence[str] = ()  # more rows, which may sit out
    min_confidence: float = 0.0  # for the chosen method


@dataclass
class BackendRun:
    """Every row of the table for one backend."""

    scores: dict[str, Score]
    chosen: Score
    outcomes: list[Result | Failure]  # of the chosen method
    signature: str

    @property
    def confidences(self) -> tuple[list[float], list[bool]]:
        """The chosen method's confidence in each result, and whether the result is right."""
        pairs = [(o, gold) for o, gold in zip(self.outcomes, self.chosen.golds, strict=True) if isinstance(o, Result)]
        return [result.confidence for result, _ in pairs], [result.spans == list(gold.spans) for result, gold in pairs]


@dataclass
class Comparison:
    name: str
    rows: Sequence[Row]  # each has a gold tree
    runs: list[BackendRun] = field(default_factory=list)
    tests: list[PairedTest] = field(default_factory=list)

    @property
    def lengths(self) -> dict[int, int]:
        """How many compounds there are of each length."""
        return dict(sorted(Counter(gold.length for gold in self.runs[0].chosen.golds).items()))

    @property
    def shown_methods(self) -> list[str]:
        """Those that took part on some backend, section by section."""
        scores = [score for run in self.runs for score in run.scores.values()]
        sections = list(dict.fromkeys(score.section for score in scores))
        ordered = sorted(scores, key=lambda score: (score.section == "Methods", sections.index(score.section)))
        return list(dict.fromkeys(score.method for score in ordered if not score.sat_out))

    @property
    def whole_methods(self) -> list[Score]:
        """The baselines and the methods, without the single voters."""
        scores = ((run, score) for run in self.runs for score in run.scores.values() if not score.sat_out)
        return [score for run, score in scores if score.section in ("Baselines", "Methods") or score is run.chosen]


def compare(
    name: str, rows: Sequence[Row], engines: Sequence[Engine], choices: Choices, progress: Progress = SILENT
) -> Comparison:
    comparison = Comparison(name, rows, [_run(engine, name, rows, choices, progress) for engine in engines])
    for run in comparison.runs:
        if choices.compare:
            first, second = (run.scores[method] for method in choices.compare)
        else:
            first, second = (
                run.chosen,
                max((run.scores[m] for m in BASELINES), key=lambda score: score.correct),
            )
        if first is not second:
            comparison.tests.append(PairedTest.of(first, second))
    comparison.tests += [PairedTest.of(comparison.runs[0].chosen, run.chosen) for run in comparison.runs[1:]]
    return comparison


def _run(engine: Engine, name: str, rows: Sequence[Row], choices: Choices, progress: Progress) -> BackendRun:
    golds = [row.gold for row in rows if row.gold is not None]
    scores, methods = _line_up(engine, golds, choices)
    chosen = engine.method_name
    results: list[Result | Failure] = []
    step = engine.batch_size(_COMPOUNDS_AT_ONCE)
    with progress.task(f"Scoring on {engine.backend.name}", len(rows)) as advance:
        for at in range(0, len(rows), step):
            batch = [tuple(row.compound.split()) for row in rows[at : at + step]]
            every = engine.source.run(together(analyse_any_length(m, batch) for m in methods.values()))
            for (spec, method), outcomes in zip(methods.items(), every, strict=True):
                least = choices.min_confidence if spec == chosen else 0.0
                for outcome in outcomes:
                    scores[spec].add(outcome, abstains=method.abstains, min_confidence=least)
                if spec == chosen:
                    results += map(engine.report, batch, outcomes, repeat(spec))
            advance(len(batch))
    return BackendRun(scores, scores[chosen], results, _signature(engine, name, rows, choices))


def _line_up(engine: Engine, golds: list[Tree], choices: Choices) -> tuple[dict[str, Score], dict[str, Method]]:
    asked_for = [engine.method_name, *(choices.compare or ())]
    # The whole table would cost a service thousands of requests for each compound.
    brief = choices.only or engine.backend.capabilities.requests_per_second is not None
    sections = {"Baselines": BASELINES} if brief else full_lineup(engine.context.patterns)
    placed = {spec: section for section, specs in sections.items() for spec in specs}
    placed |= {spec: "Methods" for spec in [*choices.also, *asked_for] if spec not in placed}
    scores = {spec: Score(spec, engine.backend.name, section, golds) for spec, section in placed.items()}
    methods = {spec: engine.method(spec) for spec in asked_for}
    for spec, score in scores.items():
        try:
            methods[spec] = engine.method(spec)
        except UnavailableError as error:
            score.refusal = str(error)
    return scores, methods


def _signature(engine: Engine, name: str, rows: Sequence[Row], choices: Choices) -> str:
    content = xxh3_64_hexdigest(repr([(row.compound, row.gold and row.gold.heads) for row in rows]).encode())
    parts = {
        "webnc": __version__,
        "gold": f"{name}#{content[:8]}",
        "backend": engine.backend.identity,
        "method": engine.method_name,
        "settings": engine.method().settings,
        "min-confidence": choices.min_confidence,
    }
    return "|".join(f"{key}:{value}" for key, value in parts.items() if value)
