"""`nlp.add_pipe("webnc")`. spaCy finds this module through an entry point."""

from typing import Any

import numpy as np
from spacy.language import Language
from spacy.tokens import Doc, Span

from webnc.backends.base import BackendOptions
from webnc.backends.registry import DEFAULT_BACKEND
from webnc.engine import Engine, Settings
from webnc.extraction.mentions import find_mentions
from webnc.extraction.parses import Token, repair, words_of

KEY = "webnc"


@Language.factory(
    KEY,
    default_config={"backend": DEFAULT_BACKEND, "method": None, "repair": False, "min_words": 2, "min_confidence": 0.0},
)
def make_component(
    nlp: Language, name: str, backend: str, method: str | None, repair: bool, min_words: int, min_confidence: float
) -> "Component":
    return Component(Engine(backend, BackendOptions(), Settings(method)), repair, min_words, min_confidence)


class Component:
    def __init__(self, engine: Engine, repairs: bool, min_words: int, min_confidence: float) -> None:
        engine.method()
        self._engine, self._repairs, self._limits = engine, repairs, (min_words, min_confidence)
        # Plain data, so that a Doc can still be serialised.
        Span.set_extension(KEY, default=None, force=True)

    def __call__(self, doc: Doc) -> Doc:
        tokens = tokens_of(doc)
        spans = []
        for mention in find_mentions(self._engine, words_of(tokens), *self._limits):
            span = doc[mention.words[0].tokens[0] : mention.words[-1].tokens[-1] + 1]
            span._.set(KEY, mention.record())
            spans.append(span)
            if self._repairs:
                repair(tokens, mention)
        doc.spans[KEY] = spans
        if self._repairs and doc.has_annotation("DEP"):
            _set_arcs(doc, tokens)
        return doc


def tokens_of(doc: Doc) -> list[Token]:
    return [_token(token) for token in doc]


def _token(token: Any) -> Token:
    head = None if token.head.i == token.i else token.head.i
    is_plural = token.tag_ in ("NNS", "NNPS") or "Number=Plur" in token.morph
    return Token(token.text, token.idx, token.pos_, is_plural, head, token.dep_, bool(token.is_sent_start))


def _set_arcs(doc: Doc, tokens: list[Token]) -> None:
    """All at once: changing one arc at a time can pass through a cycle."""
    offsets = np.array([0 if token.head is None else token.head - at for at, token in enumerate(tokens)], np.int64)
    labels = np.array([doc.vocab.strings.add(token.relation) for token in tokens], np.uint64)
    arcs: Any = np.stack([offsets.view(np.uint64), labels], axis=1)
    doc.from_array(["HEAD", "DEP"], arcs)
