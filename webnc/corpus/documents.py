"""What a corpus reader yields."""

from collections.abc import Callable
from typing import NamedTuple


class Document(NamedTuple):
    text: str  # a line break ends a paragraph
    title: str | None = None


class Record(NamedTuple):
    """A document that has been found but not yet parsed, so that a worker can cheaply pass over it."""

    size: int  # of the raw record, roughly in bytes
    parse: Callable[[], Document | None]  # None if it holds no text to index; FileError if it is damaged
