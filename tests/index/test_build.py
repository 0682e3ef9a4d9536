"""Growing an index, and losing nothing when a build goes wrong."""

import errno
import json
import os
import random
import subprocess
import sys
import time

import pytest
from filelock import FileLock

from tests.support import ROOT, index_files, make_index, write_corpus
from webnc.errors import FileError
from webnc.index.index import Index
from webnc.index.manifest import MANIFEST_NAME
from webnc.query import Query

QUERIES = [Query.parse(text) for text in ("a", "a b", "c * a", "b|c a d")]


def documents(seed, count=30):
    rng = random.Random(seed)
    return [" ".join(rng.choices("abcd", k=60)) for _ in range(count)]


def counts(folder):
    return Index(folder).counts(QUERIES)


def shard_times(folder):
    return {path.name: path.stat().st_mtime_ns for path in (folder / "shards").glob("*.shard")}


@pytest.fixture
def files(tmp_path):
    return [write_corpus(tmp_path / f"{seed}.jsonl", documents(seed)) for seed in range(3)]


def test_shards_do_not_depend_on_the_number_of_workers(files, tmp_path):
    built = [Index(index_files(files[:1], tmp_path / f"by-{n}", workers=n, shard_bytes=500)) for n in (1, 4)]
    assert built[0].fingerprint == built[1].fingerprint
    assert len(built[0].entries) > 4


def test_a_grown_index_counts_as_one_built_whole(files, tmp_path):
    grown = index_files(files[:1], tmp_path / "grown", shard_bytes=900)
    before = shard_times(grown)
    files[0].rename(tmp_path / "gone")  # the first file is not read again
    index_files(files[1:], grown, add=True)
    index_files(files[2:], grown, add=True)  # nor is a file counted twice
    assert before.items() <= shard_times(grown).items()
    assert counts(grown) == counts(index_files([tmp_path / "gone", *files[1:]], tmp_path / "whole"))


def test_adding_a_changed_file_replaces_its_old_text(files, tmp_path):
    grown = index_files(files, tmp_path / "grown")
    write_corpus(files[1], documents(99))
    index_files(files[1:2], grown, add=True)
    assert counts(grown) == counts(index_files(files, tmp_path / "whole"))


def test_cached_answers_and_trained_parameters_follow_the_index(webnc, tmp_path):
    folder = make_index(tmp_path, ["the army engine, and the army engine"])
    asked = [["count", "army school"], ["bracket", "army engine school", "-m", "lauer:association=conceptual"]]
    assert [webnc(*words, "-b", f"index:{folder}").out for words in asked] == ["0\n", "[[army engine] school]\n"]
    index_files([write_corpus(tmp_path / "more.jsonl", ["the army school, the navy engine. " * 50])], folder, add=True)
    assert [webnc(*words, "-b", f"index:{folder}").out for words in asked] == ["50\n", "[army [engine school]]\n"]


def test_a_full_disk_leaves_the_earlier_index_and_the_build_resumes(files, tmp_path, monkeypatch):
    folder = index_files(files[:1], tmp_path / "index")
    earlier, written, real_fsync = counts(folder), [], os.fsync

    def fsync_until_full(descriptor):
        if len(written) >= 3:
            raise OSError(errno.ENOSPC, "No space left on device")
        written.append(real_fsync(descriptor))

    with monkeypatch.context() as full:
        full.setattr(os, "fsync", fsync_until_full)
        with pytest.raises(FileError, match="No space left"):
            index_files(files[1:], folder, workers=1, shard_bytes=900)
    assert counts(folder) == earlier
    finished = shard_times(folder)
    index_files(files[1:], folder, shard_bytes=900)
    assert len(finished.items() & shard_times(folder).items()) == 3
    assert counts(folder) == counts(index_files(files[1:], tmp_path / "whole"))


def test_a_killed_build_is_refused_and_then_resumes(webnc, tmp_path):
    corpus = write_corpus(tmp_path / "corpus.jsonl", documents(0, 400))
    script = (
        "import sys; from pathlib import Path; from tests.support import index_files;"
        "index_files([Path(sys.argv[1])], Path(sys.argv[2]), workers=1, shard_bytes=100)"
    )
    folder = tmp_path / "index"
    with subprocess.Popen([sys.executable, "-c", script, corpus, folder], cwd=ROOT) as build:
        while build.poll() is None and not any(folder.glob("shards/*00003.shard")):
            time.sleep(0.001)
        build.kill()
    assert "half-built" in webnc("count", "a", "-b", f"index:{folder}").err
    finished = shard_times(folder)
    index_files([corpus], folder, shard_bytes=100)
    assert finished.items() < shard_times(folder).items()
    assert counts(folder) == counts(index_files([corpus], tmp_path / "whole"))


def flip_a_byte(path):
    data = bytearray(path.read_bytes())
    data[-200] ^= 1
    path.write_bytes(data)
    os.utime(path, ns=(0, 0))


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda shard: shard.write_bytes(shard.read_bytes()[:-64]), "truncated"),
        (lambda shard: shard.write_bytes(b""), "empty"),
        (lambda shard: shard.write_bytes(b"x" * 999), "not a webnc index shard"),
        (flip_a_byte, "checksum"),
        (lambda shard: shard.unlink(), "cannot open"),
        (lambda shard: (shard.parent.parent / MANIFEST_NAME).write_text("{"), "malformed"),
    ],
)
def test_a_damaged_index_is_refused_and_building_again_mends_it(webnc, files, tmp_path, damage, cause):
    folder = index_files(files, tmp_path / "index")
    sound = webnc("count", "a b", "-b", f"index:{folder}")
    damage(next((folder / "shards").iterdir()))
    call = webnc("count", "a b", "-b", f"index:{folder}")
    assert (call.status, call.out) == (2, "")
    assert cause in call.err
    index_files(files, folder)
    assert webnc("count", "a b", "-b", f"index:{folder}") == sound


def test_a_newer_index_is_neither_read_nor_overwritten(files, tmp_path):
    manifest = index_files(files, tmp_path / "index") / MANIFEST_NAME
    manifest.write_text(json.dumps(json.loads(manifest.read_text()) | {"format": 2}))
    for use in (Index, lambda folder: index_files(files, folder)):
        with pytest.raises(FileError, match="upgrade webnc"):
            use(manifest.parent)


def test_the_user_chooses_whether_to_skip_damage(webnc, tmp_path):
    (corpus := tmp_path / "corpus.jsonl").write_text('{"text": "a b"}\n{"text": \n{"text": "a b c"}\n')
    command = ["index", corpus, "--out", tmp_path / "index", "--workers", 1]
    stopped, skipped = webnc(*command), webnc(*command, "--skip-damaged")
    assert (stopped.status, skipped.status) == (2, 0)
    assert "--skip-damaged" in stopped.err
    assert all("corpus.jsonl:2:" in call.err for call in (stopped, skipped))
    assert counts(tmp_path / "index")[:2] == [2, 2]
    assert webnc(*command).status == 2


def test_two_builds_of_one_index_do_not_mix(files, tmp_path):
    folder = index_files(files, tmp_path / "index")
    with FileLock(folder / ".lock"), pytest.raises(FileError, match="another process"):
        index_files(files, folder)


@pytest.mark.parametrize("text", ["", " \n ", "... !"])
def test_a_corpus_with_no_words_is_refused(tmp_path, text):
    with pytest.raises(FileError, match="no words"):
        make_index(tmp_path, [text])
