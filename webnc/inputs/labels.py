"""Gold labels: L and R, or brackets."""

import re
from functools import lru_cache

from webnc.compound import split_compound
from webnc.errors import CompoundError
from webnc.limits import MAX_COMPOUND_CHARS, MAX_COMPOUND_WORDS
from webnc.tree import LEFT, RIGHT, Tree, parse_brackets

_SIDES = {
    name: tree
    for side, tree in (("left", LEFT), ("right", RIGHT))
    for name in (side[0], side, f"{side}-branching", f"{side} branching", f"{side}_branching")
}
_NO_LABEL = frozenset({"", "-", "na", "n/a", "#n/a", "nan", "null", "none"})  # how tools export an empty cell
_BRACKET = re.compile(r"[\[\]()]")
_GROUP = re.compile(r"[\[(][^\[\]()\s]+\s[^\[\]()]+[\])]")
_WORD_BYTES = bytes(set(range(256)) - set(b"[] "))


def is_empty_label(cell: str) -> bool:
    return cell.strip().lower() in _NO_LABEL


def is_side(cell: str) -> bool:
    return cell.strip().lower() in _SIDES


def is_bracketing(cell: str) -> bool:
    """As opposed to a remark or a citation in brackets, it has a group of words and starts or ends with one."""
    cell = cell.strip()[:MAX_COMPOUND_CHARS]
    group = _GROUP.search(cell)
    return group is not None and group[0] != cell and (cell[0] in "[(" or cell[-1] in "])")


def is_label(cell: str) -> bool:
    return is_side(cell) or is_bracketing(cell)


def words_of(bracketing: str) -> list[str]:
    return _BRACKET.sub(" ", bracketing).split()


def parse_label(label: str, compound: str) -> Tree | None:
    """`compound` has single spaces between its words. None for an empty label."""
    length = compound.count(" ") + 1
    if label[:1] == "[" and length <= MAX_COMPOUND_WORDS and len(label) <= MAX_COMPOUND_CHARS:
        tree = _shape(label.encode().translate(None, _WORD_BYTES))
        if tree and tree.length == length and tree.brackets(compound.split()) == label:
            return tree
    folded = label.strip().lower()
    if side := _SIDES.get(folded):
        if length != 3:
            raise CompoundError(
                f"the label {label.strip()!r} is for three words, and {compound[:80]!r} has {length}; "
                "give the gold as brackets, such as [[a b] [c d]]"
            )
        return side
    if folded in _NO_LABEL:
        return None
    if len(label) > 2 * MAX_COMPOUND_CHARS or (length > 2 and not _BRACKET.search(label)):
        raise CompoundError(f"the label {label[:80]!r} is not understood; write L, R, left, right or [[a b] c]")
    return parse_brackets(label, split_compound(compound))


@lru_cache(maxsize=4096)
def _shape(skeleton: bytes) -> Tree | None:
    """The tree of a bracketing with its words taken out. A big file has few shapes, so each is parsed once."""
    pieces = [f"{'[' * piece.count(b'[')}x{']' * piece.count(b']')}" for piece in skeleton.split(b" ")]
    try:
        return parse_brackets(" ".join(pieces), ["x"] * len(pieces))
    except CompoundError:
        return None
