"""webnc ngrams"""

from pathlib import Path
from typing import Annotated

from webnc.cli.display import DISPLAY
from webnc.cli.options import Scheduler, WorkerCount
from webnc.cli.parameters import Argument, Option


def ngrams(
    files: Annotated[list[Path], Argument(metavar="FILE_OR_DIR...", help="Raw or compressed.")],
    out: Annotated[Path, Option("--out", "-o", metavar="DIR", help="The collection's folder.")],
    total: Annotated[int | None, Option(min=1, help="N.  [default: from the totals file, or the unigrams]")] = None,
    workers: WorkerCount = None,
    scheduler: Scheduler = None,
) -> None:
    """Import Web 1T, Google Books or phrase<TAB>count files, for --backend ngrams:DIR."""
    from webnc.ngrams.importing import import_ngrams
    from webnc.workers import open_workers

    with open_workers(scheduler, workers) as pool:
        import_ngrams(files, out, pool, total, DISPLAY)
    print(f"imported; use --backend ngrams:{out}")
