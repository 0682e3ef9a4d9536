"""What a corpus reader takes and yields."""

from collections.abc import Callable
from pathlib import Path
from typing import BinaryIO, NamedTuple

from webnc.errors import FileError


class Document(NamedTuple):
    text: str  # a line break ends a paragraph
    title: str | None = None


class Record(NamedTuple):
    """A document that has been found but not yet parsed, so that a worker can cheaply pass over it."""

    size: int  # of the raw record, roughly in bytes
    parse: Callable[[], Document | None]  # None if it holds no text to index; FileError if it is damaged


class Source(NamedTuple):
    """An open corpus file, as the reader of its format gets it."""

    path: Path
    stream: BinaryIO  # UTF-8, with line feeds
    text_field: str | None = None


def damaged(path: Path, problem: str, line: int | None, size: int = 0) -> Record:
    def parse() -> None:
        raise FileError(path, problem, line)

    return Record(size, parse)
