"""What every module over a component can do: be acted on, and show its Loewy structure."""

from __future__ import annotations

import operator
from collections import Counter
from itertools import pairwise
from typing import Any

from sage.categories.action import Action
from sage.categories.associative_algebras import AssociativeAlgebras
from sage.combinat.free_module import CombinatorialFreeModule
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer

from ..algebras.arguments import integer, sage_label
from ..core.progress import tracked
from ..core.settings import require_memory, rounded
from ..core.words import Word
from .peirce import BYTES_PER_COEFFICIENT, Piece
from .pictures import loewy_picture
from .subspaces import Subspace


class _LeftAction(Action):
    def _act_(self, a: Any, x: Any) -> Any:
        module = x.parent()
        return module._act(module.algebra_of_operators()(a), x)


class LeftModule:
    """A left module over a component: a direct sum of pieces of projective modules."""

    def _pieces(self) -> list[Piece]:
        raise NotImplementedError

    def _top_module(self) -> Any:
        """Return the module that the submodules of this one lift to."""
        return self

    def algebra_of_operators(self: Any) -> Any:
        """Return the component that acts on this module, by ``a * x``.

        EXAMPLES::

            sage: from sage_peak import PeakIdeal
            sage: PeakIdeal(QQ).component(4).algebra_of_operators()
            Component of degree 4 of the Peak algebra of order 2 over Rational Field
        """
        module = self._top_module()
        algebra = module._algebra
        return (algebra if algebra._heads else algebra._ambient()).component(module._n)

    def _get_action_(self: Any, other: Any, op: Any, self_on_left: bool) -> Any:
        if op is not operator.mul or self_on_left or other is self:
            return None
        acts = isinstance(other, CombinatorialFreeModule) and not other.has_coerce_map_from(self)
        algebra = self.algebra_of_operators()
        if (acts or other is algebra) and algebra.has_coerce_map_from(other):
            return _LeftAction(other, self, True, operator.mul)
        return None

    def representation_matrix(self: Any, a: Any) -> Any:
        """Return the matrix by which ``a`` acts on column vectors.

        The matrix of ``a * b`` is the product of the two matrices in that order.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: A = NSym(QQ).component(3)
            sage: A.projective_module([2, 1]).representation_matrix(A[3])
            [ 1  0]
            [-1  0]
        """
        a, size = self.algebra_of_operators()(a), self.dimension()
        require_memory(
            BYTES_PER_COEFFICIENT * int(size) ** 2, f"a matrix with {rounded(size)} rows"
        )
        keys = tracked(self.get_order(), "representation matrix")
        columns = [self._act(a, self.monomial(key)).to_vector() for key in keys]
        return matrix(self.base_ring(), size, size, columns).transpose()

    def _series(self, kind: str) -> list[list[Piece]]:
        """Return the pieces of each term of the radical series or of the socle series."""
        series = [getattr(piece, kind) for piece in tracked(self._pieces(), "Loewy series")]
        length = max(map(len, series), default=1)
        return [[terms[min(k, len(terms) - 1)] for terms in series] for k in range(length)]

    def _layers(self, kind: str) -> list[dict[Word, int]]:
        totals: list[Counter[Word]] = []
        for pieces in self._series(kind):
            totals.append(Counter())
            for piece in pieces:
                totals[-1].update(piece.dimensions())
        key = self._top_module()._family.label_key
        layers = ((a - b) | (b - a) for a, b in pairwise(totals))
        return [{nu: layer[nu] for nu in sorted(layer, key=key)} for layer in layers]

    def _labelled_layers(self, kind: str) -> list[dict[Any, Any]]:
        family = self._top_module()._family
        layers = self._layers(kind)
        return [{sage_label(family, nu): Integer(m) for nu, m in layer.items()} for layer in layers]

    def radical_power(self, k: Any) -> Submodule:
        r"""Return the submodule `\operatorname{rad}^k M`, which for `k = 0` is all of `M`.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: A = PeakAlgebra(QQ, 3).component(6)
            sage: [A.radical_power(k).dimension() for k in range(5)]
            [24, 14, 5, 1, 0]
        """
        return Submodule(self, "radical_power", integer(k, "the exponent k", 0))

    def socle(self, k: Any = 1) -> Submodule:
        """Return the socle, or the largest submodule that the ``k``-th power of the radical kills.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: P = NSym(QQ).component(6).projective_module([3, 2, 1])
            sage: P.socle().loewy_layers()
            [{[3, 3]: 1, [6]: 2}]
        """
        return Submodule(self, "socle", integer(k, "k", 0))

    def loewy_series(self) -> list[Submodule]:
        """Return the powers of the radical, as submodules, from the whole module down to zero.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: P = NSym(QQ).component(6).projective_module([3, 2, 1])
            sage: [M.dimension() for M in P.loewy_series()]
            [6, 5, 2, 0]
        """
        return [self.radical_power(k) for k in range(len(self._series("radical_series")))]

    def socle_series(self) -> list[Submodule]:
        """Return the successive socles, as submodules, from zero up to the whole module.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: P = NSym(QQ).component(6).projective_module([3, 2, 1])
            sage: [M.dimension() for M in P.socle_series()]
            [0, 3, 5, 6]
        """
        return [self.socle(k) for k in range(len(self._series("socle_series")))]

    def loewy_layers(self) -> list[dict[Any, Any]]:
        """Return the multiplicities of the simple modules in each Loewy layer, from the top.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: PeakAlgebra(QQ, 4).component(6).projective_module([3, 2, 1]).loewy_layers()
            [{[3, 2, 1]: 1}, {[3, 3]: 1, [4, 2]: 1, [5, 1]: 1, [6]: 1}, {[6]: 1}]
        """
        return self._labelled_layers("radical_series")

    def socle_layers(self) -> list[dict[Any, Any]]:
        """Return the multiplicities of the simple modules in each socle layer, from the socle.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(6).projective_module([3, 2, 1]).socle_layers()
            [{[3, 3]: 1, [6]: 2}, {[4, 2]: 1, [5, 1]: 1}, {[3, 2, 1]: 1}]
        """
        return self._labelled_layers("socle_series")

    def loewy_length(self) -> Any:
        """Return the number of Loewy layers.

        EXAMPLES::

            sage: from sage_peak import PeakIdeal
            sage: PeakIdeal(QQ).component(6).loewy_length()
            3
        """
        return Integer(len(self._series("radical_series")) - 1)

    def plot(self, **options: Any) -> Any:
        """Draw the Loewy layers, with the top first; ``options`` go to Sage's graphics.

        A line joins two simple modules when an arrow of the quiver maps one layer to the next.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: PeakAlgebra(QQ, 3).component(8).projective_module([4, 2, 1, 1]).plot()
            Graphics object consisting of ... graphics primitives
        """
        links = set().union(*(piece.links() for piece in self._pieces()))
        family = self._top_module()._family
        return loewy_picture(family, self._layers("radical_series"), links, options)


class Submodule(LeftModule, Subspace):
    """A term of the Loewy series or of the socle series of a module.

    Its elements lift to the module that it was first taken from.

    EXAMPLES::

        sage: from sage_peak import NSym
        sage: A = NSym(QQ).component(4)
        sage: M = A.projective_module([2, 1, 1]).radical_power(1)
        sage: x = A[4] * M.basis()[0]
        sage: x.parent() is M, x.lift()
        (True, Z[1, 1, 2] - 2*Z[1, 2, 1] + Z[2, 1, 1])
    """

    def __init__(self, module: Any, method: str, k: int) -> None:
        self._module, self._method, self._k = module, method, k
        series = module._series("socle_series" if method == "socle" else "radical_series")
        self._own_pieces: list[Piece] = series[min(k, len(series) - 1)]
        ambient = module._top_module()
        algebras = AssociativeAlgebras(ambient.base_ring()).WithBasis().FiniteDimensional()
        spaces = [(piece.module, piece.spaces) for piece in self._own_pieces]
        self._set_up(ambient, spaces, algebras if ambient in algebras else None)

    def _maker(self) -> Any:
        return self._module

    def _recipe(self) -> tuple[Any, ...]:
        return self._method, self._k

    def _repr_(self) -> str:
        name = "Socle" if self._method == "socle" else "Radical power"
        return f"{name} {self._k} of the {self._module}"

    def _pieces(self) -> list[Piece]:
        return self._own_pieces

    def _top_module(self) -> Any:
        return self._ambient

    def _act(self, a: Any, x: Any) -> Any:
        return self.retract(self._ambient._act(a, x.lift()))
