"""The numerical invariants of a component: Cartan matrices, quiver, characters and Ext."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.proof.proof import get_flag

from ..algebras.arguments import integer, read_label, sage_label
from ..core import cartan
from ..core.caches import remembered
from ..core.characters import character_table
from ..core.family import Family
from ..core.polynomials import require_terms
from ..core.progress import tracked
from ..core.words import Word
from ..core.zassenhaus import zassenhaus
from .peirce import require_actions
from .pictures import QuiverGraph, heat_map, labelled_table, quiver_graph
from .syzygies import resolution_terms

LARGEST_DENSE = 1000


def _wants_proof(proof: bool | None) -> bool:
    if proof not in (None, True, False):
        raise ValueError(f"proof must be True, False or None, not {proof!r}")
    return bool(get_flag(proof, "linear_algebra"))


def _immutable(ring: Any, size: int, entries: Mapping[tuple[int, int], Any]) -> Any:
    matrix = MatrixSpace(ring, size, sparse=size > LARGEST_DENSE)(dict(entries) or 0)
    matrix.set_immutable()
    return matrix


@remembered(4)
def _cartan_matrix(family: Family, n: int, graded: bool, proof: bool) -> Any:
    result = cartan.cartan_matrix(family, n, graded, proof)
    ring = PolynomialRing(ZZ, "q") if graded else ZZ
    values = {c: ring(list(c) if graded else c[0]) for c in set(result.entries.values())}
    return _immutable(ring, len(result.labels), {at: values[c] for at, c in result.entries.items()})


class Invariants:
    """The methods of a component that return labels, numbers, matrices and graphs."""

    _family: Family
    _n: int

    def _labels(self) -> list[Word]:
        cartan.require_labels(self._family, self._n)
        return self._family.labels(self._n)

    def _labels_to_resolve(self) -> list[Word]:
        require_terms(self._n, self._family.rough_dimension(self._n))
        labels = self._labels()
        require_actions(self._family, labels)
        return labels

    def _read_label(self, label: Any) -> Word:
        return read_label(self._family, label, self._n)

    def simple_module_parameterization(self) -> tuple[Any, ...]:
        r"""Return the labels of the simple modules, in the order of all matrices.

        They are sorted by length, then lexicographically. A label is a partition in Sym and
        the peak algebras, a tuple `(\lambda_0, \lambda_1, \ldots)` in BSym, and a pair of
        partitions in MR.

        EXAMPLES::

            sage: from sage_peak import BSym, PeakAlgebra
            sage: PeakAlgebra(QQ).component(5).simple_module_parameterization()
            ([5], [3, 2], [4, 1], [3, 1, 1], [2, 1, 1, 1], [1, 1, 1, 1, 1])
            sage: BSym(QQ).component(2).simple_module_parameterization()
            ((2,), (0, 2), (1, 1), (0, 1, 1))
        """
        return tuple(sage_label(self._family, label) for label in self._labels())

    def cartan_invariants_matrix(self) -> Any:
        r"""Return the matrix with `\dim e_\nu * A * e_\mu` in row `\nu` and column `\mu`.

        It is immutable, and sparse if it has more than 1000 rows.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(4).cartan_invariants_matrix()
            [1 0 1 1 0]
            [0 1 0 0 0]
            [0 0 1 1 0]
            [0 0 0 1 0]
            [0 0 0 0 1]
        """
        return _cartan_matrix(self._family, self._n, False, True)

    def q_cartan_matrix(self, proof: bool | None = None) -> Any:
        r"""Return the `q`-Cartan matrix, which is immutable.

        The coefficient of `q^k` in row `\nu` and column `\mu` is the multiplicity of the simple
        module `\nu` in layer `k` of the Loewy series of the projective module `\mu`.

        INPUT:

        - ``proof`` -- (default: ``proof.linear_algebra()``) matters only for peak algebras of
          order `r \geq 3`. With ``False``, ranks are taken modulo a random prime and the powers
          of `q` are **only probable**; the values at `q = 1` are always proved.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: PeakAlgebra(QQ, 4).component(5).q_cartan_matrix()
            [  1   q   0 q^2   q q^2   0]
            [  0   1   0   q   0   0   0]
            [  0   0   1   0   q q^2   0]
            [  0   0   0   1   0   0   0]
            [  0   0   0   0   1   q   0]
            [  0   0   0   0   0   1   0]
            [  0   0   0   0   0   0   1]
        """
        return _cartan_matrix(self._family, self._n, True, _wants_proof(proof))

    def cartan_invariant(self, nu: Any, mu: Any) -> Any:
        r"""Return `\dim e_\nu * A * e_\mu`, without the rest of the matrix.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: A = PeakAlgebra(QQ, 3).component(60)
            sage: A.cartan_invariant([60], [14, 11, 10, 8, 7, 5, 4, 1])
            8512
        """
        labels = self._read_label(nu), self._read_label(mu)
        return Integer(sum(cartan.cartan_entry(self._family, *labels, graded=False)))

    def q_cartan_invariant(self, nu: Any, mu: Any, proof: bool | None = None) -> Any:
        """Return one entry of :meth:`q_cartan_matrix`, without the rest.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: PeakAlgebra(QQ, 4).component(6).q_cartan_invariant([6], [3, 2, 1])
            q^2 + q
        """
        labels = self._read_label(nu), self._read_label(mu)
        entry = cartan.cartan_entry(self._family, *labels, proof=_wants_proof(proof))
        return PolynomialRing(ZZ, "q")(list(entry))

    def q_cartan_table(self, proof: bool | None = None) -> Any:
        """Return the `q`-Cartan matrix as a table with its labels, and dots for zeros.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: PeakAlgebra(QQ).component(4).q_cartan_table()  # random: the rules vary with Sage
                   | 4;   31   2;11   1111
            +------+----+----+------+------+
              4;   | 1    q    .      .
              31   | .    1    .      .
              2;11 | .    .    1      .
              1111 | .    .    .      1
        """
        result = cartan.cartan_matrix(self._family, self._n, proof=_wants_proof(proof))
        return labelled_table(result)

    def q_cartan_heat_map(self, proof: bool | None = None, **options: Any) -> Any:
        """Draw the `q`-Cartan matrix; ``options`` go to Sage's graphics.

        The colour of an entry is its highest power of `q`. In a small matrix, the entry also
        shows its value at `q = 1`.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: PeakAlgebra(QQ, 3).component(6).q_cartan_heat_map()
            Graphics object consisting of ... graphics primitives
        """
        result = cartan.cartan_matrix(self._family, self._n, proof=_wants_proof(proof))
        return heat_map(result, options)

    def quiver(self, proof: bool | None = None) -> QuiverGraph:
        r"""Return the quiver, as a new directed graph on the labels, with multiple edges.

        The arrows `\mu \to \nu` are counted by the coefficient of `q` in row `\nu` and column
        `\mu` of :meth:`q_cartan_matrix`, which also explains ``proof``.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: Q = PeakAlgebra(QQ).component(9).quiver(); Q
            Quiver of the peak algebra of order 2 in degree 9: Multi-digraph on 19 vertices
            sage: len(Q.edge_label(Partition([5, 3, 1]), Partition([9])))
            2
        """
        return quiver_graph(cartan.quiver(self._family, self._n, _wants_proof(proof)))

    def loewy_length(self, proof: bool | None = None) -> Any:
        """Return the least power of the radical that is zero; see :meth:`q_cartan_matrix`.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: [PeakAlgebra(QQ, r).component(9).loewy_length() for r in (2, 3, 4, 9)]
            [4, 6, 6, 8]
        """
        return Integer(cartan.loewy_length(self._family, self._n, _wants_proof(proof)))

    def blocks(self) -> tuple[tuple[Any, ...], ...]:
        """Return the labels of each block, which is a connected component of the quiver.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(4).blocks()
            (([4], [3, 1], [2, 1, 1]), ([2, 2],), ([1, 1, 1, 1],))
        """
        found = cartan.blocks(self._family, self._n)
        return tuple(tuple(sage_label(self._family, label) for label in block) for block in found)

    def character_table(self) -> Any:
        r"""Return the values of the simple characters, as an immutable matrix of integers.

        Row `\nu`, column `\lambda` holds the scalar by which `S^\lambda` acts on the simple
        module `\nu`. In BSym the element is `\tilde S^\lambda`, and in a peak algebra
        `T^\lambda`.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(3).character_table()
            [1 0 0]
            [1 1 0]
            [1 3 6]
        """
        entries = character_table(zassenhaus(self._family, QQ), self._n)
        return _immutable(ZZ, len(self._labels()), entries)

    def ext_matrix(self, k: Any) -> Any:
        r"""Return the matrix with `\dim \operatorname{Ext}^k(S_\mu, S_\nu)` in row `\nu`, column `\mu`.

        It is immutable. For `k = 1` it counts the arrows, and for `k = 2` the relations.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: A = NSym(QQ).component(6)
            sage: [sum(A.ext_matrix(k).list()) for k in range(4)]
            [11, 9, 1, 0]
        """
        k, family = integer(k, "k", 0), self._family
        cartan.require_matrix(family, self._n)
        labels = self._labels() if k < 2 else self._labels_to_resolve()
        if k == 0:
            return _immutable(ZZ, len(labels), {(i, i): 1 for i in range(len(labels))})
        if k == 1:
            arrows = cartan.quiver(family, self._n).arrows
            return _immutable(ZZ, len(labels), {(j, i): m for (i, j), m in arrows.items()})
        position = {label: i for i, label in enumerate(labels)}
        entries = Counter(
            (position[nu], position[mu])
            for mu in tracked(labels, "resolutions")
            for term in resolution_terms(family, mu, k)[k:]
            for nu in term
        )
        return _immutable(ZZ, len(labels), entries)

    def global_dimension(self) -> Any:
        """Return the greatest length of a minimal projective resolution.

        EXAMPLES::

            sage: from sage_peak import BSym
            sage: BSym(QQ).component(6).global_dimension()
            2
        """
        labels = tracked(self._labels_to_resolve(), "resolutions")
        return Integer(max(len(resolution_terms(self._family, mu)) for mu in labels) - 1)
