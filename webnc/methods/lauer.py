"""`lauer` and `lauer-dras`, with their parameters from a pack or trained on an index."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from webnc.backends.combined import CombinedBackend
from webnc.backends.local import IndexBackend
from webnc.backends.packed import PackBackend
from webnc.concepts.associations import Scheme
from webnc.concepts.classes import WordClasses, read_classes, roget
from webnc.concepts.nouns import NOUN_SOURCES, tagger
from webnc.concepts.parameters import ClassLinks
from webnc.concepts.store import ParameterStore
from webnc.errors import UnavailableError
from webnc.lexicon.forms import forms_of
from webnc.methods.base import Context, Method, Options, one_by_one
from webnc.models.association import compare_pairs, unsmoothed_probability
from webnc.models.lauer import LEFT_FACTOR, Concepts, vote_by_concepts, vote_by_words
from webnc.models.majority import Majority
from webnc.models.structures import analyse_structures
from webnc.models.votes import Voter
from webnc.query import Query

SCHEMES = {"pattern": None, **{f"window-{width}": width for width in (2, 3, 4, 5, 10, 50, 100)}}


@dataclass(frozen=True)
class _Training:
    context: Context
    classes: WordClasses
    scheme: Scheme

    @classmethod
    def chosen(cls, context: Context, options: Options) -> "_Training":
        window = SCHEMES[options.choice("scheme", SCHEMES, "pattern")]
        nouns = options.choice("nouns", NOUN_SOURCES, Scheme.nouns)
        classes_file, left_out_file = options.text("classes"), options.text("leave-out")
        options.check_all_used()
        if nouns == "tagger":
            tagger()  # a missing model is reported before any work
        classes = read_classes(Path(classes_file)) if classes_file else roget()
        return cls(context, classes, Scheme(window, nouns, _compounds_in(left_out_file) if left_out_file else ()))

    @property
    def settings(self) -> str:
        return f"classes={self.classes.fingerprint[:8]},left-out={len(self.scheme.left_out)}"

    @property
    def is_default(self) -> bool:
        return self.classes is roget() and self.scheme == Scheme()

    def store(self) -> ParameterStore | None:
        backend, context = self.context.backend, self.context
        if isinstance(backend, IndexBackend):
            return ParameterStore(backend.index, self.classes, self.scheme, context.cache_folder, context.progress)
        if not self.is_default:
            raise UnavailableError(
                f"{backend.name} has no text to train on; for these settings use --backend index:DIR"
            )
        return None

    def once(self, kind: str, make: Callable[[], Any]) -> Callable[[], Any]:
        """Make it when first called, and share it with every method that trains alike."""
        key, shared = (kind, self.classes.fingerprint, self.scheme), self.context.shared
        return lambda: shared[key] if key in shared else shared.setdefault(key, make())

    def concepts(self) -> Callable[[], Concepts]:
        backend = self.context.backend
        packed = backend.builtin if isinstance(backend, CombinedBackend) else backend
        if store := self.store():
            links = store.class_links
        elif isinstance(packed, PackBackend):
            links = partial(ClassLinks.read, packed.pack.file)
        else:
            raise UnavailableError(f"{backend.name} has no text to train Lauer's classes on; use builtin or index:DIR")
        return self.once("concepts", lambda: Concepts(self.classes.of, self.classes.sizes, links().probabilities()))


def _compounds_in(name: str) -> tuple[Query, ...]:
    from webnc.inputs.datasets import locate
    from webnc.inputs.sheet import open_sheet

    with open_sheet(locate(name)) as sheet:
        compounds = sorted({row.compound for row in sheet.rows if len(row.compound.split()) > 2})
    return tuple(Query(tuple(forms_of(word).inflections for word in compound.split())) for compound in compounds)


def create_lauer(context: Context, options: Options) -> Method:
    model = options.choice("model", ("dependency", "adjacency"), "dependency")
    association = options.choice("association", ("both", "conceptual", "lexical"), "both")
    tuned = options.flag("tuned", True)
    training = _Training.chosen(context, options)
    by_words: Voter = partial(compare_pairs, unsmoothed_probability, model, left_factor=LEFT_FACTOR if tuned else 1)
    if association == "conceptual":
        majority = Majority({"conceptual": partial(vote_by_concepts, training.concepts(), model, tuned, by_words)})
        return Method(one_by_one(majority.analyse), training.settings)
    if store := training.store():
        links = training.once("words", store.word_links)
        by_words = partial(vote_by_words, lambda *pair: links().probability(*pair), model, tuned, by_words)
    back_off: dict[str, Voter] = {}
    if association == "both":
        with suppress(UnavailableError):
            back_off["conceptual"] = partial(vote_by_concepts, training.concepts(), model, tuned, None)
    return Method(one_by_one(Majority({"lexical": by_words}, back_off).analyse), training.settings)


def create_lauer_dras(context: Context, options: Options) -> Method:
    training = _Training.chosen(context, options)
    concepts = training.concepts()
    return Method(one_by_one(lambda words: analyse_structures(concepts(), words)), training.settings)


def tuned_conceptual_voter(context: Context) -> Voter:
    """For the back-off chain of `vote`. It abstains if a word has no class."""
    return partial(vote_by_concepts, _Training(context, roget(), Scheme()).concepts(), "dependency", True, None)
