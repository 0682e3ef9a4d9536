"""Which fields of a JSON object, or columns of a table, hold a document."""

from collections.abc import Collection
from typing import Any

from webnc.corpus.documents import Document

_TEXT_FIELDS = "text content contents body article document abstract passage paragraph sentence raw_content".split()
_TITLE_FIELDS = ("title", "headline")


def find_text_field(fields: Collection[str], chosen: str | None) -> str:
    if (found := _first([chosen] if chosen else _TEXT_FIELDS, fields)) is None:
        present = ", ".join(repr(field[:40]) for field in list(fields)[:12]) or "none"
        raise ValueError(f"there is no field {chosen or 'text'!r} (it has {present}); name one with --text-field")
    return found


def find_title_field(fields: Collection[str]) -> str | None:
    return _first(_TITLE_FIELDS, fields)


def make_document(text: Any, title: Any) -> Document | None:
    if isinstance(text, list) and all(isinstance(paragraph, str) for paragraph in text):
        text = "\n".join(text)
    if text is not None and not isinstance(text, str):
        raise ValueError(f"the text field holds a {type(text).__name__}, not a string; name another with --text-field")
    if not text or text.isspace():
        return None
    return Document(text, title if title and isinstance(title, str) else None)


def _first(wanted: Collection[str], fields: Collection[str]) -> str | None:
    for name in wanted:
        if name in fields:
            return name
    folded = {field.strip().lower(): field for field in fields}
    return next((folded[name.lower()] for name in wanted if name.lower() in folded), None)
