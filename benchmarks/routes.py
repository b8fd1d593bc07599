"""Look for cliffs: operations that are much slower in one basis than by way of another.

Each operation runs in each basis, on short, long and dense elements, in rising degrees. Once it
takes a noticeable time, it is raced against the same operation in each other basis, with the
conversions there and back. Caches are cleared before every run.
"""

from __future__ import annotations

import argparse
import re
import signal
import sys
from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from math import inf
from random import Random
from time import perf_counter
from typing import Any

from sage_peak.all import MR, QQ, BSym, JobTooLargeError, NSym, PeakAlgebra, PeakIdeal, clear_caches

PARENTS = {
    "Sym": NSym(QQ),
    "MR": MR(QQ),
    "BSym": BSym(QQ),
    "r = 2": PeakAlgebra(QQ, 2),
    "r = 3": PeakAlgebra(QQ, 3),
    "ideal": PeakIdeal(QQ, 2),
}
OPERATIONS: dict[str, Callable[[Any, Any], Any]] = {
    "internal product": lambda x, y: x.internal_product(y),
    "outer product": lambda x, y: x * y,
    "coproduct": lambda x, _: x.coproduct(),
    "antipode": lambda x, _: x.antipode(),
}
NOTICEABLE, TOLERATED, LONGEST = 0.2, 1.0, 4.0  # in seconds
SUSPICIOUS, CLIFF = 3, 10  # ratios
LAST_DEGREE = 30


def _element(basis: Any, shape: str, n: int, seed: int) -> Any:
    """Return an element of degree about ``n`` by which the outer product is defined."""
    family, random = basis._family, Random(seed)
    letters = family.letters(n)
    if shape == "dense":
        words = list(family.words(n, heads=False))
    elif shape == "long":
        word: list[int] = []
        while rest := n - sum(map(abs, word)):
            word.append(random.choice([a for a in letters if abs(a) <= min(rest, 3)]))
        words = [tuple(word)]
    else:
        pairs = [(a, b) for a in letters for b in letters if abs(a) + abs(b) == n]
        words = [
            sorted(pairs, key=lambda pair: abs(abs(pair[0]) - abs(pair[1])))[2 * seed % len(pairs)]
        ]
    return basis._from_words({w: QQ((random.randint(1, 99), random.randint(1, 9))) for w in words})


class _TimeIsUp(BaseException):
    pass


def _stop(*_: object) -> None:
    raise _TimeIsUp


def _seconds(job: Callable[[], Any], limit: float) -> float:
    """Return the time of a job, which is infinite past ``limit`` or if it is refused."""
    clear_caches()
    signal.signal(signal.SIGALRM, _stop)
    start = perf_counter()
    try:
        signal.setitimer(signal.ITIMER_REAL, limit)
        job()
        signal.setitimer(signal.ITIMER_REAL, 0)
    except (_TimeIsUp, JobTooLargeError, ValueError):  # not every outer product is defined
        signal.setitimer(signal.ITIMER_REAL, 0)
        return inf
    return perf_counter() - start


def _race(parent: Any, name: str, operation: str, shape: str) -> str | None:
    """Return a description of the cliff, if there is one."""
    basis, run = getattr(parent, name)(), OPERATIONS[operation]
    others = [
        getattr(parent, s)()
        for s in parent._shorthands
        if s != name and s in ["S", "T", "R", "Z", "L", "Psi"]
    ]

    def by_way_of(other: Any) -> Any:
        result = run(other(x), other(y))
        return (basis.tensor_square() if operation == "coproduct" else basis)(result)

    for n in range(4, LAST_DEGREE + 1, 2):
        if shape == "dense" and parent._family.rough_dimension(n) > 40_000:
            break
        x, y = (_element(basis, shape, n, seed) for seed in (1, 2))
        direct = min(_seconds(partial(run, x, y), LONGEST), LONGEST)
        if direct > NOTICEABLE:
            times = (
                (_seconds(partial(by_way_of, V), direct / SUSPICIOUS), V.prefix()) for V in others
            )
            best, way = min(times, default=(inf, ""))
            if direct > max(TOLERATED, CLIFF * best):  # the first run may have filled Sage's caches
                direct = min(_seconds(partial(run, x, y), LONGEST), LONGEST)
            if direct > max(TOLERATED, CLIFF * best):
                return f"{'over ' * (direct == LONGEST)}{direct:.2g} s at n = {n}, {best:.2g} s by {way}"
            if best == inf or direct == LONGEST:
                break
    return None


def routes() -> Iterator[tuple[str, Any, str, str, str]]:
    """Yield each route with its name."""
    for (label, parent), operation, shape in product(
        PARENTS.items(), OPERATIONS, ("short", "long", "dense")
    ):
        if operation != "antipode" or parent._hopf:
            for name in parent._shorthands:
                yield f"{label}, {name}, {operation}, {shape}", parent, name, operation, shape


def main() -> None:
    """Race the routes that the command line selects; fail if there is a cliff."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pattern", nargs="?", default="", help="matched in the name of a route")
    chosen = [route for route in routes() if re.search(parser.parse_args().pattern, route[0])]
    cliffs = 0
    for label, *route in chosen:
        if cliff := _race(*route):
            cliffs += 1
            print(f"{label}: {cliff}", flush=True)
    print(f"{cliffs} cliffs among {len(chosen)} routes")
    sys.exit(bool(cliffs))


if __name__ == "__main__":
    main()
