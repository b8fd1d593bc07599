"""Elements of Sage's algebras of permutations and of signed permutations."""

from __future__ import annotations

from typing import Any

from sage.combinat.colored_permutations import SignedPermutations
from sage.combinat.symmetric_group_algebra import SymmetricGroupAlgebra
from sage.rings.integer import Integer

from ..core.polynomials import Polynomial


def group_algebra_element(ring: Any, n: int, terms: Polynomial, signed: bool) -> Any:
    """Return the element whose terms are permutations of degree ``n`` in one-line notation."""
    # In degree 0 the two groups agree, and Sage has no signed permutations there.
    if signed and n:
        algebra = SignedPermutations(n).algebra(ring)
    else:
        algebra = SymmetricGroupAlgebra(ring, n)
    group = algebra.basis().keys()
    return algebra._from_dict({group(list(map(Integer, w))): c for w, c in terms.items()}, True)
