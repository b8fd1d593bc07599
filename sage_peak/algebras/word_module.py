"""Free modules indexed by words: checked indices, printing and saving, for bases and components."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage.combinat.free_module import CombinatorialFreeModule
from sage.modules.with_basis.indexed_element import IndexedFreeModuleElement
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import parent

from ..core.polynomials import Polynomial
from ..core.words import Word
from .coercion import RingFunctor
from .indices import Indices
from .saving import Reproducible, saved_as


class SavedElement(IndexedFreeModuleElement):
    """An element that is saved as its parent and a list of plain terms."""

    def __reduce__(self) -> tuple[Any, ...]:
        terms = [
            (tuple(map(int, key)) if isinstance(key, Iterable) else int(key), c)
            for key, c in self._monomial_coefficients.items()
        ]
        return saved_as(self.parent(), "sum_of_terms", terms)


class WordElement(SavedElement):
    """An element of a :class:`WordModule`."""

    def coefficient(self, index: Any) -> Any:
        """Return the coefficient of a basis element; so does ``x[index]``.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: T = PeakAlgebra(QQ).T()
            sage: (3 * T[1, 3]).coefficient([0, 1, 3])
            3
        """
        key = self.parent()._checked_key(index)
        return self._monomial_coefficients.get(key, self.base_ring().zero())

    def __getitem__(self, index: Any) -> Any:
        return self.coefficient(index)

    def change_ring(self, R: Any) -> Any:
        """Return this element in the same basis over the ring ``R``.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: T = PeakAlgebra(ZZ).T()
            sage: (2*T[3] + 3*T[2, 1]).change_ring(GF(2))
            T[2, 1]
        """
        return self.parent().change_ring(R)._from_words(self._words())

    def __truediv__(self, other: Any) -> Any:
        # As with Sage's vectors, dividing by a scalar that is not a unit extends the ring.
        divisor, ring = py_scalar_to_element(other), self.base_ring()
        if ring.has_coerce_map_from(parent(divisor)):
            divisor = ring(divisor)
            return self * (divisor.inverse_of_unit() if divisor.is_unit() else ~divisor)
        return self * ~divisor

    def _words(self) -> Polynomial:
        word = self.parent()._index_set._word
        return {word(key): c for key, c in self._monomial_coefficients.items()}


class WordModule(Reproducible, CombinatorialFreeModule):
    """A free module whose every way of making an element checks the indices."""

    _index_set: Indices
    _functor = RingFunctor

    def construction(self) -> tuple[RingFunctor, Any]:
        """Return a functor and the base ring that it turns into this module.

        EXAMPLES::

            sage: from sage_peak import MR
            sage: MR(QQ).R().construction()
            (Functor to the Ribbon basis, Rational Field)
        """
        return self._functor(self), self.base_ring()

    def _read(self, index: Any) -> Word:
        return self._index_set._read(index)

    def _checked_key(self, index: Any) -> Any:
        return self._index_set._key(self._read(index))

    def _from_words(self, polynomial: Polynomial) -> Any:
        key, ring = self._index_set._key, self.base_ring()
        terms = ((word, ring(c)) for word, c in polynomial.items())
        return self._from_dict({key(word): c for word, c in terms if c}, remove_zeros=False)

    def __getitem__(self, index: Any) -> Any:
        return self._monomial(index)

    def _monomial(self, index: Any) -> Any:
        return self._from_words({self._read(index): 1})

    def term(self, index: Any, coeff: Any = None) -> Any:
        """Return ``coeff`` times the basis element of ``index``.

        EXAMPLES::

            sage: from sage_peak import MR
            sage: MR(GF(2)).S().term([2, -1], 3)
            S[2, -1]
        """
        return self._from_words({self._read(index): 1 if coeff is None else coeff})

    def sum_of_terms(self, terms: Iterable[tuple[Any, Any]], distinct: bool = False) -> Any:
        """Return the sum of the pairs ``(index, coefficient)``.

        EXAMPLES::

            sage: from sage_peak import BSym
            sage: BSym(QQ).S().sum_of_terms([((0, 2), 1/2), ([2], 3)])
            1/2*S[0, 2] + 3*S[2]
        """
        ring = self.base_ring()
        total: Polynomial = {}
        for index, c in terms:
            word = self._read(index)
            total[word] = total[word] + ring(c) if word in total else ring(c)
        return self._from_words(total)

    def _sum_of_monomials(self, indices: Iterable[Any]) -> Any:
        return self.sum_of_terms((index, 1) for index in indices)

    def _repr_term(self, key: Any) -> str:
        return f"{self.prefix()}[{', '.join(map(str, key))}]"
