"""How an n-gram, or a query, becomes a key. Stored collections depend on this."""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import combinations

from webnc.text.tokens import JOINING_HYPHEN, POSSESSIVE, fold, is_word, tokenise

ANY_WORD = "\t"  # white space is in no token
LONGEST_WITH_WILDCARDS = 7

Tokens = tuple[str, ...]


@lru_cache(1 << 16)
def key_tokens(text: str) -> Tokens:
    """Collections write `stem - cell` and `host 's`, or else `stem-cell` and `host's`. Both give one key."""
    pieces = ([piece] if piece == POSSESSIVE else tokenise(piece) for piece in fold(text).split())
    return tuple("-" if token == JOINING_HYPHEN else token for piece in pieces for token in piece)


@cache
def wildcard_places(length: int) -> list[tuple[int, ...]]:
    """The sets of places for which sums are stored: past three tokens only inner ones, to bound the size."""
    places = range(length) if length <= 3 else range(1, length - 1) if length <= LONGEST_WITH_WILDCARDS else ()
    return [chosen for size in range(length) for chosen in combinations(places, size)]


def keys_of(tokens: Tokens) -> Iterator[str]:
    """The n-gram itself, and each query with wildcards that it matches."""
    for places in wildcard_places(len(tokens)):
        if all(is_word(tokens[place]) for place in places):
            yield " ".join([ANY_WORD if at in places else token for at, token in enumerate(tokens)])
