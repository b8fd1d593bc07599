"""Spaces of rational row vectors, by the one elimination that every Sage has: FLINT's."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.rational_field import QQ

Matrix = Any


def rational_matrix(rows: int, columns: int, entries: Any = None) -> Matrix:
    """Return a dense matrix from a flat list, a dictionary or a scalar."""
    return MatrixSpace(QQ, rows, columns)(entries if entries and rows and columns else 0)


def stacked(blocks: Sequence[Matrix], columns: int) -> Matrix:
    """Return the rows of all ``blocks``."""
    result, row = rational_matrix(sum(block.nrows() for block in blocks), columns), 0
    for block in blocks:
        result.set_block(row, 0, block)
        row += block.nrows()
    return result


def echelon(vectors: Matrix) -> tuple[Matrix, list[int]]:
    """Return the reduced echelon basis of the span of the rows, and its pivots."""
    if not (vectors.nrows() and vectors.ncols()):
        return rational_matrix(0, vectors.ncols()), []
    form = vectors.dense_matrix().__copy__()
    form.echelonize(algorithm="flint")
    pivots = list(form.pivots())
    return form.matrix_from_rows(range(len(pivots))), pivots


def independent_rows(vectors: Matrix) -> list[int]:
    """Return the places of the rows that are not combinations of earlier ones."""
    return echelon(vectors.transpose())[1]


def left_kernel(vectors: Matrix) -> Matrix:
    """Return the relations that write each dependent row in terms of earlier ones."""
    form, pivots = echelon(vectors.transpose())
    free = sorted(set(range(vectors.nrows())).difference(pivots))
    kernel = rational_matrix(len(free), vectors.nrows())
    for i, place in enumerate(free):
        kernel[i, place] = 1
        for k, pivot in enumerate(pivots):
            kernel[i, pivot] = -form[k, place]
    return kernel
