"""Proving over the rationals a rank that was found modulo a prime.

Vectors that are independent modulo a prime are independent over the rationals. What needs a
proof is that the vectors rejected modulo the prime lie in their rational span. The relations
of the echelon form are lifted to the rationals and checked, exactly, on every vector.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import isqrt

import numpy as np

from .modular import (
    PRIME_BOUND,
    Array,
    Echelon,
    magnitude,
    primes_below,
    reduce,
    residues,
    subtract_product,
)

FLOAT_EXACT = 2**53
_MARGIN = 64  # a lifted integer must be this many times smaller than the modulus


class UnluckyPrimeError(ArithmeticError):
    """The echelon form modulo a prime is not the reduction of the rational one."""


def _chinese_remainder(parts: Sequence[Array], primes: Sequence[int]) -> Array:
    """Return the integers near zero with the given residues, by Garner's mixed radix."""
    digits: list[Array] = []
    for part, p in zip(parts, primes, strict=True):
        for digit, q in zip(digits, primes, strict=False):
            part = reduce((part - digit) * pow(q, -1, p), p)
        digits.append(part)
    total = digits[-1].astype(np.int64)
    if len(primes) > 3:
        total = total.astype(object)
    for digit, p in zip(digits[-2::-1], primes[-2::-1], strict=True):
        total = total * p + digit.astype(np.int64)
    return total


def _denominator(residue: int, modulus: int) -> int:
    """Return the denominator of the simplest fraction that reduces to ``residue``."""
    best, best_quotient = 1, 0
    a, b, s, t = modulus, residue % modulus, 0, 1
    while b:
        quotient = a // b
        if quotient > best_quotient:
            best, best_quotient = abs(t), quotient
        a, b, s, t = b, a - quotient * b, t, s - quotient * t
    return best


def _lift(parts: Sequence[Array], primes: Sequence[int]) -> tuple[Array, int] | None:
    """Guess integer numerators and a common denominator, or return ``None``."""
    modulus, denominator = 1, 1
    for p in primes:
        modulus *= p
    while denominator <= isqrt(modulus):
        scaled = [reduce(a * (denominator % p), p) for a, p in zip(parts, primes, strict=True)]
        numerators = _chinese_remainder(scaled, primes)
        worst = int(numerators.flat[abs(numerators).argmax()]) if numerators.size else 0
        if abs(worst) * _MARGIN < modulus:
            return numerators, denominator
        factor = _denominator(worst, modulus)
        if factor == 1:
            break
        denominator *= factor
    return None


def relations_hold(numerators: Array, denominator: int, pivots: Array, free: Array) -> bool:
    """Return whether ``numerators @ pivots == denominator * free`` over the integers.

    >>> relations_hold(np.array([[2**60 + 1]]), 2**60, np.array([[1]]), np.array([[1]]))
    False
    """
    bound = len(pivots) * magnitude(numerators) * magnitude(pivots)
    bound += denominator * magnitude(free)
    if bound < FLOAT_EXACT:
        product = numerators.astype(np.float64) @ pivots.astype(np.float64)
        return bool((product == float(denominator) * free.astype(np.float64)).all())
    primes = primes_below(PRIME_BOUND)
    while bound:
        p = next(primes)
        target = reduce(residues(free, p) * (denominator % p), p)
        if subtract_product(target, residues(numerators, p), residues(pivots, p), p).any():
            return False
        bound //= p
    return True


class Certifier:
    """Proves the ranks that ``echelon`` finds, taking further ``primes`` as it needs them."""

    def __init__(self, echelon: Echelon, primes: Iterator[int]) -> None:
        self._forms, self._primes = [echelon], primes

    def certify(self, accepted: Array, rejected: Sequence[Array]) -> None:
        """Prove that the columns of ``rejected`` lie in the rational span of ``accepted``.

        ``accepted`` holds all the integer vectors that raised the rank so far, in order.
        """
        pivots, free = self._forms[0].pivots, self._forms[0].free
        while True:
            parts = [self._relations(form, accepted) for form in self._forms]
            lifted = _lift(parts, [form.p for form in self._forms])
            if lifted and relations_hold(*lifted, accepted[pivots], accepted[free]):
                break
            self._forms.append(Echelon(len(accepted), next(self._primes)))
        for vectors in rejected:
            if not relations_hold(*lifted, vectors[pivots], vectors[free]):
                raise UnluckyPrimeError

    def _relations(self, form: Echelon, accepted: Array) -> Array:
        """Bring ``form`` up to date, and return its relations in the first form's order."""
        first = self._forms[0]
        if form is first:
            return form.relations
        form.extend(residues(accepted[:, len(form.pivots) :], form.p))
        if not np.array_equal(form.free, first.free):
            raise UnluckyPrimeError
        order = form.pivots.argsort()
        return form.relations[:, order[form.pivots[order].searchsorted(first.pivots)]]
