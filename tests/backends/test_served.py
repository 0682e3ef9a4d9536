import subprocess
import sys
from contextlib import closing

import pytest
import requests

from tests.support import EXAMPLES, serving
from webnc.backends.base import BackendOptions
from webnc.engine import Engine, Settings
from webnc.limits import MAX_BATCH, MAX_REQUEST_BYTES
from webnc.server import create_application


@pytest.fixture
def url(example_index, tmp_path):
    engine = Engine(f"index:{example_index}", BackendOptions(cache=tmp_path), Settings())
    with closing(engine), serving(create_application(engine)) as address:
        yield address


def post(url, route, content=None, **options):
    reply = requests.post(url + route, json=content, timeout=30, **options)
    return reply.status_code, reply.json()


def test_its_url_gives_the_results_of_the_index(webnc, url, example_index):
    arguments = ["run", EXAMPLES / "compounds.tsv", "-f", "jsonl", "-m", "vote:back-off=no", "--backend"]
    assert webnc(*arguments, url) == webnc(*arguments, f"index:{example_index}")
    assert webnc("check", "--backend", url).status == 0


def test_counts_snippets_and_bracketing(url):
    asked = [
        {"type": "count", "phrase": "stem cell|cells"},
        {"type": "snippets", "slots": [["brain"], ["stem"]], "limit": 1},
        {"type": "count", "slots": [None]},
    ]
    count, snippets, wordless = post(url, "/query", {"requests": asked})[1]["answers"]
    assert (count, len(snippets["value"]), list(wordless)) == ({"value": 6}, 1, ["unaskable"])
    good, bad = post(url, "/bracket", {"compounds": ["brain stem cells", " "], "method": "vote"})[1]["results"]
    assert (good["bracketing"], good["heads"]) == ("[brain [stem cells]]", [2, 2, None])
    assert "empty" in bad["error"]


@pytest.mark.parametrize(
    ("route", "content", "status"),
    [
        ("/query", [], 400),
        ("/query", {"requests": [{"type": "count", "slots": [[]]}]}, 400),
        ("/query", {"requests": [{"type": "count", "phrase": "a " * 100}]}, 400),
        ("/query", {"requests": [{"type": "snippets", "phrase": "a", "limit": 10**6}]}, 400),
        ("/query", {"requests": [{"type": "total"}] * (MAX_BATCH + 1)}, 413),
        ("/bracket", {"compounds": [1]}, 400),
        ("/bracket", {"compounds": [], "method": "nonsense"}, 400),
        ("/bracket", {"compounds": [], "method": "lauer:classes=mine.tsv"}, 400),
        ("/nowhere", {}, 404),
    ],
)
def test_a_bad_request_gets_an_error_in_json(url, route, content, status):
    got, reply = post(url, route, content)
    assert (got, list(reply)) == (status, ["error"])


def test_a_body_past_the_limit_is_refused(url):
    assert post(url, "/query", data=iter([b" " * (MAX_REQUEST_BYTES + 1)]))[0] == 413


def test_the_command_listens_on_loopback():
    command = [sys.executable, "-m", "webnc", "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as server:
        try:
            address = server.stderr.readline().split()[-1]
            assert address.startswith("http://127.0.0.1:")
            assert requests.get(f"{address}/health", timeout=30).json()["method"] == "learned"
        finally:
            server.terminate()
