"""The local backends and the example plug-in. test_services.py and test_served.py check the remote ones."""

import tomllib

import pytest

from tests.support import EXAMPLES
from webnc.backends.base import BackendOptions
from webnc.backends.registry import open_backend
from webnc.plugin import check_backend


@pytest.fixture
def plugin(tmp_path, monkeypatch):
    """The example, as an installed distribution shows it."""
    points = tomllib.loads((EXAMPLES / "plugin" / "pyproject.toml").read_text())["project"]["entry-points"]
    (info := tmp_path / "webnc_textfile-1.0.dist-info").mkdir()
    (info / "METADATA").write_text("Name: webnc-textfile\nVersion: 1.0\n")
    lines = [f"[{group}]\n{name} = {target}\n" for group, own in points.items() for name, target in own.items()]
    (info / "entry_points.txt").write_text("".join(lines))
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.syspath_prepend(EXAMPLES / "plugin")
    return f"textfile:{EXAMPLES / 'corpus.jsonl'}"


def test_every_local_backend_conforms(webnc, example_index, tmp_path, plugin):
    assert webnc("pack", example_index, "--out", tmp_path / "own.pack", "--workers", 1).status == 0
    (tmp_path / "counts.tsv").write_text("cell\t50\nline\t30\ncell line\t9\n")
    own = [f"pack:{tmp_path / 'own.pack'}", f"ngrams:{tmp_path / 'counts.tsv'}", plugin]
    for backend in ["builtin", f"index:{example_index}", f"builtin+index:{example_index}", *own]:
        call = webnc("check", "--backend", backend)
        assert call.status == 0, (backend, call)


def test_a_plugin_brackets(webnc, plugin):
    assert webnc("bracket", "brain stem cells", "--backend", plugin).out == "[brain [stem cells]]\n"


def test_a_backend_that_makes_counts_up_fails(plugin):
    backend = open_backend(plugin, BackendOptions())

    async def always_seven(requests):
        return [7] * len(requests)

    backend.answer = always_seven
    failed = [check.rule for check in check_backend(backend) if not check.passed]
    assert failed == ["a phrase that never occurs counts 0", "the counts of spellings add up"]
