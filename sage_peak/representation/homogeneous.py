"""Spaces spanned by Zassenhaus words of one degree: what components and projectives share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, cast

from sage.combinat.free_module import CombinatorialFreeModule
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.element import parent
from sage.structure.parent import Parent

from ..algebras import notation
from ..algebras.arguments import is_index
from ..algebras.coercion import is_inside, linear_map
from ..algebras.indices import Indices
from ..algebras.word_module import WordElement, WordModule
from ..core.polynomials import Polynomial
from ..core.products import zassenhaus_product
from ..core.words import degree
from ..core.zassenhaus import zassenhaus
from .spectra import SpectralElement
from .subspaces import Subspace


class FiniteWordModule(WordModule):
    """A free module on some words of one degree, which lists none of them until asked."""

    Element = WordElement
    _prefix = "Z"

    def _set_up(self, algebra: Any, indices: Indices, category: Any) -> None:
        self._algebra, self._family = algebra, algebra._family
        self._index_set, self._n = indices, cast(int, indices._n)
        CombinatorialFreeModule.__init__(
            self, algebra.base_ring(), indices, prefix=self._prefix, category=category
        )

    def get_order(self) -> list[Any]:
        """Return the indices in the order of the coordinates of vectors and matrices.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: PeakAlgebra(QQ).component(3).get_order()
            [[1, 1, 1], [2, 1], [3]]
        """
        if self._order is None:
            self.set_order(self._index_set.list())
        return list(self._order)

    def _an_element_(self) -> Any:
        return self._monomial(self._index_set.an_element())

    def __contains__(self, x: Any) -> bool:
        return bool(Parent.__contains__(self, x))

    def _holds(self, source: Any) -> bool:
        """Return whether ``source``, of the same degree in an algebra inside ours, lies here."""
        return type(source) is type(self) and source._index_set is self._index_set

    def _coerce_map_from_(self, source: Any) -> Any:
        if isinstance(source, Subspace):
            inside = self.has_coerce_map_from(source.ambient())
        else:
            inside = (
                isinstance(source, FiniteWordModule)
                and source._n == self._n
                and is_inside(source._algebra, self._algebra)
                and self._holds(source)
            )
        return linear_map(source, self, self._element_constructor_) if inside else None

    def _element_constructor_(self, x: Any) -> Any:
        if is_index(x):
            return self._monomial(x)
        source = parent(x)
        if isinstance(source, Subspace):
            return self(x.lift())
        if isinstance(source, FiniteWordModule) and source._family == self._family:
            if source._prefix == self._prefix:
                return self._from_checked_words(x._words())
        elif x == 0:
            return self.zero()
        return self._convert(x)

    def _require_degree(self, degrees: Iterable[int]) -> None:
        others = set(degrees) - {self._n}
        if others:
            raise ValueError(f"the element has terms of degree {min(others)}, not {self._n}")

    def _from_checked_words(self, polynomial: Polynomial) -> Any:
        self._require_degree(map(degree, polynomial))
        try:
            return self.sum_of_terms((self._index_set._key(w), c) for w, c in polynomial.items())
        except ValueError as error:
            raise ValueError(f"the element does not lie in the {self}: {error}") from None

    def _convert(self, x: Any) -> Any:
        raise TypeError(f"cannot make {x!r} an element of the {self}")


class HomogeneousElement(SpectralElement, WordElement):
    """An element of a component or of a projective module."""

    def lift(self) -> Any:
        """Return this element in the Zassenhaus basis of the graded parent.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: N = NSym(QQ)
            sage: N.S()(N.component(3).one().lift())
            S[3]
        """
        return self.parent()._algebra.Z()._from_dict(dict(self._monomial_coefficients))

    def internal_product(self, other: Any) -> Any:
        """Return the internal product, which here is also ``self * other``.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: A = NSym(QQ).component(3)
            sage: A[3].internal_product(A[1, 2])
            Z[1, 2] - Z[2, 1]
        """
        return self.parent().algebra_of_operators()(self) * other


class Homogeneous(FiniteWordModule):
    """A left ideal of a component, in the Zassenhaus basis."""

    Element = HomogeneousElement

    def degree(self) -> Any:
        """Return the degree `n` of the elements.

        EXAMPLES::

            sage: from sage_peak import MR
            sage: MR(QQ).component(3).degree()
            3
        """
        return Integer(self._n)

    def _latex_term(self, key: Any) -> str:
        return notation.zassenhaus_latex(self._family, self._index_set._word(key))

    def _convert(self, x: Any) -> Any:
        source = parent(x)
        if hasattr(source, "realization_of") and hasattr(x, "homogeneous_component"):
            # Looking at the degrees first spares a change of basis that can be long.
            self._require_degree(map(source.degree_on_basis, x.support()))
        return self._from_checked_words(self._algebra.Z()(x)._words())

    def _act(self, a: Any, x: Any) -> Any:
        basis = zassenhaus(self._family, QQ)
        return self._from_words(zassenhaus_product(basis, a._words(), x._words()))


class HomogeneousAlgebra(Homogeneous):
    """A whole component of a graded parent, with the internal product."""

    def _maker(self) -> Any:
        return self._algebra

    def _recipe(self) -> tuple[Any, ...]:
        return "component", self._n

    def _repr_(self) -> str:
        return f"Component of degree {self._n} of the {self._algebra}"

    def _latex_(self) -> str:
        return f"{self._algebra._latex_()}_{{{self._n}}}"

    def _holds(self, source: Any) -> bool:
        return isinstance(source, Homogeneous)

    def product(self, left: Any, right: Any) -> Any:
        """Return the internal product ``left * right``.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: A = NSym(QQ).component(3)
            sage: A[3] * A[1, 2]
            Z[1, 2] - Z[2, 1]
        """
        return self._act(self(left), self(right))

    def product_on_basis(self, left: Any, right: Any) -> Any:
        """Return the internal product of two basis elements.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(3).product_on_basis([1, 2], [2, 1])
            Z[1, 2]
        """
        return self._act(self[left], self[right])
