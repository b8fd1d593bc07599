"""Minimal projective resolutions of the simple modules."""

from __future__ import annotations

from collections import Counter
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject
from sage.structure.unique_representation import UniqueRepresentation

from ..algebras.arguments import integer, sage_label
from ..algebras.saving import Reproducible
from ..core.words import Word
from .syzygies import resolution_step, resolution_terms


class Resolution(Reproducible, UniqueRepresentation, SageObject):
    r"""The minimal projective resolution `S \leftarrow F_0 \leftarrow F_1 \leftarrow \cdots`.

    EXAMPLES::

        sage: from sage_peak import NSym
        sage: NSym(QQ).component(6).simple_module([3, 2, 1]).projective_resolution()
        S(321) <-- P(321) <-- P(33) + P(42) + P(51) <-- 0
    """

    def __init__(self, simple: Any) -> None:
        self._simple, self._family = simple, simple._family
        self._terms = resolution_terms(simple._family, simple._label)

    def _maker(self) -> Any:
        return self._simple

    def _recipe(self) -> tuple[Any, ...]:
        return ("projective_resolution",)

    def _repr_(self) -> str:
        text = self._family.label_text
        sums = [
            " + ".join(f"P({text(nu)})" + f"^{m}" * (m > 1) for nu, m in Counter(term).items())
            for term in self._terms
        ]
        return " <-- ".join([f"S({text(self._simple._label)})", *sums, "0"])

    def _labels(self, k: int) -> list[Word]:
        return self._terms[k] if k < len(self._terms) else []

    def length(self) -> Any:
        """Return the projective dimension of the simple module.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: S = NSym(QQ).component(6).simple_module([2, 2, 1, 1])
            sage: S.projective_resolution().length()
            2
        """
        return Integer(len(self._terms) - 1)

    def term(self, k: Any) -> tuple[Any, ...]:
        """Return the labels of the indecomposable summands of `F_k`, with repetitions.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: S = NSym(QQ).component(6).simple_module([2, 2, 1, 1])
            sage: [S.projective_resolution().term(k) for k in range(4)]
            [([2, 2, 1, 1],), ([3, 2, 1],), ([6],), ()]
        """
        return tuple(sage_label(self._family, nu) for nu in self._labels(integer(k, "k", 0)))

    def differential(self, k: Any) -> list[list[Any]]:
        r"""Return the map `F_k \to F_{k-1}` as a table ``d`` of elements of the algebra.

        It sends ``x`` in summand ``i`` of `F_k` to ``x * d[i][j]`` in summand ``j`` of `F_{k-1}`.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: S = NSym(QQ).component(3).simple_module([2, 1])
            sage: S.projective_resolution().differential(1)
            [[-Z[1, 2] + Z[2, 1]]]
        """
        k, algebra = integer(k, "k", 1), self._simple.algebra_of_operators()
        if not self._labels(k):
            return []
        step = resolution_step(self._family, self._simple._label, k - 1)
        table = [[algebra.zero()] * len(step.term.labels) for _ in step.generators]
        for row, (nu, vector) in zip(table, step.generators, strict=True):
            for j, part in step.term.parts(nu, vector):
                row[j] = algebra._from_words(step.term.summands[j].polynomial(nu, part))
        return table

    def matrix(self, k: Any) -> Any:
        r"""Return the matrix of `F_k \to F_{k-1}` on column vectors, in the Zassenhaus bases.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: F = NSym(QQ).component(6).simple_module([2, 2, 1, 1]).projective_resolution()
            sage: F.matrix(1).dimensions(), F.matrix(1) * F.matrix(2) == 0
            ((6, 6), True)
        """
        k, algebra = integer(k, "k", 1), self._simple.algebra_of_operators()
        sources, targets = (list(map(algebra.projective_module, self.term(i))) for i in (k, k - 1))
        columns = [
            [c for P, d in zip(targets, row, strict=True) for c in P(algebra(x) * d).to_vector()]
            for source, row in zip(sources, self.differential(k), strict=True)
            for x in source.basis()
        ]
        size = sum(P.dimension() for P in targets)
        return matrix(algebra.base_ring(), len(columns), size, columns).transpose()
