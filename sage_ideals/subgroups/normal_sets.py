"""The sets of normal subgroups."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from ..enumeration.sources import Listed, Source
from ..graphs.trees import Table
from ..jobs.pieces import Piece, slices
from ..search.normal import NormalLattice
from ..support import limits
from ..support.aliases import PlainData, SageGroup
from ..walk.counting import subgroup_count
from ..walk.cursor import Pruning
from ..walk.rules import SUBGROUPS
from ..walk.walk import Walk
from .index_sets import PrunedWalk
from .subgroup import Subgroup, all_subgroups

__all__ = ["NormalSubgroups"]

_WALKED_INDEX = 8
_MOST_ENTRIES = 10**6


class NormalSubgroups(PrunedWalk):
    """
    The normal subgroups of a set of subgroups: by index, and then in the order of the walk.

    ALGORITHM:

    They are built up by chief factors [Firth]_, so those of all indices that
    divide the given one are held in memory. In a free group, the pruned walk
    takes over at small indices, and where there would be too many to hold.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: S = Subgroups(F, index=6).normal_subgroups()
        sage: S.distribution(lambda N: N.monodromy_group().is_abelian())
        {False: 3, True: 12}


    TESTS::

        sage: TestSuite(S).run()
    """

    _kind, _plural, _pruning = "normal subgroups", "Normal subgroups", Pruning.NORMAL

    @staticmethod
    def __classcall_private__(cls: Any, G: SageGroup, n: int, up_to: bool = False) -> "NormalSubgroups":
        presentation = all_subgroups(G)._presentation
        g = presentation.g
        are_many = g > 2 and g * n ** min(g, 20) > _MOST_ENTRIES
        suits_walk = g == 1 or n <= _WALKED_INDEX * (2 if g == 2 else 1) or n > limits.NORMAL_INDEX or are_many
        cls = cls if presentation.is_free and suits_walk and not up_to else _ByChiefFactors
        return PrunedWalk.__classcall__(cls, G, n, up_to)

    def _admits(self, member: Subgroup) -> bool:
        return super()._admits(member) and member.is_normal()

    def _pieces(self, position: int) -> Iterator[Piece]:
        count = int(subgroup_count(self._walk.n, self._walk.g))
        return slices(position, count, count)


class _ByChiefFactors(NormalSubgroups):
    """The search is over before the order is known. So a piece is a run of finished tables, and a position counts them."""

    @cached_property
    def _lattice(self) -> NormalLattice:
        return NormalLattice(self._g, self._presentation.relators)

    def _tables(self) -> Iterator[Table]:
        if not self._presentation.is_free:
            limits.require(
                self._n, limits.NORMAL_INDEX, "cosets of a normal subgroup to search for", "use Subgroup.kernel"
            )
        for n in self._indices:
            # In a free group the first is known at once: the last letter turns, and the others do nothing.
            first = Walk(SUBGROUPS, n, self._g).unrank(0)[:1] if self._presentation.is_free else ()
            yield from first
            yield from self._lattice.of_index(n)[len(first) :]

    def _is_empty(self) -> bool:
        return next(self._tables(), None) is None

    def _pieces(self, position: int) -> Iterator[Piece]:
        tables = list(self._tables())
        return (piece._replace(part=tables[slice(*piece.part)]) for piece in slices(position, len(tables)))

    def _position_after(self, count: int) -> int:
        return count

    def _search(self, part: PlainData) -> Source:
        return Listed(self._tables() if part is None else part, self._g)
