"""Permutations under shifted concatenation: a free monoid on the indecomposable ones."""

from itertools import pairwise

from sage.rings.power_series_ring import PowerSeriesRing

from ...core.graphs.actions import read_permutation, sage_permutation
from ...support.aliases import IntegerLike, PermutationLike, SagePermutation, SageRingElement
from ...support.arguments import read_size
from ..walk.formulas import at, inversion_polynomial, read_q
from ..walk.theta import split_points
from .indecomposable import IndecomposablePermutation, indecomposable

__all__ = ["indecomposable_factors", "inversion_series", "shifted_concatenation"]


def shifted_concatenation(*factors: PermutationLike) -> SagePermutation:
    """
    Return the permutations side by side, each one shifted above those before it.

    INPUT:

    - ``*factors`` -- permutations, each in any form

    EXAMPLES::

        sage: from sage_ideals import *
        sage: shifted_concatenation('21', '1', '231')
        [2, 1, 3, 5, 6, 4]
    """
    values: list[int] = []
    for factor in factors:
        values += [len(values) + value for value in read_permutation(factor)]
    return sage_permutation(values)


def indecomposable_factors(p: PermutationLike) -> list[IndecomposablePermutation]:
    """
    Return the unique indecomposable permutations whose shifted concatenation is ``p``.

    INPUT:

    - ``p`` -- a permutation, in any form

    EXAMPLES::

        sage: from sage_ideals import *
        sage: indecomposable_factors([2, 1, 3, 5, 6, 4])
        [[2, 1], [1], [2, 3, 1]]
    """
    values = read_permutation(p)
    return [
        indecomposable([value - start for value in values[start:stop]])
        for start, stop in pairwise([0, *split_points(values)])
    ]


def inversion_series(prec: IntegerLike, q: SageRingElement = None) -> SageRingElement:
    r"""
    Return `\sum_n P_n(q) t^n` to the precision ``prec``.

    INPUT:

    - ``prec`` -- the number of terms
    - ``q`` -- a number or an element of a ring; by default a variable

    EXAMPLES::

        sage: from sage_ideals import *
        sage: P = inversion_series(4); P
        t + q*t^2 + (q^3 + 2*q^2)*t^3 + O(t^4)


    Since the monoid is free, its series is that of the `q`-factorials::

        sage: from sage.combinat.q_analogues import q_factorial
        sage: (1 / (1 - P))[3] == q_factorial(3)
        True
    """
    prec = read_size(prec, "precision")
    # The dearest comes first, so that one past the limit is refused at once.
    coefficients = [at(inversion_polynomial(n), q) for n in reversed(range(prec))]
    return PowerSeriesRing(read_q(q).parent(), "t")(coefficients[::-1], prec)
