"""What a reader of compounds yields."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from webnc.tree import Tree


class Row(NamedTuple):
    line: int  # in the file, from 1
    compound: str  # the words as typed, separated by single spaces
    gold: Tree | None = None
    cells: Sequence[str] = ()  # the user's own cells, one for each of the sheet's columns
    error: str | None = None  # why this row cannot be used


class Columns(tuple[str, ...]):
    """The names of the user's columns, and which of them hold the compound and its gold."""

    compound: tuple[int, ...]  # one column, or one for each word; none if the words are read from the gold
    gold: int | None

    def __new__(cls, names: Iterable[str], compound: Iterable[int] = (), gold: int | None = None) -> "Columns":
        columns = super().__new__(cls, names)
        columns.compound, columns.gold = tuple(compound), gold
        return columns


@dataclass
class Sheet:
    name: str  # for messages
    columns: Sequence[str]  # the user's own
    labelled: bool  # whether it has a column of gold bracketings
    rows: Iterator[Row]  # streamed
