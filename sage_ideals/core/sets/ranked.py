"""Sets that a formula counts and indexes."""

from collections.abc import Iterator

from ...support.aliases import Member, PlainData
from ..jobs.pieces import Piece, slices
from .finite_set import FiniteSet

__all__ = ["RankedSet"]


class RankedSet(FiniteSet):
    """
    A set that goes to any position without passing those before it. A job takes it in slices.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: S = PrefixCodes(40)
        sage: S.rank(S[10^20])
        100000000000000000000
    """

    def _pieces(self, cutting: PlainData, position: int) -> Iterator[Piece]:
        return slices(position, int(self._count()))

    def _elements_of(self, part: PlainData) -> Iterator[Member]:
        return self.iterator_range(*part)
