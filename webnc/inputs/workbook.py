"""An xlsx workbook as rows of cells."""

import tempfile
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from datetime import datetime
from typing import Any

from webnc.errors import FileError, WebncError
from webnc.inputs.grid import Grid, GridRow
from webnc.limits import MAX_WORKBOOK_STRINGS_BYTES
from webnc.progress import Progress
from webnc.text.compression import Chunks


@contextmanager
def open_workbook(chunks: Chunks, name: str, progress: Progress) -> Iterator[Grid]:
    """The first visible sheet that has anything on it."""
    import openpyxl

    with ExitStack() as stack:
        copy = stack.enter_context(tempfile.TemporaryFile())  # a zip archive cannot be read from a pipe
        with _reading(name), warnings.catch_warnings(action="ignore"):  # about styles and extensions
            copy.writelines(chunks)
            parts = zipfile.ZipFile(copy).infolist()
            if any(part.file_size > MAX_WORKBOOK_STRINGS_BYTES for part in parts if "worksheets/" not in part.filename):
                raise FileError(name, "the workbook is too large to read; save it as CSV, which has no limit")
            book = stack.enter_context(closing(openpyxl.load_workbook(copy, read_only=True, data_only=True)))
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        filled = [sheet for sheet in visible if next(_rows(sheet, name), None)]
        if len(filled) > 1:
            progress.note(f"{name}: reading the sheet {filled[0].title!r}; to read another, move it to the front")
        yield Grid(_rows(filled[0], name) if filled else iter(()))


@contextmanager
def _reading(name: str) -> Iterator[None]:
    try:
        yield
    except WebncError:
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged part causes
        raise FileError(name, f"it is not a readable xlsx workbook ({error}); save it again as xlsx or CSV") from error


def _rows(sheet: Any, name: str) -> Iterator[GridRow]:
    sheet.reset_dimensions()  # some writers declare too small a range
    with _reading(name):
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
            cells = list(map(_text, values))
            if "".join(cells).strip():
                yield number, cells, None


def _text(value: Any) -> str:
    if isinstance(value, datetime):
        return str(value).removesuffix(" 00:00:00")
    return "" if value is None else str(value)
