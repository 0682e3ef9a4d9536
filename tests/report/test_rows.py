import csv
import io
import json
import os

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st
from markdown_it import MarkdownIt

from webnc.analysis import Analysis
from webnc.errors import FileError
from webnc.inputs.rows import Columns, Row
from webnc.report import workbook
from webnc.report.destination import open_destination
from webnc.report.escaping import latex_text, markdown_text, spreadsheet_cell
from webnc.report.rows import FORMS, write_rows, write_xlsx
from webnc.result import Failure, Result
from webnc.tree import LEFT, RIGHT

COLUMNS = Columns(["compound", "label", "confidence"], [0], 1)
OURS = ["bracketing", "heads", "spans", "webnc_confidence", "method", "gold", "error"]


def outcome(note="high", compound="a b c"):
    row = Row(1, compound, RIGHT, [compound, "R", note])
    return row, Result(tuple(compound.split()), "vote", Analysis(LEFT, 0.75))


def written(form, outcomes, columns=COLUMNS, **options):
    out = io.StringIO()
    write_rows(columns, outcomes, form, out, labelled=True, **options)
    return out.getvalue()


def test_json_objects():
    failed = Row(2, "", None, ["", "", "low"]), Failure("", "vote", "empty")
    expected = [
        {
            "compound": "a b c",
            "bracketing": "[[a b] c]",
            "heads": [1, 2, None],
            "spans": [[0, 2], [0, 3]],
            "confidence": 0.75,
            "method": "vote",
            "gold": "[a [b c]]",
            "columns": {"confidence": "high"},
        },
        {"compound": "", "error": "empty", "method": "vote", "columns": {"confidence": "low"}},
    ]
    assert list(map(json.loads, written("jsonl", [outcome(), failed]).splitlines())) == expected
    assert json.loads(written("json", [outcome(), failed])) == expected
    assert json.loads(written("json", [])) == []
    assert "columns" not in written("jsonl", [outcome()], Columns(["w1", "w2", "label"], [0, 1], 2))


def test_a_result_under_the_threshold_is_withheld():
    found = json.loads(written("jsonl", [outcome()], min_confidence=0.8))
    assert (found["abstained"], found["confidence"], "below the threshold" in found["error"]) == (True, 0.75, True)
    assert not any("[[a b] c]" in written(form, [outcome()], min_confidence=0.8) for form in FORMS)
    assert written("table", [outcome()], min_confidence=0.75) == "[[a b] c]\n"


@given(st.text('a=+-@1. \t\n\r",\x1b\x85\xa0\\', max_size=6), st.sampled_from([("csv", ","), ("tsv", "\t")]))
def test_users_cells_come_first_and_survive(note, dialect):
    header, row = csv.reader(io.StringIO(written(dialect[0], [outcome(note)])), delimiter=dialect[1])
    assert header == [*COLUMNS, *OURS]
    assert row[:4] == ["a b c", "R", spreadsheet_cell(note), "[[a b] c]"]
    assert json.loads(written("jsonl", [outcome(note)]))["columns"] == {"confidence": note}


def test_formulas_are_disarmed_and_numbers_are_not():
    formulas, harmless = ["=1+1", "+A1", "-2+3", "@SUM(A1)", " =1", "\t=1"], ["-3.5", "+7", "-1e-3", "a=b", "", "-"]
    assert [spreadsheet_cell(text) for text in formulas + harmless] == [f"'{text}" for text in formulas] + harmless
    assert written("csv", [], ["=A1"]).startswith("'=A1,compound,")


@pytest.mark.parametrize("form", FORMS)
def test_control_characters_are_never_written(form):
    text = written(form, [outcome("\x1b]0;x\x07\x9b", "a\x1b[2J b\u202e c")])
    assert text.replace("\n", "").replace("\t", "").isprintable()


@given(st.lists(st.sampled_from([*"a*_`[]()<>|\\!~", "&amp;", "<b>", "[a](b)"])).map("".join))
def test_markdown_stays_text(text):
    tokens = MarkdownIt().parseInline(markdown_text(text))[0].children
    assert "".join(token.content for token in tokens if token.type == "text") == text


def test_latex_stays_text():
    assert latex_text("[a_1] 5% \\x{}") == r"{[}a\_1{]} 5\% \textbackslash{}x\{\}"


def test_workbook(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "ROWS_PER_SHEET", 3)
    write_xlsx(COLUMNS, map(outcome, ["=1+1", "-3.5", "007", "a\x00"]), tmp_path / "x.xlsx", labelled=True)
    first, second = openpyxl.load_workbook(tmp_path / "x.xlsx").worksheets
    cells = [(cell.value, cell.data_type) for cell in first["C"]]
    assert cells == [("confidence", "s"), ("=1+1", "s"), (-3.5, "n"), ("007", "s")]
    assert [cell.value for cell in second["C"]] == ["confidence", r"a\x00"]


def test_a_failed_write_leaves_the_earlier_file(tmp_path):
    path = tmp_path / "out"
    with open_destination(path, []) as out:
        out.write("é\n")
    with pytest.raises(KeyboardInterrupt), open_destination(path, []) as out:
        out.write("half")
        raise KeyboardInterrupt
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], "é\n".encode())


def test_an_input_is_never_overwritten(tmp_path):
    source = tmp_path / "in"
    source.write_text("mine")
    (tmp_path / "soft").symlink_to(source)
    (tmp_path / "hard").hardlink_to(source)
    for name in ("in", "soft", "hard", f"../{tmp_path.name}/in"):
        with pytest.raises(FileError, match="also an input"), open_destination(tmp_path / name, [source]):
            pass
    assert source.read_text() == "mine"


def test_a_pipe_is_written_directly(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with os.fdopen(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
        with open_destination(tmp_path / "pipe", []) as out:
            out.write("row")
        assert reader.read() == "row"
