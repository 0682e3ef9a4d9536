"""Numbered lines of bounded length."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import BinaryIO

from webnc.errors import FileError
from webnc.limits import MAX_ROW_BYTES
from webnc.progress import SILENT, Progress
from webnc.text.compression import CHUNK_BYTES, source_name
from webnc.text.decoding import UNDECODABLE, open_utf8


def read_lines(
    source: Path | str, *, encoding: str | None = None, limit: int = MAX_ROW_BYTES, progress: Progress = SILENT
) -> Iterator[tuple[int, str]]:
    """Each line without its end, numbered from 1. An over-long or undecodable one raises FileError."""
    with open_utf8(source, encoding=encoding, progress=progress) as stream:
        for number, line in byte_lines(stream, limit):
            if line is None:
                raise FileError(source_name(source), too_long(limit), number)
            try:
                text = line.decode()
            except UnicodeDecodeError:
                raise FileError(source_name(source), UNDECODABLE, number) from None
            yield number, text.removesuffix("\n")


def byte_lines(stream: BinaryIO, limit: int) -> Iterator[tuple[int, bytes | None]]:
    """Each line with its end. None stands for one past the limit, whose rest is read only if iteration goes on."""
    for number, line in enumerate(iter(partial(stream.readline, limit + 1), b""), 1):
        if len(line) <= limit or line.endswith(b"\n"):
            yield number, line
            continue
        yield number, None
        while line and not line.endswith(b"\n"):
            line = stream.readline(CHUNK_BYTES)


def too_long(limit: int) -> str:
    size = f"{limit >> 20} MiB" if limit >= 1 << 20 else f"{limit:,} bytes"
    return f"the line is longer than the limit of {size}; split it"
