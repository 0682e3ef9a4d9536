import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import all_trees
from webnc.errors import CompoundError
from webnc.explanation import draw_tree
from webnc.tree import LEFT, RIGHT, Tree, parse_brackets

trees = st.integers(1, 7).flatmap(lambda length: st.sampled_from(list(all_trees(length))))
words = st.sampled_from(["a", "b", "[3H]x", "(R)-y", "z)", "{0}", "it’s", "Ca(2+)"])


def test_there_are_catalan_many_trees():
    assert [len(set(all_trees(length))) for length in range(1, 8)] == [1, 1, 2, 5, 14, 42, 132]


@given(trees, st.data())
def test_brackets_and_spans_round_trip(tree, data):
    row = data.draw(st.lists(words, min_size=tree.length, max_size=tree.length))
    assert parse_brackets(tree.brackets(row), row) == tree
    assert Tree.from_spans(tree.length, tree.spans) == tree
    assert len(tree.spans) == tree.length - 1


@pytest.mark.parametrize(
    ("text", "tree"),
    [("[[a b] c]", LEFT), ("(a b) c", LEFT), ("A (B C)", RIGHT), ("[ a [b c] ]", RIGHT), ("[a b c]", RIGHT)],
)
def test_gold_notations(text, tree):
    assert parse_brackets(text, "abc") == tree


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[[a b] c", "unbalanced"),
        ("(a b] c", "unbalanced"),
        ("a b] c", "unbalanced"),
        ("[[a x] c]", "differ"),
        ("[a b]", "differ"),
        ("[[a b] c] d", "differ"),
        ("[ab c]", "differ"),
        ("a b c", "no brackets"),
    ],
)
def test_bad_gold_names_its_cause(text, cause):
    with pytest.raises(CompoundError, match=cause):
        parse_brackets(text, "abc")


def test_drawing():
    assert draw_tree("abcd", Tree((1, 3, 3)).spans) == ["─┬─┬─ a", " │ └─ b", " └─┬─ c", "   └─ d"]
