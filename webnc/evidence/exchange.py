"""A cache's answers as JSON lines: the safe way to publish or share an experiment's evidence."""

import json
from collections.abc import Iterator
from itertools import groupby, islice
from pathlib import Path
from typing import TextIO

from webnc.errors import FileError
from webnc.evidence.cache import AnswerCache
from webnc.limits import MAX_CORPUS_LINE_BYTES
from webnc.query import Value, request_from_key, request_key
from webnc.storage.arrayfile import Format
from webnc.text.lines import read_lines
from webnc.wire import request_from_json, request_to_json, value_from_json

EXPORT_FORMAT = Format("export of a cache", 1, "export it again")
_LINES_AT_ONCE = 10_000


def export_answers(cache: AnswerCache, out: TextIO, prefix: str = "") -> int:
    written = 0
    for identity, key in cache.entries(prefix):
        (value,) = cache.get(identity, [key])
        if value is not None:
            request = request_to_json(request_from_key(key))
            line = {"format": EXPORT_FORMAT.version, "backend": identity, "request": request, "answer": value}
            out.write(json.dumps(line) + "\n")
            written += 1
    return written


def import_answers(cache: AnswerCache, path: Path) -> int:
    """The whole file is checked first, so a bad one changes nothing."""
    total = sum(1 for _ in _read(path))
    for identity, entries in groupby(_read(path), lambda entry: entry[0]):
        while part := [(key, value) for _, key, value in islice(entries, _LINES_AT_ONCE)]:
            cache.put(identity, part)
    return total


def _read(path: Path) -> Iterator[tuple[str, str, Value]]:
    for number, line in read_lines(path, limit=MAX_CORPUS_LINE_BYTES):
        if not line.strip():
            continue
        try:
            content = json.loads(line)
            EXPORT_FORMAT.check_version(path, content["format"])
            request = request_from_json(content["request"])
            if not content["backend"].isprintable():
                raise ValueError("a backend's identity is one line of text")
            yield content["backend"], request_key(request), value_from_json(content["answer"], request)
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
            cause = f"it lacks {error}" if isinstance(error, KeyError) else error
            raise FileError(
                path, f"this is no line of `webnc cache export`: {cause}; mend or remove it", number
            ) from None
