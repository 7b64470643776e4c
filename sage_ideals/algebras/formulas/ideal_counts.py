"""
Counts of ideals and modules of the group algebra, for those with no field in mind.

Each is a polynomial in `q`, or its value if ``q`` is given.
"""

from collections.abc import Callable
from math import gcd
from typing import Any

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...core.presentations.presentation import presentation_of
from ...core.presentations.reading import group_on
from ...paper.walk.formulas import at, is_field_order, read_q
from ...support.aliases import GroupLike, IntegerLike, SageGroup, SageInteger, SageRingElement
from ...support.arguments import brief, read_integer, read_size
from ...support.group_algebras import group_algebra
from ...support.interrupts import guarded
from ..rings.algebra import Algebra
from .free_products import Relations
from .kinds import HAVE_SIMPLES, ByField, Free, Kind, refuse_polynomial, surface_kind, torus_ideals
from .simple_modules import SimpleModules
from .validity import is_order_of_a_field, restricted

__all__ = [
    "number_of_absolutely_simple_modules",
    "number_of_commutative_ideals",
    "number_of_maximal_right_ideals",
    "number_of_right_ideals",
]

Count = Callable[[Kind, SageRingElement], SageRingElement]


def _polynomial_for_all_residues(formulas: ByField, count: Count, modulus: int) -> SageRingElement:
    residues = [r for r in range(1, modulus + 1) if gcd(r, modulus) == 1]
    first, *others = kinds = [formulas.over(r) or Kind() for r in residues]
    polynomial = count(first, None)
    if any(kind not in kinds[:i] and count(kind, None) != polynomial for i, kind in enumerate(others, 1)):
        raise ValueError(
            f"the polynomial depends on q modulo {modulus}: pass an integer q, or residue= one of {brief(residues, 200)}"
        )
    return restricted(polynomial, lambda q: gcd(q, modulus) == 1, f"q to be prime to {modulus}")


def ideals(G: SageGroup, n: int, q: SageInteger) -> Any:
    from ..ideals.ideal_sets import RightIdeals

    return RightIdeals(group_algebra(G, GF(q)), n)


def _number_for_group(
    count: Count,
    q: SageRingElement,
    G: GroupLike | None,
    rank: IntegerLike,
    residue: IntegerLike,
    search: Callable[[SageGroup], SageInteger] | None = None,
) -> SageRingElement:
    rank, residue = read_size(rank, "rank", 1), None if residue is None else read_integer(residue, "residue")
    if G is None:
        return count(Free(rank, True), q)
    if rank != 2:
        raise TypeError("give a rank or a group, not both")
    presentation = presentation_of(G)
    if not (form := presentation.smallest_form).relators and form.g:
        return count(Free(form.g, True), q)
    names, relators = [f"x{i}" for i in range(presentation.g)], presentation.relators
    group = group_on(names, relators) if names else group_on(["x"], [(0,)])
    relations = Relations(Algebra(group_algebra(group, QQ)), [])
    if (surface := surface_kind(relations)) is not None:
        return count(surface, q)
    formulas, can_search = ByField(relations), search is not None and is_order_of_a_field(q)
    if (modulus := formulas.modulus) is None:
        if search and can_search:
            return search(group)
        refuse_polynomial(brief(presentation.group), HAVE_SIMPLES)
    if read_q(q).parent() is ZZ and (residue is None or read_q(q) >= 2):
        if residue is not None and (read_q(q) - residue) % modulus:
            raise ValueError(f"{q} is not {residue} modulo {modulus}")
        residue = int(read_q(q))
    if residue is None:
        return at(_polynomial_for_all_residues(formulas, count, modulus), q)
    # A residue that is not prime to the modulus stands for the powers of one prime.
    has_meaning = gcd(residue, modulus) == 1 or Integer(gcd(residue, modulus)).is_prime_power()
    if not has_meaning or (kind := formulas.over(residue % modulus or modulus)) is None:
        if search and can_search:
            return search(group)
        raise ValueError(
            f"the formula needs q to be prime to {modulus}; RightIdeals(...).cardinality() searches over any field"
        )
    if is_field_order(q):
        return count(kind, q)
    condition = f"q to be {residue % modulus} modulo {modulus}"
    return at(restricted(count(kind, None), lambda x: formulas.over(x) == kind, condition), q)


@guarded
def number_of_right_ideals(
    n: IntegerLike,
    q: SageRingElement = None,
    rank: IntegerLike = 2,
    group: GroupLike = None,
    residue: IntegerLike = None,
) -> SageRingElement:
    r"""
    Return the number of right ideals of codimension ``n`` in the algebra of the free group of rank ``rank``, or of ``group``.

    In rank 2 this is Theorem 1: `(q-1)^{n+1} q^{(n+1)(n-2)/2} P_{n+1}(q)`, for `n \geq 1`.

    :doc:`/counting` lists the groups that have a formula: free products, torus knots and surfaces are among them. For any other,
    ``q`` is the order of a field, and the ideals are searched for. The polynomial holds where `q` is ``residue`` modulo the orders of the torsion. An integer ``q`` brings its own residue.
    Where the polynomial depends on the residue and none is given, the error lists them.

    INPUT:

    - ``n`` -- nonnegative integer
    - ``q`` -- a number or an element of a ring; by default a variable
    - ``rank`` -- (default: ``2``) positive integer; the number of letters
    - ``group`` -- (optional) any :func:`presented_group`, in place of ``rank``
    - ``residue`` -- (optional) integer; that of `q` modulo the orders of the torsion

    .. SEEALSO:: :class:`RightIdeals`, :func:`number_of_maximal_right_ideals`, :func:`number_of_representations`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: number_of_right_ideals(3).factor()
        (q - 1)^4 * q^5 * (q^3 + 3*q^2 + 5*q + 4)
        sage: [number_of_right_ideals(n, 2, rank=3) for n in range(5)]
        [1, 1, 104, 195328, 6081118208]
        sage: [number_of_right_ideals(2, group='<a, b | a^2, b^3>', residue=r) for r in (1, 5)]
        [3*q^2 + 9*q + 9, q^2 + q + 3]
    """
    n = read_size(n, "codimension")
    return _number_for_group(
        lambda kind, x: kind.submodules(1, n, x), q, group, rank, residue, lambda G: ideals(G, n, q).cardinality()
    )


def number_of_maximal_right_ideals(n: IntegerLike, q: SageRingElement = None, rank: IntegerLike = 2) -> SageRingElement:
    """
    Return the number of maximal right ideals of codimension ``n``. The coefficients are rational.

    INPUT:

    - ``n`` -- nonnegative integer
    - ``q`` -- a number or an element of a ring; by default a variable
    - ``rank`` -- (default: ``2``) positive integer; the number of letters

    ALGORITHM:

    The formula of Mozgovoy and Reineke for the simple modules [MR]_.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: number_of_maximal_right_ideals(2, 3), number_of_maximal_right_ideals(2, 2, rank=3)
        (302, 97)
    """
    return Free(read_size(rank, "rank", 1), True).simples(SimpleModules.maximal_ideals, read_size(n, "codimension"), q)


def number_of_absolutely_simple_modules(
    n: IntegerLike,
    q: SageRingElement = None,
    rank: IntegerLike = 2,
    group: GroupLike = None,
    residue: IntegerLike = None,
) -> SageRingElement:
    """
    Return the number of absolutely simple modules of dimension ``n`` over `K[F]`, up to isomorphism.

    Here `K` has `q` elements and `F` is the free group of rank ``rank``: the
    letters act invertibly, unlike in the free algebra. The formula is Mozgovoy and Reineke's.

    INPUT:

    - ``n`` -- nonnegative integer
    - ``q`` -- a number or an element of a ring; by default a variable
    - ``rank`` -- (default: ``2``) positive integer; the number of letters
    - ``group``, ``residue`` -- (optional) a group in place of the free one, as for :func:`number_of_right_ideals`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: number_of_absolutely_simple_modules(2).factor()
        (q - 1)^2 * (q^3 - q^2 - 1)
        sage: number_of_absolutely_simple_modules(2, group='<a, b, c, d | abABcdCD>').factor()
        q^2 * (q - 1)^4 * (q^4 + q^2 - 5)
    """
    n = read_size(n, "dimension")
    return _number_for_group(
        lambda kind, x: kind.simples(SimpleModules.absolutely_simple, n, x), q, group, rank, residue
    )


@guarded
def number_of_commutative_ideals(n: IntegerLike, q: SageRingElement = None) -> SageRingElement:
    r"""
    Return the number of ideals of codimension ``n`` in the commutative ring `K[x^{\pm 1}, y^{\pm 1}]`.

    These are the right ideals of `K[F_2]` on whose quotient the letters commute. The formula is Kassel and Reutenauer's.

    INPUT:

    - ``n`` -- nonnegative integer
    - ``q`` -- a number or an element of a ring; by default a variable

    EXAMPLES::

        sage: from sage_ideals import *
        sage: number_of_commutative_ideals(2)
        q^4 - q^3 - q + 1
        sage: [number_of_commutative_ideals(n, 2) for n in range(5)]
        [1, 1, 7, 27, 127]
    """
    return torus_ideals(Integer(read_size(n, "codimension")), read_q(q))
