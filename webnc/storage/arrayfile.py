"""One file of named numpy arrays, memory-mapped: the container of every binary format here.

Layout: 8 bytes of magic, the header's length and CRC-32 (little-endian uint32 each), the header as
JSON, then each array at a multiple of 64 bytes. The header gives the kind of file, its format version,
and each array's type, shape, offset and XXH3 sum. Nothing in it is executed or unpickled.
"""

import json
import mmap
import struct
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from math import prod
from pathlib import Path
from typing import Any

import numpy as np
from xxhash import xxh3_64_hexdigest

from webnc.errors import FileError
from webnc.storage.atomic import replacing

_MAGIC = b"\x89webnc\r\n"
_PREAMBLE = struct.Struct("<8sII")
_ALIGNMENT = 64


class NewerFormatError(FileError):
    """A file from a later release. It is sound, so it must not be overwritten as if it were damaged."""


@dataclass(frozen=True)
class Format:
    kind: str  # as it reads in a message: "index shard", "pack"
    version: int
    remedy: str  # what to do about a damaged file

    def check_version(self, path: Path, version: object) -> None:
        if not isinstance(version, int) or version < 1:
            raise self.damaged(path, "it has no format version")
        if version > self.version:
            raise NewerFormatError(
                path,
                f"this {self.kind} has format version {version}, and this webnc reads up to "
                f"{self.version}; upgrade webnc",
            )

    def damaged(self, path: Path, cause: str) -> FileError:
        return FileError(path, f"this {self.kind} is damaged: {cause}; {self.remedy}")


def write_arrays(
    path: Path, form: Format, meta: Mapping[str, Any], arrays: Mapping[str, np.ndarray], *, make_folder: bool = False
) -> None:
    """Write atomically. The same content always gives the same bytes."""
    blocks, entries, size = [], {}, 0
    for name, array in arrays.items():
        array = np.ascontiguousarray(array, dtype=array.dtype.newbyteorder("<"))
        block = array.reshape(-1).view(np.uint8).data
        checksum = xxh3_64_hexdigest(block)
        entries[name] = {"type": array.dtype.str, "shape": array.shape, "at": size, "sum": checksum}
        blocks.append(block)
        size += _padded(len(block))
    content = {"kind": form.kind, "version": form.version, "size": size, "meta": meta, "arrays": entries}
    header = json.dumps(content, sort_keys=True, separators=(",", ":")).encode()
    with replacing(path, make_folder=make_folder) as draft, draft.open("wb") as file:
        for piece in (memoryview(_PREAMBLE.pack(_MAGIC, len(header), zlib.crc32(header)) + header), *blocks):
            file.write(piece)
            file.write(bytes(_padded(len(piece)) - len(piece)))


def _padded(size: int) -> int:
    return -(-size // _ALIGNMENT) * _ALIGNMENT


class ArrayFile:
    """An open file. Opening checks its header and size; an array's checksum is checked on first use."""

    def __init__(self, path: Path, form: Format, *, trusted: bool = False) -> None:
        """A `trusted` file is known to be unchanged since it was checked, so its arrays are not read."""
        self.path, self._form = path, form
        self._map = self._open()
        header, self._start = self._read_header()
        self.version: int = header["version"]
        self.meta: dict[str, Any] = header["meta"]
        self._entries: dict[str, dict[str, Any]] = header["arrays"]
        self._verified = set(self._entries) if trusted else set()
        self.fingerprint = xxh3_64_hexdigest(json.dumps(self._entries).encode())  # of every array's content

    def _open(self) -> mmap.mmap:
        try:
            with self.path.open("rb") as file:
                return mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
        except ValueError:
            raise self._form.damaged(self.path, "the file is empty") from None
        except OSError as error:
            problem = f"cannot open this {self._form.kind} ({error.strerror}); {self._form.remedy}"
            raise FileError(self.path, problem) from error

    def _read_header(self) -> tuple[dict[str, Any], int]:
        form, data = self._form, self._map
        if len(data) < _PREAMBLE.size or data[: len(_MAGIC)] != _MAGIC:
            raise FileError(self.path, f"this is not a webnc {form.kind}; check the path, or {form.remedy}")
        _, length, checksum = _PREAMBLE.unpack_from(data)
        text = data[_PREAMBLE.size : _PREAMBLE.size + length]
        if zlib.crc32(text) != checksum:
            raise form.damaged(self.path, "its header is truncated or fails its checksum")
        header = json.loads(text)
        if header["kind"] != form.kind:
            raise FileError(self.path, f"this is a webnc {header['kind']}, not a {form.kind}; check the path")
        form.check_version(self.path, header["version"])
        start = _padded(_PREAMBLE.size + length)
        if len(data) != start + header["size"]:
            cause = f"it has {len(data):,} bytes of {start + header['size']:,}, so it is truncated or altered"
            raise form.damaged(self.path, cause)
        return header, start

    def verify(self) -> None:
        for name in self._entries:
            self[name]

    def __contains__(self, name: str) -> bool:
        return name in self._entries

    def __getitem__(self, name: str) -> np.ndarray:
        if name not in self._entries:
            raise self._form.damaged(self.path, f"it has no table named {name!r}")
        entry = self._entries[name]
        array = np.frombuffer(self._map, entry["type"], prod(entry["shape"]), self._start + entry["at"])
        if name not in self._verified:
            if xxh3_64_hexdigest(array.view(np.uint8).data) != entry["sum"]:
                raise self._form.damaged(self.path, f"its table {name!r} fails its checksum")
            self._verified.add(name)
        return array.reshape(entry["shape"])
