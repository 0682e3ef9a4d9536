"""Cost and accuracy against corpus size: `scaling.py CORPUS_DIR GOLD_FILE SCRATCH_DIR PLOT_FILE`."""

import json
import lzma
import shutil
import sys
import tempfile
from pathlib import Path

from common import WEBNC, corpus_files, folder_bytes, measure
from matplotlib.figure import Figure

from webnc.index.index import Index
from webnc.methods.vote import PRESETS

SHARES = (0.01, 0.03, 0.1, 0.3, 1)
PROJECTED_WORDS = (5e9, 100e9)
MEMBERS = PRESETS["lauer"][0].split("+")


def first_share(files: list[Path], share: float, scratch: Path) -> list[Path]:
    """The same share of every file, so that each size has the same mix of texts."""
    if share == 1:
        return files
    lines = []
    for path in files:
        with lzma.open(path) as source:
            own = source.readlines()
        lines += own[: round(share * len(own))]
    parts = max(2, round(share * len(files)))  # files of about the size of the corpus's own
    paths = [scratch / f"{share}-{part}.jsonl.xz" for part in range(parts)]
    for part, path in enumerate(paths):
        path.write_bytes(lzma.compress(b"".join(lines[part::parts]), preset=1))
    return paths


def main(corpus: Path, gold: Path, scratch: Path, plot: Path) -> None:
    points, builds = {}, {}
    folder = scratch / "index"
    for share in SHARES:
        shutil.rmtree(folder, ignore_errors=True)
        build = builds[share] = measure(
            [*WEBNC, "index", *first_share(corpus_files(corpus), share, scratch), "-o", folder], scratch
        )
        words, disk = Index(folder).words, folder_bytes(folder)
        table = measure([*WEBNC, "run", gold, "-b", f"index:{folder}", "-f", "json"], scratch)
        scores = points[words] = {score["method"]: score for score in json.loads(table.output)["scores"]}
        print(
            f"{words / 1e6:6.1f} million words: build {build.seconds:5.1f} s, {build.megabytes:4.0f} MB; disk "
            f"{disk / 1e6:4.0f} MB; table {table.seconds:4.1f} s; vote {scores['vote']['precision']:.1f}%"
        )
    print(f"from a tenth to all: {builds[1].seconds / builds[0.1].seconds:.1f} times the time")
    for size in PROJECTED_WORDS:
        hours, gigabytes = build.seconds * size / words / 3600, disk * size / words / 1e9
        print(f"projection for {size / 1e9:.0f} billion words: {hours:.1f} h, {gigabytes:,.0f} GB of disk")
    draw(points, gold.name, plot)


def draw(points: dict[int, dict], name: str, path: Path) -> None:
    figure = Figure(figsize=(12, 4.2), layout="constrained")
    accuracy, members, others = figure.subplots(1, 3, sharex=True)
    last = points[max(points)]
    counted = [m for m in last if "Table 1" in (last[m]["published_on"] or "") and not m.startswith(("vote", "always"))]
    panels = [
        (
            accuracy,
            f"Accuracy on {name}, %",
            "precision",
            ["vote", "lauer", "lauer:association=conceptual", "always-left"],
        ),
        (members, "Coverage of the vote's members, %", "coverage", MEMBERS),
        (others, "Coverage of the other voters, %", "coverage", [m for m in counted if m not in MEMBERS]),
    ]
    for axes, title, field, methods in panels:
        for number, method in enumerate(methods):
            axes.plot(
                list(points),
                [p[method][field] for p in points.values()],
                "o-" if number < 10 else "s--",
                label=method,
                markersize=3,
            )
        axes.set(title=title, xscale="log", xlabel="Words in the corpus")
        axes.legend(fontsize=7, ncols=1 + (len(methods) > 10), loc="upper center", bbox_to_anchor=(0.5, -0.18))
    figure.set_figheight(5.6)
    figure.savefig(path, dpi=90)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(dir=sys.argv[3]) as temporary:
        main(Path(sys.argv[1]), Path(sys.argv[2]), Path(temporary), Path(sys.argv[4]))
