"""Imports run one way, in the order that docs/architecture.md gives."""

import ast

from tests.support import ROOT

LAYERS = """
    version errors limits paths progress naming compound tree query wire asking analysis workers
    text storage lexicon explanation result corpus inputs patterns models index concepts pack ngrams learned
    backends evidence methods engine bracketer conformance plugin evaluation report extraction server cli
    __init__ __main__
""".split()


def layer_of(part):
    return LAYERS.index("backends" if part == "remote" else part)


def imports():
    for path in (ROOT / "webnc").rglob("*.py"):
        own = path.relative_to(ROOT / "webnc").with_suffix("").parts[0]
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.module.startswith("webnc."):
                yield own, node.module.split(".")[1]


def test_no_import_runs_backwards():
    assert {(own, used) for own, used in imports() if layer_of(used) > layer_of(own)} == set()


def test_backends_know_nothing_of_bracketing():
    assert not {used for own, used in imports() if own in ("backends", "remote")} & {"tree", "models", "patterns"}
