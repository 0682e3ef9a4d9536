"""Barker's sliding window: a tree of any length from decisions about three words at a time."""

from collections.abc import Callable

from webnc.asking import Asking
from webnc.tree import RIGHT, Tree


def slide_window(length: int, side_of: Callable[[int, int, int], Asking[Tree]]) -> Asking[Tree]:
    """`side_of` gives LEFT or RIGHT for the words at three positions. It is asked fewer than 2n times."""
    heads = [length - 1] * (length - 1)
    open_heads = list(range(length))  # each stands for the constituent that it ends
    at = length - 3
    while len(open_heads) > 2:
        if (yield from side_of(*open_heads[at : at + 3])) == RIGHT:
            modifier = at + 1
        elif at == 0:
            modifier = 0
        else:
            at -= 1  # the first word may yet belong with the one before it
            continue
        heads[open_heads[modifier]] = open_heads[modifier + 1]
        del open_heads[modifier]
        at = min(at, len(open_heads) - 3)
    return Tree(tuple(heads))
