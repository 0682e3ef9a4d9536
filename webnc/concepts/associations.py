"""Count how often nouns, and so their classes, modify one another (Lauer 1995, section 2.3)."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

import numpy as np

from webnc.concepts.classes import WordClasses
from webnc.concepts.nouns import Nouns, noun_list
from webnc.concepts.parameters import ClassLinks
from webnc.index.index import Index
from webnc.index.shard import Shard
from webnc.progress import Progress
from webnc.query import Query
from webnc.storage.counttable import Counts, count_keys, pack_table
from webnc.storage.hashing import hash_strings
from webnc.storage.packing import WORD_BITS, pack_strings, word_keys
from webnc.storage.spill import key_ranges, scratch_folder, spill, sum_range
from webnc.text.tokens import PARAGRAPH_END


@dataclass(frozen=True)
class Scheme:
    window: int | None = None  # in words; None for the pattern of exactly two nouns between other tokens
    nouns: str = "often"
    left_out: tuple[Query, ...] = ()  # compounds whose occurrences are not counted
    tag_folder: Path | None = None  # where a tagger's work is kept


@cache
def _nouns(source: str, classes: WordClasses) -> Nouns:
    return noun_list(source, frozenset(classes.by_word))


def count_class_links(index: Index, classes: WordClasses, scheme: Scheme, progress: Progress) -> ClassLinks:
    from scipy.sparse import csr_array

    nouns = _nouns(scheme.nouns, classes)
    # Each instance is divided among all the classes of its two words.
    own = [classes.by_word.get(lemma, ()) for lemma in nouns.lemmas]
    cells = [(row, column, 1 / len(columns)) for row, columns in enumerate(own) for column in columns]
    rows, columns, shares = zip(*cells, strict=True) if cells else ((), (), ())
    membership = csr_array((shares, (rows, columns)), (len(own), len(classes.sizes)))
    counts = np.zeros((len(classes.sizes),) * 2)
    by_shard = index.each_shard(partial(_class_counts, nouns, scheme, membership))
    for shard_counts in progress.through("Training Lauer's model", by_shard, len(index.entries)):
        counts += shard_counts
    return ClassLinks.from_counts(counts, classes.fingerprint)


def _class_counts(nouns: Nouns, scheme: Scheme, membership: Any, shard: Shard) -> np.ndarray:
    from scipy.sparse import csr_array

    keys, counts = _noun_pairs(nouns, scheme, shard, wanted=membership.sum(axis=1) > 0)
    pairs = csr_array((counts[:, 0], np.divmod(keys.astype(np.int64), 1 << WORD_BITS)), (len(nouns.lemmas),) * 2)
    return (membership.T @ (pairs @ membership)).toarray()


def count_word_links(
    index: Index, classes: WordClasses, scheme: Scheme, scratch_parent: Path, progress: Progress
) -> dict[str, np.ndarray]:
    """The arrays that `WordLinks` reads."""
    nouns = _nouns(scheme.nouns, classes)
    head_totals = np.zeros(len(nouns.lemmas), np.int64)

    def totalled(parts: Iterator[Counts]) -> Iterator[Counts]:
        for part in parts:
            np.add.at(head_totals, part.keys & np.uint64((1 << WORD_BITS) - 1), part.columns[:, 0])
            yield part

    with scratch_folder(scratch_parent) as scratch:
        by_shard = index.each_shard(partial(_spill_pairs, nouns, scheme, scratch))
        files = list(progress.through("Training Lauer's lexical model", by_shard, len(index.entries)))
        table = pack_table("pairs", totalled(index.map(sum_range, key_ranges(files, "pairs"))))
    return {**table, "lemmas": pack_strings(nouns.lemmas), "head_totals": head_totals}


def _spill_pairs(nouns: Nouns, scheme: Scheme, scratch: Path, shard: Shard) -> Path:
    pairs = _noun_pairs(nouns, scheme, shard, wanted=np.ones(len(nouns.lemmas), bool))
    return spill(scratch / shard.file.path.name, {"pairs": pairs})


def _noun_pairs(nouns: Nouns, scheme: Scheme, shard: Shard, wanted: np.ndarray) -> Counts:
    lemmas, text = nouns.in_text(shard, scheme.left_out, scheme.tag_folder)
    is_noun = lemmas >= 0
    places = np.flatnonzero(is_noun)
    places = places[wanted[lemmas[places]]]
    if scheme.window is None:
        firsts = places[:-1][np.diff(places) == 1]
        firsts = firsts[~is_noun[firsts - 1] & ~is_noun[firsts + 2]]
        return count_keys(word_keys(lemmas[firsts], lemmas[firsts + 1]))
    # A window is measured in words, and a paragraph end is wider than any window.
    widths = shard.term_is_word.astype(np.int32)
    widths[shard.terms(hash_strings([PARAGRAPH_END]))] = scheme.window
    at, lemmas = np.cumsum(widths[text])[places], lemmas[places]
    keys = [word_keys(lemmas[:0], lemmas[:0])]
    for step in range(1, scheme.window):
        near = np.flatnonzero(at[step:] - at[:-step] < scheme.window)
        keys.append(word_keys(lemmas[near], lemmas[near + step]))
    return count_keys(np.concatenate(keys))
