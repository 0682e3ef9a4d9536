"""The words and links that a pack lists, chosen by their frequency in the corpus alone."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from webnc.index.index import Index
from webnc.index.shard import Shard
from webnc.lexicon.dictionary import dictionary, regular_singulars
from webnc.lexicon.forms import parts_of_speech
from webnc.lexicon.function_words import FUNCTION_WORDS
from webnc.pack.layout import LINK_BITS, LONGEST_LINK, UNKNOWN
from webnc.progress import Progress
from webnc.storage.hashing import hash_strings
from webnc.storage.packing import WORD_BITS, PackedIntegers
from webnc.text.tokens import JOINING_HYPHEN, POSSESSIVE, fold, is_word

_MOST_COUNTED = 1 << 22  # distinct tokens held while counting; past this the rarest are dropped
_MARKS = (JOINING_HYPHEN, POSSESSIVE, "/")
_LEAST_NOMINAL_SHARE = 0.1  # of a word's uses, as a noun or an adjective
_SAMPLE_SHARDS = 4  # enough to find the commonest links
_LINK_TOKEN_BITS = 12


@dataclass(frozen=True)
class Vocabulary:
    tokens: list[str]  # the commonest first, after a place for UNKNOWN
    floor: int  # no token seen this often is left out
    is_content: np.ndarray
    link_tokens: np.ndarray  # for each token its number among those that links are made of, or 0

    def numbers_in(self, shard: Shard) -> tuple[np.ndarray, np.ndarray]:
        """The shard's text as numbers of this vocabulary, and whether each token is a content word."""
        terms = shard.terms(hash_strings(self.tokens))
        numbers = np.full(len(shard.term_hashes), UNKNOWN, np.int32)
        numbers[terms[terms >= 0]] = np.flatnonzero(terms >= 0)
        content = np.where(numbers == UNKNOWN, shard.term_is_word, self.is_content[numbers])
        text = shard.text_terms()
        return numbers[text], content[text]


def choose_vocabulary(index: Index, floor: int, link_words: Iterable[str], progress: Progress) -> Vocabulary:
    counts: Counter[str] = Counter()
    for shard_counts in progress.through("Counting words", index.each_shard(_token_counts), len(index.entries)):
        counts.update(shard_counts)
        if len(counts) > _MOST_COUNTED:
            counts = Counter(dict(counts.most_common(_MOST_COUNTED // 2)))
    listed = sorted((token for token, count in counts.items() if count >= floor), key=lambda t: (-counts[t], t))
    tokens = ["", *listed[: (1 << WORD_BITS) - 1]]
    if len(listed) >= len(tokens):
        floor = counts[listed[len(tokens) - 1]] + 1
    shares = dictionary().part_shares(dictionary().lemma_numbers(tokens))
    is_content = np.array(list(map(_is_content, tokens, shares[:, 0] + shares[:, 2] >= _LEAST_NOMINAL_SHARE)))
    linking = np.isin(tokens, [*FUNCTION_WORDS, *_MARKS, *link_words])
    link_tokens = np.cumsum(linking) * linking
    return Vocabulary(tokens, floor, is_content, np.where(link_tokens < 1 << _LINK_TOKEN_BITS, link_tokens, 0))


def _token_counts(shard: Shard) -> dict[str, int]:
    firsts = np.flatnonzero(np.diff(shard.surface_terms, prepend=-1))
    counts = np.diff(PackedIntegers(shard.file["term_starts"])[:])
    return dict(zip(map(fold, shard.surfaces.take(firsts)), counts.tolist(), strict=True))


def _is_content(token: str, nominal_in_wordnet: bool) -> bool:
    """The inflector knows "log" and "act" only as verbs, and WordNet has no participles, so both are asked."""
    has_letter = is_word(token) and any(map(str.isalpha, token))
    parts = parts_of_speech(token)
    could_modify = nominal_in_wordnet or not parts or not parts.isdisjoint({"NOUN", "PROPN", "ADJ", "PARTICIPLE"})
    return has_letter and token not in FUNCTION_WORDS and could_modify


def number_partners(vocabulary: Vocabulary) -> np.ndarray:
    """For a singular the number of its plural, and for a plural minus the number of its singular; else 0."""
    known = dictionary()
    numbers = {token: number for number, token in enumerate(vocabulary.tokens) if vocabulary.is_content[number]}
    partners = np.zeros(len(vocabulary.tokens), np.int64)
    for word, number in reversed(numbers.items()):  # so that the commonest plural wins
        stems = [known.lemma(word)] + ([] if known.words.number(word) else regular_singulars(word))
        if singular := next((numbers[stem] for stem in stems if stem != word and stem in numbers), None):
            partners[number] = -singular
            partners[singular] = number if partners[singular] >= 0 else partners[singular]
    return partners


def linked_places(vocabulary: Vocabulary, text: np.ndarray, content: np.ndarray) -> Iterable[tuple[np.ndarray, ...]]:
    """For each length of link: the places of the listed content words on its two sides, and its code."""
    listed = content & (text != UNKNOWN)
    before = np.flatnonzero(listed)
    codes = np.zeros(len(before), np.int64)
    for length in range(1, LONGEST_LINK + 1):
        tokens = vocabulary.link_tokens[text[before + length]]
        before, codes = before[tokens > 0], (codes << _LINK_TOKEN_BITS | tokens)[tokens > 0]
        ends = listed[before + length + 1]
        yield before[ends], before[ends] + length + 1, codes[ends]


def choose_links(index: Index, vocabulary: Vocabulary, wanted: set[str]) -> dict[str, int]:
    """The commonest of the wanted links, as their text with their code, in order of code."""
    counts: Counter[int] = Counter()
    for entry in index.entries[:: -(-len(index.entries) // _SAMPLE_SHARDS)]:
        for *_, codes in linked_places(vocabulary, *vocabulary.numbers_in(index.shard(entry))):
            counts.update(dict(zip(*(column.tolist() for column in np.unique(codes, return_counts=True)), strict=True)))
    spelling = {number: vocabulary.tokens[at] for at, number in enumerate(vocabulary.link_tokens.tolist()) if number}
    links = ((_link_text(code, spelling), code) for code, _ in counts.most_common())
    chosen = [link for link in links if link[0] in wanted or link[0] in _MARKS][: (1 << LINK_BITS) - 1]
    return dict(sorted(chosen, key=lambda link: link[1]))


def _link_text(code: int, spelling: dict[int, str]) -> str:
    numbers = (code >> _LINK_TOKEN_BITS * at & (1 << _LINK_TOKEN_BITS) - 1 for at in reversed(range(LONGEST_LINK)))
    return " ".join(spelling[number] for number in numbers if number)
