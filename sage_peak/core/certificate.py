"""Proving over the rationals a rank that was found modulo a prime.

Vectors that are independent modulo a prime are independent over the rationals. What needs a
proof is that the vectors rejected modulo the prime lie in their rational span. The relations
of the echelon form are lifted to the rationals and checked, exactly, on every vector.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from math import isqrt, prod

import numpy as np

from .modular import Array, Echelon, magnitude, reduce
from .spanning import IntegerSpan, in_slices

_MARGIN = 64  # a lifted integer must be this many times smaller than the modulus
_SAMPLES = 32  # each misses a factor of a denominator at most every other time


class UnluckyPrimeError(ArithmeticError):
    """The echelon form modulo a prime is not the reduction of the rational one."""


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


def _row_denominator(values: Sequence[int], modulus: int) -> tuple[int, int] | None:
    """Guess a common denominator of some residues; return it and the largest numerator."""
    denominator, half = 1, modulus // 2
    while denominator <= isqrt(modulus):
        worst = max(((denominator * v + half) % modulus - half for v in values), key=abs)
        if abs(worst) * _MARGIN < modulus:
            return denominator, abs(worst)
        factor = _denominator(worst, modulus)
        if factor == 1:
            break
        denominator *= factor
    return None


class Relations:
    """The relations of one subspace modulo several primes, on their way to the rationals.

    Python's integers are slow, so they only find the denominators, from a few random sums of each
    relation. The numerators are arrays of digits, in the mixed radix of the primes.
    """

    def __init__(self, form: Echelon) -> None:
        self.pivots, self.free = np.sort(form.pivots), form.free
        self._weights = np.random.default_rng(0).integers(2, size=(len(self.pivots), _SAMPLES))
        self._sums = np.zeros((len(self.free), _SAMPLES), dtype=object)
        self._primes: list[int] = []
        self._parts: list[Array] = []
        self._hardest = 0
        self.add(form)

    def add(self, form: Echelon) -> None:
        """Take in the form modulo another prime."""
        if not np.array_equal(form.free, self.free):
            raise UnluckyPrimeError
        part, modulus = form.relations[:, form.pivots.argsort()], prod(self._primes)
        sums = (part @ self._weights.astype(np.float64)).astype(np.int64).astype(object)
        self._sums += modulus * ((sums - self._sums) * pow(modulus, -1, form.p) % form.p)
        self._primes.append(form.p)
        self._parts.append(part.astype(np.float32))

    def lifted(self) -> list[tuple[int, Array]] | None:
        """Guess integer relations, as each prime with its digits; a last column has the denominators."""
        modulus, rows, found = prod(self._primes), self._sums.tolist(), []
        if rows and _row_denominator(rows[self._hardest], modulus) is None:
            return None
        for i, row in enumerate(rows):
            if (guess := _row_denominator(row, modulus)) is None:
                self._hardest = i
                return None
            found.append(guess)
        largest, digits = max(map(max, found)), list[tuple[int, Array]]()
        for p, part in zip(self._primes, self._parts, strict=True):
            scales = np.array([[denominator % p] for denominator, _ in found], dtype=np.float64)
            digit = reduce(np.hstack([part * scales, scales]), p)
            for q, earlier in digits:
                digit -= earlier
                digit *= pow(q, -1, p)
                reduce(digit, p)
            if prod(q for q, _ in digits) > 2 * largest and not digit.any():
                break
            digits.append((p, digit.astype(np.float32)))
        return digits


def relations_hold(digits: Sequence[tuple[int, Array]], pivots: Array, free: Array) -> bool:
    """Return whether ``numerators @ pivots == denominators * free`` over the integers.

    The two sides are compared one digit at a time, with a carry.

    >>> digits = [(7, np.array([[2.0, 3.0]])), (5, np.array([[1.0, 0.0]]))]
    >>> [relations_hold(digits, np.array([[1]]), np.array([[k]])) for k in (3, 4)]
    [True, False]
    """
    weight = (len(pivots) + 2) * max(magnitude(pivots), magnitude(free))
    exact = np.float64 if weight * max(p for p, _ in digits) < 2**53 else object
    touched = pivots.any(axis=1).nonzero()[0]
    pivots, free, carry = pivots[touched].astype(exact), free.astype(exact), 0
    for p, digit in digits:
        rows = digit.take(np.append(touched, -1), axis=1)
        rows = rows.astype(np.int64).astype(object) if exact is object else rows.astype(exact)
        total = rows[:, :-1] @ pivots - rows[:, -1:] * free + carry
        carry = total // p if exact is object else np.rint(total / p)
        if (carry * p != total).any():
            return False
    return not np.any(carry)


def _all_hold(
    relations: Relations,
    digits: Sequence[tuple[int, Array]],
    blocks: Iterable[Array],
    checkpoint: Callable[[], None],
) -> bool:
    for _, vectors in in_slices((block, np.arange(block.shape[1])) for block in blocks):
        checkpoint()
        if not relations_hold(digits, vectors[relations.pivots], vectors[relations.free]):
            return False
    return True


def certify(span: IntegerSpan, rejected: Iterable[Array], primes: Iterator[int]) -> None:
    """Prove that the columns of ``rejected`` lie in the rational span of what ``span`` has kept."""
    relations = Relations(span.form)
    while True:
        digits = relations.lifted()
        if digits and _all_hold(relations, digits, span.kept(), span.checkpoint):
            break
        form = span.modulo(next(primes))
        if form is not None:
            relations.add(form)
    if not _all_hold(relations, digits, rejected, span.checkpoint):
        raise UnluckyPrimeError
