"""The command's entry point: its subcommands, and what becomes of an error."""

import gc
import os
import sys

import click

from webnc.cli.parameters import as_command
from webnc.errors import QueryError, WebncError
from webnc.naming import load
from webnc.report.destination import standard_output
from webnc.text.printable import printable
from webnc.version import __version__

# Each is the function of that name in the module of that name.
_COMMANDS = "bracket run extract count index pack ngrams train reproduce serve cache check".split()

SOME_FAILED, WRONG_CALL = 1, 2


class _Subcommands(click.Group):
    """Only the one that is called is imported."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command = load(f"webnc.cli.{cmd_name}:{cmd_name}")
        return command if isinstance(command, click.Command) else as_command(command)


@click.group(cls=_Subcommands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, message="webnc %(version)s")
def _webnc() -> None:
    """Bracket English noun compounds, and show the evidence."""


def main(arguments: list[str] | None = None) -> None:
    gc.set_threshold(100_000)  # rows make many short-lived tuples and no cycles, so collect less often
    standard_output()
    try:
        _webnc(arguments, prog_name="webnc")
    except WebncError as error:
        print(f"webnc: {printable(str(error))}", file=sys.stderr)
        sys.exit(SOME_FAILED if isinstance(error, QueryError) else WRONG_CALL)
    except OSError as error:
        os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python would try to flush it again on leaving
        print(f"webnc: {printable(str(error))}; check the path and the free space", file=sys.stderr)
        sys.exit(WRONG_CALL)
