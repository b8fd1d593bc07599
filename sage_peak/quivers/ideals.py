"""Two-sided ideals, as submodules of the projectives that the maps between them keep."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping

from ..core.progress import tracked
from .linear import Matrix
from .paths import right_multiplication
from .representation import Arrow, BoundQuiver, Vertex
from .submodules import Submodule, generated, spanned


def two_sided_ideal(
    quiver: BoundQuiver, generators: Mapping[Vertex, Mapping[Vertex, Matrix]]
) -> dict[Vertex, Submodule]:
    """Return the part in each projective of the ideal that vectors of the projectives generate."""
    into: dict[Vertex, list[Arrow]] = defaultdict(list)
    order = sorted(quiver.vertices(), key=quiver.sweep_key, reverse=True)
    for vertex in order:
        for arrow in quiver.arrows(vertex):
            into[arrow.target].append(arrow)
    right = {vertex: spanned(quiver.projective(vertex), {}) for vertex in order}
    waiting: dict[Vertex, dict[Vertex, list[Matrix]]] = defaultdict(lambda: defaultdict(list))
    for vertex, vectors in generators.items():
        waiting[vertex].update({v: [rows] for v, rows in vectors.items()})
    while waiting:
        for vertex in tracked(order, "right ideal"):
            offered = spanned(right[vertex].module, waiting.pop(vertex, {}))
            if not offered <= right[vertex]:
                right[vertex] += offered
                for arrow in into[vertex]:
                    product = right_multiplication(quiver, arrow)
                    for v in offered.dimensions:
                        waiting[arrow.source][v].append(offered.basis(v) * product.at(v))
    return {
        vertex: generated(found.module, {v: found.basis(v) for v in found.dimensions})
        for vertex, found in right.items()
    }
