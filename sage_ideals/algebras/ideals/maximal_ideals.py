"""The set of maximal right ideals of one codimension."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random
from typing import TYPE_CHECKING

from sage.categories.number_fields import NumberFields

from ...core.sets.derived import DerivedSet
from ...core.sets.ranked import RankedSet
from ...core.sets.sources import Listed, Source
from ...support.aliases import PlainData, SageInteger, SageRingElement
from ...support.arguments import brief
from ...support.errors import UndecidedError, outside
from ..formulas.kinds import HAVE_SIMPLES, Free, refuse_polynomial
from ..formulas.simple_modules import SimpleModules
from ..modules.module import Module
from .codimension_sets import OfGivenCodimension
from .ideal import RightIdeal

if TYPE_CHECKING:
    from .ideal_sets import RightIdeals, RightIdealsWithRelations

__all__ = ["MaximalRightIdeals"]


class MaximalRightIdeals(OfGivenCodimension, DerivedSet):
    """
    The maximal ideals of a set of right ideals, in its order.

    They are counted by formula where :doc:`/counting` has one, and without relations sampled by rejection; ``rank`` and ``unrank`` search.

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

    _kind, _largest_batch = "maximal right ideals", 1

    def __init__(self, ideals: RightIdeals | RightIdealsWithRelations) -> None:
        self._ideals, self._algebra, self._n = ideals, ideals._algebra, ideals._n
        self._origin = ideals
        self._g, self._has_formula, field = self._algebra.g, isinstance(ideals, RankedSet), self._algebra.field
        if self._algebra.g == 1 and self._n > 1 and not ideals._finite and field not in NumberFields():
            raise UndecidedError(
                f"on one letter these are the irreducible polynomials of degree {self._n}, and {field} may have none;"
                " test single ideals with is_maximal()"
            )
        super().__init__(ideals._family, finite=ideals._finite)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._ideals,)

    def _repr_(self) -> str:
        return f"Maximal {str(self._ideals).replace('Right', 'right', 1)}"

    def _member(self, x: object) -> RightIdeal:
        ideal = self._ideals._member(x)
        if not ideal.is_maximal():
            raise outside(ValueError(f"{brief(ideal)} is not maximal"))
        return ideal

    def _an_element_(self) -> RightIdeal:
        if self._finite:
            return super()._an_element_()
        # A full cycle and a matrix that fixes all but one basis vector generate every matrix.
        space, n = self._algebra.matrix_space(self._n), self._n
        cycle = space({(i, (i + 1) % n): 1 for i in range(n)})
        if self._algebra.g == 1:
            cycle[n - 1, 0] = 2
        others = [space.one() + space({(0, 0): 1})] * (self._algebra.g - 1)
        return self._member(
            self._ideals._family._annihilator(Module.of_matrices(self._algebra, [cycle, *others]), space.one()[0])
        )

    def _is_empty(self) -> bool:
        return not self._n or (not self._has_formula and super()._is_empty())

    def _by_formula(self, q: SageRingElement) -> SageRingElement | None:
        kind = Free(self._g, self._algebra.invertible) if self._has_formula else self._ideals._kind_of_algebra
        return kind.simples(SimpleModules.maximal_ideals, self._n, q)

    def _formula(self) -> SageInteger | None:
        try:
            return self._by_formula(self._algebra.scalars.q or 2)
        except OverflowError:
            if self._has_formula:
                raise
            return None

    def _position_after(self, count: int) -> int:
        return int(self._ideals.rank(self[count - 1])) + 1 if count else 0

    def _search(self, part: PlainData) -> Source:
        ideals = self._ideals if part is None else self._ideals._elements_of(part)
        return Listed(ideal._table for ideal in ideals if ideal.is_maximal())

    def _representatives(self, part: PlainData) -> Iterator[PlainData]:
        return (each._table for each in self._elements(self._ideals._representatives(part)) if each.is_maximal())

    def _sample(self, random: Random) -> RightIdeal:
        if not self._has_formula:
            return super()._sample(random)
        while not (ideal := self._ideals._sample(random)).is_maximal():
            pass
        return ideal

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return self._ideals._layout()

    def counting_polynomial(self, q: SageRingElement = None) -> SageRingElement:
        """
        Return the number of these ideals over a field of `q` elements. The coefficients are rational.

        INPUT:

        - ``q`` -- a number or an element of a ring; by default a variable

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeals(A, codimension=2).maximal_ideals().counting_polynomial()
            q^6 - 2*q^5 + 1/2*q^4 + q^3 - 3/2*q^2 + 2*q - 1
        """
        count = self._by_formula(q)
        return (
            refuse_polynomial(f"the maximal ideals of {self._family._acting()}", HAVE_SIMPLES)
            if count is None
            else count
        )
