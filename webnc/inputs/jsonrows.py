"""JSON lines as rows of cells."""

import json
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any, BinaryIO

from webnc.inputs.grid import CODE_FENCE, SAMPLE_ROWS, Grid, GridRow
from webnc.inputs.names import is_compound_name
from webnc.limits import MAX_ROW_BYTES
from webnc.progress import Progress
from webnc.text.jsonobjects import parse_object
from webnc.text.lines import byte_lines, too_long


def read_json_lines(stream: BinaryIO, name: str, progress: Progress) -> Grid:
    objects = _objects(stream)
    sample = list(islice(objects, SAMPLE_ROWS))
    keys = dict.fromkeys(key for _, fields, _ in sample for key in fields)

    def rows() -> Iterator[GridRow]:
        warned = False
        for number, fields, error in chain(sample, objects):
            if not warned and not fields.keys() <= keys.keys():
                late, warned = next(key for key in fields if key not in keys), True
                progress.note(f"{name}:{number}: {late!r} is left out; to keep a key, give it in the first row too")
            yield number, [_cell(key, fields.get(key)) for key in keys], error

    return Grid(rows(), list(keys))


def _objects(stream: BinaryIO) -> Iterator[tuple[int, dict[str, Any], str | None]]:
    for number, line in byte_lines(stream, MAX_ROW_BYTES):
        if line is None:
            yield number, {}, too_long(MAX_ROW_BYTES)
        elif not (line.isspace() or line.startswith(CODE_FENCE)):
            try:
                yield number, parse_object(line), None
            except ValueError as error:
                yield number, {}, str(error)


def _cell(key: str, value: Any) -> str:
    if value is None or isinstance(value, str):
        return value or ""
    if isinstance(value, list) and is_compound_name(key) and all(isinstance(word, str) for word in value):
        return " ".join(value)
    return json.dumps(value, ensure_ascii=False)
