"""What all sets of subgroups share: a query."""

from typing import Any, ClassVar

from sage.misc.latex import latex

from ...core.sets.searched import SearchedSet
from ...core.sets.sources import Source, integer_type
from ...paper.walk.cursor import Pruning
from ...paper.walk.rules import SUBGROUPS
from ...paper.walk.walk import Walk
from ...support.aliases import GroupLike, ListLike, PlainData, SubgroupLike
from ...support.arguments import brief
from ...support.errors import outside
from ..low_index.low_index import first_conjugate
from ..low_index.query import Query
from .class_orbits import class_orbit, read_automorphisms
from .passports import WithPassports
from .reading_constraints import revived_constraints
from .subgroup import AllSubgroups, Subgroup, all_subgroups


def query_of(
    G: GroupLike,
    n: int,
    up_to: bool = False,
    constraints: PlainData = (),
    torsion_free: bool = False,
    has_torsion: bool = False,
) -> Query:
    """Invert ``Query.stored``."""
    presentation = all_subgroups(G)._presentation
    revived = revived_constraints(presentation, constraints, torsion_free, has_torsion)
    return Query(presentation.group, n, up_to, revived, presentation=presentation)


class OfGivenIndex(WithPassports):
    _plural: ClassVar[str]
    _family: AllSubgroups
    _query: Query

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._query.stored()

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        return cls(query_of(*arguments))

    def _repr_(self) -> str:
        return f"{self._plural} {self._query}"

    def _latex_of_all(self) -> str:
        relation = r"\leq" if self._query.up_to else "="
        asked = "".join(rf",\ {latex(phrase)}" for phrase in self._query.phrases())
        return rf"\{{H : [{self._family._latex_of_group()} : H] {relation} {self._query.n}{asked}\}}"

    def _admits(self, member: Subgroup) -> bool:
        return self._query.admits(member._table)

    def _member(self, x: SubgroupLike) -> Subgroup:
        member = self._family._member(x)
        if not self._admits(member):
            raise outside(ValueError(f"{brief(member)} is not in {self}"))
        return member

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return (self._query.presentation.g, self._query.n), integer_type(self._query.n)


class OfClasses(OfGivenIndex):
    """What a set of one subgroup from each class has."""

    def orbits(self, maps: ListLike) -> list[list[Subgroup]]:
        """
        Return the orbits of automorphisms on these classes, as lists; see :meth:`Subgroup.orbit`.

        An orbit may leave the set, as when a braid exchanges two cycle types. Then only its members are listed.

        INPUT:

        - ``maps`` -- automorphisms, each as a list of images, a dict or a text

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: origamis = Subgroups(F, index=5, cycle_types={'abAB': [3]}).conjugacy_class_representatives()
            sage: sorted(map(len, origamis.orbits(['a->ab', 'b->ba'])))
            [9, 18]
        """
        automorphisms, orbits = read_automorphisms(self._query.presentation, maps), []
        members = {first_conjugate(H._table): H for H in self}
        for first in list(members):
            if first in members:
                orbits.append(
                    [members.pop(table) for table in class_orbit(first, automorphisms)[0] if table in members]
                )
        return orbits


class PrunedWalk(OfClasses, SearchedSet):
    """The subgroups that a pruned walk keeps. A position is one among all subgroups, so a piece is a run of subtrees."""

    _pruning: ClassVar[Pruning]

    def __init__(self, query: Query) -> None:
        self._query, self._walk = query, Walk(SUBGROUPS, query.n, query.presentation.g)
        super().__init__(all_subgroups(query.group))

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
