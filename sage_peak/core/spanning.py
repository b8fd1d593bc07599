"""The span of integer vectors modulo a prime, when most of them already form a staircase.

Images of Lie elements mostly start at different words. One vector for each starting place needs no
elimination, so only what those leave open is eliminated.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from .modular import Array, Echelon, residues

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


class IntegerSpan:
    """A growing span, with its echelon ``form`` modulo ``p`` and integer vectors that are a basis.

    >>> span = IntegerSpan(3, 7, lambda: None)
    >>> rejected, chosen = span.extend([np.array([[1, 1, 2], [2, 0, 2], [0, 0, 0]])])
    >>> chosen[0].tolist(), span.form.free.tolist()
    ([0, 1], [2])
    """

    def __init__(self, size: int, p: int, checkpoint: Callable[[], None]) -> None:
        self.form, self.checkpoint = Echelon(size, p), checkpoint
        self._stairs = np.zeros((size, size), dtype=np.int8)  # row i is zero, or starts at place i
        self._others = np.zeros((size, 0), dtype=np.int8)

    def _leads(self) -> Array:
        leads: Array = self._stairs.diagonal().nonzero()[0]
        return leads

    def _add_stairs(self, vectors: Array) -> Array:
        """Keep the first vector for each place where none starts yet; return their columns."""
        starts = (vectors != 0).argmax(axis=0)
        leading = vectors[starts, np.arange(len(starts))].astype(object if vectors.dtype == object else np.int64)
        fresh = ((leading % self.form.p != 0) & (self._stairs.diagonal()[starts] == 0)).nonzero()[0]
        places, firsts = np.unique(starts[fresh], return_index=True)
        chosen: Array = fresh[firsts]
        if len(chosen):
            self._stairs = self._stairs.astype(np.result_type(self._stairs, vectors), copy=False)
            self._stairs[places] = vectors.take(chosen, axis=1).T
        return chosen

    def extend(self, blocks: Iterable[Array]) -> tuple[list[Array], list[Array]]:
        """Add the columns of ``blocks``, which are read until the span is full.

        Return the blocks that were read, and of each the columns that span what is new.
        """
        offered, chosen, size = [], [], len(self._stairs)
        for vectors in blocks:
            self.checkpoint()
            offered.append(vectors)
            chosen.append(self._add_stairs(vectors))
            if len(self._leads()) == size:
                break
        pool = [(self._others, np.arange(self._others.shape[1]))]
        for vectors, columns in zip(offered, chosen, strict=True):
            pool.append((vectors, np.delete(np.arange(vectors.shape[1]), columns)))
        self.form, origins, self._others = self._eliminate(self.form.p, pool)
        extra = (origins[origins[:, 0] == i, 1] for i in range(1, len(pool)))
        return offered, list(map(np.concatenate, zip(chosen, extra, strict=True)))

    def _eliminate(self, p: int, pool: list[tuple[Array, Array]]) -> tuple[Echelon, Array, Array]:
        """Return the form of the stairs and the ``pool``, and the origins and values of those kept."""
        form = Echelon(len(self._stairs), p)
        form.start(self._stairs, self._leads())
        origins, kept = [np.zeros((0, 2), dtype=np.intp)], [self._others[:, :0]]
        for places, vectors in in_slices(pool if len(form.free) else ()):
            self.checkpoint()
            chosen = form.extend(residues(vectors, p))
            origins.append(places[chosen])
            kept.append(vectors.take(chosen, axis=1))
            if not len(form.free):
                break
        return form, np.vstack(origins), np.hstack(kept)

    def modulo(self, p: int) -> Echelon | None:
        """Return the form of the basis modulo another prime, unless that is seen to be unfit."""
        if not residues(self._stairs.diagonal()[self._leads()], p).all():
            return None
        return self._eliminate(p, [(self._others, np.arange(self._others.shape[1]))])[0]

    def kept(self) -> Iterator[Array]:
        """Yield the basis, as the columns of some arrays."""
        leads = self._leads()
        for start in range(0, len(leads), _SLICE):
            yield self._stairs[leads[start : start + _SLICE]].T
        yield self._others
