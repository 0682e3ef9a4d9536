"""Where per-shard work runs: this machine's cores, or a Dask cluster. The work itself is the same code."""

import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import (
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    ProcessPoolExecutor,
    ThreadPoolExecutor,
    wait,
)
from contextlib import contextmanager
from dataclasses import dataclass
from multiprocessing.connection import Connection
from typing import TypeVar

from webnc.errors import WebncError, missing_extra

Job = TypeVar("Job")
T = TypeVar("T")

# A worker holds one shard, which takes about 350 MB to build: this many stay within 4 GB.
_MOST_WORKERS_BY_DEFAULT = 10
_CONNECT_SECONDS = 5
_TICK_SECONDS = 0.5


@dataclass(frozen=True)
class Workers:
    executor: Executor
    count: int
    lost: tuple[type[BaseException], ...] = (BrokenExecutor,)  # what the executor raises when workers die

    def map(
        self, work: Callable[[Job], T], jobs: Iterable[Job], tick: Callable[[], None] = lambda: None
    ) -> Iterator[T]:
        """Results in the order of the jobs, few of them held at once. `tick` is called while waiting."""
        running: deque[Future[T]] = deque()
        try:
            for job in jobs:
                running.append(self.executor.submit(work, job))
                if len(running) >= 4 * self.count:
                    yield _result(running.popleft(), tick)
            while running:
                yield _result(running.popleft(), tick)
        except self.lost as error:
            raise WebncError(
                f"the workers were lost ({type(error).__name__}), perhaps for lack of memory; finished "
                "shards are kept, so run the command again, with fewer --workers if need be"
            ) from error
        finally:
            for future in running:
                future.cancel()


def _result(future: Future[T], tick: Callable[[], None]) -> T:
    while not wait([future], _TICK_SECONDS).done and not future.cancelled():
        tick()
    tick()
    return future.result()


def _default_count() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, _MOST_WORKERS_BY_DEFAULT)


@contextmanager
def open_threads() -> Iterator[Workers]:
    """For short jobs that spend their time inside numpy."""
    with ThreadPoolExecutor(_default_count()) as pool:
        yield Workers(pool, _default_count())


@contextmanager
def open_workers(scheduler: str | None = None, count: int | None = None) -> Iterator[Workers]:
    if scheduler:
        with _cluster(scheduler) as workers:
            yield workers
        return
    count = count or _default_count()
    context = multiprocessing.get_context("spawn")
    lifeline, held_end = context.Pipe(duplex=False)
    with ProcessPoolExecutor(count, context, _die_with, (lifeline,)) as processes:
        try:
            yield Workers(processes, count)
        except BaseException:
            held_end.close()  # a job can take hours, so do not wait for it
            raise


def _die_with(lifeline: Connection) -> None:
    """End this worker when its parent lets go of the pipe, as it does even when killed."""

    def watch() -> None:
        lifeline.poll(None)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


@contextmanager
def _cluster(address: str) -> Iterator[Workers]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise missing_extra("--scheduler", "dask") from None
    try:
        client = Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise WebncError(
            f"no Dask scheduler answers at {address} ({error}); start one with `dask scheduler`, "
            "or leave --scheduler out"
        ) from error
    with client:
        try:
            client.wait_for_workers(1, timeout=6 * _CONNECT_SECONDS)
        except TimeoutError:
            raise WebncError(f"the cluster has no workers; start some with `dask worker {address}`") from None
        threads = sum(client.nthreads().values())
        yield Workers(client.get_executor(pure=False), max(1, threads), (KilledWorker, CancelledError))
