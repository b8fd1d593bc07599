"""A component as the path algebra of its quiver, modulo relations."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.graphs.digraph import DiGraph
from sage.rings.integer import Integer
from sage.sets.family import Family as IndexedFamily
from sage.structure.sage_object import SageObject
from sage.structure.unique_representation import UniqueRepresentation

from ..algebras.arguments import sage_label
from ..algebras.saving import Reproducible
from ..core.progress import tracked
from .peirce import arrows
from .syzygies import Path, resolution_step


class Presentation(Reproducible, UniqueRepresentation, SageObject):
    r"""The quiver of a component with a minimal set of relations.

    The vertices are the positions of the labels, and the arrows are called ``a0``, ``a1``, and
    so on. An arrow `\mu \to \nu` stands for an element of `e_\nu * A * e_\mu`. Sage writes a
    path from its start to its end, so the path ``a*b`` stands for the product `b * a`.

    EXAMPLES::

        sage: from sage_peak import NSym
        sage: presentation = NSym(QQ).component(6).presentation(); presentation
        Quiver with 11 vertices, 9 arrows and 1 relation for the Component of degree 6 of the Algebra of noncommutative symmetric functions over Rational Field
    """

    def __init__(self, algebra: Any) -> None:
        self._algebra, self._family = algebra, algebra._family
        self._labels = algebra._labels_to_resolve()
        self._vertex = {label: Integer(i) for i, label in enumerate(self._labels)}
        found = [a for mu in tracked(self._labels, "arrows") for a in arrows(self._family, mu)]
        self._edges = {
            (a.source, a.place): (self._vertex[a.source], self._vertex[a.target], f"a{i}")
            for i, a in enumerate(found)
        }
        self._elements = {f"a{i}": algebra._from_words(a.element) for i, a in enumerate(found)}

    def _maker(self) -> Any:
        return self._algebra

    def _recipe(self) -> tuple[Any, ...]:
        return ("presentation",)

    def _repr_(self) -> str:
        def counted(items: Any, one: str, many: str) -> str:
            return f"{len(items)} {one if len(items) == 1 else many}"

        return (
            f"Quiver with {counted(self._labels, 'vertex', 'vertices')},"
            f" {counted(self._edges, 'arrow', 'arrows')} and"
            f" {counted(self._relations, 'relation', 'relations')} for the {self._algebra}"
        )

    def vertices(self) -> dict[Any, Any]:
        """Return the vertex of the path algebra that each label corresponds to.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(3).presentation().vertices()
            {[1, 1, 1]: 2, [2, 1]: 1, [3]: 0}
        """
        return {sage_label(self._family, label): i for label, i in self._vertex.items()}

    def quiver(self) -> Any:
        """Return the quiver, with integer vertices and the names of the arrows as edge labels.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(4).presentation().quiver().edges(sort=True)
            [(2, 0, 'a0'), (3, 2, 'a1')]
        """
        data = [list(self._vertex.values()), list(self._edges.values())]
        return DiGraph(data, format="vertices_and_edges", multiedges=True)

    @cached_property
    def _path_algebra(self) -> Any:
        return self.quiver().path_semigroup().algebra(self._algebra.base_ring())

    def path_algebra(self) -> Any:
        """Return Sage's path algebra of the quiver.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(6).presentation().path_algebra().dimension()
            33
        """
        return self._path_algebra

    def arrows(self) -> Any:
        """Return the arrows as elements of the component, in a family indexed by their names.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: arrows = NSym(QQ).component(4).presentation().arrows()
            sage: arrows['a0'], len(arrows)
            (-Z[1, 3] + Z[3, 1], 2)
        """
        return IndexedFamily(list(self._elements), self._elements.__getitem__)

    @cached_property
    def _relations(self) -> list[dict[Path, Any]]:
        relations = []
        for mu in tracked(self._labels, "relations"):
            step = resolution_step(self._family, mu, 1)
            relations += [
                {
                    ((mu, i), *path): c
                    for i, part in step.term.parts(nu, vector)
                    for path, c in zip(step.term.summands[i].paths[nu], part.list(), strict=True)
                    if c
                }
                for nu, vector in step.generators
            ]
        return relations

    def relations(self) -> tuple[Any, ...]:
        r"""Return a minimal set of relations, as elements of the path algebra.

        Each joins two vertices. For a peak algebra of order `r \geq 3`, its paths may have
        different lengths.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(6).presentation().relations()
            (a6*a4*a1 - a6*a3*a0,)
        """
        algebra = self._path_algebra
        paths = algebra.semigroup()
        return tuple(
            algebra.sum(c * algebra(paths([self._edges[a] for a in path])) for path, c in r.items())
            for r in self._relations
        )

    def evaluate(self, x: Any) -> Any:
        """Return the element of the component that an element of the path algebra stands for.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: presentation = NSym(QQ).component(6).presentation()
            sage: [presentation.evaluate(x) for x in presentation.relations()]
            [0]
        """
        algebra = self._algebra
        total = algebra.zero()
        for path, c in self._path_algebra(x).monomial_coefficients().items():
            value = algebra._idempotent(self._labels[path.initial_vertex()])
            for _, _, name in path:
                value = self._elements[name] * value
            total += c * value
        return total
