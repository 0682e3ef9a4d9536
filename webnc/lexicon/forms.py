"""The inflections and spellings of a noun (Nakov and Hearst, section 4.3)."""

import sys
import threading
from collections.abc import Iterable
from functools import cache, lru_cache
from importlib import import_module
from types import ModuleType
from typing import NamedTuple

from webnc.lexicon.spelling import other_spelling
from webnc.text.tokens import fold


class Forms(NamedTuple):
    """Lower-case and free of repeats, so that their counts can be added up."""

    typed: str
    spellings: tuple[str, ...]  # of the inflection that was typed
    singular: tuple[str, ...]
    plural: tuple[str, ...]
    inflections: tuple[str, ...]  # all of the above


@lru_cache(maxsize=1 << 16)
def forms_of(typed: str) -> Forms:
    word = fold(typed)
    # The inflector would make plurals of codes and initials, and "as" of "a".
    if len(word) < 3 or not word.replace("-", "").isalpha():
        return Forms(typed, (word,), (word,), (), (word,))
    lemma = singular_of(word)
    singular = _distinct([lemma, other_spelling(lemma)])
    plurals = [plural for spelling in singular for plural in _plurals(spelling)]
    plural = _distinct(form for form in [word, *plurals] if form not in singular)
    if word in singular:
        spellings = singular
    else:
        spellings = _distinct([word, *(form for twin in singular[1:] for form in _plurals(twin) if form != twin)])
    return Forms(typed, spellings, singular, plural, _distinct([*spellings, *singular, *plural]))


def singular_of(word: str) -> str:
    """Of a lower-case word. A word that the dictionary lacks is cut only if it ends as a plural does."""
    inflector = _lemminflect()
    prefix, hyphen, last = word.rpartition("-")
    guess = last.endswith("s") and not last.endswith(("ss", "us", "is"))
    lemmas = inflector.getLemma(last, "NOUN", lemmatize_oov=guess)
    return prefix + hyphen + lemmas[0] if lemmas and lemmas[0] else word


def _plurals(singular: str) -> list[str]:
    prefix, hyphen, last = singular.rpartition("-")
    return [prefix + hyphen + plural for plural in _lemminflect().getInflection(last, "NNS")] if last else []


@lru_cache(maxsize=1 << 16)
def parts_of_speech(word: str) -> frozenset[str]:
    """Universal tags from the inflector's dictionary; for a verb also its forms: BARE, PAST, PARTICIPLE."""
    lemmas = _lemminflect().getAllLemmas(word)
    parts = set(lemmas)
    for verb in lemmas.get("VERB", ()):
        forms = _lemminflect().getAllInflections(verb, "VERB")
        participles = forms.get("VBN", forms.get("VBD", ())) + forms.get("VBG", ())
        kinds = {"BARE": (verb,), "PAST": forms.get("VBD", ()), "PARTICIPLE": participles}
        parts.update(kind for kind, spellings in kinds.items() if word in spellings)
    return frozenset(parts)


def _distinct(words: Iterable[str | None]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(word for word in words if word))


class _NoSpacy:
    """An import hook under which spaCy seems not to be installed."""

    def __init__(self) -> None:
        self._thread = threading.current_thread()

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        if name == "spacy" and threading.current_thread() is self._thread:
            raise ModuleNotFoundError(name)


@cache
def _lemminflect() -> ModuleType:
    """Importing it would load spaCy, which takes seconds, only to register extensions that we do not use."""
    if "lemminflect" in sys.modules or "spacy" in sys.modules:
        return import_module("lemminflect")
    hook = _NoSpacy()
    sys.meta_path.insert(0, hook)
    try:
        import_module("lemminflect")
    finally:
        sys.meta_path.remove(hook)
    return sys.modules.pop("lemminflect")  # a user's own import then runs afresh, extensions and all
