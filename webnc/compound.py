"""A compound as a row of words."""

from webnc.errors import CompoundError
from webnc.limits import MAX_COMPOUND_CHARS, MAX_COMPOUND_WORDS

Words = tuple[str, ...]

# In capitals, OR and NOR are more often names: an operating room, a logic gate.
_LINKS = dict.fromkeys(["and", "And", "AND", "or", "Or", "nor", "&", "and/or"], "coordination")
_LINKS |= dict.fromkeys(["'s", "’s"], "possessive phrase")


def split_compound(text: str) -> Words:
    """The words as typed. Any run of white space, non-breaking included, separates two words."""
    if not isinstance(text, str):
        raise CompoundError(f"a compound is a string such as 'liver cell line', not {type(text).__name__}")
    if len(text) > MAX_COMPOUND_CHARS:
        raise CompoundError(
            f"the compound has {len(text):,} characters and the limit is {MAX_COMPOUND_CHARS:,}; "
            "for running text, use `webnc extract`"
        )
    words = tuple(text.split())
    if not words:
        raise CompoundError("the compound is empty; give one or more words")
    if len(words) > MAX_COMPOUND_WORDS:
        raise CompoundError(
            f"the compound has {len(words)} words and the limit is {MAX_COMPOUND_WORDS}; "
            "split it, or for running text use `webnc extract`"
        )
    if not _LINKS.keys().isdisjoint(words[1:-1]):
        link = next(word for word in words[1:-1] if word in _LINKS)
        raise CompoundError(f"{link!r} makes this a {_LINKS[link]}, which is not bracketed; give each side by itself")
    return words
