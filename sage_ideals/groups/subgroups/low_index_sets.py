"""
The sets of subgroups that the low-index search lists: with relators, or up to an index.

EXAMPLES::

    sage: from sage_ideals import *
    sage: S = Subgroups('<a, b | a^2, b^3>', index=7)
    sage: S.cardinality(), S.conjugacy_class_representatives().cardinality()
    (42, 6)
"""

from collections.abc import Iterator
from functools import cached_property
from random import Random
from typing import ClassVar

from ...core.graphs.table import Table
from ...core.jobs.pieces import Piece
from ...core.sets.searched import SearchedSet
from ...core.sets.sources import Source
from ...support import limits
from ...support.aliases import PlainData, SageInteger
from ..formulas.passports import Passport
from ..formulas.prime_index import count_of_kernels, sample_of_kernels
from ..formulas.sampling import is_empty_without_search, sample_without_search
from ..formulas.subgroup_counts import (
    class_count_by_formula,
    count_by_formula,
    passports_by_formula,
)
from ..low_index.query import Query
from .index_sets import OfClasses, OfGivenIndex
from .normal_sets import NormalSubgroups
from .routes import BySearch, InFiniteGroup, best_route, pieces_of, tables_in
from .subgroup import Subgroup, all_subgroups

__all__ = ["LowIndexClasses", "LowIndexSubgroups"]


class _Searched(OfGivenIndex, SearchedSet):
    _lists_conjugates: ClassVar[bool]

    def __init__(self, query: Query) -> None:
        self._query = query
        super().__init__(all_subgroups(query.group))

    @cached_property
    def _route(self) -> BySearch | InFiniteGroup:
        return best_route(self._query, self._lists_conjugates)

    def _search(self, part: PlainData) -> Source:
        if part is None:
            return self._route.all_tables(self._lists_conjugates)
        return tables_in(self._query, part, self._lists_conjugates)

    def _is_short(self) -> bool:
        return isinstance(self._route, BySearch) and self._route.is_short

    def _cutting(self) -> PlainData:
        return self._route.cutting

    def _pieces(self, cutting: PlainData, position: int) -> Iterator[Piece]:
        return pieces_of(self._query.presentation.g, cutting, position)

    def _hashed_cuttings(self) -> Iterator[tuple[PlainData, PlainData]]:
        yield self._route.hashed(), self._route.cutting
        if self._query.n <= limits.SEARCHED_INDEX:
            on_given_letters = BySearch(self._query, self._query.presentation.as_given)
            yield on_given_letters.hashed(), on_given_letters.cutting

    @cached_property
    def _known_to_be_empty(self) -> bool | None:
        return is_empty_without_search(self._query)

    def _drawn(self, random: Random) -> Table | None:
        table = sample_without_search(self._query, random)
        return sample_of_kernels(self._query, False, random) if table is None else table

    def _is_empty(self) -> bool:
        if self._query.n == 2 and (count := count_of_kernels(self._query, False)) is not None:
            return not count
        return super()._is_empty() if self._known_to_be_empty is None else self._known_to_be_empty


class LowIndexSubgroups(_Searched):
    """
    The subgroups of a finitely presented group, of one index or up to one, as ``Subgroups`` returns them.

    They come class by class. The order is the same on every machine and for any
    workers, but only the set is promised from one release to the next.

    A formula counts them in a free product of cyclic groups and in the group of a
    closed orientable surface, and those of the former are sampled without a search.

    ALGORITHM:

    Sims's search [Sims]_, which here branches on the most constrained edge. Its time is exponential in the index.
    It runs on whichever form of the presentation takes the fewest steps at smaller indices. Where it would be long, and
    the group is seen to be finite, GAP finds the subgroups from a faithful action.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: Subgroups('<a, b | aba = bab>', max_index=6).distribution(lambda H: H.index()) == {1: 1, 2: 1, 3: 4, 4: 9, 5: 6, 6: 22}
        True
        sage: S = Subgroups('<a, b | a^2, b^3>', index=1000)
        sage: S.cardinality().ndigits(), S.random_element().index()
        (447, 1000)


    TESTS::

        sage: for n in (0, 4): TestSuite(Subgroups('<a, b | aba = bab>', index=n)).run()
    """

    _kind, _plural, _lists_conjugates = "low-index subgroups", "Subgroups", True

    def _latex_(self) -> str:
        return self._latex_of_all()

    def _formula(self) -> SageInteger | None:
        count = count_by_formula(self._query)
        return count_of_kernels(self._query, False) if count is None else count

    def _passports_by_formula(self) -> dict[Passport, int] | None:
        return passports_by_formula(self._query)

    def _sample(self, random: Random) -> Subgroup:
        table = self._drawn(random)
        return super()._sample(random) if table is None else self._family._element(table)

    def conjugacy_class_representatives(self) -> "LowIndexClasses":
        """
        Return the set of one subgroup from each conjugacy class: its ``conjugacy_representative()``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: knot = presented_group('<a, b | aaabABBAb>')
            sage: [Subgroups(knot, index=n).conjugacy_class_representatives().cardinality() for n in range(1, 9)]
            [1, 1, 1, 2, 4, 11, 9, 10]
        """
        return LowIndexClasses(self._query)

    def normal_subgroups(self) -> NormalSubgroups:
        """
        Return the set of the normal subgroups. It reaches much larger indices than the other two.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: [N.index() for N in Subgroups('<a, b | a^2, b^3, (ab)^7>', max_index=600).normal_subgroups()]
            [1, 168, 504]
        """
        return NormalSubgroups(self._query)


class LowIndexClasses(_Searched, OfClasses):
    """
    One subgroup from each conjugacy class of a :class:`LowIndexSubgroups`, in the same order.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: S = Subgroups('<a, b | a^2, b^3>', index=7).conjugacy_class_representatives()
        sage: sum(len(H.conjugates()) for H in S)
        42


    TESTS::

        sage: TestSuite(S).run()
    """

    _kind, _plural, _lists_conjugates = "low-index classes", "Conjugacy class representatives", False

    def _admits(self, member: Subgroup) -> bool:
        return super()._admits(member) and self._query.first_in_class(member._table) == member._table

    def _formula(self) -> SageInteger | None:
        count = class_count_by_formula(self._query)
        return count_of_kernels(self._query, False) if count is None else count

    def _sample(self, random: Random) -> Subgroup:
        while (table := self._drawn(random)) is not None:
            if self._query.first_in_class(table) == table:
                return self._family._element(table)
        return super()._sample(random)
