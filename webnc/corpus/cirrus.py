"""Wikipedia's CirrusSearch dumps: JSON lines, in which an {"index": ...} line comes before each page."""

from collections.abc import Iterator
from typing import Any

from webnc.corpus import jsonlines
from webnc.corpus.documents import Document, Record, Source


def records(source: Source) -> Iterator[Record]:
    return jsonlines.records(source, _article)


def _article(fields: dict[str, Any], text_field: str | None) -> Document | None:
    if fields.keys() == {"index"} or fields.get("namespace", 0) != 0:
        return None
    if "namespace" in fields:
        fields.setdefault("text", None)  # a blank page
    return jsonlines.to_document(fields, text_field)
