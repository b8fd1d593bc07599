"""The depth filtration on ``dask.distributed``.

The bases stay on the workers and pass between them; only the summaries come back. The scheduler
knows what each task reads, so it frees a basis after its last use and remakes one that is lost.
"""

from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from ctypes import CDLL
from itertools import groupby
from queue import Empty, SimpleQueue
from typing import Any
from uuid import uuid4

from .depth import HEAVY_DIMENSION, Summary, Task, cost, filter_content
from .lie import LieBasis
from .words import Word, witt

Record = Callable[[Word, Summary], None]

CONNECT_SECONDS = 4
_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3  # from malloc.h


class ClusterError(ConnectionError):
    """The scheduler cannot be reached, or has given up a task."""


def connect(address: str) -> Any:
    """Return a client of the scheduler at ``address``, or say soon why there is none."""
    try:
        from distributed import Client
    except ImportError:
        raise ClusterError("a scheduler needs Dask, which the extra 'dask' installs") from None
    try:
        return Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, RuntimeError) as error:
        raise ClusterError(f"cannot reach a Dask scheduler at {address}: {error}") from None


Results = dict[Word, tuple[Summary, LieBasis]]


@contextmanager
def _reusing_memory() -> Iterator[None]:
    """Let glibc keep freed arrays for a while, as it does by default.

    Dask starts its workers with a setting that gives each array new pages, which doubles our time.
    """
    setting = os.environ.get("MALLOC_TRIM_THRESHOLD_", "")
    mallopt = setting.isdigit() and sys.platform == "linux" and getattr(CDLL(None), "mallopt", None)
    if not mallopt:
        yield
        return
    mallopt(_TRIM_THRESHOLD, 2**26)
    mallopt(_MMAP_THRESHOLD, 2**25)
    try:
        yield
    finally:
        mallopt(_TRIM_THRESHOLD, int(setting))
        mallopt(_MMAP_THRESHOLD, int(os.environ.get("MALLOC_MMAP_THRESHOLD_", 2**17)))


def _filter(tasks: Sequence[Task], *known: Results) -> Results:
    bases = {content: basis for results in known for content, (_, basis) in results.items()}
    with _reusing_memory():
        return {task.content: filter_content(task, bases) for task in tasks}


def _summaries(results: Results) -> dict[Word, Summary]:
    return {content: summary for content, (summary, _) in results.items()}


def _shares(tasks: Sequence[Task], workers: int) -> Iterator[tuple[int, list[Task]]]:
    """Deal tasks out evenly, one length at a time; the light ones of a worker go as one.

    The scheduler cannot tell a heavy task from a light one, and would keep all near their sources.
    """
    loads = [0.0] * workers
    for _, level in groupby(tasks, key=lambda task: len(task.content)):
        light: dict[int, list[Task]] = {}
        for task in level:
            worker = loads.index(min(loads))
            loads[worker] += cost(task.content)
            if witt(task.content) >= HEAVY_DIMENSION:
                yield worker, [task]
            else:
                light.setdefault(worker, []).append(task)
        yield from light.items()


class Cluster:
    """The workers of a ``client`` during one job, with the bases that they keep for later degrees."""

    def __init__(self, client: Any) -> None:
        if client.status != "running":
            raise ClusterError(f"options.executor is a Dask client that is {client.status}")
        self._client, self._kept = client, dict[Word, Any]()

    @classmethod
    @contextmanager
    def of(cls, executor: Any) -> Iterator[Cluster | None]:
        """Give the cluster of a Dask client, and ``None`` for any other executor."""
        cluster = cls(executor) if hasattr(executor, "scheduler_info") else None
        try:
            yield cluster
        finally:
            if cluster is not None:
                cluster._kept.clear()

    def __contains__(self, content: object) -> bool:
        return content in self._kept

    def size(self) -> tuple[int, int]:
        """Return the number of workers, and the most threads that one has."""
        threads: Mapping[str, int] = self._client.nthreads()
        if not threads:
            warnings.warn("the Dask cluster has no workers yet; waiting for some", stacklevel=2)
        return max(len(threads), 1), max(threads.values(), default=1)

    def run(self, tasks: Sequence[Task], record: Record, keep: bool) -> None:
        """Run ``tasks``, each listed after those that it reads; ``keep`` says to hold their bases."""
        client, job, done = self._client, uuid4().hex, SimpleQueue[Any]()
        results, summaries, workers = dict(self._kept), set[Any](), list(client.nthreads())
        try:
            for i, (worker, share) in enumerate(_shares(tasks, len(workers) or 1)):
                inputs = {results[content] for task in share for content in task.inputs()}
                # Another worker takes over if this one is lost.
                where = {"workers": workers[worker], "allow_other_workers": True} if workers else {}
                result = client.submit(
                    _filter, share, *inputs, key=f"depths-{job}{i}", priority=-i, **where
                )
                results |= dict.fromkeys((task.content for task in share), result)
                summary = client.submit(_summaries, result, key=f"summaries-{job}{i}", priority=1)
                summaries.add(summary)
                summary.add_done_callback(done.put)
            self._kept = results if keep else self._kept
            results, result, inputs = {}, None, set()
            while summaries:
                # Sage's handler of Ctrl-C does not wake a thread that waits without a time limit.
                with suppress(Empty):
                    summary = done.get(timeout=0.1)
                    for content, found in self._value(summary).items():
                        record(content, found)
                    summaries.remove(summary)
        finally:
            # An error keeps these alive in its traceback, and the workers would go on.
            for future in [*summaries, *set(results.values())] if summaries else ():
                future.release()

    def _value(self, future: Any) -> dict[Word, Summary]:
        from distributed import KilledWorker

        try:
            summary: dict[Word, Summary] = future.result()
        except (KilledWorker, OSError, CancelledError) as error:
            raise ClusterError(f"the Dask cluster did not finish the job: {error}") from error
        return summary
