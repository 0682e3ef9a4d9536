"""A real Dask scheduler and worker processes, on loopback."""

import os
import random
import signal
import threading
import time

import pytest

from tests.support import EXAMPLES, index_files, refusing_url, write_corpus
from webnc import workers
from webnc.index.build import build_index
from webnc.index.index import Index
from webnc.index.stripes import ReadOptions

distributed = pytest.importorskip("distributed")


@pytest.fixture(scope="module")
def cluster():
    options = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as running:
        yield running


def test_index_pack_and_run_give_the_local_results(webnc, cluster, tmp_path, monkeypatch):
    results = []
    for name, more in {"local": [], "cluster": ["--scheduler", cluster.scheduler_address]}.items():
        (tmp_path / name).mkdir()
        monkeypatch.chdir(tmp_path / name)  # the workers are elsewhere, so relative paths must not reach them
        with distributed.Client(cluster, set_as_default=False) as client, distributed.get_task_stream(client) as stream:
            assert webnc("index", EXAMPLES / "corpus.jsonl", "--out", "index", *more).status == 0
            assert webnc("pack", "index", "--out", "own.pack", *more).status == 0
            table = webnc("run", EXAMPLES / "compounds.tsv", "-b", "index:index", "--cache", "cache", *more)
        results.append((table, (tmp_path / name / "own.pack").read_bytes()))
        assert (len(stream.data) > 10) == bool(more)
    assert results[0] == results[1]
    assert results[0][0].status == 0


def test_a_worker_killed_midway_changes_nothing(cluster, tmp_path):
    rng = random.Random(0)
    corpus = write_corpus(tmp_path / "corpus.jsonl", [" ".join(rng.choices("abcd", k=60)) for _ in range(600)])
    folder, at_kill = tmp_path / "index", []
    with distributed.Client(cluster, set_as_default=False) as client:
        pids = client.run(os.getpid)

        def kill_a_busy_worker():
            while not any(folder.glob("shards/*0001?.shard")):
                time.sleep(0.001)
            busy = next(address for address, tasks in client.processing().items() if tasks)
            os.kill(pids[busy], signal.SIGKILL)
            at_kill.append(len(list(folder.glob("shards/*.shard"))))

        threading.Thread(target=kill_a_busy_worker, daemon=True).start()
        with workers.open_workers(cluster.scheduler_address) as pool:
            build_index([corpus], folder, pool, ReadOptions(shard_bytes=100))
    assert at_kill[0] < 600
    assert Index(folder).fingerprint == Index(index_files([corpus], tmp_path / "local", shard_bytes=100)).fingerprint


def test_no_scheduler_is_a_clear_error(webnc, tmp_path, monkeypatch):
    monkeypatch.setattr(workers, "_CONNECT_SECONDS", 0.2)
    with refusing_url() as url:
        call = webnc("index", EXAMPLES / "corpus.jsonl", "--out", tmp_path, "--scheduler", url.replace("http", "tcp"))
    assert call.status == 2
    assert "no Dask scheduler answers" in call.err
