"""The bytes of a file or of standard input, decompressed if its first bytes say so."""

import bz2
import io
import lzma
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, NamedTuple

from webnc.errors import FileError
from webnc.progress import Advance

CHUNK_BYTES = 1 << 16
STANDARD_INPUT = "-"

Chunks = Iterator[bytes]


def source_name(source: Path | str) -> str:
    return "standard input" if source == STANDARD_INPUT else str(source)


@contextmanager
def open_chunks(source: Path | str, advance: Advance | None = None) -> Iterator[Chunks]:
    """The content in pieces of bounded size. `advance` is told the bytes consumed on disk."""
    name = source_name(source)
    with ExitStack() as stack:
        try:
            file = sys.stdin.buffer if source == STANDARD_INPUT else stack.enter_context(Path(source).open("rb"))
        except OSError as error:
            raise unreadable(name, error) from error

        def stored() -> Chunks:
            try:
                while chunk := file.read(CHUNK_BYTES):
                    if advance:
                        advance(len(chunk))
                    yield chunk
                    if len(chunk) < CHUNK_BYTES:  # reading a terminal again would need a second Ctrl-D
                        return
            except OSError as error:
                raise unreadable(name, error) from error

        head, chunks = peek(stored())
        kind = next((kind for kind in _KINDS if re.match(kind.magic, head)), None)
        yield _decompressed(chunks, kind, name) if kind else chunks


def unreadable(name: Path | str, error: OSError) -> FileError:
    if isinstance(error, FileNotFoundError):
        return FileError(name, "no such file; check the path")
    if isinstance(error, IsADirectoryError):
        return FileError(name, "it is a folder; name a file")
    return FileError(name, f"cannot be read ({error.strerror or error}); check the path and its permissions")


def peek(chunks: Chunks, size: int = 4096) -> tuple[bytes, Chunks]:
    """At least the first `size` bytes, if there are so many, and all the chunks again."""
    head = b""
    while len(head) < size and (chunk := next(chunks, None)) is not None:
        head += chunk
    return head, chain([head], chunks)


def as_stream(chunks: Chunks) -> io.BufferedReader:
    return io.BufferedReader(_ChunkReader(chunks), CHUNK_BYTES)


class _ChunkReader(io.RawIOBase):
    def __init__(self, chunks: Chunks) -> None:
        self._chunks = filter(None, chunks)
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        rest = self._rest or memoryview(next(self._chunks, b""))
        size = min(len(buffer), len(rest))
        buffer[:size], self._rest = rest[:size], rest[size:]
        return size


class _Kind(NamedTuple):
    name: str
    magic: bytes  # a pattern
    start: Callable[[], Any]  # a decompressor for one stream
    step: int  # for a decompressor that cannot cap its output, the most input to give it at once


def _zstd() -> Any:
    import zstandard

    return zstandard.ZstdDecompressor(max_window_size=1 << 31).decompressobj()  # as `zstd --long=31` needs


_KINDS = (
    _Kind("gzip", rb"\x1f\x8b", partial(zlib.decompressobj, 31), 1 << 13),
    _Kind("bzip2", rb"BZh[1-9](1AY&SY|\x17rE8P)", bz2.BZ2Decompressor, CHUNK_BYTES),
    _Kind("xz", rb"\xfd7zXZ\x00", lzma.LZMADecompressor, CHUNK_BYTES),
    _Kind("zstd", rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18", _zstd, 1 << 9),
)


def _decompressed(chunks: Chunks, kind: _Kind, name: str) -> Chunks:
    """The libraries' own file objects take a damaged later stream, or a cut-off zstd frame, for a clean end."""
    stream = None
    for data in (chunk[at : at + kind.step] for chunk in chunks for at in range(0, len(chunk), kind.step)):
        while data := data if stream else data.lstrip(b"\0"):  # zeros may pad a stream
            stream = stream or kind.start()
            try:
                yield from _expand(stream, data)
            except Exception as error:  # each library has its own
                raise FileError(name, f"its {kind.name} data is corrupt ({error}); get a fresh copy") from error
            data, stream = (stream.unused_data, None) if stream.eof else (b"", stream)
    if stream:
        raise FileError(name, f"its {kind.name} data is cut off before the end; get a complete copy")


def _expand(stream: Any, data: bytes) -> Chunks:
    if isinstance(stream, bz2.BZ2Decompressor | lzma.LZMADecompressor):
        yield stream.decompress(data, CHUNK_BYTES)
        while not (stream.eof or stream.needs_input):
            yield stream.decompress(b"", CHUNK_BYTES)
    elif whole := stream.decompress(data):
        yield from (whole[at : at + CHUNK_BYTES] for at in range(0, len(whole), CHUNK_BYTES))
