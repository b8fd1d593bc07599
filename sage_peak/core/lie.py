"""Lie elements in positive letters as integer arrays, with derivations and brackets.

A word is coded as a string of bits: the letter ``c`` is a one followed by ``c - 1`` zeros.
Concatenation is then a shift, merging letters clears bits, and codes of one degree compare
as the words do when larger letters come first.

An array has a column for each Lie element. Reading a word backwards changes its coefficient by
a sign at most, so there is a row only for each word that does not come after its reverse.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, cast

import numpy as np

from .caches import remembered
from .modular import Array, magnitude
from .polynomials import lyndon_bracket
from .words import Word, without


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
    """All words of a content: their codes, those of their reverses, and their suffixes' degrees."""

    codes: Array
    reverses: Array
    suffixes: Array

    def word(self, place: int) -> Word:
        """Return the word at a place in the table."""
        return tuple((-np.diff(self.suffixes[place])).tolist())

    @cached_property
    def stored(self) -> Array:
        """The places of the words that have a row."""
        places: Array = (self.codes <= self.reverses).nonzero()[0]
        return places

    @cached_property
    def rows_and_signs(self) -> tuple[Array, Array]:
        """For each place, the row that gives the word's coefficient, and the sign to apply."""
        rows = self.codes[self.stored].searchsorted(np.minimum(self.codes, self.reverses))
        flips = (self.codes > self.reverses) & bool(self.suffixes.shape[1] % 2)
        return rows.astype(np.int32), 1 - 2 * flips.astype(np.int8)

    def lyndon_places(self) -> Array:
        """Return the places of the Lyndon words, whose coefficients determine a Lie element."""
        n = int(self.suffixes[0, 0])
        # A Lyndon word starts with the largest letter, and those words come first.
        count = np.count_nonzero(self.suffixes[:, 1] == self.suffixes[0, 1])
        codes = self.codes[:count, None]
        cuts = self.suffixes[:count, 1:-1].astype(codes.dtype)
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
        empty = np.zeros(1, dtype=np.int64)
        return WordTable(empty, empty, np.zeros((1, 1), dtype=np.int8))
    rests = {a: word_table(without(content, (a,))) for a in dict.fromkeys(content)}
    dtype = np.int64 if n < 63 else object
    codes = np.concatenate([rest.codes for rest in rests.values()]).astype(dtype) | (1 << (n - 1))
    reverses = [(rest.reverses.astype(dtype) << a) | (1 << (a - 1)) for a, rest in rests.items()]
    suffixes = np.full((len(codes), len(content) + 1), n, dtype=integer_type(n))
    suffixes[:, 1:] = np.concatenate([rest.suffixes for rest in rests.values()])
    return WordTable(codes, np.concatenate(reverses), suffixes)


def bracket_columns(content: Word, lyndon_words: Sequence[Word]) -> Array:
    """Return the standard bracketings of Lyndon words as the columns of an array."""
    table = word_table(content)
    words = [table.word(place) for place in table.stored]
    brackets = [lyndon_bracket(word) for word in lyndon_words]
    entries = [[bracket.get(word, 0) for bracket in brackets] for word in words]
    return np.array(entries, dtype=integer_type(2 ** len(content)))


@dataclass(frozen=True)
class LieBasis:
    """A basis of the Lie elements of a content, with ``layers[k]`` of depth exactly ``k``.

    ``bound`` is the largest absolute value of an entry.
    """

    content: Word
    layers: dict[int, Array]
    bound: int

    @cached_property
    def nbytes(self) -> int:
        """The memory that the arrays take."""
        return sum(layer.nbytes for layer in self.layers.values())


class Rows:
    """The words at chosen places of a content's table, on which to evaluate Lie elements."""

    def __init__(self, content: Word, places: Array) -> None:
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

    def derivation(self, generator: Word, source: Word) -> list[tuple[Array, Array, Array]]:
        """Return the matrix of the derivation that sends a letter to a Lyndon bracket.

        It comes as sheets ``(rows, source rows, coefficients)``, in none of which a row repeats.
        """
        factors, shifts = self._factors_of_length(len(generator))
        codes, coefficients = _coded_bracket(generator)
        matches = factors == codes[0]
        for code in codes[1:]:
            matches |= factors == code
        found = matches.nonzero()[0]
        rows, factors = found // (len(factors) // len(self.codes)), factors[found]
        merged = self.codes[rows] ^ ((factors ^ (1 << (sum(generator) - 1))) << shifts[found])
        table = word_table(source)
        places = table.codes.searchsorted(merged)
        source_rows, signs = table.rows_and_signs
        sources = source_rows[places]
        values = coefficients[codes.searchsorted(factors)] * signs[places]
        repeat = np.arange(len(rows)) - rows.searchsorted(rows)
        if not np.count_nonzero(repeat):
            return [(rows, sources, values)]
        sheets = ((repeat == k).nonzero()[0] for k in range(repeat.max() + 1))
        return [(rows[sheet], sources[sheet], values[sheet]) for sheet in sheets]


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
        sheets = rows.derivation(self.generator, self.source.content)
        layer = self.source.layers[self.depth]
        layer = layer[:, columns] if isinstance(columns, slice) else layer.take(columns, axis=1)
        largest = max(map(abs, lyndon_bracket(self.generator).values()))
        dtype = integer_type(self.source.bound * largest * len(sheets))
        images = np.zeros((len(rows.codes), layer.shape[1]), dtype=dtype)
        for k, (targets, sources, values) in enumerate(sheets):
            terms = layer[sources].astype(dtype, copy=False)
            terms *= values.astype(dtype)[:, None]
            if k:
                terms += images[targets]
            images[targets] = terms
        return images


@dataclass(frozen=True)
class Bracketed:
    """The brackets of one layer of ``left`` with one layer of ``right``."""

    left: LieBasis
    left_depth: int
    right: LieBasis
    right_depth: int

    def evaluate(self, rows: Rows, columns: Array | slice) -> Array:
        """Return the coefficients of the chosen brackets on the chosen words."""
        dtype = integer_type(2 * self.left.bound * self.right.bound)
        left, right = self.left.layers[self.left_depth], self.right.layers[self.right_depth]
        i, j = np.divmod(np.arange(left.shape[1] * right.shape[1])[columns], right.shape[1])
        x = self.left.content, left.take(i, axis=1).astype(dtype)
        y = self.right.content, right.take(j, axis=1).astype(dtype)
        brackets = np.zeros((len(rows.codes), len(i)), dtype=dtype)
        for sign, (first, first_values), (second, second_values) in ((1, x, y), (-1, y, x)):
            shift = sum(second)
            starts, start_signs = _look_up(first, rows.codes >> shift)
            ends, end_signs = _look_up(second, rows.codes & ((1 << shift) - 1))
            signs = sign * start_signs * end_signs
            hits = signs.nonzero()[0]
            terms = first_values[starts[hits]] * second_values[ends[hits]]
            brackets[hits] += terms * signs[hits, None].astype(dtype)
        return brackets


def _look_up(content: Word, codes: Array) -> tuple[Array, Array]:
    """Return the rows and signs of ``codes``; the sign is 0 for a word of another content."""
    table = word_table(content)
    codes = codes.astype(table.codes.dtype, copy=False)
    places = np.minimum(table.codes.searchsorted(codes), len(table.codes) - 1)
    rows, signs = table.rows_and_signs
    return rows[places], signs[places] * (table.codes[places] == codes)


def primitive(vectors: Array, lyndon_values: Array) -> Array:
    """Divide each column by the gcd of its entries, which is that of its Lyndon coefficients."""
    divisors = np.gcd.reduce(lyndon_values, axis=0).astype(vectors.dtype)
    if (divisors == 1).all():
        return vectors
    if vectors.dtype.itemsize > 4:
        return cast(Array, vectors // divisors)
    # The quotients are integers that the type of float holds, so they come out exact.
    exact = np.float32 if vectors.dtype.itemsize <= 2 else np.float64
    quotients: Array = np.divide(vectors, divisors, dtype=exact).astype(vectors.dtype)
    return quotients


def lie_basis(content: Word, pieces: dict[int, list[Array]]) -> LieBasis:
    """Join blocks of columns into layers of the smallest integer type."""
    bound = max(magnitude(block) for blocks in pieces.values() for block in blocks)
    dtype = integer_type(bound)
    layers = {
        depth: np.concatenate(blocks, axis=1, dtype=dtype, casting="unsafe")
        for depth, blocks in pieces.items()
    }
    return LieBasis(content, layers, bound)
