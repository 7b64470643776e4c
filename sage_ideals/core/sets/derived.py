"""Sets that are made from the members of another, piece by piece."""

from collections.abc import Iterator

from ...support.aliases import PlainData
from ..jobs.pieces import Cutting, Piece, Stages
from .finite_set import FiniteSet
from .searched import SearchedSet


class DerivedSet(SearchedSet):
    """Its parts are those of the set ``_origin``."""

    _origin: FiniteSet

    def _pieces(self, position: int) -> Iterator[Piece]:
        return self._origin._pieces(position)

    def _prepare(self, stages: Stages) -> None:
        self._origin._prepare(stages)

    def _cutting(self) -> PlainData:
        return self._origin._cutting()

    def _former_cuttings(self) -> Iterator[Cutting]:
        return self._origin._former_cuttings()
