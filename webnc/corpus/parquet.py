"""Parquet: a row is a document."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import IO, Any

from webnc.corpus.documents import Document, Record
from webnc.corpus.fields import find_text_field, find_title_field, make_document
from webnc.errors import FileError, missing_extra
from webnc.progress import Advance
from webnc.text.compression import open_chunks, peek

_MAGIC = b"PAR1"
_BATCH_ROWS = 256


def is_parquet(path: Path) -> bool:
    with open_chunks(path) as chunks:
        return peek(chunks, len(_MAGIC))[0].startswith((_MAGIC + b"\x15", _MAGIC + b"\x00"))  # then a Thrift header


def records(path: Path, text_field: str | None, advance: Advance | None) -> Iterator[Record]:
    try:
        import pyarrow
        import pyarrow.parquet
    except ImportError:
        raise missing_extra(f"reading the Parquet file {path}", "parquet") from None
    try:
        with _seekable(path) as file:
            table = pyarrow.parquet.ParquetFile(file, buffer_size=1 << 20, pre_buffer=False)
            yield from _rows(path, table, text_field, advance)
    except (pyarrow.ArrowException, OSError) as error:
        raise FileError(path, f"its Parquet data is damaged or cut off ({error}); get a fresh copy") from error
    except ValueError as error:
        raise FileError(path, str(error)) from None


@contextmanager
def _seekable(path: Path) -> Iterator[IO[bytes]]:
    """Parquet is read from its end, so a compressed copy is first unpacked to a temporary file."""
    with path.open("rb") as file:
        if file.read(len(_MAGIC)) == _MAGIC:
            yield file
            return
    with tempfile.TemporaryFile() as copy, open_chunks(path) as chunks:
        copy.writelines(chunks)
        yield copy


def _rows(path: Path, table: Any, text_field: str | None, advance: Advance | None) -> Iterator[Record]:
    names = table.schema_arrow.names
    text_field, title_field = find_text_field(names, text_field), find_title_field(names)
    columns = [name for name in names if name in (text_field, title_field)]
    bytes_per_row = path.stat().st_size / max(1, table.metadata.num_rows)

    def parse(batch: Any, at: int, number: int) -> Document | None:
        try:
            text = batch[text_field][at].as_py()
            title = batch[title_field][at].as_py() if title_field else None
            return make_document(text.decode() if isinstance(text, bytes) else text, title)
        except UnicodeDecodeError:
            raise FileError(path, "the row's text is not valid UTF-8; correct or remove it", number) from None
        except ValueError as error:
            raise FileError(path, str(error), number) from None

    done = 0
    for batch in table.iter_batches(_BATCH_ROWS, columns=columns, use_threads=False):
        size = batch.nbytes // max(1, len(batch))
        for at in range(len(batch)):
            yield Record(size, partial(parse, batch, at, done + at + 1))
        done += len(batch)
        if advance:
            advance(len(batch) * bytes_per_row)
