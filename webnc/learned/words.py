"""What can be read off one typed word."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from webnc.lexicon.dictionary import dictionary
from webnc.lexicon.function_words import FUNCTION_WORDS
from webnc.pack.layout import UNKNOWN
from webnc.pack.pack import builtin_pack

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

# What follows the whole name of a company or a person.
_NAME_SUFFIXES = frozenset(
    "inc incorporated corp co cos ltd llc llp lp plc pty gmbh ag sa nv bv jr sr phd md esq".split()
)
_PARTS = re.compile(r"[^\W_]+(?:'[^\W_]+)*")


class Word(NamedTuple):
    """A hyphenated word is looked up by its last part, except in the pair that its first part ends."""

    last: str
    lemma: str  # of the last part
    stem: str  # the parts before the last, each followed by a space
    number: int  # in the pack
    first_number: int
    entry: int  # in the dictionary
    lemma_entry: int
    shapes: int  # one bit for each of SHAPES


@lru_cache(maxsize=1 << 16)
def read_word(typed: str) -> Word:
    numbers, known = builtin_pack().numbers, dictionary()
    lower = unicodedata.normalize("NFC", typed).lower().replace("’", "'")
    bare = lower.removesuffix("'s").replace(".", "")
    *front, last = parts = _PARTS.findall(bare) or [lower]
    lemma = known.lemma(last)
    shapes = (
        typed[0].isupper(),
        typed.isupper() and len(typed) > 1,
        not typed.isupper() and typed[1:] != typed[1:].lower(),
        any(map(str.isdigit, typed)),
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
    return Word(
        last,
        lemma,
        "".join(part + " " for part in front),
        numbers.get(last, UNKNOWN),
        numbers.get(parts[0], UNKNOWN),
        known.numbers.get(last, 0),
        known.numbers.get(lemma, 0),
        sum(1 << bit for bit, shape in enumerate(shapes) if shape),
    )
