"""Running independent tasks on several cores."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterator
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
    jobs: deque[tuple[Any, ...]],
    deliver: Callable[[Any], None],
    heavy: bool,
) -> None:
    """Pass ``function(*job)`` to ``deliver`` for each job, in any order, in this thread.

    The ``jobs`` are used up, so that their memory is freed as they are done.
    The user's executor runs the jobs if there is one. Otherwise ``heavy`` ones, which spend
    their time inside NumPy, share the cores as threads; ``function`` then gets a keyword
    ``checkpoint`` that it must call often, so that an interrupt can stop it.

    >>> run_tasks(pow, deque([(2, 3), (3, 2)]), print, heavy=False)
    8
    9
    """
    cores = worker_count()
    threads = min(cores, len(jobs)) if heavy else 1
    with ExitStack() as stack:
        for library in _blas().select(user_api="blas").lib_controllers:
            # A user's own limit, such as OMP_NUM_THREADS=1, is only ever lowered.
            before = library.get_num_threads()
            stack.callback(library.set_num_threads, before)
            library.set_num_threads(min(before, cores // threads if heavy else 1))
        results: Iterator[Any]
        if options.executor is not None:
            results = _completed(options.executor, function, jobs, stack)
        elif threads == 1:
            results = (function(*jobs.popleft()) for _ in range(len(jobs)))
        else:
            pool, stopped = stack.enter_context(ThreadPoolExecutor(threads)), Event()
            stack.callback(stopped.set)

            def checkpoint() -> None:
                if stopped.is_set():
                    raise CancelledError

            results = _completed(pool, partial(function, checkpoint=checkpoint), jobs, stack)
        for result in results:
            deliver(result)


def _completed(
    executor: Executor, function: Callable[..., Any], jobs: deque[Any], stack: ExitStack
) -> Iterator[Any]:
    pending = {executor.submit(function, *jobs.popleft()) for _ in range(len(jobs))}
    stack.callback(lambda: [future.cancel() for future in pending])
    while pending:
        # Sage's handler of Ctrl-C does not wake a thread that waits without a time limit.
        done, pending = wait(pending, timeout=0.1, return_when=FIRST_COMPLETED)
        while done:
            yield done.pop().result()
