"""The index beside bare tantivy: `index.py CORPUS_DIR GOLD_FILE SCRATCH_DIR`."""

import random
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import tantivy_peer
from common import HERE, WEBNC, content_runs, corpus_files, folder_bytes, measure, texts

from webnc.index.index import Index
from webnc.query import Query

PAIRS = 30_000


def rate(count: Callable[[], list[int]]) -> float:
    start = time.perf_counter()
    return len(count()) / (time.perf_counter() - start)


def main(corpus: Path, gold: Path, scratch: Path) -> None:
    files, own, peer = corpus_files(corpus), scratch / "webnc", scratch / "tantivy"
    text_bytes = sum(len(text.encode()) for text in texts(files))
    ours = measure([*WEBNC, "index", *files, "--out", own], scratch)
    theirs = measure([sys.executable, HERE / "tantivy_peer.py", peer, *files], scratch)
    print(ours.output.split(" has ")[1].partition(";")[0], f"from {text_bytes / 1e6:.0f} MB of text")
    print(f"build: {ours.seconds:.1f} s, tantivy {theirs.seconds:.1f} s, ratio {ours.seconds / theirs.seconds:.2f}")
    print(f"memory: {ours.megabytes:.0f} MB, tantivy {theirs.megabytes:.0f} MB")
    print(f"disk: {folder_bytes(own) / text_bytes:.2f} times the text, tantivy {folder_bytes(peer) / text_bytes:.2f}")

    # As a vote asks them: one pair that is adjacent in some text, and one that need not be.
    triples = [run.lower().split() for run in content_runs(files[-1:], range(3, 4), PAIRS // 2)]
    pairs = [(first, other) for first, *others in triples for other in others]
    random.Random(0).shuffle(pairs)
    own_rate = rate(lambda: Index(own).counts([Query.of(*pair) for pair in pairs]))
    peer_rate = rate(lambda: tantivy_peer.count_pairs(peer, pairs))
    print(f"pair counts a second: {own_rate:,.0f}, tantivy {peer_rate:,.0f}, ratio {own_rate / peer_rate:.2f}")

    for state in ("cold", "warm"):
        table = measure([*WEBNC, "run", gold, "--backend", f"index:{own}"], scratch)
        print(f"whole table, {state} cache: {table.seconds:.1f} s;", table.messages.rpartition(": ")[2].strip())


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(dir=sys.argv[3]) as folder:
        main(Path(sys.argv[1]), Path(sys.argv[2]), Path(folder))
