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

Digits = Sequence[tuple[int, Array]]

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


def _denominators(rows: Array, modulus: int) -> tuple[Array, int] | None:
    """Guess a common denominator for each row of residues; also return the largest numerator."""
    found, largest = np.ones(len(rows), dtype=object), 1
    waiting, half = np.arange(len(rows)), modulus // 2
    while len(waiting):
        rows = (rows + half) % modulus - half
        worst = abs(rows).max(axis=1)
        large = worst * _MARGIN >= modulus
        largest, rows, waiting = max([largest, *worst[~large]]), rows[large], waiting[large]
        factors = np.array([_denominator(value, modulus) for value in worst[large]], dtype=object)
        found[waiting] *= factors
        if (factors == 1).any() or (found[waiting] > isqrt(modulus)).any():
            return None
        rows *= factors[:, None]
    return found, max(largest, *found)


class Relations:
    """The relations of one subspace modulo several primes, on their way to the rationals.

    Python's integers are slow, so they only find the denominators, from a few random sums of each
    relation. The numerators are arrays of digits, in the mixed radix of the primes.
    """

    def __init__(self, form: Echelon) -> None:
        self.pivots, self.free = np.sort(form.pivots), form.free
        self._weights = np.random.default_rng(0).integers(2, size=(len(self.pivots), _SAMPLES)) * 1.0
        self._sums = np.zeros((len(self.free), _SAMPLES), dtype=object)
        self.primes: list[int] = []
        self._parts: list[tuple[Array, Array]] = []
        self.add(form)

    def add(self, form: Echelon) -> None:
        """Take in the form modulo another prime."""
        if not np.array_equal(form.free, self.free):
            raise UnluckyPrimeError
        order, modulus = form.pivots.argsort(), prod(self.primes)
        sums = (form.relations @ self._weights[order.argsort()]).astype(np.int64).astype(object)
        self._sums += modulus * ((sums - self._sums) * pow(modulus, -1, form.p) % form.p)
        self.primes.append(form.p)
        self._parts.append((form.relations, order))

    def lifted(self, spare: int) -> tuple[Digits, bool] | None:
        """Guess integer relations, as each prime with its digits; a last column has the denominators.

        Also return whether they are right modulo further primes whose product passes ``spare``.
        """
        modulus = prod(self.primes)
        # Too few primes mostly show on a few rows.
        guess = _denominators(self._sums[:: len(self.free) // 8 + 1], modulus)
        if guess is None or (guess := _denominators(self._sums, modulus)) is None:
            return None
        (denominators, largest), digits, needed = guess, list[tuple[int, Array]](), 0
        for p, (part, order) in zip(self.primes, self._parts, strict=True):
            scales = (denominators[:, None] % p).astype(np.float64)
            digit = reduce(np.hstack([part.take(order, axis=1) * scales, scales]), p)
            for q, earlier in digits:
                digit -= earlier
                digit *= pow(q, -1, p)
                reduce(digit, p)
            if digit.any() or prod(self.primes[:needed]) <= 2 * largest:
                needed = len(digits) + 1
            digits.append((p, digit.astype(np.float32)))
            if prod(self.primes[needed : len(digits)]) > spare:
                return digits[:needed], True
        return digits[:needed], False


def relations_hold(digits: Digits, pivots: Array, free: Array) -> bool:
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


def certify(
    span: IntegerSpan, rejected: Iterable[tuple[Array, Array]], primes: Iterator[int]
) -> None:
    """Prove that some columns of each ``rejected`` block lie in the rational span of the basis."""
    relations = Relations(span.form)

    def hold(digits: Digits, blocks: Iterable[tuple[Array, Array]]) -> bool:
        for _, vectors in in_slices(blocks):
            span.checkpoint()
            if not relations_hold(digits, vectors[relations.pivots], vectors[relations.free]):
                return False
        return True

    # On the basis they hold modulo each prime, and enough of those leave no room for an error.
    spare = 2 * (len(relations.pivots) + 1) * span.magnitude()
    while True:
        digits, is_right = relations.lifted(spare) or ([], False)
        basis = ((vectors, np.arange(vectors.shape[1])) for vectors in span.kept())
        if is_right or (digits and hold(digits, basis)):
            break
        if (form := span.modulo(next(primes))) is not None:
            relations.add(form)
    if not hold(digits, rejected):
        raise UnluckyPrimeError
