"""webnc index"""

from pathlib import Path
from typing import Annotated

from webnc.cli.display import DISPLAY
from webnc.cli.options import Encoding, Scheduler, WorkerCount
from webnc.cli.parameters import Argument, Option


def index(
    files: Annotated[list[Path], Argument(metavar="FILE_OR_DIR...", help="See docs/corpora.md for the formats.")],
    out: Annotated[Path, Option("--out", "-o", metavar="DIR", help="The index's folder.")],
    add: Annotated[bool, Option("--add", help="Keep the files that the index has already.")] = False,
    skip_damaged: Annotated[bool, Option("--skip-damaged", help="Report damaged files and lines, and go on.")] = False,
    text_field: Annotated[str | None, Option(help="The field of JSON or Parquet that holds the text.")] = None,
    encoding: Encoding = None,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
) -> None:
    """Index your own text, for --backend index:DIR. An interrupted build resumes when run again."""
    from webnc.index.build import build_index
    from webnc.index.index import Index
    from webnc.index.stripes import ReadOptions
    from webnc.workers import open_workers

    with open_workers(scheduler, workers) as pool:
        build_index(files, out, pool, ReadOptions(encoding, text_field, skip_damaged), add=add, progress=DISPLAY)
    built = Index(out)
    print(f"{out} has {built.words:,} words in {len(built.entries):,} shard(s); use --backend index:{out}")
