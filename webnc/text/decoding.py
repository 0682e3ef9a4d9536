"""Text in any usual encoding and with any line ends, as UTF-8 with line feeds.

A byte that cannot be decoded stays invalid in the result, so that it costs one line and not the file.
"""

import codecs
import io
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path

from webnc.errors import FileError, UsageError
from webnc.progress import SILENT, Progress
from webnc.text.compression import Chunks, as_stream, open_chunks, peek, source_name

UNDECODABLE = "the line has bytes that are not valid text; save the file as UTF-8, or name its encoding with --encoding"

_MARKS = (  # UTF-32 first: its little-endian mark starts with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARED = re.compile(rb"""<\?xml[^>]*encoding=["']([\w-]+)""")
_DOCUMENT = re.compile(rb"%PDF-|\{\\rtf|PK\x03\x04|\xd0\xcf\x11\xe0|\x89PNG|\xff\xd8\xff|GIF8[79]a")
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")
_NOT_ASCII = re.compile("[^\x00-\x7f]")
_INVALID = re.compile("[\udc80-\udcff]")
# What other code pages look like when read as Windows-1252: unassigned bytes, whole words of accented
# letters, and capitals or signs inside a word.
_NOT_WESTERN = re.compile(
    "[\ufffdƒˆ˜¤¦]|[¡-ÿ]{4,}|[À-ÿ]{3}|(?<=[a-z])[À-ÖØ-ÞŠŽŒŸ‚„‹]|(?<=[a-z])[†‡‰•¢£¥§©±³¹](?=[a-z])"
)

codecs.register_error("webnc.invalid", lambda error: ("\udcff", error.end))


class NotTextError(FileError):
    """A file of a kind that webnc does not read, as opposed to a damaged one."""


@contextmanager
def open_utf8(
    source: Path | str, *, encoding: str | None = None, progress: Progress = SILENT
) -> Iterator[io.BufferedReader]:
    """A file, compressed or not, or "-" for standard input, as a stream of UTF-8 bytes."""
    with open_chunks(source) as chunks:
        yield as_stream(to_utf8(chunks, source_name(source), encoding, progress))


def to_utf8(chunks: Chunks, name: str, encoding: str | None = None, progress: Progress = SILENT) -> Chunks:
    head, chunks = peek(chunks)
    encoding = _checked(encoding) if encoding else None
    mark, marked = next((pair for pair in _MARKS if head.startswith(pair[0])), (b"", None))
    chunks = chain([next(chunks)[len(mark) :]], chunks)
    encoding = marked or encoding or _evident_encoding(head[:4096], name)
    return _line_feeds(_transcoded(chunks, encoding) if encoding else _utf8_or_western(chunks, name, progress))


def _checked(encoding: str) -> str:
    try:
        "a".encode(encoding)  # also refuses codecs that are not for text
    except (LookupError, UnicodeError):
        raise UsageError(f"there is no encoding {encoding!r}; try utf-8, utf-16, cp1252 or mac-roman") from None
    name = codecs.lookup(encoding).name
    return f"{name}-le" if name in ("utf-16", "utf-32") else name  # used only where no mark gives the order


def _evident_encoding(head: bytes, name: str) -> str | None:
    if declared := _DECLARED.match(head):
        with suppress(UsageError):
            return _checked(declared[1].decode())
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) <= len(head) / 50:  # English in UTF-16 with no mark
        return "utf-16-be" if even > odd else "utf-16-le"
    if _DOCUMENT.match(head) or len(_CONTROL.findall(head)) > 2 + len(head) / 50:
        raise NotTextError(name, "it is not a text file; unpack it, or export it as plain text")
    return None


def _transcoded(chunks: Chunks, encoding: str) -> Chunks:
    if encoding == "utf-8":
        yield from chunks
        return
    decoder = codecs.getincrementaldecoder(encoding)("webnc.invalid")
    for chunk in chunks:
        yield decoder.decode(chunk).encode("utf-8", "surrogateescape")
    yield decoder.decode(b"", final=True).encode("utf-8", "surrogateescape")


def _utf8_or_western(chunks: Chunks, name: str, progress: Progress) -> Chunks:
    """The choice waits for the first byte outside ASCII, which may come late in a file."""
    for chunk in chunks:
        if chunk.isascii():
            yield chunk
            continue
        sample, rest = peek(chain([chunk], chunks), len(chunk) + 4096)
        western = _is_western(sample, whole=len(sample) < len(chunk) + 4096)
        if western:
            progress.note(f"{name} is not UTF-8 and is read as Windows-1252; if that is wrong, pass --encoding")
        yield from _transcoded(rest, "cp1252" if western else "utf-8")
        return


def _is_western(sample: bytes, *, whole: bool) -> bool:
    text, _ = codecs.utf_8_decode(sample, "surrogateescape", whole)
    invalid = len(_INVALID.findall(text))
    if not invalid or len(_NOT_ASCII.findall(text)) - invalid > invalid / 10:
        return False
    return sum(map(len, _NOT_WESTERN.findall(sample.decode("cp1252", "replace")))) < invalid / 4


def _line_feeds(chunks: Chunks) -> Chunks:
    held = b""
    for chunk in chunks:
        chunk, held = held + chunk, b""
        if b"\r" in chunk:
            kept = len(chunk) - min(2, len(chunk) - len(chunk.rstrip(b"\r")))  # a line feed may follow
            chunk, held = chunk[:kept], chunk[kept:]
            # Python's csv module, used carelessly on Windows, doubles the carriage return.
            chunk = chunk.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        yield chunk
    yield b"\n" * len(held)
