import pytest
from hypothesis import given
from hypothesis import strategies as st

from webnc.index.chunks import number_chunks
from webnc.text.tokens import JOINING_HYPHEN, tokenise, tokenise_chunks

texts = st.text("ab1 .,'’s-(\")\u00a0é\u0301\u00ad\u2010Σ_", max_size=30)


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("O'Brien’s cells' 3.5mm, 1,000.", ["O'Brien", "’s", "cells", "'", "3.5mm", ",", "1,000", "."]),
        ("T-cell - x\u2010y", ["T", JOINING_HYPHEN, "cell", "-", "x", JOINING_HYPHEN, "y"]),
        ("cafe\u0301 hy\u00adphen", ["café", "hyphen"]),
    ],
)
def test_tokens(text, tokens):
    assert tokenise(text) == tokens


@given(texts)
def test_the_index_and_a_query_cut_text_alike(text):
    chunked = [token for token in tokenise_chunks(text.split(" ")) if token not in " \n"]
    assert chunked == tokenise(text)


@given(st.lists(st.text("ab\x00é", min_size=1, max_size=3) | st.text("ab", min_size=60, max_size=70), min_size=1))
def test_numbered_chunks_spell_the_text(words):
    chunks, numbers = number_chunks(bytearray(" \t".join(words).encode()))
    assert [chunks[number] for number in numbers] == words
    assert len([chunk for chunk in chunks if len(chunk) < 60]) == len({word for word in words if len(word) < 60})
