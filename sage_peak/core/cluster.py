"""The depth filtration on ``dask.distributed``.

The bases stay on the workers and pass between them; only the summaries come back. The scheduler
knows what each task reads, so it frees a basis after its last use and remakes one that is lost.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from operator import itemgetter
from queue import Empty, SimpleQueue
from typing import Any
from uuid import uuid4

from .depth import Summary, Task, filter_content
from .lie import LieBasis
from .words import Word

Record = Callable[[Word, Summary], None]

CONNECT_SECONDS = 4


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


def _filter(task: Task, contents: Sequence[Word], *results: Any) -> tuple[Summary, LieBasis]:
    return filter_content(task, {c: basis for c, (_, basis) in zip(contents, results, strict=True)})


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
        results, summaries = dict(self._kept), dict[Any, Word]()
        try:
            for i, task in enumerate(tasks):
                inputs, key = sorted(task.inputs()), f"{job}{i}"
                results[task.content] = result = client.submit(
                    _filter,
                    task,
                    inputs,
                    *map(results.get, inputs),
                    key=f"depths-{key}",
                    priority=-i,
                )
                summary = client.submit(itemgetter(0), result, key=f"summary-{key}", priority=1)
                summaries[summary] = task.content
                summary.add_done_callback(done.put)
            self._kept = results if keep else self._kept
            results = result = {}
            while summaries:
                # Sage's handler of Ctrl-C does not wake a thread that waits without a time limit.
                with suppress(Empty):
                    summary = done.get(timeout=0.1)
                    record(summaries.pop(summary), self._value(summary))
        finally:
            # An error keeps these alive in its traceback, and the workers would go on.
            for future in [*summaries, *results.values()] if summaries else ():
                future.release()

    def _value(self, future: Any) -> Summary:
        from distributed import KilledWorker

        try:
            summary: Summary = future.result()
        except (KilledWorker, OSError, CancelledError) as error:
            raise ClusterError(f"the Dask cluster did not finish the job: {error}") from error
        return summary
