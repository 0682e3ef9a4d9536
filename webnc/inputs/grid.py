"""A file as rows of cells, before anything is known of what they mean."""

from collections.abc import Iterator
from typing import NamedTuple

SAMPLE_ROWS = 500  # the layout is judged from these, so that the rest can stream
CODE_FENCE = b"```"  # comes along when a table is copied from Markdown

GridRow = tuple[int, list[str], str | None]  # line, cells, and why the line cannot be read


class Grid(NamedTuple):
    rows: Iterator[GridRow]  # without the blank ones
    names: list[str] | None = None  # where the format itself names the columns
