"""webnc cache"""

from collections import Counter
from contextlib import closing
from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Option, Typer

from webnc.cli.display import DISPLAY
from webnc.cli.options import CacheFolder
from webnc.errors import UsageError
from webnc.evidence.cache import AnswerCache
from webnc.evidence.exchange import export_answers, import_answers
from webnc.paths import cache_folder
from webnc.report.destination import open_destination
from webnc.text.printable import printable

Prefix = Annotated[str, Option("--backend", "-b", help="Only backends whose identity, as shown, starts with this.")]

cache = Typer(help="Show, clear, export or import the cached answers.")


def _open(context: Context, folder: Path | None) -> closing[AnswerCache]:
    """--cache may stand before the action or after it."""
    return closing(AnswerCache(cache_folder(folder or context.obj)))


@cache.callback(invoke_without_command=True)
def _show_by_default(context: Context, cache: CacheFolder = None) -> None:
    context.obj = cache
    if context.invoked_subcommand is None:
        show(context)


@cache.command()
def show(context: Context, cache: CacheFolder = None) -> None:
    """Count the answers of each backend."""
    with _open(context, cache) as answers:
        sizes = Counter(identity for identity, _ in answers.entries())
        print(f"{answers.folder}: {sizes.total():,} answers")
    for identity, size in sorted(sizes.items()):
        print(f"{size:>12,}  {printable(identity)}")


@cache.command()
def clear(context: Context, backend: Prefix = "", cache: CacheFolder = None) -> None:
    """Delete answers."""
    with _open(context, cache) as answers:
        DISPLAY.note(f"deleted {answers.clear(backend):,} answers")


@cache.command()
def export(
    context: Context,
    file: Annotated[Path | None, Argument(help="[default: standard output]")] = None,
    out: Annotated[Path | None, Option("--out", "-o", help="The same as FILE.")] = None,
    backend: Prefix = "",
    cache: CacheFolder = None,
) -> None:
    """Write answers as JSON lines."""
    with _open(context, cache) as answers, open_destination(file or out, []) as stream:
        DISPLAY.note(f"exported {export_answers(answers, stream, backend):,} answers")


@cache.command("import")
def import_(context: Context, file: Path, cache: CacheFolder = None) -> None:
    """Add the answers that `export` wrote."""
    if str(file) == "-" or file.is_fifo():
        raise UsageError("an import is checked and then read again, so it cannot come from a pipe; give a file")
    with _open(context, cache) as answers:
        DISPLAY.note(f"imported {import_answers(answers, file):,} answers")
