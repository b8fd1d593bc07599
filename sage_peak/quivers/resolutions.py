"""Minimal projective resolutions, computed as far as they are read, and Hom and Ext from them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from itertools import accumulate

from sage.rings.rational_field import QQ

from ..core.progress import Progress, tracked
from .linear import (
    Matrix,
    dense,
    identity,
    independent_rows,
    left_kernel,
    new_rows,
    placed,
    rank,
    require_entries,
    rows_of,
)
from .paths import Generators, ProjectiveSum, Walk
from .representation import Map, Representation, Vertex


def _without_denominators(vectors: Matrix) -> Matrix:
    if vectors.base_ring() is not QQ or vectors.denominator() == 1:
        return vectors
    entries = [c for row in vectors.rows() for c in row * row.denominator()]
    return dense(QQ, vectors.nrows(), vectors.ncols(), entries)


def _top(module: Representation, spaces: Mapping[Vertex, Matrix]) -> Generators:
    """Return the earliest basis vectors of a submodule that are a basis modulo its radical."""
    radical = defaultdict(list)
    for vertex in tracked(spaces, "radical of a syzygy"):
        for arrow, matrix in module.action(vertex).items():
            radical[arrow.target].append(spaces[vertex] * matrix)
    chosen = {v: new_rows(module.field, radical[v], vectors) for v, vectors in spaces.items()}
    return [
        (vertex, _without_denominators(rows_of(spaces[vertex], chosen[vertex])))
        for vertex in sorted(spaces, key=module.quiver.key)
        if chosen[vertex]
    ]


class Resolution:
    """The minimal resolution ``M <- F_0 <- F_1 <- ...``.

    For a simple module, the generators of ``F_1`` go to the arrows out of its vertex, in order.
    """

    def __init__(self, module: Representation) -> None:
        self.module, self.quiver = module, module.quiver
        self._generators: list[Generators] = []
        self.term, self.map = cache(self._term), cache(self._map)

    def generators(self, k: int) -> Generators:
        """Return the images of the generators of ``F_k``."""
        known = self._generators
        if k >= len(known):
            with Progress("resolution", k + 1 - len(known)) as progress:
                while k >= len(known) and (not known or known[-1]):
                    known.append(self._next_generators(len(known)))
                    progress.advance()
        return known[k] if k < len(known) else []

    def _next_generators(self, k: int) -> Generators:
        if k == 0:
            field, sizes = self.module.field, self.module.dimensions
            return _top(self.module, {v: identity(field, size) for v, size in sizes.items()})
        term, previous = self.term(k - 1), self.map(k - 1)
        if not self.quiver.acyclic:
            sizes = term.dimensions
            count = sum(
                d * term.size(a.target) for v, d in sizes.items() for a in self.quiver.arrows(v)
            )
            require_entries(term.field, count, f"term {k} of this resolution")
        kernels = {vertex: left_kernel(previous.at(vertex)) for vertex in term.dimensions}
        return _top(term, {v: vectors for v, vectors in kernels.items() if vectors.nrows()})

    def ends_at(self, k: int) -> bool:
        """Return whether ``F_{k+1}`` is zero, which the dimensions tell without computing it."""
        sizes = [self.module, *map(self.term, range(k + 1))]
        return not sum((-1) ** i * sum(m.dimensions.values()) for i, m in enumerate(sizes))

    def vertices(self, k: int) -> list[Vertex]:
        """Return the vertices of the summands of ``F_k``."""
        return [vertex for vertex, vectors in self.generators(k) for _ in range(vectors.nrows())]

    def images(self, k: int) -> list[tuple[Vertex, Matrix]]:
        """Return :meth:`generators` one at a time."""
        return [
            (v, rows_of(rows, [i])) for v, rows in self.generators(k) for i in range(rows.nrows())
        ]

    def _term(self, k: int) -> ProjectiveSum:
        return ProjectiveSum(self.quiver, self.vertices(k))

    def _map(self, k: int) -> Map:
        return self.term(k).map_to(self.term(k - 1) if k else self.module, self.generators(k))

    def coboundary(self, k: int, other: Representation) -> Matrix:
        """Return the matrix from ``Hom(F_k, other)`` to ``Hom(F_{k+1}, other)``.

        A map from a sum of projectives is listed as the images of their generators.
        """
        field, sources = other.field, self.vertices(k)
        rows = list(accumulate(map(other.size, sources), initial=0))
        if not rows[-1]:
            return dense(field, 0, 0)
        walks = {v: Walk(other, identity(field, other.size(v))) for v in set(sources)}
        blocks, column = [], 0
        for end, vector in tracked(self.images(k + 1), "maps from a resolution"):
            for i, terms in self.term(k).terms(end, vector) if other.size(end) else ():
                if other.size(sources[i]):
                    blocks.append(
                        (rows[i], column, walks[sources[i]].combination(terms.items(), end))
                    )
            column += other.size(end)
        return placed(field, rows[-1], column, blocks)


def resolution(module: Representation) -> Resolution:
    """Return the shared :class:`Resolution` of a module."""
    if Resolution not in module.derived:
        module.derived[Resolution] = Resolution(module)
    result: Resolution = module.derived[Resolution]
    return result


def ext_dimension(module: Representation, other: Representation, k: int) -> int:
    """Return the dimension of ``Ext^k(module, other)``."""
    steps = resolution(module)
    size = sum(map(other.size, steps.vertices(k)))
    if not size or sum(other.dimensions.values()) == 1:
        return size  # a minimal resolution has no non-zero coboundary into a simple module
    return size - sum(rank(steps.coboundary(i, other)) for i in (k - 1, k) if i >= 0)


def hom_basis(module: Representation, other: Representation) -> list[Map]:
    """Return a basis of the maps from ``module`` to ``other``."""
    steps = resolution(module)
    solutions = left_kernel(steps.coboundary(0, other))

    @cache
    def section(vertex: Vertex) -> tuple[list[int], Matrix]:
        """Return paths of the cover whose images are a basis, and the change to that basis."""
        cover = steps.map(0).at(vertex)
        chosen = independent_rows(cover)
        return chosen, ~rows_of(cover, chosen)

    def induced(solution: Matrix) -> Map:
        entries, images = iter(solution.list()), []
        for vertex, vectors in steps.generators(0):
            count, size = vectors.nrows(), other.size(vertex)
            found = [next(entries) for _ in range(count * size)]
            images.append((vertex, dense(solution.base_ring(), count, size, found)))
        lifted = steps.term(0).map_to(other, images)
        return Map(module, other, lambda v: section(v)[1] * rows_of(lifted.at(v), section(v)[0]))

    return [induced(rows_of(solutions, [i])) for i in range(solutions.nrows())]
