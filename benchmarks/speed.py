"""The built-in path beside spaCy's small parser: `speed.py CORPUS_DIR GOLD_FILE...`."""

import sys
import tempfile
from pathlib import Path
from statistics import median

import spacy_peer
from common import HERE, WEBNC, content_runs, corpus_files, measure

from webnc import Bracketer
from webnc.inputs.sheet import open_sheet

ROWS = 100_000
COLD_STARTS = 7


def accuracy(path: Path) -> None:
    with open_sheet(path) as sheet:
        rows = list(sheet.rows)
    golds = [list(row.gold.heads) for row in rows if row.gold]
    ours = (result.heads[:-1] for result in Bracketer().bracket_many(row.compound for row in rows))
    theirs = spacy_peer.heads_of(row.compound.split() for row in rows)
    shares = [sum(a == b for a, b in zip(heads, golds, strict=True)) / len(golds) for heads in (ours, theirs)]
    print(f"{path.name}: {shares[0]:.1%} strict, spaCy {shares[1]:.1%}")


def main(corpus: Path, scratch: Path) -> None:
    compounds = content_runs(corpus_files(corpus), range(3, 6), 10 * ROWS)
    files = {size: scratch / f"{size}.txt" for size in (1, ROWS, 10 * ROWS)}
    for size, path in files.items():
        path.write_text("\n".join(compounds[:size]) + "\n", encoding="utf-8")
    peer = [sys.executable, HERE / "spacy_peer.py"]
    commands = {
        "webnc": lambda path: [*WEBNC, "run", path, "--format", "jsonl"],
        "spaCy as it loads": lambda path: [*peer, path],
        "spaCy, parser alone": lambda path: [*peer, path, "bare"],
    }
    rounds = [
        [measure(command(files[1]), scratch).seconds for command in commands.values()] for _ in range(COLD_STARTS)
    ]
    starts = [median(column) for column in zip(*rounds, strict=True)]
    runs = [measure(command(files[ROWS]), scratch) for command in commands.values()]
    for name, start, run in zip(commands, starts, runs, strict=True):
        print(
            f"{name}: {ROWS / run.seconds:,.0f} compounds a second (webnc is {run.seconds / runs[0].seconds:.1f} times "
            f"that), cold start {start:.2f} s (webnc takes {starts[0] / start:.2f} of that), {run.megabytes:.0f} MB"
        )
    longer = measure(commands["webnc"](files[10 * ROWS]), scratch)
    print(
        f"webnc on {len(compounds):,} rows: {len(compounds) / longer.seconds:,.0f} a second, {longer.megabytes:.0f} MB"
    )


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(sys.argv[1]), Path(folder))
    for name in sys.argv[2:]:
        accuracy(Path(name))
