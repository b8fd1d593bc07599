"""The span of integer vectors modulo a prime, when most of them already form a staircase.

Images of Lie elements mostly start at different words. One vector for each starting place needs no
elimination, so only what those leave open is eliminated.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from .lie import narrowest
from .modular import Array, Echelon, magnitude, residues

_SLICE = 768  # this many vectors are turned into floats at a time


def in_slices(blocks: Iterable[tuple[Array, Array]]) -> Iterator[tuple[Array, Array]]:
    """Yield the chosen columns of some blocks in slices, each after its blocks and columns."""
    origins: list[Array] = []
    parts: list[Array] = []
    for i, (vectors, columns) in enumerate(blocks):
        for start in range(0, len(columns), _SLICE):
            own = columns[start : start + _SLICE]
            if sum(map(len, origins)) + len(own) > _SLICE:
                yield np.vstack(origins), np.hstack(parts)
                origins, parts = [], []
            origins.append(np.column_stack([np.full(len(own), i), own]))
            parts.append(vectors.take(own, axis=1))
    if parts:
        yield np.vstack(origins), np.hstack(parts)


def left_over(offered: Iterable[Array], chosen: Iterable[Array]) -> Iterator[tuple[Array, Array]]:
    """Yield each block with the columns that were not chosen."""
    for vectors, columns in zip(offered, chosen, strict=True):
        yield vectors, np.delete(np.arange(vectors.shape[1]), columns)


class IntegerSpan:
    """A growing span, with its echelon ``form`` modulo ``p`` and integer vectors that are a basis.

    >>> span = IntegerSpan(3, 7, lambda: None)
    >>> offered, chosen = span.extend([np.array([[1, 1, 2], [2, 0, 2], [0, 0, 0]])])
    >>> chosen[0].tolist(), span.form.free.tolist()
    ([0, 1], [2])
    """

    def __init__(self, size: int, p: int, checkpoint: Callable[[], None]) -> None:
        self.form, self.checkpoint = Echelon(size, p), checkpoint
        self._stairs = np.zeros((size, size), dtype=np.int8)  # row i is zero, or starts at place i
        self._others: list[Array] = []
        self._forms: dict[int, tuple[Echelon, int]] = {}  # with the number of others that it has

    def _leads(self) -> Array:
        leads: Array = self._stairs.diagonal().nonzero()[0]
        return leads

    def _add_stairs(self, vectors: Array) -> Array:
        """Keep the first vector for each place where none starts yet; return their columns."""
        starts = (vectors != 0).argmax(axis=0)
        leading = residues(vectors[starts, np.arange(len(starts))], self.form.p)
        fresh = ((leading != 0) & (self._stairs.diagonal()[starts] == 0)).nonzero()[0]
        places, firsts = np.unique(starts[fresh], return_index=True)
        chosen: Array = fresh[firsts]
        if len(chosen):
            steps = narrowest(vectors.take(chosen, axis=1))
            self._stairs = self._stairs.astype(np.result_type(self._stairs, steps), copy=False)
            self._stairs[places] = steps.T
        return chosen

    def extend(self, blocks: Iterable[Array]) -> tuple[list[Array], list[Array]]:
        """Add the columns of ``blocks``, which are read until the span is full.

        Return the blocks that were read, and of each the columns that raised the rank.
        """
        offered: list[Array] = []
        chosen: list[Array] = []
        blocks, form = iter(blocks), self.form
        if not len(form.pivots):
            for vectors in blocks:
                self.checkpoint()
                offered.append(vectors)
                chosen.append(self._add_stairs(vectors))
                if len(self._leads()) == len(self._stairs):
                    break
            form.start(self._stairs, self._leads())

        def pool() -> Iterator[tuple[Array, Array]]:
            yield from left_over(offered[:], chosen[:])
            for vectors in blocks:
                offered.append(vectors)
                chosen.append(np.arange(0))
                yield vectors, np.arange(vectors.shape[1])

        for origins, vectors in in_slices(pool() if len(form.free) else ()):
            self.checkpoint()
            found = np.sort(form.extend(residues(vectors, form.p)))
            if len(found):
                self._others.append(narrowest(vectors.take(found, axis=1)))
            for i in np.unique(origins[found, 0]):
                chosen[i] = np.append(chosen[i], origins[found][origins[found, 0] == i, 1])
            if not len(form.free):
                break
        return offered, chosen

    def modulo(self, p: int) -> Echelon | None:
        """Return the form of the basis modulo another prime, unless that is seen to be unfit."""
        if p not in self._forms:
            if not residues(self._stairs.diagonal()[self._leads()], p).all():
                return None
            self._forms[p] = Echelon(len(self._stairs), p), 0
            self._forms[p][0].start(self._stairs, self._leads())
        form, known = self._forms[p]
        form.relations = form.relations.astype(np.float64, copy=False)
        for _, vectors in in_slices((v, np.arange(v.shape[1])) for v in self._others[known:]):
            self.checkpoint()
            form.extend(residues(vectors, p))
        form.relations = form.relations.astype(np.float32)  # which holds them exactly
        self._forms[p] = form, len(self._others)
        return form

    def kept(self) -> Iterator[Array]:
        """Yield the basis, as the columns of some arrays."""
        leads = self._leads()
        for start in range(0, len(leads), _SLICE):
            yield self._stairs[leads[start : start + _SLICE]].T
        yield from self._others

    def magnitude(self) -> int:
        """Return the largest absolute value in the basis."""
        return max(map(magnitude, [self._stairs, *self._others]))
