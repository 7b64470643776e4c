"""
What is left over an infinite field once short elements have failed: modules whose elements have no good eigenvalue.

Their endomorphisms or the algebra that acts must then tell. A division algebra of degree above 2 may leave it undecided.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, combinations
from random import Random

from sage.categories.number_fields import NumberFields

from ...core.linear.dense import DenseMatrix
from ...core.linear.sage_matrices import for_sage
from ...core.linear.sparse import Span
from ...support import limits
from ...support.aliases import SageRingElement, SageScalar
from ...support.errors import UndecidedError
from ...support.interrupts import interruptibly
from ..modules.module import Letters
from .compiled import MeatAxe
from .conics import conic_point

TRIES = 12  # a judgement: over a finite field one element in two or three decides, and over another, few ever do


def algebra_elements(letters: Letters, count: int) -> Iterator[DenseMatrix]:
    """Yield elements of the algebra that the letters generate. They define the canonical form, so they must not change."""
    random, words, scalars = Random(0), list(letters), letters[0].arithmetic.scalars

    def weight() -> SageScalar:
        if scalars.q is not None and scalars.has_integers:
            return scalars.element(random.randrange(scalars.q))
        return random.choice([-2, -1, 1, 2, 3])

    for _ in range(count):
        total = letters[0].times(0)
        for word in words:
            total = total.plus(weight(), word)
        yield total
        words.append(random.choice(words) * random.choice(letters))


def factors_of(square: DenseMatrix) -> list[tuple[SageRingElement, int]]:
    """Return those of the characteristic polynomial, with their powers, the least degrees first."""
    scalars, given = square.arithmetic.scalars, for_sage(square)
    factors = interruptibly(
        scalars.product_seconds(square.nrows), lambda: list(given.charpoly().factor()), scalars.field
    )
    return sorted(factors, key=lambda pair: pair[0].degree())


def _flat(matrices: Sequence[DenseMatrix]) -> DenseMatrix:
    return matrices[0].arithmetic.stacked((each.flat() for each in matrices), matrices[0].nrows * matrices[0].ncols)


def _combinations(weights: DenseMatrix, matrices: Letters) -> list[DenseMatrix]:
    rows, n = weights * _flat(matrices), matrices[0].nrows
    return [rows.in_rows([i]).reshaped(n, n) for i in range(rows.nrows)]


def killers(matrices: Letters, rows: DenseMatrix) -> list[DenseMatrix]:
    """Return a basis of the combinations that take some rows to zero."""
    return _combinations(_flat([rows * each for each in matrices]).left_kernel(), matrices)


def enveloping_algebra(letters: Letters) -> list[DenseMatrix]:
    """Return a basis of the algebra that the letters generate."""
    arithmetic, n = letters[0].arithmetic, letters[0].nrows
    limits.require(n, limits.ANNIHILATOR, "dimensions to square", "take a finite field")
    span, basis, waiting = Span(arithmetic), [], [arithmetic.identity(n)]
    for each in waiting:
        if span.add(each.flat().sparse_rows()[0]):
            basis.append(each)
            waiting += [each * letter for letter in letters]
    return basis


def radical_weights(algebra: Letters) -> DenseMatrix:
    """Return the combinations that span the radical, which in characteristic 0 is the kernel of the trace form (Dickson)."""
    return (_flat(algebra) * _flat([each.transposed() for each in algebra]).transposed()).left_kernel()


def radical_elements(algebra: Letters) -> list[DenseMatrix]:
    return _combinations(radical_weights(algebra), algebra)


def _by_elements(meataxe: MeatAxe, letters: Letters, elements: Iterator[DenseMatrix]) -> DenseMatrix | None:
    for element in elements:
        for f, _ in factors_of(element):
            if f.degree() == element.nrows:
                return element.in_rows([])
            if (found := meataxe.nortons_test(letters, element.put_in(f), f.degree())) is not None:
                return found
    return None


def _by_endomorphisms(ends: Letters) -> DenseMatrix | None:
    singular = (each.put_in(factors_of(each)[0][0]) for each in chain(ends, algebra_elements(ends, TRIES)))
    return next(filter(None, singular), None)


def _by_annihilators(letters: Letters, algebra: Letters) -> DenseMatrix | None:
    """An element that kills as many vectors as it can has a small rank, so a vector of its image generates little."""
    units = letters[0].arithmetic.identity(letters[0].nrows)
    for i in range(units.nrows):
        algebra = killers(algebra, units.in_rows([i])) or algebra
    found = algebra[0].row_space().in_rows([0]).spun(letters)
    return found if found.nrows < units.nrows else None


def _by_quaternions(letters: Letters, quaternions: Letters, are_ends: bool) -> DenseMatrix | None:
    """
    A central simple algebra of dimension 4 has a zero divisor just when its norm has a zero, on a conic.

    The ``quaternions`` generate it: the endomorphisms of a semisimple module, or else the algebra that acts.
    """
    if (pair := next(((x, y) for x, y in combinations(quaternions, 2) if x * y != y * x), None)) is None:
        return None
    (first, second), n, arithmetic = pair, letters[0].nrows, letters[0].arithmetic
    one = arithmetic.identity(n)
    # The squares of these two are scalars, and ij = -ji.
    i, j = first.plus(-sum(first[k, k] for k in range(n)) / n, one), first * second - second * first
    a, b, K = (i * i)[0, 0], (j * j)[0, 0], arithmetic.scalars.field
    if (point := interruptibly(K.absolute_degree() - 1, lambda: conic_point(a, b), K)) is None:
        # Then it is a division algebra, and the module is free over it.
        return one.in_rows([]) if are_ends or n == 4 else one.in_rows([0]).spun(letters)
    singular = one.times(point[0]).plus(point[1], i).plus(point[2], j)
    return singular if are_ends else singular.row_space().in_rows([0]).spun(letters)


def _by_structure(letters: Letters, ends: Letters) -> DenseMatrix | None:
    arithmetic, n, algebra = letters[0].arithmetic, letters[0].nrows, enveloping_algebra(letters)
    if len(algebra) == n * n:  # Burnside's theorem
        return letters[0].in_rows([])
    if (found := _by_annihilators(letters, algebra)) is not None or arithmetic.scalars.field.characteristic():
        return found
    if radical := radical_elements(algebra):
        return arithmetic.stacked(radical, n)
    if any(factors_of(each)[0][0].degree() == len(ends) for each in algebra_elements(ends, TRIES)):
        return letters[0].in_rows([])  # a semisimple module whose endomorphisms are a field
    if arithmetic.scalars.field in NumberFields():
        # The traces of the letters are small in any basis, and the conic with them.
        found = _by_quaternions(letters, letters, False) if len(algebra) == 4 else None
        return _by_quaternions(letters, ends, True) if found is None and len(ends) == 4 else found
    return None


def hard_submodule(meataxe: MeatAxe, letters: Letters) -> DenseMatrix:
    """Return rows that span a proper submodule, which is zero only if the module is simple."""

    def attempts() -> Iterator[DenseMatrix | None]:
        elements = algebra_elements(letters, TRIES)
        yield _by_elements(meataxe, letters, chain(letters, (next(elements) for _ in range(2))))
        yield _by_endomorphisms(ends := meataxe.homomorphisms(letters, letters))
        yield _by_elements(meataxe, letters, elements)
        yield _by_structure(letters, ends)

    if (found := next((each for each in attempts() if each is not None), None)) is None:
        raise UndecidedError(
            "no submodule was found, nor a proof that there is none: the endomorphisms may form a division algebra."
            " A sure answer needs a finite field; is_absolutely_simple() always answers"
        )
    return found
