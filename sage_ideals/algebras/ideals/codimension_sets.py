"""What every set of ideals of one codimension has."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from ...core.sets.tabulated_set import TabulatedSet
from ...support.aliases import PlainData
from ...support.errors import UndecidedError
from ...support.interrupts import guarded
from ..linear_algebra.matrix_source import MatrixSource
from ..rings.algebra import Algebra
from ..search.canonical import has_few_lines
from ..search.least_form import LeastForms
from .ideal import AllRightIdeals, RightIdeal

if TYPE_CHECKING:
    from .isomorphism_classes import IsomorphismClasses

_STEP = 4096  # ideals that are tested before any is given out


class OfGivenCodimension(TabulatedSet):
    _algebra: Algebra
    _family: AllRightIdeals
    _n: int

    @property
    def _entries(self) -> int:
        return self._algebra.g * self._n**2

    def _sources(self, part: PlainData) -> Iterator[tuple[MatrixSource, int]]:
        """Yield the compiled sources of a piece, or of the whole set for ``None``, each with the most that it is to give."""
        raise NotImplementedError

    def _representatives(self, part: PlainData) -> Iterator[PlainData]:
        """Yield the tables of the ideals in a piece that represent their classes."""
        scalars = self._algebra.scalars
        if not (scalars.is_small and has_few_lines(scalars, self._n)):
            ideals = self if part is None else self._elements_of(part)
            yield from (each._table for each in ideals if each.isomorphism_representative() == each)
            return
        forms, step = LeastForms(scalars, self._algebra.g, self._n), 1
        for source, most in self._sources(part):
            left, done = most, 1
            while left and done:
                found, done = forms.among(source, min(left, step))
                left, step = left - done, min(2 * step, _STEP)
                yield from found

    def isomorphism_classes(self) -> IsomorphismClasses:
        r"""
        Return the set of those that are their own ``isomorphism_representative()``: one for each class of quotient modules.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: RightIdeals(F.algebra(GF(2)), codimension=4).isomorphism_classes().cardinality()
            20673
            sage: S = RightIdeals(F.algebra(GF(3)), codimension=3).isomorphism_classes()
            sage: S.cardinality()
            23188
        """
        from .isomorphism_classes import IsomorphismClasses

        return IsomorphismClasses(self)

    @guarded
    def isomorphism_class_representatives(self) -> list[RightIdeal]:
        """
        Return the first ideal for each isomorphism class of quotient module, in a list. It tests every ideal.

        Among maximal ideals, these are the irreducible representations of this dimension.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = FreeGroup('a,b').algebra(GF(2))
            sage: S = RightIdeals(A, codimension=3, relations='a^2 = b^3 = (ab)^7 = 1').maximal_ideals()
            sage: S.cardinality(), len(S.isomorphism_class_representatives())
            (14, 2)
        """
        algebra = self._algebra
        firsts: dict[object, RightIdeal] = {}
        if algebra.scalars.q and has_few_lines(algebra.scalars, self._n):
            least = LeastForms(algebra.scalars, algebra.g, self._n).of
            for ideal in self:
                firsts.setdefault(least(ideal._table), ideal)
            return list(firsts.values())
        found: list[RightIdeal] = []
        for ideal in self:
            try:
                is_new = firsts.setdefault(ideal.codimension() and ideal.isomorphism_representative(), ideal) is ideal
            except UndecidedError:
                is_new = not any(map(ideal.has_isomorphic_quotient, found))
            found += [ideal] * is_new
        return found
