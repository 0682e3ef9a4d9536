"""The built-in figures about a batch's words and pairs, as named columns of counts."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from webnc.learned.batch import Batch, pair_places
from webnc.learned.words import SHAPES, WORD_HASHES
from webnc.lexicon.dictionary import PAIR_FACTS, WORD_FACTS, dictionary
from webnc.lexicon.function_words import CONJUNCTIONS
from webnc.lexicon.terms import PHRASE_BASE
from webnc.pack.layout import NO_LINK, PAIR_COLUMNS, UNKNOWN, WORD_COLUMNS
from webnc.pack.pack import Pack, builtin_pack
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
    lasts, numbers, first_numbers, entries, lemma_entries, shapes, hashes = zip(*batch.words, strict=True)
    own, facts = np.array(numbers), known.facts(np.array(lemma_entries))
    is_content, partners, is_plural = pack.forms(own).T
    word = dict(zip(WORD_COLUMNS, pack.words(own).T, strict=True)) | dict(zip(WORD_FACTS, facts.T, strict=True))
    word |= _unpacked([f"is_{name}" for name in SHAPES], shapes, "u1")
    word |= {"is_content": is_content, "is_plural": is_plural, "partner_count": pack.words(partners)[:, 0]}
    word["letters"] = np.fromiter(map(len, lasts), np.int64)

    a, b = batch.firsts, batch.seconds
    pair = _pair_counts(pack, own[a], partners[a], is_plural[a], own[b], partners[b], is_plural[b])
    pair |= _link_counts(pack, own[a], partners[a], own[b], partners[b])
    first_parts = np.array(first_numbers)
    pair["with_first_part"] = pack.pairs(own[a], np.where(first_parts == own, UNKNOWN, first_parts)[b])[:, 0]
    pair["triple"] = _triple_counts(pack, batch, own, partners)

    partner_entries = np.fromiter(map(known.words.number, pack.tokens.take(partners)), np.int64)
    listed = np.array(entries)
    web = np.maximum(known.pair_facts(listed[a], listed[b]), known.pair_facts(listed[a], partner_entries[b]))
    pair |= dict(zip(PAIR_FACTS, web.T, strict=True))
    pair["joined"] = _joined_counts(pack, batch, np.array(lasts, object), word["letters"])
    pair |= _known_terms(pack, batch, _unpacked(WORD_HASHES, hashes, "<u8"))
    return Figures(word, pair, pack.vectors(own), pack.total)


def _unpacked(names: Sequence[str], rows: Sequence[bytes], kind: str) -> Columns:
    return dict(zip(names, np.frombuffer(b"".join(rows), kind).reshape(len(rows), -1).T, strict=True))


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


def _joined_counts(pack: Pack, batch: Batch, lasts: np.ndarray, letters: np.ndarray) -> np.ndarray:
    a, b = batch.firsts, batch.seconds
    numbers = np.fromiter(map(pack.tokens.number, lasts[a] + lasts[b]), np.int64, len(a))
    return pack.words(numbers * (letters[a] + letters[b] >= _SHORTEST_JOINED))[:, 0]


def _known_terms(pack: Pack, batch: Batch, hashes: Columns) -> Columns:
    """Whether each pair, and the whole span that it bounds, is a WordNet term or a title, in either number."""
    a, b = batch.firsts, batch.seconds
    fronts = np.zeros(len(a), np.uint64)  # the hash of the span's words before its last
    for group in batch.groups:
        places = pair_places(group.length)
        for (i, j), place in places.items():
            word, earlier = group.words[:, j - 1], fronts[group.pairs[:, place - 1]] if j - i > 1 else 0
            fronts[group.pairs[:, place]] = earlier * hashes["shift"][word] + hashes["whole"][word]
    wide = np.flatnonzero(batch.gaps > 1)
    pair_fronts, span_fronts = hashes["last"][a] * np.uint64(PHRASE_BASE), fronts[wide] * hashes["shift"][b[wide]]
    wanted = np.concatenate(
        [
            np.append(pair_fronts + hashes[f"last{form}"][b], span_fronts + hashes[f"whole{form}"][b[wide]])
            for form in ("", "_singular")
        ]
    )
    columns: Columns = {}
    for name, listing in (("term", dictionary().terms), ("title", pack.titles)):
        found = np.logical_or(*np.split(listing.has(wanted), 2))
        columns |= {name: found[: len(a)], f"span_{name}": np.bincount(wide, found[len(a) :], len(a))}
    return columns
