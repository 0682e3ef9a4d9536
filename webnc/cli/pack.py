"""webnc pack"""

from pathlib import Path
from typing import Annotated

from webnc.cli.display import DISPLAY
from webnc.cli.options import Scheduler, WorkerCount
from webnc.cli.parameters import Argument, Option
from webnc.errors import UsageError


def pack(
    index: Annotated[str, Argument(metavar="INDEX", help="The folder that `webnc index` made.")],
    out: Annotated[Path, Option("--out", "-o", metavar="FILE", help="The pack to write.")],
    terms: Annotated[Path | None, Option(metavar="FILE", help="More titles or terms, one a line.")] = None,
    detail: Annotated[float, Option(min=0.01, help="Keep phrases this many times rarer, in a larger pack.")] = 1.0,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
) -> None:
    """Boil an index down to one small file of counts, for --backend pack:FILE."""
    from webnc.index.index import Index
    from webnc.pack.build import build_pack
    from webnc.report.destination import refuse_overwriting
    from webnc.workers import open_workers

    if out.is_dir():
        raise UsageError(f"{out} is a folder; give --out the name of a file")
    refuse_overwriting(out, [terms] if terms else [])
    with open_workers(scheduler, workers) as pool:
        build_pack(Index(Path(index.removeprefix("index:")), pool), out, terms, detail=detail, progress=DISPLAY)
    print(f"{out} has {out.stat().st_size:,} bytes; use --backend pack:{out}")
