"""JSON lines: an object a line, with its text and perhaps a title."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from webnc.corpus.documents import Document, Record, Source, damaged
from webnc.corpus.fields import find_text_field, find_title_field, make_document
from webnc.errors import FileError
from webnc.limits import MAX_CORPUS_LINE_BYTES
from webnc.text.jsonobjects import parse_object
from webnc.text.lines import byte_lines, too_long

Convert = Callable[[dict[str, Any], str | None], Document | None]


def to_document(fields: dict[str, Any], text_field: str | None) -> Document | None:
    return make_document(fields[find_text_field(fields, text_field)], fields.get(find_title_field(fields) or ""))


def records(source: Source, convert: Convert = to_document) -> Iterator[Record]:
    def parse(number: int, line: bytes) -> Document | None:
        try:
            return convert(parse_object(line), source.text_field)
        except ValueError as error:
            raise FileError(source.path, str(error), number) from None

    for number, line in byte_lines(source.stream, MAX_CORPUS_LINE_BYTES):
        if line is None:
            yield damaged(source.path, too_long(MAX_CORPUS_LINE_BYTES), number)
        elif not line.isspace():
            yield Record(len(line), partial(parse, number, line))
