"""What all sets of subgroups share: a group, and an index or a bound on it."""

from typing import ClassVar

from sage.rings.infinity import Infinity

from ..enumeration.searched import SearchedSet
from ..enumeration.sources import Source, integer_type
from ..enumeration.tabulated_set import TabulatedSet
from ..support.aliases import PlainData, SageGroup, SubgroupLike
from ..support.arguments import brief
from ..support.errors import outside
from ..walk.cursor import Pruning
from ..walk.rules import SUBGROUPS
from ..walk.walk import Walk
from .subgroup import AllSubgroups, Subgroup, all_subgroups


class OfGivenIndex(TabulatedSet):
    _plural: ClassVar[str]
    _family: AllSubgroups

    def _set_indices(self, G: SageGroup, n: int, up_to: bool) -> None:
        self._presentation = all_subgroups(G)._presentation
        self._n, self._g, self._up_to = n, self._presentation.g, up_to
        self._indices = range(1 if up_to else max(1, n), n + 1)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._presentation.group, self._n, *[True] * self._up_to

    def _repr_(self) -> str:
        return f"{self._plural} of index {'at most ' * self._up_to}{self._n} in {self._presentation.group}"

    def _latex_of_all(self) -> str:
        relation = r"\leq" if self._up_to else "="
        return rf"\{{H : [{self._family._latex_of_group()} : H] {relation} {self._n}\}}"

    def _admits(self, member: Subgroup) -> bool:
        return member.index() is not Infinity and member._states in self._indices

    def _member(self, x: SubgroupLike) -> Subgroup:
        member = self._family._member(x)
        if not self._admits(member):
            raise outside(ValueError(f"{brief(member)} is not in {self}"))
        return member

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return (self._g, self._n), integer_type(self._n)


class PrunedWalk(OfGivenIndex, SearchedSet):
    """The subgroups that a pruned walk keeps. A position is one among all subgroups, so a piece is a run of subtrees."""

    _pruning: ClassVar[Pruning]

    def __init__(self, F: SageGroup, index: int, up_to: bool = False) -> None:
        self._set_indices(F, index, up_to)
        self._walk = Walk(SUBGROUPS, index, self._g)
        super().__init__(all_subgroups(F))

    def _is_empty(self) -> bool:
        return not self._walk.n

    def _search(self, part: PlainData) -> Source:
        walk = self._walk
        if part is None:
            return walk.cursor(None, self._pruning)
        start, stop = (walk.unrank(end)[0] if end < walk.count else None for end in part)
        return walk.cursor(start, self._pruning, stop)

    def _position_after(self, count: int) -> int:
        return int(self._walk.rank(self[count - 1]._table)) + 1 if count else 0
