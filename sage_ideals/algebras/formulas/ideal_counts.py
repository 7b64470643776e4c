"""
Counts of ideals and modules of the group algebra, for those with no field in mind.

Each is a polynomial in `q`, or its value if ``q`` is given.
"""

from collections.abc import Callable
from functools import cache
from math import comb, gcd, lcm
from typing import Any

from sage.arith.misc import divisors, moebius
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_integer_dense_flint import Polynomial_integer_dense_flint
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from ...core.presentations.presentation import presentation_of
from ...core.presentations.reading import group_on
from ...paper.walk.formulas import at, ideal_number, is_field_order, read_q
from ...paper.walk.walk import require_countable
from ...support.aliases import GroupLike, IntegerLike, SageRingElement
from ...support.arguments import brief, read_integer, read_size
from ...support.group_algebras import group_algebra
from ...support.interrupts import guarded, interruptibly
from ..rings.algebra import Algebra
from .free_products import Relations
from .theorem import count_for_blocks, polynomial_for_blocks

__all__ = [
    "number_of_absolutely_simple_modules",
    "number_of_commutative_ideals",
    "number_of_maximal_right_ideals",
    "number_of_right_ideals",
]


def commutative_count(relations: Relations, n: int, q: SageRingElement) -> SageRingElement | None:
    """Return the number of ideals if the algebra is that of the torus or of the plane (Ellingsrud and Strømme)."""
    if relations.presentation is not None:
        is_torus = relations.is_group and relations.presentation.surface_genus == 1
        return number_of_commutative_ideals(n, q) if is_torus else None
    commute = (set(each) == {(0, 2), (2, 0)} and not sum(each.values()) for each in relations.all)
    if relations.algebra.g != 2 or not relations.all or not all(commute):
        return None
    require_countable(n**3 * int(q).bit_length())
    counts = [q**0] + [0] * n
    for part in range(1, n + 1):  # a cell for each partition, whose dimension is n plus the number of parts
        for size in range(part, n + 1):
            counts[size] += q ** (part + 1) * counts[size - part]
    return counts[n]


def _not_prime_to(modulus: int) -> ValueError:
    return ValueError(
        f"the formula needs q to be prime to {modulus}; RightIdeals(...).cardinality() searches over any field"
    )


class _PrimeToTorsion(Polynomial_integer_dense_flint):
    """A count that refuses to be evaluated at the fields for which it does not hold."""

    modulus = 1

    def __call__(self, *arguments: SageRingElement, **by_name: SageRingElement) -> SageRingElement:
        for q in (*arguments, *by_name.values()):
            if (
                parent(q) in (int, ZZ, QQ)
                and q in ZZ
                and q > 1
                and ZZ(q).is_prime_power()
                and gcd(int(q), self.modulus) > 1
            ):
                raise _not_prime_to(self.modulus)
        return self.parent()(self.list())(*arguments, **by_name)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent()(self.list()).__reduce__()


def _polynomial_for_all_residues(relations: Relations, n: int, modulus: int) -> SageRingElement:
    residues = [r for r in range(1, modulus + 1) if gcd(r, modulus) == 1]
    first = relations.blocks(1) or []
    polynomial = polynomial_for_blocks(first, n)
    for blocks in map(relations.blocks, residues[1:]):
        if blocks and blocks != first and polynomial_for_blocks(blocks, n) != polynomial:
            raise ValueError(
                f"the polynomial depends on q modulo {modulus}: pass an integer q, or residue= one of {brief(residues, 200)}"
            )
    count = _PrimeToTorsion(polynomial.parent(), polynomial.list())
    count.modulus = modulus
    return count


def _number_for_group(n: int, q: SageRingElement, G: GroupLike, residue: int | None) -> SageRingElement:
    presentation = presentation_of(G)
    if not (form := presentation.smallest_form).relators:
        return ideal_number(n, form.g, q, True)
    names = [f"x{i}" for i in range(presentation.g)]
    relations = Relations(Algebra(group_algebra(group_on(names, presentation.relators), QQ)), [])
    if (count := commutative_count(relations, n, q)) is not None:
        return count
    if not relations.is_sl2z and relations.factors is None:
        raise ValueError(
            f"no formula is known for {brief(presentation.group)}. There is one for free products of finite groups and"
            " copies of Z, for SL(2,Z) and for Z^2; RightIdeals(...).cardinality() searches in any group"
        )
    modulus = 12 if relations.factors is None else lcm(*(each.order or 1 for each in relations.factors[1]))
    if read_q(q).parent() is ZZ and (residue is None or read_q(q) >= 2):
        if residue is not None and (read_q(q) - residue) % modulus:
            raise ValueError(f"{q} is not {residue} modulo {modulus}")
        residue = int(read_q(q))
    if residue is None:
        return at(_polynomial_for_all_residues(relations, n, modulus), q)
    if (blocks := relations.blocks(residue % modulus)) is None:
        raise _not_prime_to(modulus)
    return count_for_blocks(blocks, 1, n, read_q(q)) if is_field_order(q) else at(polynomial_for_blocks(blocks, n), q)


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

    A ``group`` is a free product of finite groups and copies of `\ZZ`, or `SL(2, \ZZ)`, or `\ZZ^2`. The polynomial holds
    where `q` is ``residue`` modulo the orders of the torsion. An integer ``q`` brings its own residue.
    Where the polynomial depends on the residue and none is given, the error lists them.

    INPUT:

    - ``n`` -- nonnegative integer
    - ``q`` -- a number or an element of a ring; by default a variable
    - ``rank`` -- (default: ``2``) positive integer; the number of letters
    - ``group`` -- (optional) any :func:`presented_group`, in place of ``rank``
    - ``residue`` -- (optional) integer; that of `q` modulo the orders of the torsion

    EXAMPLES::

        sage: from sage_ideals import *
        sage: number_of_right_ideals(3).factor()
        (q - 1)^4 * q^5 * (q^3 + 3*q^2 + 5*q + 4)
        sage: [number_of_right_ideals(n, 2, rank=3) for n in range(5)]
        [1, 1, 104, 195328, 6081118208]
        sage: [number_of_right_ideals(2, group='<a, b | a^2, b^3>', residue=r) for r in (1, 5)]
        [3*q^2 + 9*q + 9, q^2 + q + 3]
    """
    n, rank = read_size(n, "codimension"), read_size(rank, "rank", 1)
    if group is None:
        return ideal_number(n, rank, q, True)
    if rank != 2:
        raise TypeError("give a rank or a group, not both")
    return _number_for_group(n, q, group, None if residue is None else read_integer(residue, "residue"))


class _SimpleModules:
    """The formulas of Mozgovoy and Reineke, at an integer `q` or else with `q` a variable."""

    def __init__(self, n: int, g: int, q: SageRingElement, invertible: bool) -> None:
        self._n, self._g, self._invertible, self._given = n, g, invertible, q
        self._numeric, q = is_field_order(q), read_q(q)
        self._bits = n**3 * g * (int(q).bit_length() if self._numeric else g * n * n.bit_length())
        self._q = QQ(q) if self._numeric else QQ["q"].gen()
        self._logarithm = cache(self._logarithmic_derivative)

    def _logarithmic_derivative(self, power: int) -> Any:
        """Return `t G'/G` at `q^{power}`. The series `G` is a twisted inverse of that of all modules."""
        q, g, terms = self._q**power, self._g, self._n // power + 1
        phi = [q**0]
        for j in range(1, terms):
            phi.append(phi[-1] * (q**j - 1))
        modules = [x ** (g - 1) if self._invertible else q ** (g * comb(j + 1, 2)) / x for j, x in enumerate(phi)]
        ring = PowerSeriesRing(modules[-1].parent(), "t")
        inverse = ring(modules, terms).inverse().padded_list(terms)
        twisted = ring([c * q ** ((g - 1) * comb(j, 2)) for j, c in enumerate(inverse)], terms)
        return (twisted.derivative().shift(1) / twisted).padded_list(terms)

    def absolutely_simple(self, d: int, power: int = 1) -> SageRingElement:
        total = sum(moebius(k) * self._logarithm(power * k)[d // k] for k in divisors(d))
        return (1 - self._q**power) * total / d

    def with_endomorphisms(self, e: int) -> SageRingElement:
        """Count the simple modules whose endomorphisms form the field of `q^e` elements."""
        return sum(moebius(e // k) * self.absolutely_simple(self._n // e, k) for k in divisors(e)) / e

    def maximal_ideals(self) -> SageRingElement:
        """A simple module whose endomorphisms form the field of `q^e` elements is the quotient by so many ideals."""
        return sum(
            self.with_endomorphisms(e) * sum(self._q**i for i in range(0, self._n, e)) for e in divisors(self._n)
        )

    @guarded
    def value(self, formula: Callable[[], SageRingElement]) -> SageRingElement:
        require_countable(self._bits)
        total = interruptibly(self._bits * 2e-8, formula) if self._n else 0
        if self._numeric:
            return ZZ(total) if total in ZZ else total
        polynomial = QQ["q"](total)
        return at(polynomial.change_ring(ZZ) if polynomial.denominator() == 1 else polynomial, self._given)


def maximal_ideal_number(n: int, g: int, q: SageRingElement, invertible: bool) -> SageRingElement:
    modules = _SimpleModules(n, g, q, invertible)
    return modules.value(modules.maximal_ideals)


def simple_module_number(n: int, g: int, q: SageRingElement, invertible: bool) -> SageRingElement:
    modules = _SimpleModules(n, g, q, invertible)
    return modules.value(lambda: sum(map(modules.with_endomorphisms, divisors(n))))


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
    return maximal_ideal_number(read_size(n, "codimension"), read_size(rank, "rank", 1), q, True)


def number_of_absolutely_simple_modules(
    n: IntegerLike, q: SageRingElement = None, rank: IntegerLike = 2
) -> SageRingElement:
    """
    Return the number of absolutely simple modules of dimension ``n`` over `K[F]`, up to isomorphism.

    Here `K` has `q` elements and `F` is the free group of rank ``rank``: the
    letters act invertibly, unlike in the free algebra. The formula is Mozgovoy and Reineke's.

    INPUT:

    - ``n`` -- nonnegative integer
    - ``q`` -- a number or an element of a ring; by default a variable
    - ``rank`` -- (default: ``2``) positive integer; the number of letters

    EXAMPLES::

        sage: from sage_ideals import *
        sage: number_of_absolutely_simple_modules(2).factor()
        (q - 1)^2 * (q^3 - q^2 - 1)
    """
    n = read_size(n, "dimension")
    modules = _SimpleModules(n, read_size(rank, "rank", 1), q, True)
    return modules.value(lambda: modules.absolutely_simple(n))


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
    n, q = Integer(read_size(n, "codimension")), read_q(q)
    require_countable(1000 * n)
    total = q.parent()(n == 0)
    for d in divisors(n.odd_part()) if n else ():
        r = n // d - (d + 1) // 2
        total += q ** (n + r + 1) + q ** (n - r - 1) - q ** (n + r) - q ** (n - r)
    return total
