"""Make a pack from an index. The same index and terms give the same bytes."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, product
from math import ceil
from pathlib import Path

import numpy as np

from webnc.concepts.associations import Scheme, count_class_links
from webnc.concepts.classes import roget
from webnc.index.index import Index
from webnc.index.shard import Shard
from webnc.lexicon.function_words import CONJUNCTIONS
from webnc.lexicon.terms import hash_phrases, pack_terms, read_terms
from webnc.pack.layout import LINK_BITS, PACK_FORMAT, TRIPLE_LINK_BITS, UNKNOWN, WORD_COLUMNS
from webnc.pack.tally import Tally
from webnc.pack.vectors import word_vectors
from webnc.pack.vocabulary import Vocabulary, choose_links, choose_vocabulary, number_partners
from webnc.patterns.library import load_patterns
from webnc.progress import SILENT, Progress
from webnc.storage.arrayfile import write_arrays
from webnc.storage.counttable import SMALL_BLOCKS, Counts, pack_table
from webnc.storage.packing import pack_strings
from webnc.storage.spill import key_ranges, scratch_folder, sum_range

# What is seen fewer times than this is dropped. These floors fit 120 million words into 24 MB, and grow
# or shrink with the corpus.
_FLOORS = {"words": 9, "pairs": 1, "linked": 3, "triples": 3}
_WORDS_AT_THOSE_FLOORS = 120_000_000
_GROUP_BITS = {"linked": LINK_BITS, "triples": TRIPLE_LINK_BITS}


def build_pack(
    index: Index, path: Path, terms: Path | None = None, *, detail: float = 1, progress: Progress = SILENT
) -> None:
    """`detail` divides the floors, for a larger pack."""
    floors = {name: ceil(floor * index.words / _WORDS_AT_THOSE_FLOORS / detail) for name, floor in _FLOORS.items()}
    titles = _title_hashes(index, terms)
    wanted = _wanted_links(load_patterns().lists)
    with scratch_folder(path.parent) as scratch:
        vocabulary = choose_vocabulary(index, floors["words"], set(" ".join(wanted).split()), progress)
        links = choose_links(index, vocabulary, wanted)
        tally = Tally(vocabulary, np.array(list(links.values()), np.int64), scratch)
        files = list(progress.through("Counting phrases", index.each_shard(tally), len(index.entries)))

        def total(table: str, floor: int = 1) -> Counts:
            ranges = key_ranges(files, table, floor, _GROUP_BITS.get(table, 0))
            parts = progress.through(f"Adding up {table}", index.map(sum_range, ranges), len(ranges))
            return Counts(*map(np.concatenate, zip(*parts, strict=True)))

        arrays = _word_arrays(vocabulary, total("words"), total("neighbours", floors["pairs"]))
        arrays |= _pair_arrays(total("pairs", floors["pairs"]))
        for table, bits in _GROUP_BITS.items():
            arrays |= pack_table(table, [total(table, floors[table])], bits)
    arrays |= pack_terms("titles", titles)
    arrays |= count_class_links(index, roget(), Scheme(), progress).packed()
    floors["words"] = vocabulary.floor
    meta = {"words": index.words, "floors": floors, "links": list(links), "titles": len(titles)}
    write_arrays(path, PACK_FORMAT, meta, arrays)


def _wanted_links(lists: Mapping[str, Sequence[str]]) -> set[str]:
    """What the shipped paraphrases and Barrière and Ménard's patterns put between two words."""
    determiners, relations = ["", *lists["determiner"]], [*lists["preposition"], *lists["verb"]]
    plain = product([*relations, *CONJUNCTIONS], determiners)
    copular = product(lists["complementizer"], lists["copula"], ["", *relations], determiners)
    return {" ".join(filter(None, parts)) for parts in chain(plain, copular)}


def _title_hashes(index: Index, terms: Path | None) -> np.ndarray:
    titles: Iterable[str] = chain.from_iterable(index.each_shard(Shard.titles))
    every = chain(titles, read_terms(terms) if terms else ())
    # A title of one word says nothing about grouping, and "(film)" only tells two articles apart.
    bare = (re.sub(r" \(.*\)$", "", title).replace("-", " ") for title in every)
    return hash_phrases(title for title in bare if " " in title)


def _word_arrays(vocabulary: Vocabulary, words: Counts, neighbours: Counts) -> dict[str, np.ndarray]:
    size = len(vocabulary.tokens)
    columns = np.zeros((size, len(WORD_COLUMNS)), np.int64)
    columns[words.keys] = words.columns
    columns[UNKNOWN] = 0
    partners = number_partners(vocabulary)
    forms = np.stack([vocabulary.is_content, np.abs(partners), partners < 0], axis=1)
    vectors = word_vectors(neighbours, size).view(np.uint8)
    numbers = np.arange(size, dtype=np.uint64)
    return {
        "tokens": pack_strings(vocabulary.tokens, 9),
        **pack_table("words", [Counts(numbers, columns)], block_rows=SMALL_BLOCKS),
        **pack_table("forms", [Counts(numbers, forms)]),
        **pack_table("vectors", [Counts(numbers[: len(vectors)], vectors)], block_rows=SMALL_BLOCKS),
    }


def _pair_arrays(pairs: Counts) -> dict[str, np.ndarray]:
    """Most pairs share their row of counts with many others, so each holds only its row's number."""
    as_bytes = np.ascontiguousarray(pairs.columns, ">u8").view(f"V{8 * pairs.columns.shape[1]}").ravel()
    _, firsts, numbers, uses = np.unique(as_bytes, return_index=True, return_inverse=True, return_counts=True)
    order = np.argsort(-uses, kind="stable")
    rows = Counts(np.arange(1, len(order) + 1, dtype=np.uint64), pairs.columns[firsts[order]])
    return pack_table("pair_rows", [rows], block_rows=SMALL_BLOCKS) | pack_table(
        "pairs", [Counts(pairs.keys, np.argsort(order)[numbers, None] + 1)]
    )
