import csv
import io
import json
import os

import openpyxl
import pytest

from tests.support import EXAMPLES, webnc_process

GOLD = EXAMPLES / "compounds.tsv"


@pytest.fixture
def on_index(webnc, example_index):
    return lambda *arguments: webnc("run", GOLD, "-b", f"index:{example_index}", *arguments)


def scores_of(call):
    return {score["method"]: score for score in json.loads(call.out)["scores"]}


def test_the_table_has_every_row_with_consistent_figures(on_index):
    scores = scores_of(on_index("-f", "json"))
    assert sum("Table 1" in (score["published_on"] or "") for score in scores.values()) == 27
    assert sum("Table 4" in (score["published_on"] or "") for score in scores.values()) == 22
    assert all(s["correct"] + s["wrong"] + s["no_prediction"] == 9 and not s["sat_out"] for s in scores.values())
    left, swap = scores["always-left"], scores["swap"]
    assert (left["correct"], left["precision"], left["interval_low"], left["interval_high"]) == (3, 33.33, 12.06, 64.58)
    assert (swap["correct"], swap["precision"], swap["coverage"]) == (1, 100, 11.11)


@pytest.mark.parametrize("form", ["table", "markdown", "latex"])
def test_the_table_for_reading_has_its_notes(on_index, form):
    out = on_index("-f", form, "--compare", "vote", "swap").out
    for part in ("89.34", "on other evidence", "McNemar test, vote against swap", "Signature: webnc:", "5 (1)"):
        assert part in out


def test_tsv_gives_rows_and_with_scores_the_table(on_index):
    rows, scores = (
        list(csv.DictReader(io.StringIO(on_index("-f", "tsv", *more).out), delimiter="\t"))
        for more in ([], ["--scores"])
    )
    assert (len(rows), list(rows[0])[:3]) == (9, ["compound", "gold", "bracketing"])
    assert (scores[-1]["method"], scores[-1]["correct"]) == (
        "vote",
        str(sum(r["gold"] == r["bracketing"] for r in rows)),
    )


def test_a_users_pattern_gets_a_row_with_no_code(on_index, tmp_path):
    (tmp_path / "mine.toml").write_text('[[pattern]]\nname = "made-of"\nright = "{w2} {w3} made of {w1}"\n')
    mine = scores_of(on_index("-f", "json", "--queries", tmp_path))["made-of"]
    assert (mine["correct"], mine["wrong"], mine["no_prediction"]) == (1, 0, 8)


def test_backends_stand_side_by_side_and_say_who_sat_out(on_index):
    out = on_index("-b", "builtin").out
    assert "Correct [1]" in out
    assert "Correct [2]" in out
    assert "Sat out (builtin has no wildcards): wildcard-1," in out


def test_min_confidence_trades_coverage_for_precision(webnc):
    coverages = [
        scores_of(webnc("run", GOLD, "--only", "-f", "json", "--min-confidence", least))["learned"]["coverage"]
        for least in (0, 0.75)
    ]
    rows = webnc("run", GOLD, "-f", "jsonl", "--min-confidence", 0.75)
    assert 100 == coverages[0] > coverages[1] == round(100 * sum("bracketing" in row for row in rows.objects) / 9, 2)
    assert rows.status == 0


def test_explain_shows_votes_counts_and_snippets(webnc, example_index):
    out = webnc("bracket", "health care reform", "--explain", "-b", f"index:{example_index}").out
    for part in (
        "For\n",
        "#(health care) = 4",
        "“Health care costs rise",
        "so healthcare reform",
        "left 1; right 0 (dash-left 1)",
        "the health-care reform want",
        "A reform of health care",
    ):
        assert part in out


def test_a_bad_row_is_reported_by_line_and_costs_no_other(webnc, tmp_path):
    lines = ["compound\tgold", "a b c\t[[a b] c", "a b c\t(a b) c", "a b c\t[[a x] c]", "cotton and wool shirts\t"]
    (path := tmp_path / "gold.tsv").write_text("\n".join(lines))
    rows, table = webnc("run", path, "-f", "jsonl"), webnc("run", path, "--only")
    assert ["error" in row for row in rows.objects] == [True, False, True, True]
    assert "coordination" in rows.objects[3]["error"]
    assert (rows.status, table.status) == (1, 1)
    assert "gold.tsv:2: the brackets" in table.err
    assert "gold.tsv:4: the words" in table.err
    assert "1 compounds" in table.out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["run", "absent.tsv"], "absent.tsv: no such file"),
        (["run", GOLD, "-b", "index:absent"], "absent: no such index"),
        (["run", GOLD, "-b", "indx:x"], "did you mean 'index'"),
        (["run", GOLD, "--out", GOLD], "also an input"),
        (["run", GOLD, "--format", "pdf"], "not one of"),
        (["run", GOLD, "--queries", "absent"], "no .toml"),
        (["run", GOLD, "--replay", "x"], "builtin is local"),
        (["bracket", "a b c", "-b", "builtin", "-b", "builtin"], "give one --backend"),
        (["count", "* *"], "no word"),
    ],
)
def test_a_wrong_call_exits_with_2(webnc, arguments, cause):
    call = webnc(*arguments)
    assert (call.status, call.out) == (2, "")
    assert cause in call.err


def test_the_ending_of_out_chooses_the_format(webnc, tmp_path):
    assert webnc("run", GOLD, "--out", tmp_path / "rows.xlsx") == (0, "", "")
    assert openpyxl.load_workbook(tmp_path / "rows.xlsx").active["C2"].value == "[[liver cell] antibody]"


def test_standard_input_in_an_ascii_locale_is_quiet_and_whole():
    environment = os.environ | {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = webnc_process("bracket", input="café table top\nliver cell line\n", env=environment)
    assert (done.returncode, done.stderr, done.stdout.splitlines()[1]) == (0, "", "[liver [cell line]]")
    assert "café" in done.stdout


def test_every_subcommand_has_help(webnc):
    names = [line.split()[0] for line in webnc("--help").out.partition("Commands:\n")[2].splitlines()]
    assert {"run", "bracket", "count", "index", "extract", "train", "pack", "serve", "cache"} <= set(names)
    assert all(webnc(name, "--help").out.startswith(f"Usage: webnc {name}") for name in names)


def test_a_column_of_bracketings_alone_may_have_a_header(webnc, tmp_path):
    (path := tmp_path / "gold.txt").write_text("gold\n[[liver cell] antibody]\n")
    assert [row["compound"] for row in webnc("run", path, "-f", "jsonl").objects] == ["liver cell antibody"]
