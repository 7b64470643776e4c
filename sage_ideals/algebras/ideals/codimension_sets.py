"""What every set of ideals of one codimension has."""

from __future__ import annotations

from collections.abc import Iterator

from ...core.sets.derived import DerivedSet
from ...core.sets.sources import Listed, Source
from ...core.sets.tabulated_set import TabulatedSet
from ...support.aliases import PlainData, SageRingElement
from ...support.arguments import brief
from ...support.errors import outside
from ...support.interrupts import guarded
from ..formulas.kinds import refuse_polynomial
from ..rings.algebra import Algebra
from ..search.canonical import has_few_lines
from ..search.least_form import LeastForms
from ..search.matrix_source import MatrixSource
from .ideal import AllRightIdeals, RightIdeal

__all__ = ["IsomorphismClasses"]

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
        return IsomorphismClasses(self)


class IsomorphismClasses(DerivedSet):
    """
    One ideal for each isomorphism class of quotients, in the order of the set that they come from.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: S = RightIdeals(F.algebra(GF(2)), codimension=3).isomorphism_classes()
        sage: sorted(S.distribution(lambda I: I.is_absolutely_simple()).items())
        [(False, 62), (True, 130)]
        sage: number_of_absolutely_simple_modules(3, 2)
        130

    TESTS::

        sage: TestSuite(RightIdeals(F.algebra(GF(2)), codimension=2).isomorphism_classes()).run()
    """

    _kind = "isomorphism classes"

    def __init__(self, ideals: OfGivenCodimension) -> None:
        ideals._algebra.scalars.finite_order("a set of isomorphism classes")
        if getattr(ideals, "_code", None) is not None:
            raise ValueError("a class has ideals on several trees; take a set of each isomorphism_representative()")
        self._ideals = self._origin = ideals
        super().__init__(ideals._family)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._ideals,)

    def _repr_(self) -> str:
        whole = str(self._ideals)
        return f"Isomorphism classes of the {whole[0].lower()}{whole[1:]}"

    def _member(self, x: object) -> RightIdeal:
        ideal = self._ideals._member(x)
        if ideal.isomorphism_representative() != ideal:
            raise outside(ValueError(f"{brief(ideal)} does not represent its class; see isomorphism_representative()"))
        return ideal

    @guarded
    def counting_polynomial(self, q: SageRingElement = None) -> SageRingElement:
        """
        Refuse: no formula counts the cyclic modules. ``Representations`` has those for all modules.

        INPUT:

        - ``q`` -- a number or an element of a ring; by default a variable

        EXAMPLES::

            sage: from sage_ideals import *
            sage: RightIdeals(GF(2)['x'], 2).isomorphism_classes().counting_polynomial()
            Traceback (most recent call last):
            ...
            ValueError: no formula is implemented for the classes of cyclic modules...
        """
        refuse_polynomial(
            "the classes of cyclic modules", "the ideals themselves, and for Representations without relations"
        )

    @property
    def _entries(self) -> int:
        return self._ideals._entries

    def _search(self, part: PlainData) -> Source:
        return Listed(self._ideals._representatives(part))

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return self._ideals._layout()
