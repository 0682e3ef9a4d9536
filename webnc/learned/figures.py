"""The built-in figures about a batch's words and pairs, as named columns of counts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from webnc.learned.batch import Batch, pair_places
from webnc.learned.words import SHAPES, Word
from webnc.lexicon.dictionary import PAIR_FACTS, WORD_FACTS, dictionary
from webnc.lexicon.function_words import CONJUNCTIONS
from webnc.pack.layout import NO_LINK, PAIR_COLUMNS, UNKNOWN, WORD_COLUMNS
from webnc.pack.pack import Pack, builtin_pack
from webnc.storage.hashing import hash_strings
from webnc.text.tokens import JOINING_HYPHEN, POSSESSIVE

Columns = dict[str, np.ndarray]

_LINK_KINDS = ("skip", "hyphen", "possessive", "coordinated", "of", "preposition")
_SHORTEST_JOINED = 6  # letters; shorter joins are mostly other words


@dataclass
class Figures:
    word: Columns
    pair: Columns
    vectors: np.ndarray
    total: int


def builtin_figures(batch: Batch) -> Figures:
    pack, known = builtin_pack(), dictionary()
    _, _, _, numbers, first_numbers, entries, lemma_entries, shapes = zip(*batch.words, strict=True)
    own, facts = np.array(numbers), known.facts(np.array(lemma_entries))
    is_content, partners, is_plural = pack.forms(own).T
    word = dict(zip(WORD_COLUMNS, pack.words(own).T, strict=True)) | dict(zip(WORD_FACTS, facts.T, strict=True))
    word |= {f"is_{name}": np.array(shapes) >> bit & 1 for bit, name in enumerate(SHAPES)}
    word |= {"is_content": is_content, "is_plural": is_plural, "partner_count": pack.words(partners)[:, 0]}
    word["letters"] = np.array([len(each.last) for each in batch.words])

    a, b = batch.firsts, batch.seconds
    pair = _pair_counts(pack, own[a], partners[a], is_plural[a], own[b], partners[b], is_plural[b])
    pair |= _link_counts(pack, own[a], partners[a], own[b], partners[b])
    first_parts = np.array(first_numbers)
    pair["with_first_part"] = pack.pairs(own[a], np.where(first_parts == own, UNKNOWN, first_parts)[b])[:, 0]
    pair["triple"] = _triple_counts(pack, batch, own, partners)

    partner_entries = np.array([known.numbers.get(pack.tokens[number], 0) for number in partners.tolist()])
    listed = np.array(entries)
    web = np.maximum(known.pair_facts(listed[a], listed[b]), known.pair_facts(listed[a], partner_entries[b]))
    pair |= dict(zip(PAIR_FACTS, web.T, strict=True)) | _spelled_counts(pack, batch)
    return Figures(word, pair, pack.vectors(own), pack.total)


def _pair_counts(pack: Pack, *columns: np.ndarray) -> Columns:
    """Either number of the head counts, and so does the singular of a plural modifier."""
    a, other_a, a_is_plural, b, other_b, b_is_plural = columns
    singular_a = other_a * a_is_plural
    firsts, seconds = [a, a, singular_a, singular_a, b, b], [b, other_b, b, other_b, a, other_a]
    found = pack.pairs(np.concatenate(firsts), np.concatenate(seconds)).reshape(len(firsts), len(a), -1)
    return dict(zip(PAIR_COLUMNS, found[:4].sum(axis=0).T, strict=True)) | {
        "as_typed": found[0, :, 0],
        "with_plural": np.where(b_is_plural, found[0, :, 0], found[1, :, 0]),
        "reversed": found[4:, :, 0].sum(axis=0),
    }


def _link_counts(pack: Pack, a: np.ndarray, other_a: np.ndarray, b: np.ndarray, other_b: np.ndarray) -> Columns:
    firsts, seconds = np.concatenate([a, a, other_a, other_a]), np.concatenate([b, other_b, b, other_b])
    places, links, counts = pack.linked(np.append(firsts, seconds), np.append(seconds, firsts))
    cells = (places // len(firsts) * len(_LINK_KINDS) + _link_kinds(pack)[links]) * len(a) + places % len(a)
    sums = np.bincount(cells, counts, 2 * len(_LINK_KINDS) * len(a)).reshape(2, len(_LINK_KINDS), -1)
    forward, backward = (dict(zip(_LINK_KINDS, side, strict=True)) for side in sums)
    return {
        **{kind: forward[kind] for kind in ("skip", "hyphen", "possessive")},
        "coordinated": forward["coordinated"] + backward["coordinated"],
        "head_of": backward["of"],
        "head_preposition": backward["preposition"],
        "modifier_preposition": forward["of"] + forward["preposition"],
    }


@cache
def _link_kinds(pack: Pack) -> np.ndarray:
    kinds = {JOINING_HYPHEN: "hyphen", POSSESSIVE: "possessive", "/": "coordinated", "of": "of"}
    kinds |= dict.fromkeys(CONJUNCTIONS, "coordinated")
    names = ["skip", *(kinds.get(link.split()[0], "preposition") for link in pack.links)]
    return np.array([_LINK_KINDS.index(name) for name in names])


def _triple_counts(pack: Pack, batch: Batch, own: np.ndarray, partners: np.ndarray) -> np.ndarray:
    """For a pair with one word between, how often the three stand in a row."""
    wide = np.tile(np.flatnonzero(batch.gaps == 2), 2)
    lasts = batch.seconds[wide[: len(wide) // 2]]
    heads = np.append(own[lasts], partners[lasts])
    places, links, counts = pack.linked(own[batch.firsts[wide]], own[batch.nexts[wide]], heads)
    return np.bincount(wide[places], counts * (links == NO_LINK), len(batch.gaps))


def _spelled_counts(pack: Pack, batch: Batch) -> Columns:
    """What is looked up by spelling: the pair as one word, and the pair and its whole span as terms."""
    words = batch.words
    pairs = [(words[a], words[b]) for a, b in zip(batch.firsts.tolist(), batch.seconds.tolist(), strict=True)]
    joined = (first.last + second.last for first, second in pairs)
    numbers = [pack.numbers.get(word, UNKNOWN) if len(word) >= _SHORTEST_JOINED else UNKNOWN for word in joined]
    columns = {"joined": pack.words(np.array(numbers))[:, 0]}
    columns["term"], columns["title"] = _known_terms([(f"{first.last} ", second) for first, second in pairs], pack)
    wide = np.flatnonzero(batch.gaps > 1)
    texts = [f"{word.stem}{word.last} " for word in words]
    spans = [
        ("".join([texts[number] for number in row[i:j]]) + words[row[j]].stem, words[row[j]])
        for group in batch.groups
        for row in group.words.tolist()
        for i, j in pair_places(group.length)
        if j - i > 1
    ]
    for name, found in zip(("span_term", "span_title"), _known_terms(spans, pack), strict=True):
        columns[name] = np.bincount(wide, found, len(pairs))
    return columns


def _known_terms(phrases: Sequence[tuple[str, Word]], pack: Pack) -> tuple[np.ndarray, np.ndarray]:
    """Whether each beginning, ended by the word as typed or in the singular, is a WordNet term and a title."""
    typed = hash_strings([front + word.last for front, word in phrases])
    singular = hash_strings([front + word.lemma for front, word in phrases])
    hashes = np.append(typed, singular)
    in_wordnet, in_titles = dictionary().terms.has(hashes), pack.titles.has(hashes)
    return np.logical_or(*np.split(in_wordnet, 2)), np.logical_or(*np.split(in_titles, 2))
