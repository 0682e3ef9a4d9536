import subprocess
import sys

from tests.support import EXAMPLES


def test_export_clear_and_import_lose_nothing(webnc, example_index, tmp_path):
    run = ["run", EXAMPLES / "compounds.tsv", "-b", f"index:{example_index}"]
    first = webnc(*run)
    assert webnc("cache", "export", tmp_path / "evidence.jsonl").status == 0
    assert "index/" in webnc("cache").out
    assert "deleted 0 " in webnc("cache", "clear", "--backend", "wikipedia").err
    webnc("cache", "clear", "--backend", "index/")
    assert ": 0 answers" in webnc("cache", "show").out
    webnc("cache", "import", tmp_path / "evidence.jsonl")
    second = webnc(*run)
    assert second.out == first.out
    assert ": 0 queries asked" in second.err
    assert " 0 from the cache" in first.err


def test_a_bad_import_changes_nothing(webnc, tmp_path):
    good = '{"format": 1, "backend": "b", "request": {"type": "total"}, "answer": 5}\n'
    (path := tmp_path / "evidence.jsonl").write_text(good + good.replace("5}", '["x"]}'))
    call = webnc("cache", "import", path)
    assert call.status == 2
    assert "evidence.jsonl:2:" in call.err
    assert webnc("cache", "export").out == ""


def test_processes_share_a_cache(webnc, example_index):
    arguments = ["run", str(EXAMPLES / "compounds.tsv"), "-b", f"index:{example_index}"]
    runs = [subprocess.Popen([sys.executable, "-m", "webnc", *arguments], stdout=subprocess.PIPE) for _ in range(2)]
    outputs = [run.communicate()[0].decode() for run in runs]
    again = webnc(*arguments)
    assert ([run.returncode for run in runs], outputs) == ([0, 0], [again.out] * 2)
    assert ": 0 queries asked" in again.err
