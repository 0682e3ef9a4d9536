"""A compound as a row of words."""

from webnc.errors import CompoundError
from webnc.limits import MAX_COMPOUND_CHARS, MAX_COMPOUND_WORDS

Words = tuple[str, ...]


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
    return words
