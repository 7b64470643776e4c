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
from typing import Any

from ...core.graphs.table import Table
from ...core.jobs.pieces import Piece, slices
from ...paper.walk.cursor import Pruning
from ...paper.walk.formulas import conjugacy_class_count, subgroup_count
from ...paper.walk.rules import SUBGROUPS
from ...paper.walk.walk import Walk
from ...paper.walk.walk_set import WalkSet
from ...support.aliases import GeneratorsLike, GroupLike, IntegerLike, ListLike, PlainData, SageInteger
from ...support.arguments import read_size
from ..formulas.passports import Passport
from ..formulas.subgroup_counts import passports_by_formula
from ..low_index.query import Query
from .index_sets import OfGivenIndex, PrunedWalk
from .low_index_sets import LowIndexSubgroups
from .normal_sets import NormalSubgroups
from .reading_constraints import read_constraints
from .relative_sets import SubgroupsOfSubgroup, as_group, constraints_inside
from .subgroup import Subgroup, all_subgroups

__all__ = ["ConjugacyClassRepresentatives", "Subgroups"]


class Subgroups(OfGivenIndex, WalkSet):
    """
    The subgroups of the given index, or of index 1 to ``max_index``, in a free group or any :func:`presented_group`.

    Those of one index in a free group come in the order of the walk (see :ref:`orders`), which
    for two generators is the lexicographic order of their permutations. With relators, constraints or
    ``max_index``, the set is a :class:`~sage_ideals.groups.subgroups.low_index_sets.LowIndexSubgroups`.
    ``F`` may be a :class:`Subgroup` of finite index: its subgroups then come as subgroups of its ambient group, and
    the index, conjugacy and normality are those within ``F``, while constraints speak of the ambient group. Without either bound, this returns the parent of all the subgroups.

    INPUT:

    - ``F`` -- a free group, any :func:`presented_group`, or a :class:`Subgroup` of finite index
    - ``index`` -- (optional) nonnegative integer
    - ``max_index`` -- (optional) nonnegative integer, in place of ``index``

    Constraints prune the search, and they combine; see :doc:`/dessins`:

    - ``cycle_types`` -- a dict, or a list of pairs, from words to their cycle types on the cosets. A type is a
      ``Partition``, a list, or text such as ``'2^8 1^7'``; parts that are left out are fixed points
    - ``genus`` -- as :meth:`Subgroup.genus` gives it
    - ``torsion_free`` -- as for :meth:`Subgroup.is_torsion_free`
    - ``avoiding`` -- words of which no conjugate lies in the subgroup
    - ``containing`` -- words that lie in it. A class is then represented by its first member that contains them
    - ``congruence`` -- in the modular group and ``SL2Z``, as for :meth:`Subgroup.is_congruence`. It sifts what the search finds

    For ``torsion_free`` and ``congruence``, ``False`` asks for the subgroups that are not so, and ``None`` for all.

    ALGORITHM:

    In a free group, the paper's walk, with Hall's formula for the count [Hall]_. With relators, Sims's low-index search
    [Sims]_.

    .. SEEALSO:: :class:`Subgroup`, :class:`Homomorphisms`, :class:`RightIdeals`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: Subgroups(F / [a^2, b^3], index=24, torsion_free=True, genus=0).conjugacy_class_representatives().cardinality()
        191
        sage: Subgroups(F, index=2).list()
        [Subgroup <a, b*a*b^-1, b^2> of index 2,
         Subgroup <a^2, a*b*a^-1, b> of index 2,
         Subgroup <a^2, a*b, b*a^-1> of index 2]
        sage: [Subgroups(FreeGroup(3), index=n).cardinality() for n in range(5)]
        [0, 1, 7, 97, 2143]
        sage: Subgroups(F / [a^2, b^3], max_index=7).cardinality()
        83


    TESTS::

        sage: for n in (0, 3, None): TestSuite(Subgroups(F, index=n)).run()
    """

    _kind, _plural = "subgroups", "Subgroups"

    @staticmethod
    def __classcall_private__(
        cls: Any,
        F: GroupLike,
        index: IntegerLike = None,
        max_index: IntegerLike = None,
        cycle_types: ListLike = None,
        genus: IntegerLike = None,
        torsion_free: bool | None = None,
        avoiding: GeneratorsLike = None,
        containing: GeneratorsLike = None,
        congruence: bool | None = None,
    ) -> Any:
        asked = cycle_types, genus, torsion_free, avoiding, containing, congruence
        if index is not None and max_index is not None:
            raise ValueError("give index or max_index, not both")
        if index is None and max_index is None:
            if any(each is not None for each in asked) or isinstance(F, Subgroup):
                raise ValueError("these subgroups need an index or a max_index")
            return all_subgroups(F)
        above = F if isinstance(F, Subgroup) else None
        presentation, up_to = (all_subgroups(F) if above is None else above._family)._presentation, index is None
        n = read_size(max_index if up_to else index, "index")
        whole = n if above is None else n * above._full_table("a set of the subgroups of a subgroup").n
        constraints = read_constraints(presentation, whole, up_to, *asked)
        query = Query(presentation.group, whole, up_to, constraints, presentation=presentation)
        if above is not None:
            inside = cls(as_group(above), index, max_index, **constraints_inside(above, constraints))
            return SubgroupsOfSubgroup(above, inside, *[query] * (constraints is not None))
        is_ranked = presentation.is_free and not up_to and constraints is None
        return cls.__classcall__(cls, query) if is_ranked else LowIndexSubgroups(query)

    def __init__(self, query: Query) -> None:
        self._query = query
        super().__init__(all_subgroups(query.group), Walk(SUBGROUPS, query.n, query.presentation.g))

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        return cls(*arguments)

    def _latex_(self) -> str:
        return self._latex_of_all()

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
        return ConjugacyClassRepresentatives(self._query)

    def _passports_by_formula(self) -> dict[Passport, int] | None:
        return passports_by_formula(self._query)

    def normal_subgroups(self) -> "NormalSubgroups":
        """
        Return the set of the normal subgroups.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: [Subgroups(F, index=n).normal_subgroups().cardinality() for n in range(1, 13)]
            [1, 3, 4, 7, 6, 15, 8, 19, 13, 21, 12, 41]
        """
        return NormalSubgroups(self._query)


class ConjugacyClassRepresentatives(PrunedWalk):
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

    def _pieces(self, cutting: PlainData, position: int) -> Iterator[Piece]:
        # A subgroup is first in its class if its n - 1 conjugates all come later.
        n = self._walk.n
        return (
            piece._replace(share=1 - (1 - piece.share) ** n)
            for piece in slices(position, int(subgroup_count(n, self._walk.g)), n)
        )

    def _admits(self, member: Subgroup) -> bool:
        return super()._admits(member) and self._keeps(member._table)

    def _formula(self) -> SageInteger:
        return conjugacy_class_count(self._walk.n, self._walk.g)

    def _sample(self, random: Random) -> Subgroup:
        while not self._keeps(table := self._walk.sample(random)):
            pass
        return self._family._element(table)
