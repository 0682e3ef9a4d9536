"""How near a tree is to the gold one (Barrière and Ménard, section 6)."""

from collections.abc import Callable

from webnc.tree import Tree

Metric = Callable[[Tree, Tree], float]


def strict(gold: Tree, tree: Tree) -> float:
    return float(gold == tree)


def subexpressions(gold: Tree, tree: Tree) -> float:
    """The share of the gold's brackets, apart from the outermost, that the tree has."""
    wanted = gold.spans[:-1]
    return len(set(wanted) & set(tree.spans)) / len(wanted) if wanted else 1.0


def links(gold: Tree, tree: Tree) -> float:
    """The share of the gold's modifier-head links that the tree has."""
    return sum(a == b for a, b in zip(gold.heads, tree.heads, strict=True)) / len(gold.heads) if gold.heads else 1.0


METRICS: dict[str, Metric] = {"strict": strict, "lenient_subexpression": subexpressions, "lenient_binary_tree": links}
