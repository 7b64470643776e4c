"""Sets that are made from the members of another, piece by piece."""

from collections.abc import Iterator

from ...support.aliases import PlainData
from ..jobs.pieces import Piece, Stages
from .finite_set import FiniteSet
from .searched import SearchedSet


class DerivedSet(SearchedSet):
    """Its parts are those of the set ``_origin``."""

    _origin: FiniteSet

    def _pieces(self, cutting: PlainData, position: int) -> Iterator[Piece]:
        return self._origin._pieces(cutting, position)

    def _prepare(self, stages: Stages) -> None:
        self._origin._prepare(stages)

    def _cutting(self) -> PlainData:
        return self._origin._cutting()

    def _hashed_cuttings(self) -> Iterator[tuple[PlainData, PlainData]]:
        return self._origin._hashed_cuttings()
