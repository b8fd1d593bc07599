"""Floats that stand in for integers, and the proof of ranks found modulo a prime."""

import numpy as np
import pytest

from sage_peak.all import GF, QQ, PeakAlgebra, matrix, proof
from sage_peak.core import depth, modular
from sage_peak.core.cartan import cartan_matrix
from sage_peak.core.certificate import Certifier, UnluckyPrimeError, relations_hold
from sage_peak.core.family import BSYM, SYM, Family, peak
from sage_peak.core.filtration import Filtration
from sage_peak.core.modular import MAX_TERMS, PRIME_BOUND, Echelon, primes_below, residues

LARGEST = next(primes_below(PRIME_BOUND))


def test_the_stated_bound_on_sums_of_products():
    residue = PRIME_BOUND // 2 + 1
    assert MAX_TERMS * residue**2 + residue < 2**52 <= (MAX_TERMS + 1) * residue**2


@pytest.mark.parametrize("terms", [MAX_TERMS, MAX_TERMS + 1, 5 * MAX_TERMS])
@pytest.mark.parametrize("sign", [1, -1])
def test_products_are_exact_at_the_bound(terms, sign):
    residue = LARGEST // 2 + 1
    left = np.array(
        [[residue] * terms, [residue - 1] * terms, [residue - k % 3 for k in range(terms)]]
    )
    right = sign * left.T
    exact = residue - left.astype(object) @ right.astype(object)
    found = modular.subtract_product(
        np.full((3, 3), float(residue)), left * 1.0, right * 1.0, LARGEST
    )
    assert not ((exact - found.astype(np.int64)) % LARGEST).any() and abs(found).max() <= residue


@pytest.mark.parametrize("p", [2, 3, 101, LARGEST])
def test_reduction_is_exact_up_to_the_bound(p):
    integers = np.array([s * (2**52 - 1 - k * (p // 2 + 1)) for s in (1, -1) for k in range(999)])
    found = modular.reduce(integers * 1.0, p).astype(np.int64)
    assert not ((integers - found) % p).any() and abs(found).max() <= p // 2 + 1


@pytest.mark.parametrize("p", [2, 7, LARGEST])
@pytest.mark.parametrize(("size", "rank", "density"), [(9, 4, 1), (150, 110, 1), (150, 140, 0.02)])
def test_echelon_form_is_that_of_sage(p, size, rank, density):
    random = np.random.default_rng(size + rank)
    left, right = (
        random.integers(-9, 9, shape) * (random.random(shape) < density)
        for shape in ((size, rank), (rank, 260))
    )
    vectors, space = left @ right, Echelon(size, p)
    chosen = [
        *space.extend(residues(vectors[:, :30], p)),
        *(30 + space.extend(residues(vectors[:, 30:], p))),
    ]
    expected = matrix(GF(p), vectors.T.tolist())
    assert sorted(space.pivots) == list(expected.pivots())
    assert (
        len(chosen) == expected.matrix_from_rows(list(map(int, chosen))).rank() == expected.rank()
    )
    assert not (
        (space.relations.astype(np.int64) @ vectors[space.pivots] - vectors[space.free]) % p
    ).any()


def test_relations_are_checked_exactly_on_both_sides_of_the_float_bound():
    for size in (2**52, 2**53, 2**54, 2**200):
        numerators, one = np.array([[size + 1]], dtype=object), np.array([[1]])
        assert relations_hold(numerators, 1, one, numerators)
        assert not relations_hold(numerators, 1, one, numerators - 1)


def test_the_certificate_lifts_large_fractions_and_rejects_a_false_rank():
    accepted = np.array([[10**12 + 39, 0], [0, 7], [3, 10**15]], dtype=object)
    echelon = Echelon(3, LARGEST)
    echelon.extend(residues(accepted, LARGEST))
    inside = accepted @ np.array([[5], [-2]])
    Certifier(echelon, primes_below(LARGEST)).certify(accepted, [inside])
    with pytest.raises(UnluckyPrimeError):
        Certifier(echelon, primes_below(LARGEST)).certify(
            accepted, [inside + np.array([[0], [0], [LARGEST]])]
        )


def all_depths(filtration, n):
    contents = [c for m in range(1, n + 1) for c in filtration.family.contents(m)]
    filtration.prepare(contents)
    return {content: filtration.dimensions(content) for content in contents}


@pytest.mark.parametrize(("r", "prime"), [(3, 2), (3, 3), (4, 2), (4, 3), (5, 2)])
def test_an_unlucky_prime_is_noticed_and_replaced(r, prime, monkeypatch):
    expected = all_depths(Filtration(peak(r), proof=True), 14)
    assert all_depths(Filtration(peak(r), proof=False, prime=prime), 14) != expected
    attempts, attempt = [], depth._attempt
    monkeypatch.setattr(
        depth, "_attempt", lambda task, *rest: attempts.append(task.content) or attempt(task, *rest)
    )
    assert all_depths(Filtration(peak(r), proof=True, prime=prime), 14) == expected
    assert len(attempts) > len(set(attempts))


@pytest.mark.parametrize("r", [2, 3, 4, 5, 7, 20])
def test_the_rules_for_uniform_depth_agree_with_elimination(r, monkeypatch):
    expected = all_depths(Filtration(peak(r), proof=True), 14)
    monkeypatch.setattr(Family, "uniform_depth", lambda _, c: 0 if len(c) == 1 else None)
    assert all_depths(Filtration(peak(r), proof=True), 14) == expected


def test_only_the_depth_filtration_can_be_unproved():
    unproved = [
        cartan_matrix(family, 6, proof=False).proved for family in (SYM, BSYM, peak(2), peak(3))
    ]
    assert unproved == [True, True, True, False]
    assert cartan_matrix(peak(3), 6, graded=False, proof=False).proved


def test_proof_follows_the_global_flag():
    A = PeakAlgebra(QQ, 3).component(5)
    with proof.WithProof("linear_algebra", False):
        assert "not proved" in A.quiver().name() and "not proved" not in A.quiver(proof=True).name()
    assert "not proved" not in A.quiver().name()


def test_large_letters_do_not_overflow():
    def entry(scale):
        mu = [1 + 3 * scale * k for k in (9, 3, 1)] + [2, 2]
        return PeakAlgebra(QQ, 3).component(sum(mu)).q_cartan_invariant([sum(mu)], mu)

    assert entry(2) == entry(7) == entry(40) != 0
