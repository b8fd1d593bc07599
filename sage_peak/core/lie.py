"""Lie elements in positive letters as integer arrays, with derivations and brackets.

A word is coded as a string of bits: the letter ``c`` is a one followed by ``c - 1`` zeros.
Concatenation is then a shift, merging letters clears bits, and codes of one degree compare
as the words do when larger letters come first.

An array has a column for each Lie element, and a row for each *anchored* word: one that starts with
the largest letter ``c``. These tell all. A Lie element is orthogonal to all shuffles, so its
coefficient on ``x c z`` is ``(-1)^len(x)`` times the sum of those on the words ``c s``, where ``s``
runs through the shuffles of ``z`` with the reverse of ``x``.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Any

import numpy as np

from .caches import remembered
from .modular import Array, magnitude
from .polynomials import lyndon_bracket
from .words import Word, without

_DENSE_ENTRIES = 2**23  # of one slice of a matrix that is multiplied by BLAS
_MOST_SHEETS = 8


def integer_type(bound: int) -> Any:
    """Return the smallest type of array that holds integers up to ``bound`` in size.

    >>> integer_type(127), integer_type(2**63)
    (<class 'numpy.int8'>, <class 'object'>)
    """
    for bits, dtype in ((7, np.int8), (15, np.int16), (31, np.int32), (63, np.int64)):
        if bound >> bits == 0:
            return dtype
    return object


def encode(word: Word) -> int:
    """Return the code of a word.

    >>> bin(encode((3, 1, 2)))
    '0b100110'
    """
    code = 0
    for letter in word:
        code = (code << letter) | (1 << (letter - 1))
    return code


@dataclass(frozen=True)
class WordTable:
    """All words of a content, the anchored ones first: their codes and their suffixes' degrees."""

    codes: Array
    suffixes: Array

    def word(self, place: int) -> Word:
        """Return the word at a place in the table."""
        return tuple((-np.diff(self.suffixes[place])).tolist())

    @cached_property
    def anchored(self) -> int:
        """The number of anchored words."""
        return int(np.count_nonzero(self.suffixes[:, 1] == self.suffixes[0, 1]))

    def places(self, codes: Array) -> Array:
        """Return the place of each code, or -1 for a word of another content."""
        codes = codes.astype(self.codes.dtype, copy=False)
        places = np.minimum(self.codes.searchsorted(codes), len(self.codes) - 1)
        return np.where(self.codes[places] == codes, places, -1)

    def lyndon_places(self) -> Array:
        """Return the places of the Lyndon words, whose coefficients determine a Lie element."""
        n = int(self.suffixes[0, 0])
        codes = self.codes[: self.anchored, None]
        cuts = self.suffixes[: self.anchored, 1:-1].astype(codes.dtype)
        rotations = ((codes & ((1 << cuts) - 1)) << (n - cuts)) | (codes >> cuts)
        places: Array = (rotations > codes).all(axis=1).nonzero()[0]
        return places


@remembered(4096)
def word_table(content: Word) -> WordTable:
    """Return the table of the words of a content.

    >>> table = word_table((2, 1, 1))
    >>> [table.word(place) for place in range(3)], table.lyndon_places().tolist()
    ([(2, 1, 1), (1, 2, 1), (1, 1, 2)], [0])
    """
    n = sum(content)
    if not content:
        return WordTable(np.zeros(1, dtype=np.int64), np.zeros((1, 1), dtype=np.int8))
    rests = {a: word_table(without(content, (a,))) for a in dict.fromkeys(content)}
    dtype = np.int64 if n < 63 else object
    codes = np.concatenate([rest.codes for rest in rests.values()]).astype(dtype) | (1 << (n - 1))
    suffixes = np.full((len(codes), len(content) + 1), n, dtype=integer_type(n))
    suffixes[:, 1:] = np.concatenate([rest.suffixes for rest in rests.values()])
    return WordTable(codes, suffixes)


def bracket_columns(content: Word, lyndon_words: Sequence[Word]) -> Array:
    """Return the standard bracketings of Lyndon words as the columns of an array."""
    table = word_table(content)
    words = [table.word(place) for place in range(table.anchored)]
    brackets = [lyndon_bracket(word) for word in lyndon_words]
    entries = [[bracket.get(word, 0) for bracket in brackets] for word in words]
    return np.array(entries, dtype=integer_type(2 ** len(content)))


@remembered(256)
def _lattice_paths(left: int, right: int) -> Array:
    """Return, for each shuffle of two words, how many letters of each come before each place.

    A row is a pair of such numbers, and a column has a 1 for those that its shuffle passes.
    """
    shuffles = list(combinations(range(left + right), left))
    chosen = np.zeros((len(shuffles), left + right + 1), dtype=np.intp)
    np.put_along_axis(chosen[:, 1:], np.array(shuffles, dtype=np.intp), 1, axis=1)
    taken = chosen.cumsum(axis=1)[:, :-1]
    paths = np.zeros(((left + 1) * (right + 1), len(shuffles)), dtype=np.int8)
    np.put_along_axis(paths.T, taken * right + np.arange(left + right), 1, axis=1)
    return paths


def _anchorings(content: Word, places: Array) -> Iterator[tuple[Array, Array, int]]:
    """Yield the positions of some ``places``, the anchored words that each needs, and their sign."""
    table, n = word_table(content), sum(content)
    suffixes = table.suffixes[places].astype(np.int64)
    cuts = (suffixes[:, :-1] - suffixes[:, 1:] == content[0]).argmax(axis=1)
    for cut in np.unique(cuts).tolist():
        group = (cuts == cut).nonzero()[0]
        if not cut:
            yield group, places[group, None], 1
            continue
        # Each letter of a shuffle sets the bit for the degree that is left of the two words.
        left = (n - suffixes[group, cut::-1, None]) + suffixes[group, None, cut + 1 :]
        dtype = np.float64 if n < 53 else object
        bits = (1 << left.astype(np.int64 if n < 53 else object) >> 1).astype(dtype)
        paths = _lattice_paths(cut, len(content) - 1 - cut).astype(dtype)
        codes = (bits.reshape(len(group), -1) @ paths).astype(table.codes.dtype) + (1 << (n - 1))
        yield group, table.codes[: table.anchored].searchsorted(codes), (-1) ** cut


@dataclass(frozen=True)
class LieBasis:
    """Lie elements of a content; ``layers[k]`` spans those of depth ``k`` modulo the deeper ones.

    If the largest letter occurs once, the anchored words are free coordinates. A layer with one
    axis then lists the rows of unit vectors. ``bound`` is the largest absolute value.
    """

    content: Word
    layers: dict[int, Array]
    bound: int

    @cached_property
    def nbytes(self) -> int:
        """The memory that the arrays take."""
        return sum(layer.nbytes for layer in self.layers.values())

    def combine(
        self, depth: int, columns: Array | slice, count: int, terms: tuple[Array, Array, Array]
    ) -> Array:
        """Return ``count`` sums of coefficients of the chosen elements of a layer.

        ``terms`` holds, for each term, its sum, in increasing order, its word and its factor.
        """
        rows, places, factors = terms
        layer, size = self.layers[depth][..., columns], word_table(self.content).anchored
        if len(places) and places.max() >= size:
            found = [
                (np.repeat(rows[at], words.shape[1]), words.ravel(), np.repeat(sign * factors[at], words.shape[1]))
                for at, words, sign in _anchorings(self.content, places)
            ]
            rows, places, factors = map(np.concatenate, zip(*found, strict=True))
        elif layer.ndim > 1 and np.bincount(rows, minlength=1).max() <= _MOST_SHEETS:
            return self._by_sheets(layer, count, terms)
        if layer.ndim == 1:
            column = np.full(size, -1)
            column[layer] = np.arange(len(layer))
            kept = (column[places] >= 0).nonzero()[0]
            return _dense(count, len(layer), rows[kept], column[places[kept]], factors[kept])
        touched, rows = np.unique(rows, return_inverse=True)
        bound = self.bound * int(np.bincount(rows, abs(factors)).max())
        exact = np.float32 if bound < 2**24 else np.float64 if bound < 2**53 else object
        matrix, layer = _dense(len(touched), size, rows, places, factors), layer.astype(exact)
        sums, step = np.zeros((count, layer.shape[1]), integer_type(bound)), _DENSE_ENTRIES // size + 1
        for start in range(0, len(touched), step):
            sums[touched[start : start + step]] = matrix[start : start + step].astype(exact) @ layer
        return narrowest(sums)

    def _by_sheets(self, layer: Array, count: int, terms: tuple[Array, Array, Array]) -> Array:
        """Return :meth:`combine` for short sums of anchored words, one term of each at a time."""
        rows, places, factors = terms
        repeat = np.arange(len(rows)) - rows.searchsorted(rows)
        sheets = int(repeat.max(initial=0)) + 1
        dtype = integer_type(self.bound * max(magnitude(factors), 1) * sheets)
        sums = np.zeros((count, layer.shape[1]), dtype=dtype)
        for k in range(sheets):
            sheet = (repeat == k).nonzero()[0] if sheets > 1 else slice(None)
            found = layer[places[sheet]].astype(dtype, copy=False)
            found *= factors[sheet].astype(dtype)[:, None]
            if k:
                found += sums[rows[sheet]]
            sums[rows[sheet]] = found
        return sums


def _dense(height: int, width: int, rows: Array, columns: Array, values: Array) -> Array:
    """Return the matrix in which each value is added at its row and column."""
    places, inverse = np.unique(rows * width + columns, return_inverse=True)
    sums = narrowest(np.bincount(inverse, values).astype(np.int64))
    matrix = np.zeros((height, width), sums.dtype)
    matrix.ravel()[places] = sums
    return matrix


def narrowest(integers: Array) -> Array:
    """Return an array of integers in the smallest type that holds them."""
    if integers.dtype.itemsize == 1:
        return integers
    return integers.astype(integer_type(magnitude(integers)), copy=False)


class Rows:
    """The words at chosen places of a content's table, on which to evaluate Lie elements."""

    def __init__(self, content: Word, places: Array | slice) -> None:
        table = word_table(content)
        self.codes = table.codes[places]
        self._suffixes = table.suffixes[places].astype(self.codes.dtype)
        self._factors: dict[int, tuple[Array, Array]] = {}

    def _factors_of_length(self, length: int) -> tuple[Array, Array]:
        """Return the codes of all factors of a length, and the degree behind each."""
        if length not in self._factors:
            shifts = self._suffixes[:, length:]
            masks = (1 << (self._suffixes[:, :-length] - shifts)) - 1
            self._factors[length] = (
                ((self.codes[:, None] >> shifts) & masks).ravel(),
                shifts.ravel(),
            )
        return self._factors[length]

    def derivation(self, generator: Word, source: Word) -> tuple[Array, Array, Array]:
        """Return the terms of the derivation that sends a letter to a Lyndon bracket.

        Each is one of our words, a word of ``source`` and a coefficient.
        """
        factors, shifts = self._factors_of_length(len(generator))
        codes, coefficients = _coded_bracket(generator)
        matches = factors == codes[0]
        for code in codes[1:]:
            matches |= factors == code
        found = matches.nonzero()[0]
        rows, factors = found // (len(factors) // len(self.codes)), factors[found]
        merged = self.codes[rows] ^ ((factors ^ (1 << (sum(generator) - 1))) << shifts[found])
        places = word_table(source).codes.searchsorted(merged)
        return rows, places, coefficients[codes.searchsorted(factors)]


@remembered(4096)
def _coded_bracket(generator: Word) -> tuple[Array, Array]:
    """Return the sorted codes of the words of a Lyndon bracket, and their coefficients."""
    terms = sorted((encode(word), c) for word, c in lyndon_bracket(generator).items())
    codes = np.array([code for code, _ in terms], dtype=np.int64 if sum(generator) < 63 else object)
    return codes, np.array([c for _, c in terms])


@dataclass(frozen=True)
class Derived:
    """The images of one layer of ``source`` when a letter is sent to a Lyndon bracket."""

    generator: Word
    source: LieBasis
    depth: int

    def evaluate(self, rows: Rows, columns: Array | slice) -> Array:
        """Return the coefficients of the chosen images on the chosen words."""
        terms = rows.derivation(self.generator, self.source.content)
        return self.source.combine(self.depth, columns, len(rows.codes), terms)


@dataclass(frozen=True)
class Bracketed:
    """The brackets of one layer of ``left`` with one layer of ``right``."""

    left: LieBasis
    left_depth: int
    right: LieBasis
    right_depth: int

    def evaluate(self, rows: Rows, columns: Array | slice) -> Array:
        """Return the coefficients of the chosen brackets on the chosen words."""
        width = self.right.layers[self.right_depth].shape[-1]
        count = self.left.layers[self.left_depth].shape[-1] * width
        i, j = np.divmod(np.arange(count)[columns], width)
        x, y = (self.left, self.left_depth, i), (self.right, self.right_depth, j)
        products = []
        for first, second in ((x, y), (y, x)):
            shift = sum(second[0].content)
            starts = word_table(first[0].content).places(rows.codes >> shift)
            ends = word_table(second[0].content).places(rows.codes & ((1 << shift) - 1))
            hits = ((starts >= 0) & (ends >= 0)).nonzero()[0]
            a, b = _coefficients(*first, starts[hits]), _coefficients(*second, ends[hits])
            products.append((hits, a.astype(integer_type(2 * magnitude(a) * magnitude(b))) * b))
        brackets = np.zeros((len(rows.codes), len(i)), np.result_type(*(p for _, p in products)))
        brackets[products[0][0]] = products[0][1]
        brackets[products[1][0]] -= products[1][1]
        return narrowest(brackets)


def _coefficients(basis: LieBasis, depth: int, columns: Array, places: Array) -> Array:
    """Return the coefficients of some elements of a layer on any words; both may repeat."""
    words, inverse = np.unique(places, return_inverse=True)
    terms = np.arange(len(words)), words, np.ones(len(words), dtype=np.int64)
    return basis.combine(depth, slice(None), len(words), terms)[inverse].take(columns, axis=1)


def primitive(vectors: Array) -> Array:
    """Divide each column, in place, by the greatest common divisor of its entries."""
    doubtful = (~(abs(vectors) == 1).any(axis=0)).nonzero()[0]
    if len(doubtful):
        columns = vectors.take(doubtful, axis=1)
        vectors[:, doubtful] = columns // np.gcd.reduce(columns, axis=0)
    return vectors


def lie_basis(content: Word, layers: dict[int, Array]) -> LieBasis:
    """Return the basis with these layers, each in the smallest type of integer."""
    bound = max(magnitude(layer) if layer.ndim > 1 else 1 for layer in layers.values())
    small = {k: narrowest(layer) if layer.ndim > 1 else layer for k, layer in layers.items()}
    return LieBasis(content, small, bound)
