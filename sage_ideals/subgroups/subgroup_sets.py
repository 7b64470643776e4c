"""
The sets of subgroups of one index: all of them, one from each conjugacy class, and the normal ones.

EXAMPLES::

    sage: from sage_ideals import *
    sage: F.<a,b> = FreeGroup()
    sage: S = Subgroups(F, index=4)
    sage: S.cardinality(), S.conjugacy_class_representatives().cardinality(), S.normal_subgroups().cardinality()
    (71, 26, 7)
"""

from functools import cached_property
from random import Random
from typing import Any, ClassVar

from ..core._counting import conjugacy_class_count, subgroup_count
from ..core._cursor import Cursor
from ..core._limits import read_size
from ..core._rules import SUBGROUPS
from ..core._tree import Table
from ..core._walk import Walk
from ..enumeration._walk_set import WalkSet, in_batches
from ..words._printing import format_letters
from .subgroup import all_subgroups

__all__ = ["ConjugacyClassRepresentatives", "NormalSubgroups", "Subgroups"]

_LONGEST_WALK = 2**62


class _OfOneIndex(WalkSet):
    _plural: ClassVar[str]

    def __init__(self, F: Any, index: int) -> None:
        super().__init__(all_subgroups(F), Walk(SUBGROUPS, index, F.ngens()))

    def _stored_arguments(self) -> tuple[Any, ...]:
        return self._family._group, self._walk.n

    def _repr_(self) -> str:
        return f"{self._plural} of index {self._walk.n} in {self._family._group}"

    def _admits(self, member: Any) -> bool:
        return member.index() == self._walk.n


class Subgroups(_OfOneIndex):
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
    def __classcall_private__(cls: Any, F: Any, index: Any = None) -> Any:
        family = all_subgroups(F)
        return family if index is None else cls.__classcall__(cls, F, read_size(index, "index"))

    def _latex_(self) -> str:
        return rf"\{{H : [F({format_letters(self._family._names, tex=True)}) : H] = {self._walk.n}\}}"

    def _count(self) -> Any:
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


class _Pruned(_OfOneIndex):
    """The subgroups that a pruned walk keeps. Positions are found by walking, from the last one asked for."""

    _prune: ClassVar[int]
    _bookmark: tuple[int, Table | None] = 0, None

    def _keeps(self, table: Table) -> bool:
        return self._walk.cursor(table, self._prune).waiting

    def _cursor(self, index: Any) -> Cursor:
        place, table = self._bookmark if self._bookmark[0] <= index else (0, None)
        if index > place:
            cursor = self._walk.cursor(table, self._prune)
            cursor.skip(min(index - place, _LONGEST_WALK))
            table = cursor.tables(1)[0]
            self._bookmark = index, table
        return self._walk.cursor(table, self._prune)

    def _fill(self, rows: Any, start: Any) -> None:
        super()._fill(rows, start)
        self._bookmark = start + len(rows) - 1, tuple(rows[-1].tolist())

    def _rank(self, member: Any) -> Any:
        tables = in_batches(self._cursor(0), len(member._table))
        return next(place for place, table in enumerate(tables) if table == member._table)


class ConjugacyClassRepresentatives(_Pruned):
    """
    The first subgroup of each conjugacy class, in the order of :class:`Subgroups`.

    They are counted by Liskovets's formula. ``rank`` and ``unrank`` walk, and ``random_element`` does not.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: S = Subgroups(F, index=3).conjugacy_class_representatives()
        sage: [len(H.conjugates()) for H in S]
        [1, 3, 3, 1, 3, 1, 1]


    TESTS::

        sage: TestSuite(S).run()
    """

    _kind, _plural, _prune = "conjugacy class representatives", "Conjugacy class representatives", 1

    def _admits(self, member: Any) -> bool:
        return super()._admits(member) and self._keeps(member._table)

    def _count(self) -> Any:
        return conjugacy_class_count(self._walk.n, self._walk.g)

    def _sample(self, random: Random) -> Any:
        while not self._keeps(table := self._walk.sample(random)):
            pass
        return self._family._element(table)


class NormalSubgroups(_Pruned):
    """
    The normal subgroups of one index, in the order of :class:`Subgroups`. They are counted and ranked by walking.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: S = Subgroups(F, index=6).normal_subgroups()
        sage: S.distribution(lambda N: N.monodromy_group().is_abelian())
        {False: 3, True: 12}


    TESTS::

        sage: TestSuite(S).run()
    """

    _kind, _plural, _prune = "normal subgroups", "Normal subgroups", 2

    def _admits(self, member: Any) -> bool:
        return super()._admits(member) and member.is_normal()

    @cached_property
    def _walked(self) -> int:
        return self._cursor(0).skip(_LONGEST_WALK)

    def _count(self) -> Any:
        return self._walked

    def _sample(self, random: Random) -> Any:
        return self.unrank(random.randrange(self._walked))
