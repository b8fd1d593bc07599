"""Sage's submodules with basis, made to find their basis only when it is needed."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.categories.modules_with_basis import ModulesWithBasis
from sage.combinat.free_module import CombinatorialFreeModule
from sage.misc.lazy_attribute import lazy_attribute
from sage.modules.with_basis.subquotient import SubmoduleWithBasis
from sage.sets.family import Family as IndexedFamily
from sage.sets.finite_enumerated_set import FiniteEnumeratedSet
from sage.structure.element import parent
from sage.structure.parent import Parent

from ..algebras.saving import Reproducible
from ..algebras.word_module import SavedElement
from ..core.words import Word
from .linear import Matrix
from .peirce import PeirceModule, peirce_module

Spaces = list[tuple[PeirceModule, dict[Word, Matrix]]]


class Subspace(Reproducible, SubmoduleWithBasis):
    """A sum of spaces at the vertices of some projectives, in its reduced echelon basis.

    EXAMPLES::

        sage: from sage_peak import NSym
        sage: A = NSym(QQ).component(3)
        sage: radical = A.radical_power(1)
        sage: [b.lift() for b in radical.basis()]
        [Z[1, 2] - Z[2, 1]]
        sage: A[2, 1] - A[1, 2] in radical, A[3] in radical
        (True, False)
    """

    Element = SavedElement

    def _set_up(self, ambient: Any, spaces: Spaces, category: Any = None) -> None:
        self._ambient, self._spaces, self._unitriangular = ambient, spaces, True
        size = sum(vectors.nrows() for _, found in spaces for vectors in found.values())
        ring = ambient.base_ring()
        category = category or ModulesWithBasis(ring).FiniteDimensional()
        keys = FiniteEnumeratedSet(range(size))
        CombinatorialFreeModule.__init__(self, ring, keys, category=category.Subobjects())

    @cached_property
    def _basis(self) -> Any:
        polynomials = (p for module, found in self._spaces for p in module.echelon_basis(found))
        elements = map(self._ambient._from_words, polynomials)
        return IndexedFamily(sorted(elements, key=lambda x: min(map(tuple, x.support()))))

    @cached_property
    def _support_order(self) -> tuple[Any, ...]:
        return tuple(sorted(self._ambient.get_order(), key=tuple))

    def _support_key(self, index: Any) -> tuple[Any, ...]:
        return tuple(index)

    @lazy_attribute
    def lift_on_basis(self) -> Any:
        """The function that takes an index to its basis element in the ambient module.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(3).radical_power(1).lift_on_basis(0)
            Z[1, 2] - Z[2, 1]
        """
        return self._basis.__getitem__

    def is_submodule(self, other: Any) -> bool:
        """Return whether this lies in ``other``.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: A = NSym(QQ).component(5)
            sage: A.radical_power(2).is_submodule(A.radical())
            True
        """
        if other is self._ambient:
            return True
        if not isinstance(other, SubmoduleWithBasis) or other.ambient() is not self._ambient:
            return False
        return not any(map(other.reduce, self._basis))

    def _pushout_(self, other: Any) -> Any:
        shared = isinstance(other, SubmoduleWithBasis) and other.ambient() is self._ambient
        return self._ambient if shared else None

    def _element_constructor_(self, x: Any) -> Any:
        if isinstance(parent(x), CombinatorialFreeModule):
            element = self._ambient(x)
            if self.reduce(element):
                raise ValueError(f"the element does not lie in the {self}")
            return self.retract(element)
        return super()._element_constructor_(x)

    def __contains__(self, x: Any) -> bool:
        return isinstance(parent(x), CombinatorialFreeModule) and Parent.__contains__(self, x)


class PeirceSummand(Subspace):
    """The space ``e * A * f``, where ``e`` and ``f`` are sums of principal idempotents.

    EXAMPLES::

        sage: from sage_peak import NSym
        sage: A = NSym(QQ).component(30)
        sage: A.peirce_summand(A.idempotent([30]), A.idempotent([15, 10, 5])).dimension()
        2
    """

    def __init__(self, algebra: Any, left: Any, right: Any) -> None:
        self._factors, rows = (left, right), left._words()
        modules = [peirce_module(algebra._family, mu) for mu in sorted(right._words())]
        spaces = [(P, {nu: v for nu, v in P.whole.spaces.items() if nu in rows}) for P in modules]
        self._set_up(algebra, spaces)

    def _maker(self) -> Any:
        return self._ambient

    def _recipe(self) -> tuple[Any, ...]:
        return "peirce_summand", *self._factors

    def _repr_(self) -> str:
        return f"Peirce summand of dimension {self.dimension()} of the {self._ambient}"
