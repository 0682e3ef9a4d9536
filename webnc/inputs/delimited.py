"""TSV, CSV and plain lists as rows of cells."""

import csv
import re
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from itertools import chain, islice
from typing import BinaryIO

from webnc.inputs.grid import CODE_FENCE, SAMPLE_ROWS, Grid, GridRow
from webnc.inputs.separators import find_separator
from webnc.limits import MAX_ROW_BYTES
from webnc.text.decoding import UNDECODABLE
from webnc.text.lines import byte_lines, too_long

_Line = tuple[int, str, str | None]  # number, text, and why it cannot be used

_MOST_LINES_IN_A_ROW = 100
_EXCEL_HINT = re.compile(r'"?sep=(.)"?', re.IGNORECASE)
_ONE_QUOTED_CELL = re.compile(r'\s*"((?:[^"]|"")*+)"[\s,;]*')


def read_delimited(stream: BinaryIO, *, named_table: bool, chosen: Sequence[str]) -> Grid:
    lines = _lines(stream)
    sample = list(islice(lines, SAMPLE_ROWS))
    texts = [text for _, text, _ in sample if text.strip(" \t,;")]
    if sample and (hint := _EXCEL_HINT.match(sample[0][1])):
        separator, sample = hint[1], sample[1:]
    else:
        separator = find_separator(texts, named_table=named_table, chosen=chosen)
    lines = chain(sample, lines)
    if separator is None:
        return Grid(_whole_lines(lines))
    if separator == " ":
        return Grid((number, text.split(), error) for number, text, error in lines if error or text.strip())
    usual = Counter(text.count(separator) for text in texts if separator in text).most_common(1)
    return Grid(_Splitter(lines, separator, usual[0][0] if usual else 0).rows())


def _lines(stream: BinaryIO) -> Iterator[_Line]:
    for number, line in byte_lines(stream, MAX_ROW_BYTES):
        if line is None:
            yield number, "", too_long(MAX_ROW_BYTES)
            continue
        if line.startswith(CODE_FENCE):
            continue
        try:
            yield number, line.decode().rstrip("\n\x1a"), None  # old Windows tools end a file with Ctrl-Z
        except UnicodeDecodeError:
            yield number, line.decode(errors="replace").rstrip("\n"), UNDECODABLE


def _whole_lines(lines: Iterator[_Line]) -> Iterator[GridRow]:
    for number, text, error in lines:
        if '"' in text and (quoted := _ONE_QUOTED_CELL.fullmatch(text)):
            text = quoted[1].replace('""', '"')
        text = text.strip().rstrip(",;")
        if text or error:
            yield number, [text], error


class _Splitter:
    """A csv.reader over the whole file would let one stray quote swallow the rows after it."""

    def __init__(self, lines: Iterator[_Line], separator: str, usual_separators: int) -> None:
        self._lines, self._separator, self._usual = lines, separator, usual_separators
        self._ahead: deque[_Line] = deque()
        self._dialect = csv.reader((), delimiter=separator, strict=True, skipinitialspace=True).dialect
        csv.field_size_limit(max(csv.field_size_limit(), MAX_ROW_BYTES))

    def rows(self) -> Iterator[GridRow]:
        ahead, lines, separator = self._ahead, self._lines, self._separator
        while line := ahead.popleft() if ahead else next(lines, None):
            number, text, error = line
            if '"' in text and not error:
                cells, error = self._unquote(text)
            else:
                cells = text.split(separator)
            if error or cells[0].strip() or "".join(cells).strip():
                yield number, cells, error

    def _unquote(self, text: str) -> tuple[list[str], str | None]:
        taken = [text]
        try:
            cells = next(csv.reader(self._continued(taken), self._dialect))
        except csv.Error:
            cells = None
        if cells and not self._swallows_rows(cells, taken):
            for _ in taken[1:]:
                self._ahead.popleft()
            return cells, None
        literal = text.split(self._separator)  # the quotes are part of the words
        unclosed = text.count('"') % 2 and self._separator != "\t"
        return literal, 'a quote is never closed; close it, or write it as "" inside quotes' if unclosed else None

    def _swallows_rows(self, cells: list[str], lines: list[str]) -> bool:
        """Two stray quotes: each line is a whole row by itself, and what they enclose is not a closing note."""
        whole_rows = len(lines) > 1 and all(line.count(self._separator) == self._usual for line in lines)
        return whole_rows and "\n" not in cells[-1]

    def _continued(self, taken: list[str]) -> Iterator[str]:
        """The row's first line, then as many more as an open quote asks for."""
        yield (taken[0] if taken[0].count('"') % 2 else taken[0].rstrip(" ")) + "\n"
        size = 0
        for at in range(_MOST_LINES_IN_A_ROW):
            if at == len(self._ahead):
                self._ahead.extend(islice(self._lines, 1))
            if at == len(self._ahead) or self._ahead[at][2] or size > MAX_ROW_BYTES:
                return
            taken.append(self._ahead[at][1])
            size += len(taken[-1])
            yield taken[-1] + "\n"
