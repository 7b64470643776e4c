"""
Submodules over an infinite field, where a prime chooses and the field itself only spins.

A random element of the algebra has eigenvalues of great height, and so has all that is spun from them. A letter or a
short word has good ones. Each gives a *projector*, onto the vectors that one factor of its polynomial kills, and a
product of projectors has a smaller rank still. A vector in its image generates little.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, combinations, islice, permutations, product
from typing import NamedTuple

from ...core.linear.dense import DenseMatrix
from ...core.linear.specialisation import Specialisation
from ...core.words.free_words import Word
from ...support.aliases import SageScalar
from ..modules.module import Letters
from .layers import transposed

# Judgements. Past the first degree an element's eigenvalues are seldom good, unless it is a letter.
_DEGREE, _ELEMENTS, _STARTS = 8, 120, 3


class Projector(NamedTuple):
    """A polynomial, from its constant term up, in a sum of words. Their letters have no sign."""

    words: tuple[Word, ...]
    coefficients: tuple[SageScalar, ...]


def _short_elements(g: int) -> Iterator[tuple[Word, ...]]:
    letters = range(g)
    yield from (((x,),) for x in letters)
    families = (
        (((x, y),) for x, y in combinations(letters, 2)),
        (((x,), (y,)) for x, y in combinations(letters, 2)),
        (((x, y, x), (y,)) for x, y in permutations(letters, 2)),
        (((x,), (y, z, y)) for x, y, z in permutations(letters, 3)),
        ((word,) for word in product(letters, repeat=3)),
    )
    yield from chain.from_iterable(islice(each, _ELEMENTS // len(families)) for each in families)


def _times_words(rows: DenseMatrix, words: Sequence[Word], letters: Letters) -> DenseMatrix:
    total = None
    for word in words:
        image = rows
        for x in word:
            image *= letters[x]
        total = image if total is None else total + image
    return rows if total is None else total


def _times(rows: DenseMatrix, projector: Projector, letters: Letters) -> DenseMatrix:
    *others, last = projector.coefficients
    image = rows.times(last)
    for x in reversed(others):
        image = _times_words(image, projector.words, letters).plus(x, rows)
    return image


class _Side:
    """A module or its dual, with the same modulo the prime."""

    def __init__(self, letters: Letters, small: Letters, prime: Specialisation | None) -> None:
        self.letters, self.small, self.n = letters, small, letters[0].nrows
        self._image = prime.image if prime else lambda x: x
        self._units, self.small_units = (each[0].arithmetic.identity(self.n) for each in (letters, small))

    def small_times(self, rows: DenseMatrix, projector: Projector) -> DenseMatrix:
        return _times(rows, Projector(projector.words, tuple(map(self._image, projector.coefficients))), self.small)

    def projectors(self, words: tuple[Word, ...], start: int) -> list[Projector]:
        """Return those of the polynomial that kills one unit vector."""
        small = _times_words(self.small_units, words, self.small)
        most = self.n if words == (words[0][:1],) else _DEGREE
        if not small.least_polynomial(self.small_units.in_rows([start]), most):
            return []
        whole = _times_words(self._units, words, self.letters).least_polynomial(self._units.in_rows([start]), most)
        factors = self.letters[0].arithmetic.exact.factors(whole) if whole else []
        return [Projector(words, tuple(f.parent()(whole) // f)) for f, _ in factors]

    def submodule(self, start: int, projectors: Sequence[Projector]) -> DenseMatrix | None:
        """Return the one that a unit vector times some projectors generates, if that is proper."""
        vector = self.small_units.in_rows([start])
        for each in projectors:
            vector = self.small_times(vector, each)
        if not 0 < vector.spun(self.small).nrows < self.n:
            return None
        vector = self._units.in_rows([start])
        for each in projectors:
            vector = _times(vector, each, self.letters)
        return basis if (basis := vector.spun(self.letters)).nrows < self.n else None

    def descent(self, pool: Sequence[Projector]) -> DenseMatrix | None:
        """Multiply projectors for as long as one makes the rank fall, if need be after a letter."""
        one = self.letters[0].arithmetic.scalars.field.one()
        moves = [[], *([Projector(((x,),), (0 * one, one))] for x in range(len(self.letters)))]
        squares = {each: self.small_times(self.small_units, each) for each in chain(pool, *moves)}
        chosen, whole, image = list[Projector](), self.small_units, self.small_units
        while image.nrows > 1:
            for move in moves:
                moved = image * squares[move[0]] if move else image
                ranks = (
                    (rank, i)
                    for i, each in enumerate(pool)
                    if 0 < (rank := (moved * squares[each]).rank()) < image.nrows
                )
                if best := min(ranks, default=None):
                    break
            else:
                break
            for each in (*move, pool[best[1]]):
                chosen.append(each)
                whole *= squares[each]
            image = whole.row_space()
        found = (self.submodule(start, chosen) for start in whole.pivot_rows()[:_STARTS] if chosen)
        return next((each for each in found if each is not None), None)


def by_short_elements(letters: Letters, small: Letters, prime: Specialisation | None) -> DenseMatrix | None:
    """Return a basis of a proper submodule, if one is found. With no ``prime``, the ``small`` letters are the letters."""
    n, g = letters[0].nrows, len(letters)
    ours, dual = _Side(letters, small, prime), _Side(transposed(letters), transposed(small), prime)
    pool: dict[Projector, None] = {}
    starts, tried = dict.fromkeys((0, n - 1, n // 2)), 0

    def of(side: _Side, basis: DenseMatrix) -> DenseMatrix:
        return basis if side is ours else basis.transposed().left_kernel()

    for count, words in enumerate(_short_elements(g), 1):
        for side, start in product((ours, dual), starts):
            for projector in side.projectors(words, start):
                pool[projector] = None
                if (basis := side.submodule(start, [projector])) is not None:
                    return of(side, basis)
        if count >= g and len(pool) > 1.5 * tried:
            tried = len(pool)
            for side in (ours, dual):
                if (basis := side.descent(list(pool))) is not None:
                    return of(side, basis)
    return None
