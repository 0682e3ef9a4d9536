"""One backend with its cache and its methods: what the library, the commands and the server all run on."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from webnc.analysis import Analysis
from webnc.asking import Asking
from webnc.backends.base import Backend, BackendOptions
from webnc.backends.registry import open_backend
from webnc.compound import Words, split_compound
from webnc.errors import CompoundError, QueryError, UnavailableError, WebncError
from webnc.evidence.source import Source
from webnc.methods.base import Context, Method, Outcome
from webnc.methods.registry import create_method, default_method
from webnc.paths import cache_folder
from webnc.query import Failed
from webnc.result import Failure, Result
from webnc.tree import Tree


@dataclass(frozen=True)
class Settings:
    method: str | None = None  # the default depends on the backend
    queries: Path | None = None
    terms: Path | None = None
    weights: Path | None = None
    cache: Path | None = None


class Engine:
    def __init__(self, backend: str | Backend, options: BackendOptions, settings: Settings) -> None:
        self.backend = open_backend(backend, options) if isinstance(backend, str) else backend
        folder = cache_folder(settings.cache)
        self.source = Source(self.backend, folder)
        files = settings.queries, settings.terms, settings.weights
        self.context = Context(self.backend, folder, *files, options.progress)
        self.method_name = settings.method or default_method(self.context)
        self._methods: dict[str, Method] = {}

    def method(self, spec: str | None = None) -> Method:
        spec = spec or self.method_name
        if spec not in self._methods:
            self._methods[spec] = create_method(spec, self.context)
        return self._methods[spec]

    def outcomes(self, compounds: Iterable[str]) -> Iterator[tuple[str, Result | WebncError]]:
        method = self.method()
        remaining = iter(compounds)
        while batch := list(islice(remaining, method.batch_size)):
            rows = [_words_or_error(compound) for compound in batch]
            model = analyse_any_length(method, [row for row in rows if isinstance(row, tuple)])
            outcomes = iter(self.source.run(model))
            for compound, row in zip(batch, rows, strict=True):
                yield compound, self._result(row, next(outcomes)) if isinstance(row, tuple) else row

    def stream(self, compounds: Iterable[str]) -> Iterator[Result | Failure]:
        for compound, outcome in self.outcomes(compounds):
            yield self._or_failure(compound, outcome)

    def report(self, words: Words, outcome: Outcome) -> Result | Failure:
        return self._or_failure(" ".join(words), self._result(words, outcome))

    def _or_failure(self, compound: str, outcome: Result | WebncError) -> Result | Failure:
        return outcome if isinstance(outcome, Result) else Failure(compound, self.method_name, str(outcome))

    def _result(self, words: Words, outcome: Outcome) -> Result | WebncError:
        if isinstance(outcome, Analysis):
            return Result(words, self.method_name, outcome, self.backend.examples)
        return (QueryError if isinstance(outcome, Failed) else UnavailableError)(outcome.reason)

    def close(self) -> None:
        self.source.close()


def _words_or_error(compound: str) -> Words | CompoundError:
    try:
        return split_compound(compound)
    except CompoundError as error:
        return error


def analyse_any_length(method: Method, compounds: Sequence[Words]) -> Asking[list[Outcome]]:
    """One or two words have only one tree, so no method is asked about them."""
    longer = [words for words in compounds if len(words) > 2]
    outcomes = iter((yield from method.analyse(longer)) if longer else ())
    return [next(outcomes) if len(words) > 2 else Analysis(Tree.left_branching(len(words)), 1.0) for words in compounds]
