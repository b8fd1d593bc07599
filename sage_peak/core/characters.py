"""The characters of the simple modules, which all have dimension one."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from math import factorial, prod
from typing import Any

from .cartan import require_matrix
from .family import Family
from .polynomials import ONE, Polynomial, collected, product
from .progress import tracked
from .words import Word, content_of, degree, multisets, symmetry
from .zassenhaus import Zassenhaus


def characters(family: Family, polynomial: Polynomial) -> Polynomial:
    """Return, by label, the non-zero characters of an element in the Zassenhaus basis.

    >>> from sage_peak.core.family import SYM
    >>> characters(SYM, {(1, 2, 1): 1, (2, 1, 1): 2})
    {(2, 1, 1): 6}
    """
    return {
        label: c * symmetry(label) for label, c in collected(polynomial, family.label_of).items()
    }


def group_order(family: Family, n: int) -> int:
    """Return the order of the symmetric group, or in type B of the signed permutations."""
    return factorial(n) << (n if family.type_b else 0)


def class_size(family: Family, label: Word) -> int:
    """Return the number of group elements that have ``label``.

    It is the multiplicity of the simple module in the group algebra. The letters are the lengths
    of the cycles. The head gathers the cycles of a length divisible by r, or in BSym the negative
    ones; their generating function is ``(1 - x)^(-1 / modulus)``.

    >>> from sage_peak.core.family import peak
    >>> [class_size(peak(2), label) for label in peak(2).labels(4)]
    [9, 8, 6, 1]
    """
    head, letters = family.split_head(label)
    steps, modulus = degree(head) // (family.r or 1), family.modulus
    centralizer = symmetry(letters) * prod(abs(a) * (2 if family.type_b else 1) for a in letters)
    count = group_order(family, degree(label)) * prod(range(1, steps * modulus, modulus))
    return count // (centralizer * prod(range(modulus, steps * modulus + 1, modulus)))


def cycle_types(family: Family, label: Word) -> Iterator[Word]:
    """Yield the cycle types of the permutations that have ``label``, in type A.

    >>> from sage_peak.core.family import peak
    >>> list(cycle_types(peak(2), (4, 3)))
    [(4, 3), (3, 2, 2)]
    """
    head, letters = family.split_head(label)
    for cycles in multisets(range(degree(head), 0, -family.modulus), degree(head)):
        yield content_of(cycles + letters)


def character_table(basis: Zassenhaus, n: int) -> dict[tuple[int, int], Any]:
    """Return the value of the character of each row on the integral word of each column."""
    family = basis.family
    require_matrix(family, n)
    labels = family.labels(n)
    position = {label: i for i, label in enumerate(labels)}

    @cache
    def image(word: Word) -> Polynomial:
        if len(word) <= 1:
            return collected(basis.from_integral({word: 1}), family.label_of) if word else ONE
        return collected(product(image(word[:-1]), image(word[-1:])), family.label_of)

    return {
        (position[row], j): value
        for j, column in enumerate(tracked(labels, "character table"))
        for row, value in characters(family, image(column)).items()
    }
