"""Tell a corpus file's format from its first bytes, and hand it to that format's reader."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from webnc.corpus import cirrus, jsonlines, parquet, plain, pubmed, wikipedia
from webnc.corpus.documents import Record, Source
from webnc.progress import Advance, Progress
from webnc.text.compression import Chunks, as_stream, open_chunks, peek
from webnc.text.decoding import NotTextError, to_utf8

Reader = Callable[[Source], Iterator[Record]]

_PROLOG = rb"(?:<[?!][^<]*)*"
_FORMATS: tuple[tuple[bytes, Reader], ...] = (  # the first whose pattern starts the file
    (rb'\{\s*"index"\s*:\s*\{', cirrus.records),
    (rb'\{[ \t]*"', jsonlines.records),
    (_PROLOG + rb"<mediawiki\b", wikipedia.records),
    (_PROLOG + rb"<PubmedArticleSet\b", pubmed.records),
)
_REFUSED = (
    (rb'\[\s*\{\s*"|\{\s*\n\s*"', "it is one JSON value, not JSON lines; convert it, as with jq -c '.[]'"),
    (rb"(?i)<\?xml|<!doctype|<html", "it is markup, and neither Wikipedia's XML nor PubMed's; export its text"),
)
_JSON_LINES_NAME = re.compile(r"\.(jsonl|ndjson)(\.(gz|bz2|xz|zst))?$", re.IGNORECASE)


class _Quiet(Progress):
    """Every worker reads a file again, and would repeat each note."""

    def note(self, message: str) -> None:
        pass


def read_records(
    path: Path, *, encoding: str | None = None, text_field: str | None = None, advance: Advance | None = None
) -> Iterator[Record]:
    """Damage to one record is raised by its `parse`; damage that ends the file is raised here."""
    if parquet.is_parquet(path):
        yield from parquet.records(path, text_field, advance)
        return
    with open_chunks(path, advance) as chunks:
        reader, text = _choose(path, chunks, encoding)
        yield from reader(Source(path, as_stream(text), text_field))


def check_format(path: Path) -> None:
    """Raise NotTextError if no reader takes the file."""
    if not parquet.is_parquet(path):
        with open_chunks(path) as chunks:
            _choose(path, chunks, None)


def _choose(path: Path, chunks: Chunks, encoding: str | None) -> tuple[Reader, Chunks]:
    head, text = peek(to_utf8(chunks, str(path), encoding, _Quiet()))
    head = head[:4096].lstrip()
    for pattern, reader in _FORMATS:
        if re.match(pattern, head):
            return reader, text
    for pattern, problem in _REFUSED:
        if re.match(pattern, head):
            raise NotTextError(path, problem)
    return jsonlines.records if _JSON_LINES_NAME.search(path.name) else plain.records, text
