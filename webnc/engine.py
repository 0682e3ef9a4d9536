"""One backend with its cache and its methods: what the library, the commands and the server all run on."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from webnc.analysis import Analysis
from webnc.asking import Asking
from webnc.backends.base import Backend, BackendOptions
from webnc.backends.registry import open_backend
from webnc.compound import Words, split_compound
from webnc.errors import CompoundError
from webnc.evidence.source import Source
from webnc.methods.base import Context, Method, Outcome
from webnc.methods.registry import create_method, default_method
from webnc.paths import cache_folder
from webnc.result import Failure, Result
from webnc.tree import Tree


@dataclass(frozen=True)
class Settings:
    method: str | None = None  # the default depends on the backend
    queries: Path | None = None
    terms: Path | None = None
    weights: Path | None = None


class Engine:
    def __init__(self, backend: str | Backend, options: BackendOptions, settings: Settings) -> None:
        self.backend = open_backend(backend, options) if isinstance(backend, str) else backend
        folder = cache_folder(options.cache)
        self.settings = settings
        self.source = Source(self.backend, folder, options.progress)
        files = settings.queries, settings.terms, settings.weights
        self.context = Context(self.backend, folder, *files, options.progress)
        self.method_name = settings.method or default_method(self.context)
        self._methods: dict[str, Method] = {}

    def method(self, spec: str | None = None) -> Method:
        spec = spec or self.method_name
        if spec not in self._methods:
            self._methods[spec] = create_method(spec, self.context)
        return self._methods[spec]

    def stream(self, compounds: Iterable[str], spec: str | None = None) -> Iterator[Result | Failure]:
        """One outcome for each compound, in order."""
        spec = spec or self.method_name
        method = self.method(spec)
        for rows in _batches((_words_or_failure(text, spec) for text in compounds), self.batch_size(method.batch_size)):
            outcomes = iter(self.source.run(analyse_any_length(method, [r for r in rows if type(r) is tuple])))
            for row in rows:
                yield row if isinstance(row, Failure) else self.report(row, next(outcomes), spec)

    def batch_size(self, wanted: int) -> int:
        """A service gets one compound at a time, so that a spent budget or an outage leaves whole results."""
        return 1 if self.backend.capabilities.requests_per_second else wanted

    def report(self, words: Words, outcome: Outcome, spec: str) -> Result | Failure:
        if isinstance(outcome, Analysis):
            return Result(words, spec, outcome, self.backend.examples)
        return Failure(" ".join(words), spec, outcome.reason)

    def close(self) -> None:
        self.source.close()


def _words_or_failure(compound: str, spec: str) -> Words | Failure:
    try:
        return split_compound(compound)
    except CompoundError as error:
        return Failure(compound, spec, str(error))


def _batches(rows: Iterable[Words | Failure], size: int) -> Iterator[list[Words | Failure]]:
    """Memory goes with the number of word pairs, so a long compound counts as many of three words."""
    batch, pairs = [], 0
    for row in rows:
        batch.append(row)
        pairs += max(3, len(row) * (len(row) - 1) // 2)
        if pairs >= 3 * size:
            yield batch
            batch, pairs = [], 0
    if batch:
        yield batch


def analyse_any_length(method: Method, compounds: Sequence[Words]) -> Asking[list[Outcome]]:
    """One or two words have only one tree, so no method is asked about them."""
    longer = [words for words in compounds if len(words) > 2]
    outcomes = iter((yield from method.analyse(longer)) if longer else ())
    return [next(outcomes) if len(words) > 2 else Analysis(Tree.left_branching(len(words)), 1.0) for words in compounds]
