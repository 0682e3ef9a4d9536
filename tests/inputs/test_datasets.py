import hashlib
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path

import platformdirs
import pytest

from webnc.errors import FileError
from webnc.inputs import datasets
from webnc.inputs.datasets import DataSet, locate, rows_digest
from webnc.inputs.rows import Row
from webnc.tree import LEFT

CONTENT = b"acid\train\tcloud\tL\t\n"


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests += 1
        status, content = self.server.reply
        self.send_response(status)
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *arguments):
        pass


@pytest.fixture(autouse=True)
def server(tmp_path, monkeypatch):
    """The only data set is a toy one, served on loopback."""
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.reply = 0, (200, CONTENT)
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        url = f"http://127.0.0.1:{server.server_port}/toy.gold"
        digests = hashlib.sha256(CONTENT).hexdigest(), rows_digest([Row(1, "acid rain cloud", LEFT)])
        toy = DataSet(("toy.tsv", "toy", "toy.gold"), "a toy", "MIT", url, *digests, most_bytes=100)
        monkeypatch.setattr(datasets, "DATA_SETS", (toy,))
        monkeypatch.setattr(platformdirs, "user_data_path", lambda *_, **__: tmp_path / "data")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.delenv("WEBNC_DATA", raising=False)
        monkeypatch.chdir(tmp_path)
        yield server
        server.shutdown()


def test_downloaded_once_and_checked_each_time(server, caplog):
    path = locate("toy.tsv")
    assert (locate("toy"), path.read_bytes(), server.requests) == (path, CONTENT, 1)
    assert "downloaded a toy (MIT)" in caplog.text
    path.write_bytes(b"changed")
    assert (locate("toy").read_bytes(), server.requests) == (CONTENT, 2)


def test_an_existing_file_wins_and_other_names_pass_through(server):
    Path("toy.tsv").write_text("mine")
    names = ["toy.tsv", "other.tsv", "folder/toy.tsv"]
    assert (list(map(locate, names)), server.requests) == (list(map(Path, names)), 0)


@pytest.mark.parametrize("name", ["toy.tsv", "toy.gold"])
def test_webnc_data(server, tmp_path, monkeypatch, name):
    path = tmp_path / "mine" / name
    path.parent.mkdir()
    path.write_text("w1\tw2\tw3\tlabel\nacid\train\tcloud\tL\n")
    monkeypatch.setenv("WEBNC_DATA", str(path.parent))
    assert (locate("toy.tsv"), server.requests) == (path, 0)
    path.write_text("acid\train\tcloud\tR\n")
    with pytest.raises(FileError, match="checksum"):
        locate("toy.tsv")


@pytest.mark.parametrize(
    ("reply", "cause"), [((404, b""), "HTTP 404"), ((200, b"other"), "checksum"), ((200, b"x" * 500), "larger")]
)
def test_a_bad_download_is_not_kept(server, tmp_path, reply, cause):
    server.reply = reply
    with pytest.raises(FileError, match=cause):
        locate("toy")
    assert not (tmp_path / "data").exists()


def test_offline_it_says_where_to_get_the_file(server):
    server.shutdown()
    server.server_close()
    with pytest.raises(FileError, match=r"cannot be reached.*/toy\.gold.*WEBNC_DATA"):
        locate("toy")
