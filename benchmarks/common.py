"""What the benchmarks share: running a command under measurement, and drawing phrases from a corpus."""

import json
import lzma
import os
import re
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import psutil

from webnc.lexicon.function_words import FUNCTION_WORDS

HERE = Path(__file__).parent
WEBNC = [sys.executable, "-m", "webnc"]


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # the peak resident memory of the process and its children together
    output: str
    messages: str


def measure(command: Sequence[object], scratch: Path, cache: Path | None = None) -> Cost:
    environment = os.environ | {"WEBNC_CACHE": str(cache or scratch / "cache")}
    with (scratch / "out").open("w+", encoding="utf-8") as out, (scratch / "err").open("w+", encoding="utf-8") as err:
        start, peak = time.perf_counter(), 0
        process = psutil.Popen(list(map(str, command)), stdout=out, stderr=err, env=environment)
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(p.memory_info().rss for p in [process, *process.children(recursive=True)]))
            with suppress(psutil.TimeoutExpired, subprocess.TimeoutExpired):
                process.wait(0.02)
        seconds = time.perf_counter() - start
        out.seek(0)
        err.seek(0)
        if process.returncode:
            sys.exit(f"{command} failed: {err.read()}")
        return Cost(seconds, peak / 1e6, out.read(), err.read())


def folder_bytes(folder: Path) -> int:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file())


def corpus_files(folder: Path) -> list[Path]:
    return sorted(folder.glob("*.jsonl.xz"))


def texts(files: Sequence[Path]) -> Iterator[str]:
    for path in files:
        with lzma.open(path) as lines:
            yield from (json.loads(line)["text"] for line in lines)


def content_runs(files: Sequence[Path], lengths: range, count: int) -> list[str]:
    """Distinct runs of content words: stand-ins for compounds, with a real vocabulary."""
    found: dict[str, None] = {}
    for text in texts(files):
        tokens = re.findall(r"\w+|\S", text)
        for is_content, run in groupby(tokens, lambda token: token.isalpha() and token.lower() not in FUNCTION_WORDS):
            if is_content and len(words := list(run)) in lengths:
                found[" ".join(words)] = None
        if len(found) >= count:
            break
    return list(found)[:count]
