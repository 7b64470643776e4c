"""The set of maximal right ideals of one codimension."""

from collections.abc import Iterator
from functools import cached_property
from itertools import count
from random import Random
from typing import Any

from sage.categories.number_fields import NumberFields

from ..core._limits import brief
from ..enumeration.tabulated_set import TabulatedSet
from .counting import maximal_ideal_number

__all__ = ["MaximalRightIdeals"]


class MaximalRightIdeals(TabulatedSet):
    """
    The maximal ideals of a set of right ideals, in its order.

    They are counted by formula and sampled by rejection; ``rank`` and ``unrank`` walk.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: A = F.algebra(GF(2))
        sage: S = RightIdeals(A, codimension=2).maximal_ideals()
        sage: S.cardinality(), len(S.list())
        (13, 13)


    TESTS::

        sage: TestSuite(S).run()
    """

    _kind = "maximal right ideals"

    def __init__(self, ideals: Any) -> None:
        self._ideals, self._algebra, self._n = ideals, ideals._algebra, ideals._n
        field = self._algebra.field
        if self._algebra.g == 1 and self._n > 1 and not ideals._finite and field not in NumberFields():
            raise NotImplementedError(
                f"on one letter these are the irreducible polynomials of degree {self._n}, and {field} may have none;"
                " test single ideals with is_maximal()"
            )
        self._bookmark = 0, 0  # a position here, and the same place among all ideals
        super().__init__(ideals._family, finite=ideals._finite)

    def _stored_arguments(self) -> tuple[Any, ...]:
        return (self._ideals,)

    def _repr_(self) -> str:
        return f"Maximal {str(self._ideals).replace('Right', 'right', 1)}"

    def _member(self, x: Any) -> Any:
        ideal = self._ideals._member(x)
        if not ideal.is_maximal():
            raise ValueError(f"{brief(ideal)} is not maximal")
        return ideal

    def _an_element_(self) -> Any:
        if self._finite:
            return super()._an_element_()
        # A full cycle and a matrix that fixes all but one basis vector generate every matrix.
        space, n = self._ideals._family._space(self._n), self._n
        cycle = space({(i, (i + 1) % n): 1 for i in range(n)})
        if self._algebra.g == 1:
            cycle[n - 1, 0] = 2
        others = [space.one() + space({(0, 0): 1})] * (self._algebra.g - 1)
        return self._member(self._ideals._family._annihilator([cycle, *others], space.one()[0]))

    @cached_property
    def _counted(self) -> Any:
        return self.counting_polynomial(self._algebra.scalars.q or 2)

    def _count(self) -> Any:
        return self._counted

    def _is_empty(self) -> bool:
        return not self._n

    def _rank(self, member: Any) -> Any:
        return next(place for place, ideal in enumerate(self) if ideal == member)

    def _iterate_from(self, index: Any) -> Iterator[Any]:
        place, start = self._bookmark if self._bookmark[0] <= index else (0, 0)
        for position, ideal in zip(count(start), self._ideals._iterate_from(start)):
            if ideal.is_maximal():
                self._bookmark = place, position
                if place >= index:
                    yield ideal
                place += 1

    def _sample(self, random: Random) -> Any:
        while not (ideal := self._ideals._sample(random)).is_maximal():
            pass
        return ideal

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return self._ideals._layout()

    def _fill(self, rows: Any, start: Any) -> None:
        for row, ideal in zip(rows, self._iterate_from(start)):
            row[:] = memoryview(ideal._table)

    def counting_polynomial(self, q: Any = None) -> Any:
        """
        Return the number of these ideals over a field of `q` elements. The coefficients are rational.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeals(A, codimension=2).maximal_ideals().counting_polynomial()
            q^6 - 2*q^5 + 1/2*q^4 + q^3 - 3/2*q^2 + 2*q - 1
        """
        return maximal_ideal_number(self._n, self._algebra.g, q, self._algebra.invertible)
