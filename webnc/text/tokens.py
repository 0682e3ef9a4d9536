"""Text to tokens: the one definition of a word, shared by indexing and querying.

A word is a run of letters, marks and digits, with any inner apostrophe (o'clock) or decimal mark (3.5).
The possessive 's and every other character are tokens of their own.
"""

import re
import unicodedata

import regex

# A hyphen between two words links them, and a dash beside a space parts them. To keep the two apart
# as tokens, the first is held as the non-breaking hyphen.
JOINING_HYPHEN = "\u2011"
PARAGRAPH_END = "\x00"
POSSESSIVE = "'s"

_LETTER = r"[\p{L}\p{M}\p{N}]"
_POSSESSIVE = rf"['’][sS](?!{_LETTER})"
_WORD = rf"{_LETTER}+(?:(?:(?!{_POSSESSIVE})['’]|(?<=\d)[.,](?=\d)){_LETTER}+)*"
_TOKEN = regex.compile(rf"{_WORD}|(?<={_LETTER}){_POSSESSIVE}|[^ ]")
_TOKEN_OR_SPACE = regex.compile(rf"{_TOKEN.pattern}| ")
_PLAIN_CHUNK = re.compile(r"""([("]*)([A-Za-z0-9]+)([.,;:)"]*)""")  # most are; `re` is quicker on these
_SPACES = re.compile(r"\s+")
_JOINING = regex.compile(rf"-(?<={_LETTER}-)(?={_LETTER})")
_STARTS_AS_WORD = regex.compile(_LETTER)
_INVISIBLE = "\u00ad\u200b\ufeff"  # soft hyphen, zero-width space, stray byte-order mark


def tokenise(text: str) -> list[str]:
    """The tokens of one paragraph, with their case."""
    if text.isascii() and text.isalpha():
        return [text]
    return _TOKEN.findall(_normalise(" ".join(text.split())))


def tokenise_chunks(chunks: list[str]) -> list[str]:
    """The tokens of many short texts, with a line break after each text and " " for white space inside one."""
    tokens: list[str] = []
    for chunk in chunks:
        if chunk.isascii() and (plain := _PLAIN_CHUNK.fullmatch(chunk)):
            tokens += (*plain[1], plain[2], *plain[3], "\n")
        else:
            tokens += (*_TOKEN_OR_SPACE.findall(_normalise(_SPACES.sub(" ", chunk))), "\n")
    return tokens


def _normalise(text: str) -> str:
    text = unicodedata.normalize("NFC", text).replace("\u2010", "-").replace(JOINING_HYPHEN, "-")
    for char in _INVISIBLE:
        text = text.replace(char, "")
    return _JOINING.sub(JOINING_HYPHEN, text)


def fold(token: str) -> str:
    """The form under which a token is found when case is ignored."""
    return token.lower().replace("’", "'")


def is_word(token: str) -> bool:
    return token.isalpha() or _STARTS_AS_WORD.match(token) is not None


def without_punctuation(text: str) -> str:
    return " ".join(filter(is_word, tokenise(text)))


def term_key(text: str) -> str:
    """The form under which a title or term is found: folded, with single spaces for underscores."""
    return " ".join(fold(unicodedata.normalize("NFC", text)).replace("_", " ").split())
