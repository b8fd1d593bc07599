"""Running independent tasks on several cores."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, CancelledError, Executor, ThreadPoolExecutor, wait
from contextlib import ExitStack
from functools import partial
from threading import Event
from typing import Any

from threadpoolctl import ThreadpoolController

from .caches import remembered
from .settings import options, worker_count


@remembered(1)
def _blas() -> ThreadpoolController:
    return ThreadpoolController()


def run_tasks(
    function: Callable[..., Any],
    tasks: Sequence[Any],
    deliver: Callable[[Any], None],
    heavy: bool,
) -> None:
    """Pass ``function(task)`` to ``deliver`` for each task, in any order, in the calling thread.

    The user's executor runs the tasks if there is one. Otherwise ``heavy`` tasks, which spend
    their time inside NumPy, share the cores as threads; ``function`` then gets a keyword
    ``checkpoint`` that it must call often, so that an interrupt can stop it.

    >>> run_tasks(abs, [-1, 2], print, heavy=False)
    1
    2
    """
    cores = worker_count()
    threads = min(cores, len(tasks)) if heavy else 1
    with ExitStack() as stack:
        stack.enter_context(_blas().limit(limits=cores // threads if heavy else 1, user_api="blas"))
        results: Iterator[Any]
        if options.executor is not None:
            results = _completed(options.executor, function, tasks, stack)
        elif threads == 1:
            results = map(function, tasks)
        else:
            pool, stopped = stack.enter_context(ThreadPoolExecutor(threads)), Event()
            stack.callback(stopped.set)

            def checkpoint() -> None:
                if stopped.is_set():
                    raise CancelledError

            results = _completed(pool, partial(function, checkpoint=checkpoint), tasks, stack)
        for result in results:
            deliver(result)


def _completed(
    executor: Executor, function: Callable[..., Any], tasks: Sequence[Any], stack: ExitStack
) -> Iterator[Any]:
    pending = {executor.submit(function, task) for task in tasks}
    stack.callback(lambda: [future.cancel() for future in pending])
    while pending:
        # Sage's handler of Ctrl-C does not wake a thread that waits without a time limit.
        done, pending = wait(pending, timeout=0.1, return_when=FIRST_COMPLETED)
        for future in done:
            yield future.result()
