"""The depth filtration of the Lie elements of one content, as a pure function of its inputs."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import chain

import numpy as np

from .certificate import Certifier, UnluckyPrimeError
from .lie import (
    Bracketed,
    Derived,
    LieBasis,
    Rows,
    bracket_columns,
    lie_basis,
    primitive,
    word_table,
)
from .modular import PRIME_BOUND, Array, Echelon, primes_below, residues
from .words import Word


@dataclass(frozen=True)
class Task:
    """Everything that the filtration of ``content`` depends on.

    ``derivations`` pairs each generator inside the content with the basis that its derivation
    starts from. ``brackets`` lists the ways to split the content in two absorbed ones.
    """

    content: Word
    derivations: tuple[tuple[Word, LieBasis], ...]
    brackets: tuple[tuple[LieBasis, LieBasis], ...]
    prime: int
    proof: bool


@dataclass(frozen=True)
class Summary:
    """The dimension of each depth, and the Lyndon words whose brackets span depth one."""

    dimensions: dict[int, int]
    generators: tuple[Word, ...]


def _never() -> None:
    """Stand in for a check that could stop the work."""


def filter_content(task: Task, checkpoint: Callable[[], None] = _never) -> tuple[Summary, LieBasis]:
    """Return the filtration of a content, and an integer basis adapted to it.

    ``checkpoint`` is called often, and may raise an exception to stop the work.

    >>> filter_content(Task((2, 1), (), (), 101, True))[0]
    Summary(dimensions={1: 1}, generators=((2, 1),))
    """
    primes = chain([task.prime], (p for p in _spare_primes() if p != task.prime))
    while True:
        try:
            return _attempt(task, primes, checkpoint)
        except UnluckyPrimeError:
            continue


_FIRST_SPARES = tuple(p for p, _ in zip(primes_below(PRIME_BOUND), range(4), strict=False))


def _spare_primes() -> Iterator[int]:
    return chain(_FIRST_SPARES, primes_below(_FIRST_SPARES[-1]))


def _candidates(task: Task, depth: int) -> Iterator[Derived | Bracketed]:
    """Yield blocks of Lie elements that span ``depth``, modulo the greater depths."""
    for generator, source in task.derivations:
        if depth - 1 in source.layers:
            yield Derived(generator, source, depth - 1)
    for left, right in task.brackets:
        for left_depth in left.layers:
            if depth - left_depth in right.layers:
                yield Bracketed(left, left_depth, right, depth - left_depth)


def _attempt(
    task: Task, primes: Iterator[int], checkpoint: Callable[[], None]
) -> tuple[Summary, LieBasis]:
    content, table = task.content, word_table(task.content)
    lyndon = table.lyndon_places()
    lyndon_rows, all_rows = Rows(content, lyndon), Rows(content, table.stored)
    echelon = Echelon(len(lyndon), next(primes))
    certifier = Certifier(echelon, primes)
    pieces: dict[int, list[Array]] = {}
    accepted = [np.empty((len(lyndon), 0), dtype=np.int8)]

    for depth in range(len(content) - 1, 1, -1):
        offered = []
        for block in _candidates(task, depth):
            if not len(echelon.free):
                break
            checkpoint()
            vectors = block.evaluate(lyndon_rows, slice(None))
            chosen = echelon.extend(residues(vectors, echelon.p))
            if len(chosen):
                accepted.append(vectors.take(chosen, axis=1))
                whole = primitive(block.evaluate(all_rows, chosen), accepted[-1])
                pieces.setdefault(depth, []).append(whole)
            if task.proof and len(chosen) < vectors.shape[1]:
                offered.append(np.delete(vectors, chosen, axis=1))
        if offered and len(echelon.free):
            certifier.certify(np.concatenate(accepted, axis=1), offered)

    # A Lyndon bracket starts at its own word, so those of the free rows complete the basis.
    generators = tuple(table.word(place) for place in lyndon[echelon.free])
    if generators:
        pieces[1] = [bracket_columns(content, generators)]
    basis = lie_basis(content, pieces)
    dimensions = {depth: layer.shape[1] for depth, layer in sorted(basis.layers.items())}
    return Summary(dimensions, generators), basis
