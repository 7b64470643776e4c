"""
Cells: sets with coordinates, of which some are units and the rest are free scalars.

Ideals and matrices on a board both fall into such cells.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from random import Random
from typing import Any

from sage.rings.integer import Integer
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing

from ...core.sets.families import Collection
from ...core.sets.ranked import RankedSet
from ...support import limits
from ...support.aliases import IntegerLike, Member, SageInteger, SageScalar
from ...support.arguments import read_list
from ...support.fields import Scalars
from ...support.interrupts import guarded, interruptibly
from .chart import Chart

__all__ = ["Cell"]


class Cell(RankedSet):
    """
    A product of copies of `K^*` and of `K`.

    Over a finite field it is an enumerated set, in the lexicographic order of
    the units followed by the scalars. Field elements are ordered as by ``K.from_integer``.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: A = F.algebra(GF(3))
        sage: cell = RightIdeals(A, codimension=2).cell('231')
        sage: cell.cardinality() == 2^cell.torus_rank() * 3^cell.affine_dimension()
        True
    """

    def __init__(self, facade: Any, scalars: Scalars, is_point: bool) -> None:
        self._scalars = scalars
        self._q = scalars.q or Integer(2)  # a single point has one element for any q
        super().__init__(facade=facade, finite=is_point or scalars.q is not None)

    @cached_property
    def _chart(self) -> Chart:
        raise NotImplementedError

    def _from_matrices(self, matrices: list[Any]) -> Member:
        raise NotImplementedError

    def _coordinates(self, member: Member) -> list[SageScalar]:
        raise NotImplementedError

    @guarded
    def _at(self, coordinates: Sequence[Any]) -> Member:
        chart, K = self._chart, self._scalars.field
        seconds = self._scalars.product_seconds(chart.nrows) if self._scalars.q else 0  # the entries do not grow
        return self._from_matrices(interruptibly(seconds, lambda: chart.matrices(K, coordinates), K))

    def _at_ordinals(self, ordinals: Sequence[int]) -> Member:
        return self._at([self._scalars.element(ordinal) for ordinal in ordinals])

    def _count(self) -> SageInteger:
        return self._chart.cardinality(self._q)

    def _is_empty(self) -> bool:
        return False

    def _rank(self, member: Member) -> SageInteger:
        return self._chart.index(self._q, [self._scalars.ordinal(x) for x in self._coordinates(member)])

    def _iterate_from(self, index: IntegerLike) -> Iterator[Member]:
        return (self._at_ordinals(self._chart.ordinals(self._q, i)) for i in range(index, self._count()))

    def _sample(self, random: Random) -> Member:
        return self._at_ordinals(self._chart.random_ordinals(self._q, random))

    def _an_element_(self) -> Member:
        return self.point([1] * self.torus_rank(), [0] * self.affine_dimension())

    def torus_rank(self) -> SageInteger:
        """
        Return the number of coordinates that are units.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeals(A, codimension=5).cell('325461').torus_rank()
            6
        """
        return Integer(len(self._chart.units))

    def affine_dimension(self) -> SageInteger:
        """
        Return the number of coordinates that are free.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeals(A, codimension=5).cell('325461').affine_dimension()
            16
        """
        return Integer(len(self._chart.scalars))

    def point(self, units: Sequence[Any], scalars: Sequence[Any]) -> Member:
        """
        Return the element with these coordinates.

        INPUT:

        - ``units`` -- a list of :meth:`torus_rank` nonzero scalars
        - ``scalars`` -- a list of :meth:`affine_dimension` scalars

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: cell = RightIdeals(A, codimension=2).cell('231')
            sage: cell.point([1, 2, 1/3], [5, 7]).gens()
            (-1 + a, -5 - 2*b + b*a, -1/3 - 7*b + b^2)
            sage: cell.point([1, 0, 1], [5, 7])
            Traceback (most recent call last):
            ...
            ValueError: unit number 2 is zero in Rational Field
        """
        units, scalars = ([self._scalars.read(x) for x in read_list(values, "scalars")] for values in (units, scalars))
        if (len(units), len(scalars)) != (self.torus_rank(), self.affine_dimension()):
            raise ValueError(
                f"this cell takes {self.torus_rank()} units and {self.affine_dimension()} scalars,"
                f" not {len(units)} and {len(scalars)}"
            )
        for number, unit in enumerate(units, 1):
            if not unit:
                raise ValueError(f"unit number {number} is zero in {self._scalars.field}")
        return self._at([*units, *scalars])

    @guarded
    def coordinates(self, x: Member) -> tuple[tuple[SageScalar, ...], tuple[SageScalar, ...]]:
        """
        Return the pair ``(units, scalars)`` of an element.

        INPUT:

        - ``x`` -- a member of this set

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: cell = RightIdeals(A, codimension=2).cell('231')
            sage: cell.coordinates(cell.point([1, 2, 1/3], [5, 7]))
            ((1, 2, 1/3), (5, 7))
        """
        values, units = self._coordinates(self._member(x)), self.torus_rank()
        return tuple(values[:units]), tuple(values[units:])

    @guarded
    def generic_point(self) -> Any:
        """
        Return the matrices of a point whose units ``u0, u1, ...`` and scalars ``s0, s1, ...`` are variables.

        They have entries in a Laurent polynomial ring. A cell of ideals gives a
        matrix for each letter, and a cell of matrices gives one.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: cell = RightIdeals(A, codimension=2).cell('231')
            sage: cell.generic_point()
            (
            [   u0     0]  [ 0  1]
            [u0*s0    u1], [u2 s1]
            )
        """
        chart = self._chart
        limits.require(
            len(chart.units + chart.scalars), limits.VARIABLES, "variables", "use point() or random_element()"
        )
        names = [f"u{i}" for i in range(len(chart.units))] + [f"s{i}" for i in range(len(chart.scalars))]
        ring = LaurentPolynomialRing(self._scalars.field, len(names), names) if names else self._scalars.field
        return self._from_generic(chart.matrices(ring, ring.gens() if names else ()))

    def _from_generic(self, matrices: list[Any]) -> Any:
        return tuple(matrices)


class OfCells(Collection):
    """What a set of cells has."""

    def is_parent_of(self, x: object) -> bool:
        """
        Return whether ``x`` is one of the cells. Cells are parents themselves, so they have no other.

        INPUT:

        - ``x`` -- any object

        EXAMPLES::

            sage: from sage_ideals import *
            sage: cells = RightIdeals(FreeGroup(2).algebra(QQ), codimension=2).cells()
            sage: cells.is_parent_of(cells[0]), cells.is_parent_of(QQ)
            (True, False)
        """
        return x in self
