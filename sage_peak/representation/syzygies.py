"""Minimal projective resolutions, in bases that consist of paths of the quiver.

In such a basis the map from a projective is known once the image of its generator is: follow
each path. And a second syzygy, read in paths, is a relation of the quiver.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from ..core.caches import remembered
from ..core.family import Family
from ..core.polynomials import Polynomial
from ..core.words import Word, symmetry
from .linear import Matrix, independent_rows, left_kernel, rational_matrix, stacked
from .peirce import Arrow, arrows, peirce_module

Path = tuple[tuple[Word, int], ...]  # each arrow as its source and its place there


class PathModule:
    """A projective module with a basis of paths, the shortest possible and closed under prefixes."""

    def __init__(self, family: Family, label: Word) -> None:
        self._module = module = peirce_module(family, label)
        self.paths: dict[Word, list[Path]] = {}
        self._vectors: dict[Word, Matrix] = {}
        offered: dict[Word, list[tuple[Path, Matrix]]] = defaultdict(list)
        offered[label].append(((), rational_matrix(1, 1, 1) / symmetry(label)))
        moved: list[tuple[Arrow, Matrix]] = []
        for nu in sorted(module.dimensions, key=family.level):
            candidates = sorted(offered.pop(nu), key=lambda candidate: len(candidate[0]))
            vectors = stacked([vector for _, vector in candidates], module.dimensions[nu])
            chosen = independent_rows(vectors)
            self.paths[nu] = [candidates[i][0] for i in chosen]
            self._vectors[nu] = vectors.matrix_from_rows(chosen)
            for arrow, matrix in module.action(nu):
                images = self._vectors[nu] * matrix
                moved.append((arrow, images))
                offered[arrow.target] += [
                    ((*path, (nu, arrow.place)), images.matrix_from_rows([i]))
                    for i, path in enumerate(self.paths[nu])
                ]
        inverses = {nu: ~vectors for nu, vectors in self._vectors.items()}
        self.matrices = {(a.source, a.place): images * inverses[a.target] for a, images in moved}

    def polynomial(self, nu: Word, vector: Matrix) -> Polynomial:
        """Return a combination of the paths to ``nu`` as an element of the algebra."""
        return self._module.polynomials(self._module.in_words(nu, vector * self._vectors[nu]))[0]


@remembered(2048)
def path_module(family: Family, label: Word) -> PathModule:
    """Return the shared :class:`PathModule` of a label."""
    return PathModule(family, label)


class ProjectiveSum:
    """A direct sum of projectives; a vector at a vertex lists its summands one after another."""

    def __init__(self, family: Family, labels: list[Word]) -> None:
        self.family, self.labels = family, labels
        self.summands = [path_module(family, label) for label in labels]
        self.offsets: dict[Word, dict[int, int]] = defaultdict(dict)
        self.dimensions: dict[Word, int] = defaultdict(int)
        for i, summand in enumerate(self.summands):
            for nu, paths in summand.paths.items():
                self.offsets[nu][i] = self.dimensions[nu]
                self.dimensions[nu] += len(paths)
        self._matrices: dict[tuple[Word, int], Matrix] = {}

    def matrix(self, arrow: Arrow) -> Matrix:
        """Return the matrix of an arrow."""
        key = arrow.source, arrow.place
        if key not in self._matrices:
            matrix = rational_matrix(self.dimensions[arrow.source], self.dimensions[arrow.target])
            for i, row in self.offsets[arrow.source].items():
                matrix.set_block(row, self.offsets[arrow.target][i], self.summands[i].matrices[key])
            self._matrices[key] = matrix
        return self._matrices[key]

    def parts(self, nu: Word, vector: Matrix) -> Iterator[tuple[int, Matrix]]:
        """Yield the place of each summand that meets ``nu``, and its part of ``vector``."""
        for i, start in self.offsets[nu].items():
            yield i, vector.submatrix(0, start, 1, len(self.summands[i].paths[nu]))


@dataclass(frozen=True)
class Step:
    """The ``generators`` of the kernel of the map out of ``term``, each a vertex and a vector."""

    term: ProjectiveSum
    generators: list[tuple[Word, Matrix]]


def _generators(term: ProjectiveSum, kernel: dict[Word, Matrix]) -> list[tuple[Word, Matrix]]:
    """Return the earliest basis vectors of ``kernel`` that are a basis modulo its radical."""
    radical = defaultdict(list)
    for nu, vectors in kernel.items():
        for arrow in arrows(term.family, nu):
            radical[arrow.target].append(vectors * term.matrix(arrow))
    found = []
    for nu in sorted(kernel, key=term.family.label_key):
        vectors = stacked([*radical[nu], kernel[nu]], term.dimensions[nu])
        start = vectors.nrows() - kernel[nu].nrows()
        chosen = (i for i in independent_rows(vectors) if i >= start)
        found += [(nu, vectors.matrix_from_rows([i])) for i in chosen]
    return [(nu, vector * vector.denominator()) for nu, vector in found]


def _next_step(step: Step) -> Step:
    family = step.term.family
    term = ProjectiveSum(family, [nu for nu, _ in step.generators])
    images = defaultdict(list)
    for summand, (_, generator) in zip(term.summands, step.generators, strict=True):
        along: dict[Path, Matrix] = {(): generator}
        for nu, paths in summand.paths.items():
            for path in paths:
                if path:
                    source, place = path[-1]
                    along[path] = along[path[:-1]] * step.term.matrix(arrows(family, source)[place])
                images[nu].append(along[path])
    kernels = {
        nu: left_kernel(stacked(rows, step.term.dimensions[nu])) for nu, rows in images.items()
    }
    return Step(term, _generators(term, {nu: v for nu, v in kernels.items() if v.nrows()}))


@remembered(8192)
def resolution_step(family: Family, label: Word, k: int) -> Step:
    """Return term ``k`` of the resolution of a simple module, with the images of term k + 1.

    The generators of step 0 are the arrows out of ``label``, in their order.
    """
    if k:
        return _next_step(resolution_step(family, label, k - 1))
    term = ProjectiveSum(family, [label])
    radical = {nu: rational_matrix(d, d, 1) for nu, d in term.dimensions.items() if nu != label}
    return Step(term, _generators(term, radical))


def resolution_terms(family: Family, label: Word, last: int | None = None) -> list[list[Word]]:
    """Return the labels of the non-zero terms of a resolution, up to the term ``last``."""
    terms = [[label]]
    while last is None or len(terms) <= last:
        generators = resolution_step(family, label, len(terms) - 1).generators
        if not generators:
            break
        terms.append([nu for nu, _ in generators])
    return terms
