"""What a reader of compounds yields."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from webnc.tree import Tree


class Row(NamedTuple):
    line: int  # in the file, from 1
    compound: str  # the words as typed, separated by single spaces
    gold: Tree | None = None
    cells: Sequence[str] = ()  # the user's own cells, one for each of the sheet's columns
    error: str | None = None  # why this row cannot be used


@dataclass
class Sheet:
    name: str  # for messages
    columns: Sequence[str]  # the user's own
    labelled: bool  # whether it has a column of gold bracketings
    rows: Iterator[Row]  # streamed
