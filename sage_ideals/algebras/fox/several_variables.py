"""Wada's invariant for a map to a free abelian group of any rank."""

from collections.abc import Sequence
from itertools import combinations
from math import comb

from sage.matrix.constructor import matrix
from sage.matrix.special import block_matrix
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ...core.presentations.presentation import Presentation
from ...core.words.free_words import Word
from ...core.words.printing import format_word
from ...groups.word_problem.semidecisions import without_consequences
from ...support import limits
from ...support.aliases import SageMatrix, SageRingElement, Unread
from ...support.arguments import brief, is_integer
from ...support.interrupts import interruptibly
from ..modules.module import Module

Degree = tuple[int, ...]


def _heights(word: Word, degrees: Sequence[Degree]) -> list[Degree]:
    heights = [(0,) * len(degrees[0])]
    for x in word:
        heights.append(tuple(h + (-1) ** x * d for h, d in zip(heights[-1], degrees[x // 2])))
    return heights


def _read_degrees(presentation: Presentation, given: Sequence[Unread]) -> list[Degree]:
    if (
        any(map(is_integer, given))
        or len(set(map(len, given))) > 1
        or not all(is_integer(x) for each in given for x in each)
    ):
        raise TypeError(f"the degrees must be integers, or else vectors of integers of one length, not {brief(given)}")
    if not any(map(any, degrees := [tuple(map(int, each)) for each in given])):
        raise ValueError("the degrees are all zero; they must give a nontrivial map to the integers")
    for word in presentation.relators:
        if any(total := _heights(word, degrees)[-1]):
            raise ValueError(f"the relator {brief(format_word(word, presentation.names))} has degree {total}, not 0")
    return degrees


def _normalised(f: SageRingElement) -> SageRingElement:
    """Divide by the greatest monomial factor and the leading coefficient."""
    return f and f // f.parent().monomial(*map(min, zip(*f.exponents()))) / f.lc()


def alexander_polynomial(module: Module, presentation: Presentation, given: Sequence[Unread]) -> SageRingElement:
    every, form, n = _read_degrees(presentation, given), without_consequences(presentation.smallest_form), module.n
    K, degrees = module.algebra.field, [_heights(word, every)[-1] for word in form.words]
    R = PolynomialRing(K, len(every[0]), [f"t{i}" for i in range(1, len(every[0]) + 1)])
    letters = [module.action({word: K.one()}) for word in form.words]
    signed = [each for square in letters for each in (square, ~square)]

    def derivatives(word: Word) -> list[SageMatrix]:
        heights, prefix, row = _heights(word, degrees), signed[0].parent().one(), [matrix(R, n) for _ in degrees]
        lowest = list(map(min, zip(*heights)))
        for place, x in enumerate(word):
            before, prefix = prefix, prefix * signed[x]
            monomial = R.monomial(*(h - low for h, low in zip(heights[place + x % 2], lowest)))
            row[x // 2] += monomial * (-prefix if x & 1 else before).change_ring(R)
        return row

    left_out, size, rows = (
        next(x for x, each in enumerate(degrees) if any(each)),
        (form.g - 1) * n,
        len(form.relators) * n,
    )
    limits.require(
        comb(rows, size) * size**3,
        limits.MINORS,
        "steps in the minors of Fox's matrix",
        "take a smaller dimension, or one degree for each letter",
    )

    def work() -> SageRingElement:
        blocks = [row[:left_out] + row[left_out + 1 :] for row in map(derivatives, form.relators)]
        above = R(not size)
        if size and rows >= size:
            fox = block_matrix(R, blocks, subdivide=False)
            for chosen in combinations(range(rows), size):
                above = above.gcd(fox.matrix_from_rows(chosen).determinant())
        up, down = (R.monomial(*(max(0, sign * d) for d in degrees[left_out])) for sign in (1, -1))
        quotient = _normalised(above) / _normalised((up * letters[left_out].change_ring(R) - down).determinant())
        return R(quotient) if quotient.denominator().is_constant() else quotient

    return interruptibly(comb(rows, size) * size**4 * 1e-3, work, R) if n else R.one()
