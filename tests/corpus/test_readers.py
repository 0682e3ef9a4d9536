import bz2
import gzip
import json
import lzma
import sys
from xml.sax.saxutils import escape

import pytest
import zstandard
from hypothesis import given
from hypothesis import strategies as st

from webnc.corpus import jsonlines, plain
from webnc.corpus.documents import Document
from webnc.corpus.files import find_corpus_files
from webnc.corpus.readers import read_records
from webnc.errors import FileError, UnavailableError

TEXT = "A café table.\nA stem cell."
PAGE = "<page><title>{}</title><ns>{}</ns>{}<revision><text>{}</text></revision></page>"
WIKIPEDIA = (
    '<mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/">'
    + PAGE.format("Talk:T", 1, "", "Chatter.")
    + PAGE.format("R", 0, '<redirect title="T"/>', "#REDIRECT [[T]]")
    + PAGE.format("T", 0, "", escape("A '''café''' table.<ref>Note.</ref>\n\nA [[stem cell]]."))
    + "</mediawiki>"
)
PUBMED = """<?xml version="1.0"?>
<!DOCTYPE PubmedArticleSet SYSTEM "absent.dtd">
<PubmedArticleSet><PubmedArticle><PMID>1</PMID><ArticleTitle>A café table.</ArticleTitle>
<Abstract><AbstractText Label="AIM">A <i>stem</i>
cell.</AbstractText></Abstract></PubmedArticle></PubmedArticleSet>"""
CIRRUS = [{"index": {}}, {"namespace": 0, "title": "T", "text": TEXT}, {"index": {}}, {"namespace": 2, "text": "No."}]
FORMATS = [
    (TEXT, None),
    (json.dumps({"title": "T", "text": TEXT}, ensure_ascii=False), "T"),
    (json.dumps({"Content": TEXT.split("\n")}), None),
    ("\n".join(map(json.dumps, CIRRUS)), "T"),
    (WIKIPEDIA, "T"),
    (PUBMED, None),
]


def outcomes(path, content=None, **options):
    if content is not None:
        path.write_bytes(content)
    found = []
    for record in read_records(path, **options):
        try:
            found.append(record.parse())
        except FileError as error:
            found.append(error.line)
    return list(filter(None, found))


@pytest.mark.parametrize("compress", [bytes, gzip.compress, bz2.compress, lzma.compress, zstandard.compress])
@pytest.mark.parametrize(("content", "title"), FORMATS, ids=range(len(FORMATS)))
def test_formats_are_told_by_content(tmp_path, content, title, compress):
    for encoding in ("utf-8", "utf-16", "cp1252"):
        amounts, data = [], compress(content.encode(encoding))
        assert outcomes(tmp_path / "f", data, advance=amounts.append) == [Document(TEXT, title)]
        assert sum(amounts) == len(data)


def test_a_damaged_line_costs_only_itself(tmp_path, monkeypatch):
    monkeypatch.setattr(jsonlines, "MAX_CORPUS_LINE_BYTES", 5000)
    lines = [
        b"{",
        '{"text": "é"}'.encode(),
        b'{"id": 1}',
        b'{"text": "\xff"}',
        b"x" * 9000,
        b"[" * 4000,
        b'{"text": 3}',
    ]
    found = outcomes(tmp_path / "f.jsonl", b"\n".join([*lines, b"", rb'{"text": "cut \ud83d"}']))
    assert found == [1, Document("é"), 3, 4, 5, 6, 7, Document("cut \ufffd")]


def test_a_damaged_line_of_plain_text(tmp_path):
    assert outcomes(tmp_path / "f", "é.\n".encode() + b"b\xff.\nc.\n") == [Document("é."), 2, Document("c.")]


def test_text_field(tmp_path):
    assert outcomes(tmp_path / "f", b'{"text": "a", "own": "b"}', text_field="own") == [Document("b")]


@given(st.lists(st.sampled_from(["cell", "é’s", "line.", " ", " ", "\n", "\n\n"]), max_size=200))
def test_pieces_lose_nothing(tmp_path_factory, parts):
    path = tmp_path_factory.getbasetemp() / "pieces"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plain, "PIECE_BYTES", 48)
        documents = outcomes(path, "".join(parts).encode())
    assert "".join("".join(document.text for document in documents).split()) == "".join("".join(parts).split())


def test_pieces_end_with_paragraphs(tmp_path):
    paragraph = "The cells were grown in a dish. They did well."
    documents = outcomes(tmp_path / "f", f"{paragraph}\n\n".encode() * 30_000)
    assert [set(document.text.split("\n")) for document in documents] == [{paragraph}] * 2


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        (WIKIPEDIA[:-20], "cut off"),
        ('<!DOCTYPE mediawiki [<!ENTITY a "aaaa">]><mediawiki>&a;</mediawiki>', "entities"),
        ('[{"text": "a"}]', "not JSON lines"),
        ("<!DOCTYPE html><p>a</p>", "markup"),
    ],
)
def test_faults_of_the_whole_file(tmp_path, content, problem):
    with pytest.raises(FileError, match=problem):
        outcomes(tmp_path / "f", content.encode())


def test_parquet(tmp_path, monkeypatch):
    pyarrow, parquet = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")
    path = tmp_path / "f"
    parquet.write_table(pyarrow.table({"id": [1, 2], "title": ["T", "U"], "text": [TEXT, None]}), path)
    data = path.read_bytes()
    assert outcomes(path) == outcomes(tmp_path / "g", gzip.compress(data)) == [Document(TEXT, "T")]
    with pytest.raises(FileError, match="--text-field"):
        outcomes(path, text_field="body")
    with pytest.raises(FileError, match="cut off"):
        outcomes(path, data[:-9])
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(UnavailableError, match="'parquet' extra"):
        outcomes(path)


def test_finding_files(tmp_path, caplog):
    files = {"b.txt": b"b", "a/c": b"c", ".hidden": b"h", "index/m": b"m", "x.pdf": b"%PDF-1.4", "z.gz": b"\x1f\x8b"}
    for name, content in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(content)
    (tmp_path / "a" / "loop").symlink_to(tmp_path)
    found = find_corpus_files([tmp_path, tmp_path / "b.txt"], exclude=tmp_path / "index")
    assert found == [tmp_path / "a" / "c", tmp_path / "b.txt", tmp_path / "z.gz"]
    assert "x.pdf" in caplog.text
    with pytest.raises(FileError, match="absent: no such file"):
        find_corpus_files([tmp_path / "absent"])
    with pytest.raises(FileError, match="no text to read"):
        find_corpus_files([tmp_path / "index"], exclude=tmp_path / "index")
