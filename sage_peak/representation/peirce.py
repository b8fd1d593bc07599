"""A projective module as a representation of the quiver, over the rationals.

The vertex ``nu`` carries the Peirce space ``e_nu P``, and each arrow a matrix that acts on row
vectors. These spaces are far smaller than the module, and all linear algebra stays inside them.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property

from sage.matrix.special import identity_matrix
from sage.rings.rational_field import QQ

from ..core.caches import remembered
from ..core.cartan import arrows_from
from ..core.family import Family
from ..core.filtration import filtration
from ..core.pbw import Projective
from ..core.polynomials import Polynomial
from ..core.progress import tracked
from ..core.settings import require_memory, rounded
from ..core.words import Word, count_rearrangements
from .linear import Matrix, echelon, left_kernel, rational_matrix, stacked

BYTES_PER_MONOMIAL = 1000
BYTES_PER_COEFFICIENT = 200  # for each pair of a monomial and a word


def require_actions(family: Family, labels: Iterable[Word]) -> None:
    """Refuse to expand the projectives of ``labels`` in words if they are too large."""
    sizes = [count_rearrangements(family.split_head(label)[1]) for label in labels]
    job = f"the action on projective modules of dimension up to {rounded(max(sizes, default=0))}"
    require_memory(BYTES_PER_COEFFICIENT * sum(size**2 for size in sizes), job)


@dataclass(frozen=True)
class Arrow:
    """An arrow of the quiver, and the element of ``e_target A e_source`` that stands for it."""

    source: Word
    target: Word
    place: int  # among the arrows out of the source
    element: Polynomial


@remembered(8192)
def arrows(family: Family, label: Word) -> list[Arrow]:
    """Return the arrows out of a label."""
    projective = Projective(family, label)
    found = arrows_from(filtration(family, True), label)
    return [Arrow(label, nu, i, projective.arrow(g)) for i, (nu, g) in enumerate(found)]


class PeirceModule:
    """The projective module of a label, or with ``simple`` its top, in the PBW basis."""

    def __init__(self, family: Family, label: Word, simple: bool) -> None:
        size = count_rearrangements(family.split_head(label)[1])
        self.family, self.label = family, label
        self._pbw = Projective(family, label)
        if simple:
            self._monomials = {label: [self._pbw.top()]}
        else:
            require_memory(BYTES_PER_MONOMIAL * size, f"a module of dimension {rounded(size)}")
            self._monomials = self._pbw.monomials()
        self._simple = simple
        self.dimensions = {nu: len(found) for nu, found in self._monomials.items()}
        self.action, self._chart = cache(self._action), cache(self._coordinate_chart)
        self._expansion = cache(self._expand)

    @cached_property
    def whole(self) -> Piece:
        """The module as a submodule of itself."""
        spaces = {nu: identity_matrix(QQ, d, sparse=True) for nu, d in self.dimensions.items()}
        return Piece(self, spaces)

    @cached_property
    def _words(self) -> list[Word]:
        if self._simple:
            return [self.label]
        require_actions(self.family, [self.label])
        return self._pbw.words()

    def _on_words(self, polynomials: Iterable[Polynomial], words: list[Word]) -> Matrix:
        entries = [polynomial.get(word, 0) for polynomial in polynomials for word in words]
        return rational_matrix(len(entries) // len(words), len(words), entries)

    def _expand(self, nu: Word) -> Matrix:
        return self._on_words(map(self._pbw.vector, self._monomials[nu]), self._words)

    def _coordinate_chart(self, nu: Word) -> tuple[list[Word], Matrix]:
        """Return words whose coefficients determine a vector at ``nu``, and how they do."""
        expansion = self._expansion(nu)
        pivots = echelon(expansion)[1]
        return [self._words[j] for j in pivots], ~expansion.matrix_from_columns(pivots)

    def _action(self, nu: Word) -> list[tuple[Arrow, Matrix]]:
        """Return the arrows out of ``nu`` that end in the module, with their matrices."""
        found = []
        for arrow in [] if self._simple else arrows(self.family, nu):
            words, inverse = self._chart(arrow.target)
            images = (self._pbw.act(arrow.element, m) for m in self._monomials[nu])
            found.append((arrow, self._on_words(images, words) * inverse))
        return found

    def in_words(self, nu: Word, vectors: Matrix) -> Matrix:
        """Return vectors at ``nu`` in the basis of Zassenhaus words."""
        return vectors.dense_matrix() * self._expansion(nu)

    def polynomials(self, vectors: Matrix) -> list[Polynomial]:
        """Return the rows of a result of :meth:`in_words` as polynomials."""
        rows: list[Polynomial] = [{} for _ in range(vectors.nrows())]
        for (i, j), c in vectors.dict().items():
            rows[i][self._words[j]] = c
        return rows

    def echelon_basis(self, spaces: dict[Word, Matrix]) -> list[Polynomial]:
        """Return the reduced echelon basis, in words, of a sum of spaces at the vertices."""
        blocks = [self.in_words(nu, vectors) for nu, vectors in spaces.items()]
        return self.polynomials(echelon(stacked(blocks, len(self._words)))[0])


@remembered(2048)
def peirce_module(family: Family, label: Word, simple: bool = False) -> PeirceModule:
    """Return the shared :class:`PeirceModule` of a label."""
    return PeirceModule(family, label, simple)


@dataclass(eq=False)
class Piece:
    """A submodule of a :class:`PeirceModule`, with a basis of each non-zero space."""

    module: PeirceModule
    spaces: dict[Word, Matrix]

    def dimensions(self) -> dict[Word, int]:
        """Return the multiplicity of each simple module."""
        return {nu: vectors.nrows() for nu, vectors in self.spaces.items()}

    def _space(self, nu: Word) -> Matrix:
        vectors = self.spaces.get(nu)
        size = self.module.dimensions[nu]
        return rational_matrix(0, size) if vectors is None else vectors.dense_matrix()

    def _images(self) -> Iterator[tuple[Arrow, Matrix]]:
        for nu in tracked(self.spaces, "action of the arrows"):
            vectors = self._space(nu)
            yield from ((arrow, vectors * matrix) for arrow, matrix in self.module.action(nu))

    def radical(self) -> Piece:
        """Return the span of the images under the arrows."""
        images = defaultdict(list)
        for arrow, vectors in self._images():
            images[arrow.target].append(vectors)
        spans = {nu: echelon(stacked(found, found[0].ncols()))[0] for nu, found in images.items()}
        return Piece(self.module, {nu: span for nu, span in spans.items() if span.nrows()})

    @cached_property
    def radical_series(self) -> list[Piece]:
        """This piece and its radicals, down to zero."""
        module, family = self.module, self.module.family
        series = [self]
        while series[-1].spaces:
            if self is module.whole and family.modulus <= 2:
                # Every arrow removes as many letters, so a vertex lies in one layer only.
                level = family.level(module.label) + len(series) * family.modulus
                spaces = {nu: v for nu, v in self.spaces.items() if family.level(nu) >= level}
                series.append(Piece(module, spaces))
            else:
                series.append(series[-1].radical())
        return series

    @cached_property
    def socle_series(self) -> list[Piece]:
        """Zero, then each time the vectors that the arrows send into the piece before."""
        series, images = [Piece(self.module, {})], list(self._images())
        while series[-1].dimensions() != self.dimensions():
            equations = {nu: left_kernel(series[-1]._space(nu).transpose()) for nu in self.spaces}
            tests = defaultdict(list)
            for arrow, vectors in images:
                if arrow.target in equations:
                    tests[arrow.source].append(equations[arrow.target] * vectors.transpose())
            kernels = {
                nu: left_kernel(stacked(tests[nu], vectors.nrows()).transpose()) * self._space(nu)
                for nu, vectors in self.spaces.items()
            }
            series.append(Piece(self.module, {nu: v for nu, v in kernels.items() if v.nrows()}))
        return series

    def links(self) -> set[tuple[int, Word, Word]]:
        """Return each ``(k, nu, target)`` where an arrow joins the Loewy layers k and k + 1."""
        found = set()
        for k, (layer, below) in enumerate(
            zip(self.radical_series, self.radical_series[2:], strict=False)
        ):
            for arrow, vectors in layer._images():
                deeper = below._space(arrow.target)
                if len(echelon(deeper.stack(vectors))[1]) > deeper.nrows():
                    found.add((k, arrow.source, arrow.target))
        return found
