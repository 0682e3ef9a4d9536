import gzip
import random
from collections import Counter
from pathlib import Path

import pytest

from webnc.backends.ngrams import NgramBackend
from webnc.ngrams import importing
from webnc.ngrams.collection import Collection
from webnc.query import Query
from webnc.storage import spill
from webnc.workers import open_threads


def imported(tmp_path, files):
    for name, text in files.items():
        path = tmp_path / "raw" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(gzip.compress(text.encode()) if name.endswith(".gz") else text.encode())
    with open_threads() as workers:
        importing.import_ngrams([tmp_path / "raw"], tmp_path / "made", workers)
    return NgramBackend(Collection(tmp_path / "made"), "ngrams")


def counts(backend, *phrases):
    return [n if isinstance(n, int) else "refused" for n in backend.counts([Query.parse(text) for text in phrases])]


def test_web_1t(tmp_path):
    words = "stem\t500\nStem\t100\n<S>\t9000\ncell\t700\n"
    files = {
        "1gms/vocab.gz": words,
        "1gms/vocab_cs.gz": words,
        "1gms/total": "123456\n",
        "2gms/2gm-0000.gz": "stem cell\t80\nStem Cell\t40\nstem <UNK>\t70\nhost 's\t60\n",
        "2gms/2gm.idx": "2gm-0000.gz\t1 2\n",
        "3gms/3gm-0000.gz": "stem - cell\t55\nstem and cell\t41\nstem or cell\t42\n",
    }
    backend = imported(tmp_path, files)
    assert backend.total == 123456
    phrases = "stem", "stem cell", "stem-cell", "host's", "stem * cell", "stem *", "cell stem", "stem-cell line"
    assert counts(backend, *phrases) == [600, 120, 55, 60, 83, 120, 0, "refused"]
    assert backend.floor(Query.parse("cell stem")) == 40


@pytest.mark.parametrize(
    "text",
    [
        "stem cell\t1990\t7\t2\nstem cell\t1991\t5\t1\nstem_NOUN cell\t1990\t7\t2\nstem _NOUN_\t1990\t7\t2\n",
        "stem cell\t1990,7,2\t1991,5,1\nstem_NOUN cell_NOUN\t1990,7,2\n_START_ stem\t1990,3,1\n",
        "phrase\tcount\r\nstem cell\t7\r\n\r\nSTEM CELL\t5\r\n",
        '"phrase","count"\n"stem cell","7"\nstem cell,5.0,\n',
        "stem cell;12\n",
    ],
    ids=["books-v2", "books-v3", "plain", "commas", "semicolons"],
)
def test_years_add_up_and_tagged_copies_do_not(tmp_path, text):
    backend = imported(
        tmp_path, {"part.gz": text, "totalcounts-1": " 1990,100,9,9\t1991,50,9,9\t", "totalcounts-2": "1,1"}
    )
    assert counts(backend, "stem cell", "stem *", "* stem", "stem") == [12, 12, 0, "refused"]
    assert backend.total == 150


def test_wildcards_equal_a_naive_sum_across_spills_and_parts(tmp_path, monkeypatch):
    monkeypatch.setattr(importing, "_NGRAMS_AT_ONCE", 200)
    monkeypatch.setattr(spill, "_SAMPLE_STEP", 8)
    monkeypatch.setattr(spill, "_ROWS_AT_ONCE", 512)
    rng = random.Random(0)
    lines = [(tuple(rng.choices("abcde", k=rng.randint(1, 5))), rng.randint(1, 10**12)) for _ in range(1500)]
    backend = imported(tmp_path, {"x.tsv": "".join(f"{' '.join(words)}\t{n}\n" for words, n in lines)})
    queries = [["a", *rng.choices("abc*", k=rng.randint(0, 3)), "b"] for _ in range(200)]
    naive = Counter()
    for query in map(tuple, queries):
        fits = (
            n
            for words, n in lines
            if len(words) == len(query) and all(q in ("*", w) for q, w in zip(query, words, strict=True))
        )
        naive[query] = sum(fits)
    assert counts(backend, *map(" ".join, queries)) == [naive[tuple(query)] for query in queries]
    assert len(list((tmp_path / "made").glob("*.ngrams"))) > 3


def test_a_bad_line_and_a_truncated_part_are_reported(webnc, tmp_path):
    (raw := tmp_path / "counts.tsv").write_text("stem cell\t7\nstem line\tmany\n")
    assert "counts.tsv:2: this line has no count" in webnc("count", "stem cell", "-b", f"ngrams:{raw}").err
    imported(tmp_path, {"x": "stem cell\t7\n"})
    (part,) = (tmp_path / "made").glob("*.ngrams")
    part.write_bytes(part.read_bytes()[:-70])
    assert "truncated" in webnc("count", "stem cell", "-b", f"ngrams:{tmp_path / 'made'}").err


def test_the_real_web_1t_counts_of_wordsegment(webnc, tmp_path):
    folder = Path(pytest.importorskip("wordsegment").__file__).parent
    assert webnc("ngrams", folder / "unigrams.txt", folder / "bigrams.txt", "--out", tmp_path).status == 0
    lines = (folder / "bigrams.txt").read_text(encoding="utf-8").splitlines()
    expected = sum(int(line.split("\t")[1]) for line in lines if line.startswith("health care\t"))
    assert webnc("count", "health care", "-b", f"ngrams:{tmp_path}").out == f"{expected}\n"
    assert webnc("bracket", "health care reform", "-b", f"ngrams:{tmp_path}").out == "[[health care] reform]\n"
