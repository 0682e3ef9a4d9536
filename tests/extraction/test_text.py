"""The bracketings here are model-labelled."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from webnc.backends.base import BackendOptions
from webnc.engine import Engine, Settings
from webnc.extraction.mentions import find_mentions
from webnc.extraction.text import passages

ENGINE = Engine("builtin", BackendOptions(), Settings())
known_failure = pytest.mark.xfail(strict=True, reason="a known failure: the right tree is the runner-up")


def records(text):
    return [mention.record() for words in passages(text.split("\n")) for mention in find_mentions(ENGINE, words)]


def found(text):
    return [record.get("bracketing") or f"declined: {record['compound']}" for record in records(text)]


REPORTED = [
    ("He broke the {} in two.", "[[pool table] stick]"),
    ("Then {} drifted east.", "[[acid rain] clouds]"),
    ("Traders said that {} rose sharply.", "[[oil price] futures]"),
    ("We measured {} in 2020.", "[Brazil [[heart failure] prevalence]]"),
    ("where to buy {} for kids", "[[serena williams] shoes]"),
    ("The {} starts on Monday.", "[[[Red Cross] volunteer] training]"),
]


def plain(bracketing):
    return bracketing.replace("[", "").replace("]", "")


@pytest.mark.parametrize(("sentence", "bracketing"), REPORTED)
def test_reported_kinds_are_found(sentence, bracketing):
    assert [record["compound"] for record in records(sentence.format(plain(bracketing)))] == [plain(bracketing)]


@pytest.mark.parametrize(
    ("sentence", "bracketing"),
    [pytest.param(*case, marks=[known_failure] * (at in (3, 5))) for at, case in enumerate(REPORTED)],
)
def test_reported_kinds_come_out_right(sentence, bracketing):
    assert found(sentence.format(plain(bracketing))) == [bracketing]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("They sell cotton and polyester shirts.", ["declined: cotton and polyester shirts"]),
        ("We met doctors and health care workers.", ["[[health care] workers]"]),
        ("The heart surgeon’s water bottle leaks badly.", ["[heart surgeon]", "[water bottle]"]),
        ("The cell line grows in a large dish.", ["[cell line]"]),
        ("Results\nHeart failure is common.", ["[Heart failure]"]),
        ("In the spring of that year they studied the liver\ncell line again.", ["[liver [cell line]]"]),
        ("cell " * 33, ["declined: " + "cell " * 32 + "cell"]),
        ("", []),
    ],
)
def test_where_a_compound_starts_and_ends(text, expected):
    assert found(text) == expected


def test_a_record_has_offsets_head_links_and_subterms():
    (record,) = records("Él saw the pool  table stick.")
    assert (record["start"], record["end"], record["head"]) == (11, 28, "stick")
    assert record["links"] == [{"modifier": "pool", "head": "table"}, {"modifier": "table", "head": "stick"}]
    assert record["subterms"] == [{"text": "pool table", "start": 11, "end": 22}]


@given(
    st.lists(
        st.sampled_from([*"cell lines Oil and or the 's U.S. T-cell 😀 , . - 3 don't é".split(), " ", " ", " ", "\n"])
    ).map(" ".join)
)
def test_offsets_point_at_the_words_and_no_conjunction_is_bracketed(text):
    for record in records(text):
        assert text[record["start"] : record["end"]].split() == record["compound"].split()
        assert all(text[w["start"] : w["end"]] == w["text"] not in ("and", "or") for w in record.get("words", []))


def test_the_command_in_each_format(webnc, tmp_path):
    (path := tmp_path / "notes.txt").write_text("We like it.\r\n\r\nThe café table top is wet.", encoding="cp1252")
    (record,) = webnc("extract", path, "-f", "jsonl").objects
    assert path.read_text("cp1252")[record["start"] : record["end"]] == "café table top"
    for form in ("table", "json", "tsv", "markdown", "html"):
        assert record["bracketing"] in webnc("extract", path, "-f", form).out
    assert webnc("extract", path, "-f", "conllu").status == 2
