"""The homogeneous components, as finite-dimensional algebras."""

from __future__ import annotations

from typing import Any

from sage.categories.algebras import Algebras
from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from ..core import cartan
from ..core.characters import characters
from ..core.words import Word, symmetry
from ..core.zassenhaus import zassenhaus
from .homogeneous import HomogeneousElement
from .invariants import Invariants
from .modules import ProjectiveModule, SimpleModule, SumOfProjectives
from .presentation import Presentation
from .subspaces import PeirceSummand


class ComponentElement(HomogeneousElement):
    """An element of a component."""

    def __invert__(self) -> Any:
        algebra, ring = self.parent(), self.base_ring()
        values = characters(algebra._family, self._words())
        if len(values) < len(algebra._labels()) or not all(c.is_unit() for c in values.values()):
            raise ValueError("the element has no inverse: one of its characters is not a unit")
        # This inverts it modulo the radical, and a geometric series does the rest.
        term = algebra.sum(ring(~c) * algebra._idempotent(mu) for mu, c in values.items())
        total, error = algebra.zero(), 1 - self * term
        while term:
            total, term = total + term, term * error
        return total


class Component(Invariants, SumOfProjectives):
    """The component of degree `n` of Sym, MR, BSym or a peak algebra.

    It is a finite-dimensional algebra in the Zassenhaus basis, where ``*`` is the internal
    product, and a left module over itself. ``A(x)`` takes an element of degree `n` from any
    basis, and ``a.lift()`` goes back.

    EXAMPLES::

        sage: from sage_peak import PeakAlgebra
        sage: P = PeakAlgebra(QQ); A = P.component(4)
        sage: a = A(P.T()[3, 1]); a * a
        8/3*Z[1, 1, 1, 1] + Z[3, 1]
        sage: A.semisimple_quotient().dimension()
        4
    """

    Element = ComponentElement

    def __init__(self, algebra: Any, n: int) -> None:
        category = Algebras(algebra.base_ring()).WithBasis().FiniteDimensional()
        self._set_up(algebra, algebra._index_set.subset(n), category)

    def one(self) -> Any:
        """Return the unit, which is `S_n`.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(3).one()
            1/6*Z[1, 1, 1] + Z[2, 1] + Z[3]
        """
        return self._from_words(zassenhaus(self._family, QQ).identity(self._n))

    def from_base_ring(self, r: Any) -> Any:
        """Return ``r`` times the unit.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(2).from_base_ring(2)
            Z[1, 1] + 2*Z[2]
        """
        return self.base_ring()(r) * self.one() if r else self.zero()

    def _coerce_map_from_(self, source: Any) -> Any:
        if self.base_ring().has_coerce_map_from(source):
            return lambda _, scalar: self.from_base_ring(scalar)
        return super()._coerce_map_from_(source)

    def _convert(self, x: Any) -> Any:
        if not isinstance(parent(x), CombinatorialFreeModule) and x in self.base_ring():
            return self.from_base_ring(self.base_ring()(x))
        return super()._convert(x)

    def _idempotent(self, label: Word) -> Any:
        return self._from_words({label: QQ(1) / symmetry(label)})

    def idempotent(self, label: Any) -> Any:
        r"""Return the principal idempotent `e_\lambda`.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: PeakAlgebra(QQ).component(7).idempotent([3, 2, 1, 1])
            1/2*Z[2, 3, 1, 1]
        """
        return self._idempotent(self._read_label(label))

    def orthogonal_idempotents_central_mod_radical(self) -> tuple[Any, ...]:
        """Return the principal idempotents, in the order of the labels.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(3).orthogonal_idempotents_central_mod_radical()
            (Z[3], Z[2, 1], 1/6*Z[1, 1, 1])
        """
        return tuple(map(self._idempotent, self._labels()))

    def radical_basis(self) -> tuple[Any, ...]:
        """Return the echelon basis of the radical: differences of rearranged words.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(4).radical_basis()
            (Z[1, 1, 2] - Z[2, 1, 1], Z[1, 2, 1] - Z[2, 1, 1], Z[1, 3] - Z[3, 1])
        """
        labels = {w: self._family.label_of(w) for w in map(self._index_set._word, self.get_order())}
        last = {label: word for word, label in labels.items()}
        pairs = ((word, last[label]) for word, label in labels.items())
        return tuple(self._from_words({word: 1, end: -1}) for word, end in pairs if word != end)

    def center_basis(self) -> tuple[Any, ...]:
        """Return the echelon basis of the centre: multiples of the idempotents of the blocks.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(3).center_basis()
            (Z[1, 1, 1], Z[2, 1] + Z[3])
        """
        key = self._family.written_word if self._order is None else self._place
        blocks = [sorted(block, key=key) for block in cartan.blocks(self._family, self._n)]
        return tuple(
            self._from_words({label: QQ(symmetry(block[0])) / symmetry(label) for label in block})
            for block in sorted(blocks, key=lambda block: key(block[0]))
        )

    def _place(self, word: Word) -> Any:
        return self._order_key(self._index_set._key(word))

    def _is_principal(self, e: Any) -> bool:
        """Return whether ``e`` is a sum of distinct principal idempotents."""
        terms = e._words().items()
        return all(self._family.label_of(w) == w and c * symmetry(w) == 1 for w, c in terms)

    def peirce_summand(self, ei: Any, ej: Any) -> Any:
        """Return the subspace ``ei * A * ej``, for two idempotents.

        It is fast when both are sums of principal idempotents.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: A = NSym(QQ).component(4)
            sage: V = A.peirce_summand(A.idempotent([4]), A.idempotent([2, 1, 1]))
            sage: [b.lift() for b in V.basis()]
            [Z[1, 1, 2] - 2*Z[1, 2, 1] + Z[2, 1, 1]]
        """
        e, f = self(ei), self(ej)
        if self._is_principal(e) and self._is_principal(f):
            return PeirceSummand(self, e, f)
        return self.submodule([e * self.monomial(key) * f for key in self.get_order()])

    def projective_module(self, mu: Any) -> ProjectiveModule:
        r"""Return the indecomposable projective module `A * e_\mu`.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: PeakAlgebra(QQ, 3).component(40).projective_module([20, 10, 8, 2]).loewy_length()
            4
        """
        return ProjectiveModule(self, self._read_label(mu))

    def simple_module(self, mu: Any) -> SimpleModule:
        r"""Return the simple module of the label `\mu`.

        EXAMPLES::

            sage: from sage_peak import MR
            sage: MR(QQ).component(3).simple_module([[2], [1]])
            Simple module 2|1 of the Component of degree 3 of the Mantaci-Reutenauer algebra over Rational Field
        """
        return SimpleModule(self, self._read_label(mu))

    def presentation(self) -> Presentation:
        """Return the quiver with its arrows as elements, and a minimal set of relations.

        EXAMPLES::

            sage: from sage_peak import BSym
            sage: presentation = BSym(QQ).component(6).presentation()
            sage: len(presentation.arrows()), len(presentation.relations())
            (28, 1)
        """
        return Presentation(self)

    def _test_cartan_matrix_counts_peirce_spaces(self, **options: Any) -> None:
        """Check the generating function against products, in a small degree."""
        if self.dimension() > 32:
            return
        tester, matrix = self._tester(**options), self.cartan_invariants_matrix()
        labels = self.simple_module_parameterization()
        for j, mu in enumerate(labels):
            module = self.projective_module(mu)
            traces = [module.representation_matrix(self.idempotent(nu)).trace() for nu in labels]
            tester.assertEqual(traces, list(matrix.column(j)))

    def _test_relations_vanish(self, **options: Any) -> None:
        """Check the presentation, in a small degree."""
        if self.dimension() > 64:
            return
        tester, presentation = self._tester(**options), self.presentation()
        for relation in presentation.relations():
            tester.assertEqual(presentation.evaluate(relation), 0)
