"""What can be read off one typed word."""

import re
import struct
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from webnc.lexicon.dictionary import dictionary
from webnc.lexicon.function_words import FUNCTION_WORDS
from webnc.lexicon.terms import PHRASE_BASE, hash_phrase
from webnc.pack.pack import builtin_pack
from webnc.storage.hashing import hash_string

SHAPES = (
    "capital",
    "upper",
    "inner_capital",
    "has_digit",
    "starts_with_digit",
    "hyphenated",
    "abbreviated",
    "letter",
    "short",
    "possessive",
    "slash",
    "function_word",
    "ends_ed",
    "ends_ing",
    "name_suffix",
)

# Hashes of the last part and of all the parts, as typed and in the singular, and what a phrase's hash is
# multiplied by when the parts are added to it.
WORD_HASHES = ("last", "last_singular", "whole", "whole_singular", "shift")

# What follows the whole name of a company or a person.
_NAME_SUFFIXES = frozenset("inc corp co cos ltd llc llp lp plc pty gmbh ag sa nv bv jr sr md esq".split())
_PARTS = re.compile(r"[^\W_]+(?:'[^\W_]+)*")


class Word(NamedTuple):
    """A hyphenated word is looked up by its last part, except in the pair that its first part ends."""

    last: str
    number: int  # in the pack
    first_number: int
    entry: int  # in the dictionary
    lemma_entry: int
    shapes: bytes  # 1 or 0 for each of SHAPES
    hashes: bytes  # WORD_HASHES, as little-endian 64-bit numbers


@lru_cache(maxsize=1 << 16)
def read_word(typed: str) -> Word:
    listed, known = builtin_pack().tokens, dictionary()
    lower = unicodedata.normalize("NFC", typed).lower().replace("’", "'")
    bare = lower.removesuffix("'s").replace(".", "")
    *front, last = parts = [bare] if bare.isalpha() else _PARTS.findall(bare) or [lower]
    lemma = known.lemma(last)
    shapes = (
        typed[0].isupper(),
        typed.isupper() and len(typed) > 1,
        not typed.isupper() and typed[1:] != typed[1:].lower(),
        not typed.isalpha() and any(map(str.isdigit, typed)),
        typed[0].isdigit(),
        bool(front),
        typed.endswith("."),
        len(bare) == 1,
        len(bare) <= 3,
        lower.endswith("'s"),
        "/" in typed,
        last in FUNCTION_WORDS,
        last.endswith("ed"),
        last.endswith("ing"),
        # "CO" is a gas and "Ag" silver, so two letters count only when written as an abbreviation.
        bare in _NAME_SUFFIXES and (len(bare) > 2 or "." in typed or typed.lower() in ("jr", "sr") or typed == "Co"),
    )
    own = hash_string(last)
    singular = own if lemma == last else hash_string(lemma)
    before, shift = (hash_phrase(front) * PHRASE_BASE, pow(PHRASE_BASE, len(parts))) if front else (0, PHRASE_BASE)
    hashes = struct.pack("<5Q", own, singular, (before + own) % 2**64, (before + singular) % 2**64, shift % 2**64)
    number, entry = listed.number(last), known.words.number(last)
    first_number = listed.number(parts[0]) if front else number
    return Word(last, number, first_number, entry, known.words.number(lemma), bytes(shapes), hashes)
