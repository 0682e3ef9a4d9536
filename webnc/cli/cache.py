"""webnc cache"""

from collections import Counter
from contextlib import closing
from pathlib import Path
from typing import Annotated

import click

from webnc.cli.display import DISPLAY
from webnc.cli.options import CacheFolder
from webnc.cli.parameters import Argument, Option, as_command
from webnc.errors import UsageError
from webnc.evidence.cache import AnswerCache
from webnc.evidence.exchange import export_answers, import_answers
from webnc.paths import cache_folder
from webnc.report.destination import open_destination
from webnc.text.printable import printable

Prefix = Annotated[str, Option("--backend", "-b", help="Only backends whose identity, as shown, starts with this.")]


def _open(folder: Path | None) -> closing[AnswerCache]:
    """--cache may stand before the action or after it."""
    return closing(AnswerCache(cache_folder(folder or click.get_current_context().obj)))


def _show_by_default(cache: CacheFolder = None) -> None:
    """Show, clear, export or import the cached answers."""
    context = click.get_current_context()
    context.obj = cache
    if context.invoked_subcommand is None:
        show()


def show(cache: CacheFolder = None) -> None:
    """Count the answers of each backend."""
    with _open(cache) as answers:
        sizes = Counter(identity for identity, _ in answers.entries())
        print(f"{answers.folder}: {sizes.total():,} answers")
    for identity, size in sorted(sizes.items()):
        print(f"{size:>12,}  {printable(identity)}")


def clear(backend: Prefix = "", cache: CacheFolder = None) -> None:
    """Delete answers."""
    with _open(cache) as answers:
        DISPLAY.note(f"deleted {answers.clear(backend):,} answers")


def export(
    file: Annotated[Path | None, Argument(help="[default: standard output]")] = None,
    out: Annotated[Path | None, Option("--out", "-o", help="The same as FILE.")] = None,
    backend: Prefix = "",
    cache: CacheFolder = None,
) -> None:
    """Write answers as JSON lines."""
    with _open(cache) as answers, open_destination(file or out, []) as stream:
        DISPLAY.note(f"exported {export_answers(answers, stream, backend):,} answers")


def import_(file: Annotated[Path, Argument()], cache: CacheFolder = None) -> None:
    """Add the answers that `export` wrote."""
    if str(file) == "-" or file.is_fifo():
        raise UsageError("an import is checked and then read again, so it cannot come from a pipe; give a file")
    with _open(cache) as answers:
        DISPLAY.note(f"imported {import_answers(answers, file):,} answers")


cache = as_command(
    _show_by_default,
    click.Group,
    invoke_without_command=True,
    commands=[as_command(action) for action in (show, clear, export, import_)],
)
