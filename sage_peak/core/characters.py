"""The characters of the simple modules, which all have dimension one."""

from __future__ import annotations

from functools import cache
from typing import Any

from .cartan import require_matrix
from .family import Family
from .polynomials import ONE, Polynomial, collected, product
from .progress import tracked
from .words import Word, symmetry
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
