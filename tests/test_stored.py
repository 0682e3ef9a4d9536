"""What users have stored must open in every later release. Never regenerate stored/; add a folder for a new version."""

import json
import shutil
from pathlib import Path

import pytest


@pytest.fixture
def stored(tmp_path):
    return shutil.copytree(Path(__file__).with_name("stored") / "1", tmp_path / "stored")


@pytest.mark.parametrize(
    ("backend", "name", "phrase", "count"),
    [
        ("index", "index", "cells * the brain", 1),
        ("pack", "own.pack", "cells of the brain", 1),
        ("pack", "own.pack", "stem cell|cells", 1),
        ("ngrams", "ngrams", "stem *", 7),
    ],
)
def test_evidence(webnc, stored, backend, name, phrase, count):
    assert webnc("count", phrase, "-b", f"{backend}:{stored / name}") == (0, f"{count}\n", "")


def test_a_cache_and_its_export(webnc, stored):
    lines = (stored / "answers.jsonl").read_text()
    assert webnc("cache", "export", "--cache", stored / "cache").out == lines
    webnc("cache", "import", stored / "answers.jsonl")
    assert webnc("cache", "export").out == lines


def test_a_pattern_file(webnc, stored):
    options = ["-b", f"index:{stored / 'index'}", "--queries", stored, "-m", "stored:default=right"]
    assert webnc("bracket", "brain stem cell", *options).out == "[[brain stem] cell]\n"


def test_weights(webnc, tmp_path):
    # In version 1, input 802 says that a rule's right side is one word.
    direct = [float(place == 802) for place in range(811)]
    network = {"hidden": [[0]] * 811, "bias": [0], "output": [0], "direct": direct, "temperature": 0.5}
    (path := tmp_path / "w.json").write_text(json.dumps({"kind": "webnc weights", "format": 1, "about": {}, **network}))
    (row,) = webnc("bracket", "x y z", "--weights", path, "-f", "jsonl").objects
    assert (row["bracketing"], row["confidence"]) == ("[[x y] z]", 0.8808)
