"""The names that people give their columns."""

import re
from collections.abc import Sequence

# In each, the surer names come first.
COMPOUND_NAMES = (
    frozenset({"compound", "compounds", "nouncompound", "nouncompounds", "compoundnoun", "compoundnouns", "nc"}),
    frozenset({"phrase", "phrases", "nounphrase", "nounphrases", "np", "term", "terms", "expression", "mwe"}),
    frozenset({"text", "words", "tokens", "input", "query", "queries", "keyword", "keywords", "string"}),
)
GOLD_NAMES = (
    frozenset({"gold", "goldlabel", "goldbracketing", "goldstandard", "goldtree"}),
    frozenset("label labels bracketing brackets branching class side answer expected truth target tree".split()),
)

_NUMBERED_WORD = re.compile(r"(?:w|word|n|noun|token)(\d{1,2})")
_ORDINALS = ("first", "second", "third", "fourth", "fifth")
_SEPARATORS = re.compile(r"[\W_]+")


def fold(name: str) -> str:
    return _SEPARATORS.sub("", name).casefold()


def is_compound_name(name: str) -> bool:
    return any(fold(name) in names for names in COMPOUND_NAMES)


def is_gold_name(name: str) -> bool:
    return any(fold(name) in names for names in GOLD_NAMES)


def word_columns(names: Sequence[str]) -> list[int]:
    """The columns w1, w2, ... in the order of their numbers; none unless there are two or more in sequence."""
    numbered = sorted((number, at) for at, name in enumerate(names) if (number := _word_number(name)) is not None)
    numbers = [number for number, _ in numbered]
    in_sequence = len(numbers) > 1 and numbers[0] < 2 and numbers == list(range(numbers[0], numbers[-1] + 1))
    return [at for _, at in numbered] if in_sequence else []


def distinct(names: Sequence[str]) -> list[str]:
    """A name for each column, no two alike."""
    taken: dict[str, None] = {}
    for at, name in enumerate(names, 1):
        name = " ".join(name.split()) or f"column{at}"
        while name in taken:
            name = f"{name}_{at}"
        taken[name] = None
    return list(taken)


def _word_number(name: str) -> int | None:
    name = fold(name)
    if match := _NUMBERED_WORD.fullmatch(name):
        return int(match[1])
    name = name.removesuffix("word").removesuffix("noun")
    return _ORDINALS.index(name) + 1 if name in _ORDINALS else None
