"""
The sets of subgroups of one index: all of them, one from each conjugacy class, and the normal ones.

EXAMPLES::

    sage: from sage_ideals import *
    sage: F.<a,b> = FreeGroup()
    sage: S = Subgroups(F, index=4)
    sage: S.cardinality(), S.conjugacy_class_representatives().cardinality(), S.normal_subgroups().cardinality()
    (71, 26, 7)
"""

from collections.abc import Iterator
from random import Random
from typing import Any, ClassVar

from ..enumeration.searched import SearchedSet
from ..enumeration.sources import Source, integer_type
from ..enumeration.tabulated_set import TabulatedSet
from ..enumeration.walk_set import WalkSet
from ..graphs.trees import Table
from ..jobs.pieces import Piece, slices
from ..support.aliases import IntegerLike, Member, PlainData, SageFreeGroup, SageInteger, SubgroupLike
from ..support.arguments import brief, read_size
from ..support.errors import outside
from ..walk.counting import conjugacy_class_count, subgroup_count
from ..walk.cursor import Pruning
from ..walk.rules import SUBGROUPS
from ..walk.walk import Walk
from ..words.printing import format_letters
from .subgroup import AllSubgroups, Subgroup, all_subgroups

__all__ = ["ConjugacyClassRepresentatives", "NormalSubgroups", "Subgroups"]


class _OfOneIndex(TabulatedSet):
    _plural: ClassVar[str]
    _family: AllSubgroups
    _walk: Walk

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._family._group, self._walk.n

    def _repr_(self) -> str:
        return f"{self._plural} of index {self._walk.n} in {self._family._group}"

    def _admits(self, member: Subgroup) -> bool:
        return member.index() == self._walk.n

    def _member(self, x: SubgroupLike) -> Subgroup:
        member = self._family._member(x)
        if not self._admits(member):
            raise outside(ValueError(f"{brief(member)} is not in {self}"))
        return member

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return (self._walk.g, self._walk.n), integer_type(self._walk.n)


class Subgroups(_OfOneIndex, WalkSet):
    """
    The subgroups of the free group ``F`` of the given index.

    They come in the order of the walk (see :ref:`orders`), which for two
    generators is the lexicographic order of their permutations. Without an
    index, this returns the parent of all finitely generated subgroups.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: Subgroups(F, index=2).list()
        [Subgroup <a, b*a*b^-1, b^2> of index 2,
         Subgroup <a^2, a*b*a^-1, b> of index 2,
         Subgroup <a^2, a*b, b*a^-1> of index 2]
        sage: [Subgroups(FreeGroup(3), index=n).cardinality() for n in range(5)]
        [0, 1, 7, 97, 2143]


    TESTS::

        sage: for n in (0, 3, None): TestSuite(Subgroups(F, index=n)).run()
    """

    _kind, _plural = "subgroups", "Subgroups"

    @staticmethod
    def __classcall_private__(cls: Any, F: SageFreeGroup, index: IntegerLike = None) -> Any:
        family = all_subgroups(F)
        return family if index is None else cls.__classcall__(cls, F, read_size(index, "index"))

    def __init__(self, F: SageFreeGroup, index: int) -> None:
        super().__init__(all_subgroups(F), Walk(SUBGROUPS, index, F.ngens()))

    def _latex_(self) -> str:
        return rf"\{{H : [F({format_letters(self._family._names, tex=True)}) : H] = {self._walk.n}\}}"

    def _count(self) -> SageInteger:
        return subgroup_count(self._walk.n, self._walk.g)

    def conjugacy_class_representatives(self) -> "ConjugacyClassRepresentatives":
        """
        Return the set of the first subgroup of each conjugacy class.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: [Subgroups(F, index=n).conjugacy_class_representatives().cardinality() for n in range(1, 9)]
            [1, 3, 7, 26, 97, 624, 4163, 34470]
        """
        return ConjugacyClassRepresentatives(*self._stored_arguments())

    def normal_subgroups(self) -> "NormalSubgroups":
        """
        Return the set of the normal subgroups.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: [Subgroups(F, index=n).normal_subgroups().cardinality() for n in range(1, 13)]
            [1, 3, 4, 7, 6, 15, 8, 19, 13, 21, 12, 41]
        """
        return NormalSubgroups(*self._stored_arguments())


class _Pruned(_OfOneIndex, SearchedSet):
    """The subgroups that a pruned walk keeps. A position is one among all subgroups, so a piece is a run of subtrees."""

    _pruning: ClassVar[Pruning]

    def __init__(self, F: SageFreeGroup, index: int) -> None:
        self._walk = Walk(SUBGROUPS, index, F.ngens())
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


class ConjugacyClassRepresentatives(_Pruned):
    """
    The first subgroup of each conjugacy class, in the order of :class:`Subgroups`.

    They are counted by Liskovets's formula. ``rank`` and ``unrank`` search, and ``random_element`` does not.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: S = Subgroups(F, index=3).conjugacy_class_representatives()
        sage: [len(H.conjugates()) for H in S]
        [1, 3, 3, 1, 3, 1, 1]


    TESTS::

        sage: TestSuite(S).run()
    """

    _kind, _plural = "conjugacy class representatives", "Conjugacy class representatives"
    _pruning = Pruning.FIRST_IN_CLASS

    def _keeps(self, table: Table) -> bool:
        return self._walk.cursor(table, self._pruning).waiting

    def _pieces(self, position: int) -> Iterator[Piece]:
        # A subgroup is first in its class if its n - 1 conjugates all come later.
        n = self._walk.n
        return (
            piece._replace(share=1 - (1 - piece.share) ** n)
            for piece in slices(position, int(subgroup_count(n, self._walk.g)), n)
        )

    def _admits(self, member: Member) -> bool:
        return super()._admits(member) and self._keeps(member._table)

    def _formula(self) -> SageInteger:
        return conjugacy_class_count(self._walk.n, self._walk.g)

    def _sample(self, random: Random) -> Member:
        while not self._keeps(table := self._walk.sample(random)):
            pass
        return self._family._element(table)


class NormalSubgroups(_Pruned):
    """
    The normal subgroups of one index, in the order of :class:`Subgroups`. They are counted and ranked by searching.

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

    def _admits(self, member: Subgroup) -> bool:
        return super()._admits(member) and member.is_normal()

    def _pieces(self, position: int) -> Iterator[Piece]:
        count = int(subgroup_count(self._walk.n, self._walk.g))
        return slices(position, count, count)
