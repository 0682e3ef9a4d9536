import bz2
import gzip
import io
import lzma
import random
import sys
import tracemalloc

import pytest
import zstandard
from hypothesis import given
from hypothesis import strategies as st

from webnc.errors import FileError, UsageError
from webnc.text.decoding import to_utf8
from webnc.text.lines import read_lines

TEXT = "café table\nchildren’s book\n"
COMPRESSORS = [gzip.compress, bz2.compress, lzma.compress, zstandard.compress]


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "file").write_bytes(content)
        return "".join(f"{line}\n" for _, line in read_lines(tmp_path / "file", **options))

    return read


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_usual_encodings_and_line_ends(read, encoding, end):
    assert read(TEXT.replace("\n", end).encode(encoding)) == TEXT


def test_windows_1252_is_noticed_late_in_a_file_and_said(read, caplog):
    text = "plain line\n" * 20_000 + TEXT
    assert read(text.encode("cp1252")) == text
    assert "--encoding" in caplog.text


@pytest.mark.parametrize(
    ("text", "encoding"), [(TEXT, "mac-roman"), ("a клетка b\n", "cp1251"), ("a 炼亥旷埠 b\n", "gbk")]
)
def test_other_code_pages_are_refused_until_named(read, text, encoding):
    with pytest.raises(FileError, match="--encoding"):
        read(text.encode(encoding))
    assert read(text.encode(encoding), encoding=encoding) == text


@pytest.mark.parametrize("encoding", ["klingon", "hex"])
def test_unknown_encoding(read, encoding):
    with pytest.raises(UsageError, match=encoding):
        read(b"a", encoding=encoding)


@given(st.text("aé’ \r\n", max_size=30), st.integers(1, 7), st.sampled_from(["utf-8", "utf-16"]))
def test_where_chunks_end_makes_no_difference(text, step, encoding):
    data = ("x" * 4096 + text).encode(encoding)
    chunks = (data[at : at + step] for at in range(0, len(data), step))
    assert b"".join(to_utf8(chunks, "f")) == b"".join(to_utf8(iter([data]), "f"))


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_every_stream_is_read(read, compress):
    text = TEXT * 20_000
    assert read(compress(text.encode()) + compress(b"") + compress(b"end\n") + b"\0" * 4) == text + "end\n"


@pytest.mark.parametrize("compress", COMPRESSORS)
def test_damaged_compression_is_never_a_clean_end(read, compress):
    data = compress(random.Random(0).randbytes(9000).hex().encode())
    for damaged in (data[:-1], data[: len(data) // 2], data + data[:20], data + b"X" + data[1:]):
        with pytest.raises(FileError, match=r"cut off|corrupt"):
            read(damaged)


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(TEXT.encode("utf-16")))))
    assert list(read_lines("-")) == [(1, "café table"), (2, "children’s book")]


def test_a_long_line_is_refused_in_little_memory(tmp_path):
    path = tmp_path / "long"
    path.write_bytes(b"short\n" + b"a" * (20 << 20))
    tracemalloc.start()
    try:
        with pytest.raises(FileError, match=r"long:2: .* 1 MiB"):
            list(read_lines(path))
        assert tracemalloc.get_traced_memory()[1] < 5 << 20
    finally:
        tracemalloc.stop()


def test_missing_and_binary_files(tmp_path, read):
    with pytest.raises(FileError, match="no such file"):
        list(read_lines(tmp_path / "absent"))
    with pytest.raises(FileError, match="not a text file"):
        read(random.Random(0).randbytes(2000))
