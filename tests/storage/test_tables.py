import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from webnc.errors import FileError
from webnc.storage.arrayfile import ArrayFile, Format, write_arrays
from webnc.storage.atomic import replacing
from webnc.storage.counttable import Counts, CountTable, pack_table
from webnc.storage.packing import PackedIntegers, WordList, pack_integers, pack_strings

FORMAT = Format("test file", 1, "make another")
keys = st.integers(0, 200) | st.integers(2**32 - 9, 2**32 + 9) | st.integers(0, 2**64 - 1)


def table_of(rows, group_bits=0):
    order = sorted(rows)
    counts = Counts(np.array(order, np.uint64), np.array([rows[key] for key in order], np.int64).reshape(-1, 1))
    return CountTable(pack_table("t", [counts], group_bits, block_rows=4), "t")


@given(st.dictionaries(keys, st.integers(0, 2**62)), st.lists(keys))
def test_a_count_table_is_a_dictionary(rows, others):
    asked = [*others, *rows]
    assert table_of(rows).get(np.array(asked, np.uint64))[:, 0].tolist() == [rows.get(key, 0) for key in asked]


@given(st.dictionaries(keys, st.integers(1, 999)), st.lists(keys))
def test_a_group_comes_whole(rows, others):
    asked = [key >> 3 << 3 for key in [*others, *rows]]
    places, (members, counts) = table_of(rows, 3).get_groups(np.array(asked, np.uint64), 3)
    expected = [(at, key, n) for at, group in enumerate(asked) for key, n in rows.items() if key >> 3 == group >> 3]
    assert sorted(zip(places.tolist(), members.tolist(), counts[:, 0].tolist(), strict=True)) == sorted(expected)


@given(st.lists(st.integers(0, 300) | st.integers(0, 2**32 - 1)))
def test_packed_integers_round_trip(values):
    assert PackedIntegers(pack_integers(np.array(values, np.int64)))[:].tolist() == values


def test_a_word_list_answers_alike_before_and_after_it_builds_its_dictionary():
    words = WordList(pack_strings(["", "cell", "cells", "é"]))
    number = words.number
    for _ in range(40):
        assert [number(word) for word in ("cells", "é", "ell", "", "cell\ncells")] == [2, 3, 0, 0, 0]


def test_a_file_of_another_kind_or_a_later_version_is_refused(tmp_path):
    write_arrays(tmp_path / "f", Format("test file", 2, ""), {}, {})
    with pytest.raises(FileError, match="format version 2"):
        ArrayFile(tmp_path / "f", FORMAT)
    with pytest.raises(FileError, match="not a pack"):
        ArrayFile(tmp_path / "f", Format("pack", 2, ""))


def test_an_interrupted_write_leaves_the_old_file_and_no_draft(tmp_path):
    (path := tmp_path / "f").write_text("old")
    with pytest.raises(KeyboardInterrupt), replacing(path) as draft:
        draft.write_text("half")
        raise KeyboardInterrupt
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]
