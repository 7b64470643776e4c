"""The members of several sets of one family, one set after another."""

from collections.abc import Iterator
from itertools import accumulate
from random import Random
from typing import Self

from sage.rings.integer import Integer

from ...support.aliases import IntegerLike, Member, PlainData, SageInteger, SageRingElement
from ...support.arguments import brief
from ...support.errors import outside
from ..jobs.pieces import Piece, Stages
from .finite_set import FiniteSet

__all__ = ["UpToSize"]


class UpToSize(FiniteSet):
    """
    The sets of the sizes 0 to some bound, in that order.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: RightIdeals(FreeGroup(2).algebra(GF(2)), max_codimension=2).cardinality()
        18
    """

    def __init__(self, *parts: FiniteSet) -> None:
        self._parts, self._family = parts, parts[-1]._family
        super().__init__(facade=self._family, finite=all(each._finite for each in parts))

    def _size_of(self, member: Member) -> SageInteger:
        raise NotImplementedError

    def _each(self, method: str) -> Self:
        return type(self).__bases__[0](*(getattr(each, method)() for each in self._parts))

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._parts

    def _repr_(self) -> str:
        return str(self._parts[-1]).replace("dimension ", "dimension at most ", 1)

    def _part_of(self, x: Member) -> FiniteSet:
        if (size := self._size_of(self._family._member(x))) >= len(self._parts):
            raise outside(ValueError(f"{brief(x)} is not in {self}"))
        return self._parts[size]

    def _member(self, x: Member) -> Member:
        return self._part_of(x)._member(x)

    def _an_element_(self) -> Member:
        return next((each for each in self._parts if not each._is_empty()), self._parts[-1]).an_element()

    def _count(self) -> SageInteger:
        return Integer(sum(each._count() for each in self._parts))

    def _is_empty(self) -> bool:
        return all(each._is_empty() for each in self._parts)

    def _rank(self, member: Member) -> SageInteger:
        size = self._size_of(member)
        return sum(each._count() for each in self._parts[:size]) + self._parts[size]._rank(member)

    def _iterate_from(self, index: IntegerLike) -> Iterator[Member]:
        for part in self._parts:
            if not index:
                yield from part
            elif index < part._count():
                yield from part._iterate_from(index)
            index = index and max(0, index - part._count())

    def _sample(self, random: Random) -> Member:
        place, ends = random.randrange(self._count()), accumulate(each._count() for each in self._parts)
        return next(part for part, end in zip(self._parts, ends) if place < end)._sample(random)

    def _prepare(self, stages: Stages) -> None:
        for each in self._parts:
            each._prepare(stages)

    def _cutting(self) -> PlainData:
        return [each._cutting() for each in self._parts]

    def _pieces(self, cutting: PlainData, position: int) -> Iterator[Piece]:
        """A position holds the number of a set and a position in it. The last set is nearly all the work."""
        count = len(self._parts)
        for i in range(position % count, count):
            for piece in self._parts[i]._pieces(cutting[i], position // count if i == position % count else 0):
                yield Piece((i, piece.part), piece.stop * count + i, piece.share * (i == count - 1))

    def _elements_of(self, part: PlainData) -> Iterator[Member]:
        return self._parts[part[0]]._elements_of(part[1])

    def counting_polynomial(self, q: SageRingElement = None) -> SageRingElement:
        """
        Return the sum of the counting polynomials of the sizes.

        INPUT:

        - ``q`` -- a number or an element of a ring; by default a variable

        EXAMPLES::

            sage: from sage_ideals import *
            sage: RightIdeals(GF(2)['x,y'], max_codimension=2).counting_polynomial()
            q^4 + q^3 + q^2 + 1
        """
        counts = [each.counting_polynomial(q) for each in reversed(self._parts)]
        return counts[0]._like(sum(counts)) if hasattr(counts[0], "_like") else sum(counts)
