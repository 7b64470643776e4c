"""The way between left ideals and right ideals."""

from typing import Any

from ..core._free_words import inverse
from ..words._algebras import Algebra

__all__ = ["anti_automorphism"]


def anti_automorphism(A: Any, element: Any) -> Any:
    """
    Return an element of ``A`` with each word inverted; in a free algebra, with each word reversed.

    The map reverses products and is its own inverse, so it swaps left and right ideals.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: A = F.algebra(QQ)
        sage: anti_automorphism(A, 'a*b - 2')
        -2 + b^-1*a^-1


    A left ideal goes in by its generators, and a free basis comes out::

        sage: I = RightIdeal(A, [anti_automorphism(A, f) for f in ['a^2 - 1', 'a^3 - 1']])
        sage: anti_automorphism(A, 'b * (a - 1)') in I
        True
        sage: [anti_automorphism(A, f) for f in I.gens()]
        [-1 + a^-1]
    """
    algebra = Algebra(A)
    terms = algebra.read(element).items()
    return algebra.elements([{inverse(word) if algebra.invertible else word[::-1]: c for word, c in terms}])[0]
