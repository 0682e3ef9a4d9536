import csv
import io
import sys

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support import ROOT, all_trees
from webnc.errors import FileError
from webnc.inputs.datasets import LAUER, rows_digest
from webnc.inputs.labels import parse_label
from webnc.inputs.sheet import open_sheet
from webnc.tree import LEFT, RIGHT

CLEAN = [("long term café", LEFT), ("null NA nan", RIGHT)]
GOLD = ROOT.parent / "shared" / "gold"


def read(content, path=None, **options):
    data = content.encode() if isinstance(content, str) else content
    if path:
        path.write_bytes(data)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        with open_sheet(path or "-", **options) as sheet:
            return sheet, list(sheet.rows)


def pairs(content, **options):
    return [(row.compound, row.error or row.gold) for row in read(content, **options)[1]]


@pytest.mark.parametrize(
    "content",
    [
        "long\tterm\tcafé\tL\t\nnull\tNA\tnan\tR\t\n",
        "long term café L\nnull NA nan R\n",
        "My report\nlong,term,café,l,a remark\n\n,,,\nnull,NA,nan,r,other\n",
        "1;long term café;left\n2;null NA nan;Right\n",
        "Noun compounds, 2024\n\nW1;W2;W3;Label;\nlong;term;café; L ;\nnull;NA;nan;R;\n",
        "label,word 3,word 1,word 2\nL,café,long,term\nR,nan,null,NA\n",
        "sep=;\nCompound;Gold\nlong\xa0term  cafe\u0301;(long term) café\n\u200bnull NA nan;[NULL [na nan]]\n",
        '"compound", "gold", "note"\n"long term café", "L", "two\nlines"\n"null NA nan", "R", "a, ""b"""\n',
        '"compound"\t"gold"\n"1"\t"long term café"\t"L"\n"2"\t"null NA nan"\t"R"\n',
        "Begriff\tSeite\nlong term café\tL\nnull NA nan\tR\n",
        "```tsv\ncompound\tgold\nlong term café\tL\ncompound\tgold\nnull NA nan\tR\n```\n",
        "[[long term] café]\n[null [NA nan]]\n",
        '{"compound": "long term café", "gold": "L"}\n\n{"gold": "R", "compound": ["null", "NA", "nan"]}\n',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_as_people_save_them(content, encoding):
    assert pairs(content.replace("\n", "\r\n").encode(encoding)) == CLEAN


@pytest.mark.parametrize(
    "lines",
    [
        ["gold label", "liver cell line"],
        ["noun compound"],
        ["cell", "compound", "liver cell line"],
        ["Dallas, Texas oil firm", "Paris, France tour guide"],
        ["1,000 dollar bill", "N,N-dimethyl acid salt"],
        ["gold, silver price", "liver cell line"],
        ['"Red Cross" volunteer training', '12" vinyl record', '"open quote mark', 'closing quote mark"'],
        ["nerve growth signal (NGS beta)"],
    ],
)
def test_a_list_keeps_every_line_whole(lines):
    assert pairs("\n".join(lines)) == [(line, None) for line in lines]


@pytest.mark.parametrize("top", ["compound", "Noun compounds", "My list\n\ncompound", "# from the survey"])
def test_a_plain_header_over_a_list(top):
    assert pairs(f"{top}\nliver cell line\n") == [("liver cell line", None)]


def test_words_that_look_like_column_names():
    content = "long\tterm\tcare\ngold\tlabel\twhisky\norganic\tcompound\tlist\n"
    sheet, rows = read(content)
    assert [row.compound for row in rows] == content.replace("\t", " ").splitlines()
    assert (sheet.columns, sheet.labelled) == (("w1", "w2", "w3"), False)


def test_a_bad_row_costs_only_itself():
    lines = ["w1,w2,w3,label", "é,b,c,X", "a,b,L", "a,b,c,L,more", '"a,b,c,L', ",,,L", "a" * (2 << 20), "a,b,c,(a b c"]
    _, rows = read("\n".join([*lines, "a,b,c,(a x) c", "a,b,c,", "a,b,c,R\n"]).encode() + b"\xff,b,c,L")
    causes = ["'X'", "3 cell", "5 cells", "quote", "empty", "1 MiB", "unbalanced", "differ", None, None, "--encoding"]
    assert [row.line for row in rows] == list(range(2, 13))
    assert all(cause in row.error if cause else not row.error for cause, row in zip(causes, rows, strict=True))
    assert [row.gold for row in rows[8:10]] == [None, RIGHT]


def test_stray_quotes_do_not_merge_rows():
    assert pairs('compound\tgold\n"a b c\tL\nd e f\tR\ng h i"\tL\n') == [
        ('"a b c', LEFT),
        ("d e f", RIGHT),
        ('g h i"', LEFT),
    ]


@pytest.mark.parametrize(
    ("content", "option", "settled"),
    [
        ("compound,label\na b c,0\nd e f,1\n", "--gold-column", {"gold_column": "none"}),
        ("a\tb\tc\t0\nd\te\tf\t1\n", "--gold-column", {"gold_column": "none"}),
        ("compound,ann,bob\na b c,L,R\nd e f,L,L\n", "--gold-column", {"gold_column": "Bob"}),
        ("phrase,term\nx y z,a b c\nx y z,d e f\n", "--column", {"column": "term"}),
        ("x y z\ta b c\nx y z\td e f\n", "--column", {"column": "2"}),
        ("a\tb\tc\tsome note\nd\te\tf\tanother note\n", "--column", {"column": "1,2,3"}),
    ],
)
def test_ambiguity_names_the_option_that_settles_it(content, option, settled):
    with pytest.raises(FileError, match=option):
        read(content)
    assert [row.compound for row in read(content, **settled)[1]] == ["a b c", "d e f"]


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        ("", "no compounds"),
        ('[{"compound": "a b"}]', "JSON lines"),
        (b"PK\x03\x04cut", "xlsx"),
        ("w1,w2", "no compounds"),
    ],
)
def test_unreadable_files(content, problem):
    with pytest.raises(FileError, match=problem):
        read(content)


def test_extra_columns_are_kept():
    sheet, rows = read("id,compound,label,note,note\n007,a b c,disease,x\n")
    assert (sheet.columns, sheet.labelled) == (("id", "compound", "label", "note", "note_5"), False)
    assert rows[0].cells == ["007", "a b c", "disease", "x", ""]


def test_rows_past_the_sample():
    _, rows = read("compound\tgold\n" + "a b c\tL\n" * 2000 + "d e f\n")
    assert (len(rows), rows[-1]) == (2001, (2002, "d e f", None, ["d e f", ""], None))


def test_workbook(tmp_path):
    book = openpyxl.Workbook()
    page = book.create_sheet("second")
    for cells in (["Report"], [], [None, "Compound", "Gold"], [1, CLEAN[0][0], "L"], [], [2, CLEAN[1][0], "R"]):
        page.append(cells)
    book.save(tmp_path / "f.xlsx")
    _, rows = read((tmp_path / "f.xlsx").read_bytes())
    assert [(row.line, row.compound, row.gold) for row in rows] == [(4, *CLEAN[0]), (6, *CLEAN[1])]


@given(st.lists(st.text('ab ,;\t"\né', max_size=9), min_size=1, max_size=5), st.sampled_from(",;\t"))
def test_what_the_csv_module_writes_is_read_back(notes, separator):
    table, out = [["a b c", "L", note.lstrip(" ")] for note in notes], io.StringIO()
    csv.writer(out, delimiter=separator).writerows([["compound", "gold", "note"], *table])
    assert [row.cells for row in read(out.getvalue())[1]] == table


@given(st.lists(st.sampled_from(["compound", "w1", "w2", "gold", "L", "1", "a b", "[a b] c", *',;\t\n\n "{'])))
def test_any_text_gives_rows_or_a_file_error(pieces):
    try:
        sheet, rows = read("".join(pieces))
    except FileError as error:
        assert error.path == "standard input"
    else:
        assert all(len(row.cells) == len(sheet.columns) and (row.compound or row.error) for row in rows)


def test_every_tree_is_read_back():
    words = ["a", "(b)", "c's", "x", "x"]
    assert all(parse_label(tree.brackets(words), " ".join(words)) == tree for tree in all_trees(5))


@pytest.mark.skipif(not GOLD.is_dir(), reason="the shared gold files are absent")
def test_shared_gold_files():
    for path in [*GOLD.glob("*.tsv"), GOLD / "lauer.gold"]:
        with open_sheet(path) as sheet:
            rows = list(sheet.rows)
        assert len(rows) == path.read_bytes().count(b"\n") - (path.suffix == ".tsv")
        assert all(row.gold for row in rows)
        assert (rows_digest(rows) == LAUER.rows_sha256) == path.name.startswith("lauer")
