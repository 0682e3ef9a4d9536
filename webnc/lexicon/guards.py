"""Strings that look like evidence and are not (Nakov and Hearst, sections 3.5 and 3.6)."""

import re

from webnc.lexicon.forms import parts_of_speech

_ROMAN = re.compile(r"(?=.)m{0,3}(cm|cd|d?c{0,3})(xc|xl|l?x{0,3})(ix|iv|v?i{0,3})")
_STATES = frozenset(
    "ak al ar az ca co ct dc de fl ga hi ia id il in ks ky la ma md me mi mn mo ms mt nc nd ne nh nj nm nv "
    "ny oh ok or pa ri sc sd tn tx ut va vt wa wi wv wy".split()
)
# The inflector's dictionary has no function words.
_SHORT_WORDS = frozenset("am an as at be by do go he if in is it me my no of on or so to up us we".split())


def is_capital_by_convention(word: str) -> bool:
    """The D of vitamin D and the II of type II say nothing about grouping."""
    return len(word) == 1 or _ROMAN.fullmatch(word.lower()) is not None


def is_ambiguous_abbreviation(letters: str) -> bool:
    """Whether these lower-case letters also spell a word, a Roman numeral or a US state."""
    listed = letters in _STATES or letters in _SHORT_WORDS
    return listed or _ROMAN.fullmatch(letters) is not None or bool(parts_of_speech(letters))
