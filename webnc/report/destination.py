"""Where results go: standard output, or a file that appears whole or not at all."""

import io
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TextIO, cast

from webnc.errors import FileError
from webnc.storage.atomic import replacing

_STANDARD_OUTPUT = ("-", "/dev/stdout", "/dev/fd/1")
_OPEN_FILES = ("/dev/stderr", "/dev/fd/", "/proc/self/fd/")  # may lead to a regular file that the shell holds open


@contextmanager
def open_destination(out: Path | None, inputs: Sequence[Path]) -> Iterator[TextIO]:
    if out is None or str(out) in _STANDARD_OUTPUT:
        yield standard_output()
        return
    refuse_overwriting(out, inputs)
    try:
        if out.is_dir():
            raise FileError(out, "it is a folder; give --out the name of a file")
        if str(out).startswith(_OPEN_FILES) or (out.exists() and not out.is_file()):
            with _open(out, "a") as file:
                yield file
        else:
            with replacing(out) as draft, _open(draft, "w") as file:
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise FileError(out, f"cannot be written ({error.strerror or error}); choose another --out") from error


def refuse_overwriting(out: Path, inputs: Sequence[Path]) -> None:
    """Links and other spellings of a path are the same file, and so is a file given as standard input."""
    read = []
    for path in inputs:
        with suppress(OSError):
            read.append(path.stat())
    with suppress(OSError, ValueError, AttributeError):  # standard input may be closed or replaced
        read.append(os.fstat(sys.stdin.fileno()))
    with suppress(OSError):
        if out.is_file() and any(os.path.samestat(out.stat(), status) for status in read):
            raise FileError(out, "it is also an input, and would be overwritten; give --out another name")


def standard_output() -> TextIO:
    """A pipe gets UTF-8 whatever the locale, and a terminal gets escapes for what it cannot show."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="backslashreplace")
    return sys.stdout


def _open(path: Path, mode: str) -> TextIO:
    return cast(TextIO, path.open(mode, encoding="utf-8", errors="backslashreplace", newline=""))
