"""Helpers that several test modules share."""

import asyncio
import json
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import pytest
from aiohttp import web

from webnc.asking import answer_with
from webnc.index.build import build_index
from webnc.index.stripes import ReadOptions
from webnc.query import Count, Total, Unaskable
from webnc.tree import Tree
from webnc.workers import Workers

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="the gold data and corpus are not beside the project")


def write_corpus(path, documents):
    """Each document is its text, or a (title, text) pair."""
    records = ({"text": d} if isinstance(d, str) else {"title": d[0], "text": d[1]} for d in documents)
    path.write_text("".join(json.dumps(record) + "\n" for record in records), encoding="utf-8")
    return path


def index_files(files, folder, *, add=False, workers=2, **options):
    """Build on threads: starting processes would take longer than these small builds do."""
    with ThreadPoolExecutor(workers) as pool:
        build_index(files, folder, Workers(pool, workers), ReadOptions(**options), add=add)
    return folder


def make_index(folder, documents, **options):
    folder.mkdir(parents=True, exist_ok=True)
    return index_files([write_corpus(folder / "corpus.jsonl", documents)], folder / "index", **options)


def run_on_counts(model, phrases, total=1_000_000):
    """Run a model on a table of phrase counts. Whatever is no count cannot be asked."""

    def answer(request):
        if isinstance(request, Count):
            return sum(phrases.get(str(phrase), 0) for phrase in request.query.phrases())
        return total if isinstance(request, Total) else Unaskable("only counts here")

    return answer_with(model, lambda requests: [answer(request) for request in requests])


def webnc_process(*arguments, **options):
    """The command in a process of its own, for what the `webnc` fixture cannot show."""
    command = [sys.executable, "-m", "webnc", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300, check=False, **options)


@contextmanager
def serving(application):
    """Run an aiohttp application on a free loopback port, and give its URL."""
    loop = asyncio.new_event_loop()
    runner = web.AppRunner(application, shutdown_timeout=0.1, access_log=None)
    loop.run_until_complete(runner.setup())
    loop.run_until_complete(web.TCPSite(runner, "127.0.0.1", 0).start())
    thread = threading.Thread(target=loop.run_forever, daemon=True)
    thread.start()
    try:
        yield f"http://127.0.0.1:{runner.addresses[0][1]}"
    finally:
        asyncio.run_coroutine_threadsafe(runner.cleanup(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()


@contextmanager
def refusing_url():
    """The URL of a loopback port that this test holds and does not listen on."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}"


def all_trees(length):
    """Every tree over `length` words. There are Catalan-many, so this is for short compounds."""

    def links(start, end):
        if end - start == 1:
            yield ()
        for split in range(end - 1, start, -1):
            for left in links(start, split):
                for right in links(split, end):
                    yield (*left, end - 1, *right)

    return map(Tree, links(0, length))
