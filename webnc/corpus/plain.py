"""Plain text, in pieces cut at paragraph ends."""

from collections.abc import Iterator
from functools import partial
from itertools import groupby

from webnc.corpus.documents import Document, Record, Source, damaged
from webnc.corpus.unwrapping import unwrap
from webnc.text.decoding import UNDECODABLE

PIECE_BYTES = 1 << 20

_CUTS = (b"\n\n", b"\n \n", b".\n", b"\n", b". ", b" ")  # the best place first


def records(source: Source) -> Iterator[Record]:
    line, rest = 1, b""
    while data := rest + source.stream.read(PIECE_BYTES - len(rest)):
        end = _cut(data) if len(data) == PIECE_BYTES else len(data)
        piece, rest = data[:end], data[end:]
        yield from [_record(piece)] if _decodes(piece) else _around_damage(source, piece, line)
        line += piece.count(b"\n")


def _cut(data: bytes) -> int:
    for mark in _CUTS:
        if (at := data.rfind(mark, len(data) // 16)) >= 0:
            return at + len(mark)
    end = len(data) - 1
    while end > len(data) - 4 and data[end] & 0xC0 == 0x80:  # not inside a character
        end -= 1
    return end


def _around_damage(source: Source, piece: bytes, first_line: int) -> Iterator[Record]:
    for sound, lines in groupby(enumerate(piece.split(b"\n"), first_line), lambda pair: _decodes(pair[1])):
        if sound:
            yield _record(b"\n".join(line for _, line in lines))
        else:
            yield from (damaged(source.path, UNDECODABLE, number, len(line)) for number, line in lines)


def _decodes(data: bytes) -> bool:
    try:
        data.decode()
    except UnicodeDecodeError:
        return False
    return True


def _record(piece: bytes) -> Record:
    return Record(len(piece), partial(_document, piece))


def _document(piece: bytes) -> Document | None:
    text = unwrap(piece.decode())
    return Document(text) if text else None
