"""The projective and the simple modules of a component, and the component of a peak ideal."""

from __future__ import annotations

from typing import Any

from sage.categories.associative_algebras import AssociativeAlgebras
from sage.categories.modules_with_basis import ModulesWithBasis

from ..algebras import notation
from ..algebras.arguments import sage_label
from ..algebras.indices import Rearrangements
from ..core.characters import characters
from ..core.polynomials import require_terms
from ..core.words import Word
from .homogeneous import FiniteWordModule, Homogeneous, HomogeneousAlgebra
from .left_modules import LeftModule, Submodule
from .peirce import Piece, peirce_module
from .resolution import Resolution


class LabelledModule(LeftModule, FiniteWordModule):
    """The projective or the simple module of a label."""

    _simple = False

    def __init__(self, component: Any, label: Word) -> None:
        self._component, self._label = component, label
        category = ModulesWithBasis(component.base_ring()).FiniteDimensional()
        indices = Rearrangements(component._family, label, self._simple)
        self._set_up(component._algebra, indices, category)

    def _maker(self) -> Any:
        return self._component

    def _recipe(self) -> tuple[Any, ...]:
        method = "simple_module" if self._simple else "projective_module"
        return method, self._family.written_label(self._label)

    def _repr_(self) -> str:
        kind = "Simple" if self._simple else "Projective"
        return f"{kind} module {self._family.label_text(self._label)} of the {self._component}"

    def _latex_(self) -> str:
        symbol = "S" if self._simple else "P"
        return rf"{symbol}_{{\mathrm{{{self._family.label_text(self._label)}}}}}"

    def _pieces(self) -> list[Piece]:
        return [peirce_module(self._family, self._label, self._simple).whole]

    def label(self) -> Any:
        """Return the label of this module.

        EXAMPLES::

            sage: from sage_peak import PeakAlgebra
            sage: PeakAlgebra(QQ).component(6).simple_module([2, 3, 1]).label()
            [3, 2, 1]
        """
        return sage_label(self._family, self._label)

    def radical(self) -> Submodule:
        """Return the radical, which is the only maximal submodule.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(6).projective_module([3, 2, 1]).radical().dimension()
            5
        """
        return self.radical_power(1)


class ProjectiveModule(LabelledModule, Homogeneous):
    r"""The projective module `P_\mu = A * e_\mu`.

    Its basis consists of the Zassenhaus words that rearrange the letters of `\mu`. Its elements
    coerce into `A`.

    EXAMPLES::

        sage: from sage_peak import PeakAlgebra
        sage: A = PeakAlgebra(QQ).component(6)
        sage: P = A.projective_module([2, 3, 1]); P.dimension()
        2
        sage: A.idempotent([6]) * P[2, 1, 3]
        Z[2, 1, 3] - Z[2, 3, 1]
    """


class SimpleModule(LabelledModule):
    r"""The simple module `S_\mu`, which has dimension one.

    EXAMPLES::

        sage: from sage_peak import NSym
        sage: N = NSym(QQ); A = N.component(4)
        sage: v = A.simple_module([2, 1, 1]).an_element()
        sage: A(N.S()[3, 1]) * v
        2*v[2, 1, 1]
    """

    _simple, _prefix = True, "v"

    def _latex_term(self, key: Any) -> str:
        return notation.subscript_latex(self._family, "v", self._label) if self._label else "v"

    def _act(self, a: Any, x: Any) -> Any:
        return self.base_ring()(characters(self._family, a._words()).get(self._label, 0)) * x

    def projective_resolution(self) -> Resolution:
        """Return the minimal projective resolution.

        EXAMPLES::

            sage: from sage_peak import NSym
            sage: NSym(QQ).component(6).simple_module([2, 2, 1, 1]).projective_resolution()
            S(2211) <-- P(2211) <-- P(321) <-- P(6) <-- 0
        """
        return Resolution(self)


class SumOfProjectives(LeftModule, HomogeneousAlgebra):
    """A component, as the direct sum of the projective modules that it contains."""

    def _pieces(self) -> list[Piece]:
        family, n = self._family, self._n
        require_terms(n, family.rough_dimension(n))
        labels = family.labels(n) if self._algebra._heads else family.contents(n)
        return [peirce_module(family, label).whole for label in labels]


class IdealComponent(SumOfProjectives):
    """The component of degree `n` of a peak ideal.

    It is an algebra without a unit, and a left module of the component of the peak algebra:
    the sum of the projective modules whose label has no part divisible by `r`.

    EXAMPLES::

        sage: from sage_peak import PeakAlgebra, PeakIdeal
        sage: M = PeakIdeal(QQ).component(4)
        sage: PeakAlgebra(QQ).component(4).idempotent([4]) * M[1, 3]
        Z[1, 3] - Z[3, 1]
        sage: M.loewy_layers()
        [{[1, 1, 1, 1]: 1, [3, 1]: 1}, {[4]: 1}]
    """

    def __init__(self, algebra: Any, n: int) -> None:
        category = AssociativeAlgebras(algebra.base_ring()).WithBasis().FiniteDimensional()
        self._set_up(algebra, algebra._index_set.subset(n), category)

    def radical(self) -> Submodule:
        """Return the radical, which is the same as a module and as an algebra.

        EXAMPLES::

            sage: from sage_peak import PeakIdeal
            sage: PeakIdeal(QQ).component(6).radical().dimension()
            4
        """
        return self.radical_power(1)
