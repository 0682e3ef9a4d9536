"""Which tokens of a shard are training nouns (Lauer 1995, sections 2.3 and 3.4)."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from webnc.concepts.parameters import PARAMETERS_FORMAT
from webnc.errors import UnavailableError, missing_extra
from webnc.index.plan import plan_queries
from webnc.index.search import Search
from webnc.index.shard import Shard
from webnc.lexicon.dictionary import dictionary
from webnc.lexicon.function_words import FUNCTION_WORDS
from webnc.query import Query
from webnc.storage.arrayfile import ArrayFile, write_arrays
from webnc.storage.hashing import hash_strings
from webnc.storage.ranges import expand_ranges
from webnc.text.tokens import JOINING_HYPHEN, PARAGRAPH_END

NOUN_SOURCES = ("often", "only", "tagger")
TAGGER_MODEL = "en_core_web_sm"

_LEAST_NOUN_SHARE = 0.1  # of a word's uses, for "often"; chosen on the dev files
_LONGEST_TAGGED = 5_000  # tokens given to the tagger at once


@dataclass(frozen=True)
class Nouns:
    """Lemmas, numbered in order, with the forms in which they are written."""

    lemmas: list[str]
    form_hashes: np.ndarray
    form_lemmas: np.ndarray
    tagged: bool

    def in_text(
        self, shard: Shard, left_out: tuple[Query, ...], tag_folder: Path | None
    ) -> tuple[np.ndarray, np.ndarray]:
        """For each token its lemma's number, or -1 if it is no training noun; and the text as terms."""
        terms, text = shard.terms(self.form_hashes), shard.text_terms()
        lemmas = np.full(len(shard.term_hashes), -1, np.int32)
        lemmas[terms[terms >= 0]] = self.form_lemmas[terms >= 0]
        nouns = lemmas[text]
        if self.tagged:
            nouns[~_noun_tags(shard, tag_folder)] = -1
        if left_out:
            for matches in Search(shard, plan_queries(left_out, shard.frequencies)).matches():
                nouns[expand_ranges(matches[:, 1], matches[:, 2] - matches[:, 1])] = -1
        return nouns, text


def noun_list(source: str, others: frozenset[str]) -> Nouns:
    """WordNet's words that are `only` or `often` nouns, or all its nouns for a `tagger` to choose among.

    Those of `others` that WordNet lacks are taken to be nouns.
    """
    known = dictionary()
    shares = known.part_shares(np.arange(len(known.words)))
    least = {"only": 1, "often": _LEAST_NOUN_SHARE, "tagger": 0}[source]
    chosen = (shares[:, 0] > 0) & (shares[:, 0] >= least)
    listed = set(known.words.take(np.flatnonzero(shares.any(axis=1))))
    words = set(known.words.take(np.flatnonzero(chosen))) | others - listed
    lemmas = sorted(word for word in words - FUNCTION_WORDS if len(word) > 2 and known.lemma(word) == word)
    numbers = {lemma: number for number, lemma in enumerate(lemmas)}
    guesses = (form for lemma in lemmas for form in (lemma + "s", lemma + "es", lemma[:-1] + "ies"))
    plurals = {form: known.lemma(form) for form in (*guesses, *known.plurals)}
    forms = {lemma + "s": number for lemma, number in numbers.items() if not known.words.number(lemma)}
    forms |= {form: numbers[lemma] for form, lemma in plurals.items() if lemma in numbers} | numbers
    return Nouns(lemmas, hash_strings(forms), np.array(list(forms.values())), source == "tagger")


@cache
def tagger() -> Any:
    try:
        import spacy
    except ImportError:
        raise missing_extra("nouns=tagger", "spacy") from None
    english = [name for name in spacy.util.get_installed_models() if name.startswith("en_core_web_")]
    if not english:
        raise UnavailableError(f"spaCy has no English model; run: python -m spacy download {TAGGER_MODEL}")
    quickest = min(english, key=lambda name: (not name.startswith(TAGGER_MODEL), name))
    return spacy.load(quickest, exclude=["parser", "senter", "ner", "lemmatizer", "attribute_ruler"])


def _noun_tags(shard: Shard, folder: Path | None) -> np.ndarray:
    """Tagging is slow, so a shard is tagged once for all the training schemes."""
    if folder is None:
        return _tagged_as_nouns(shard)
    path = folder / f"{shard.file.fingerprint}-{tagger().meta['name']}-{tagger().meta['version']}.tags"
    if not path.is_file():
        write_arrays(path, PARAMETERS_FORMAT, {}, {"is_noun": _tagged_as_nouns(shard)})
    return ArrayFile(path, PARAMETERS_FORMAT)["is_noun"]


def _tagged_as_nouns(shard: Shard) -> np.ndarray:
    from spacy.tokens import Doc

    surfaces = np.array([surface.replace(JOINING_HYPHEN, "-") for surface in shard.surfaces.all()], object)
    text, model = surfaces[shard.surfaces_at(slice(None))], tagger()
    ends = np.union1d(np.flatnonzero(text == PARAGRAPH_END), np.arange(0, len(text), _LONGEST_TAGGED))
    paragraphs = (Doc(model.vocab, list(words)) for words in np.split(text, ends[1:]))
    tags = (token.tag_ for paragraph in model.pipe(paragraphs, batch_size=64) for token in paragraph)
    return np.fromiter((tag.startswith("NN") for tag in tags), np.bool_, len(text))
