"""The way between left ideals and right ideals."""

from ...support.aliases import ElementLike, SageAlgebra, SageAlgebraElement
from ..rings.algebra import Algebra

__all__ = ["anti_automorphism"]


def anti_automorphism(A: SageAlgebra, element: ElementLike) -> SageAlgebraElement:
    """
    Return an element of ``A`` with each word inverted; in a free algebra, with each word reversed.

    The map reverses products and is its own inverse, so it swaps left and right ideals.

    INPUT:

    - ``A`` -- an algebra over an exact field: ``F.algebra(K)``, a ``FreeAlgebra``, or any in :ref:`algebras`
    - ``element`` -- an element of the algebra, in any form: text, a dict from words to scalars, a word or a scalar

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
    return algebra.elements([algebra.mirrored(algebra.read(element))])[0]
