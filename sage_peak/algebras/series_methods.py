"""The methods by which parents and bases reach their generating series and group algebras."""

from __future__ import annotations

from typing import Any


class SeriesOfParent:
    """The series of a graded parent, and the way back from its group algebras."""

    def from_group_algebra(self, g: Any) -> Any:
        """Return the element whose ``to_group_algebra()`` is ``g``, in the integral basis.

        A ``ValueError`` says when there is none. Permutations count as signed permutations.

        EXAMPLES::

            sage: from sage_peak import NSym, PeakAlgebra
            sage: G = SymmetricGroupAlgebra(QQ, 3)
            sage: top_to_random = G([1, 2, 3]) + G([2, 1, 3]) + G([3, 1, 2])
            sage: NSym(QQ).from_group_algebra(top_to_random)
            S[1, 2]
            sage: PeakAlgebra(QQ).from_group_algebra(top_to_random)
            Traceback (most recent call last):
            ...
            ValueError: the element does not lie in the Peak algebra of order 2 over Rational Field
        """
        from .groups import from_group_algebra

        return from_group_algebra(self, g)


class SeriesOfBasis:
    """The series written in one basis."""
