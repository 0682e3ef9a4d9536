"""The command's entry point: its subcommands, and what becomes of an error."""

import os
import sys
from typing import Annotated

import typer

from webnc.cli.options import flatten_option_groups
from webnc.errors import QueryError, WebncError
from webnc.naming import load
from webnc.report.destination import standard_output
from webnc.text.printable import printable
from webnc.version import __version__

_COMMANDS = {
    "bracket": "webnc.cli.bracket:bracket",
    "run": "webnc.cli.run:run",
    "extract": "webnc.cli.extract:extract",
    "count": "webnc.cli.count:count",
    "index": "webnc.cli.index:index",
    "pack": "webnc.cli.pack:pack",
    "ngrams": "webnc.cli.ngrams:ngrams",
    "train": "webnc.cli.train:train",
    "reproduce": "webnc.cli.reproduce:reproduce",
    "serve": "webnc.cli.serve:serve",
    "cache": "webnc.cli.cache:cache",
    "check": "webnc.cli.check:check",
}

SOME_FAILED, WRONG_CALL = 1, 2


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"webnc {__version__}")
        raise typer.Exit


def _webnc(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Bracket English noun compounds, and show the evidence."""


def _application(arguments: list[str]) -> typer.Typer:
    """Only the subcommand that is called is imported."""
    app = typer.Typer(
        callback=_webnc,
        no_args_is_help=True,
        add_completion=False,
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    for name in [name for name in _COMMANDS if arguments[:1] == [name]] or _COMMANDS:
        command = load(_COMMANDS[name])
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name)(flatten_option_groups(command))
    return app


def main(arguments: list[str] | None = None) -> None:
    arguments = sys.argv[1:] if arguments is None else arguments
    standard_output()
    try:
        _application(arguments)(arguments, prog_name="webnc")
    except WebncError as error:
        print(f"webnc: {printable(str(error))}", file=sys.stderr)
        sys.exit(SOME_FAILED if isinstance(error, QueryError) else WRONG_CALL)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python would try to flush it again on leaving
        print(f"webnc: {printable(str(error))}; check the path and the free space", file=sys.stderr)
        sys.exit(WRONG_CALL)
