import json
from typing import NamedTuple

import pytest
from hypothesis import settings

from tests.support import EXAMPLES, index_files
from webnc.cli.main import main

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def cache_folder(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("cache")
    monkeypatch.setenv("WEBNC_CACHE", str(folder))
    for variable in ("WEBNC_RATE", "WEBNC_DATA", "WEBNC_CONTACT", "SERPAPI_API_KEY"):
        monkeypatch.delenv(variable, raising=False)
    return folder


@pytest.fixture(scope="session")
def example_index(tmp_path_factory):
    """The folder of an index of examples/corpus.jsonl."""
    return index_files([EXAMPLES / "corpus.jsonl"], tmp_path_factory.mktemp("example") / "index")


class Call(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def objects(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def webnc(capsys):
    """Call the command in this process."""

    def call(*arguments):
        with pytest.raises(SystemExit) as stop:
            main(list(map(str, arguments)))
        return Call(stop.value.code, *capsys.readouterr())

    return call
