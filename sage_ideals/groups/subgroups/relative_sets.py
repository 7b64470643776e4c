"""The subgroups of a subgroup, as subgroups of its ambient group."""

from collections.abc import Iterator
from random import Random
from typing import Any

from sage.arith.misc import prime_divisors

from ...core.graphs.stallings import induced
from ...core.sets.derived import DerivedSet
from ...core.sets.searched import SearchedSet
from ...core.sets.sources import Listed, Source, integer_type
from ...core.words.free_words import Word
from ...support.aliases import PlainData, SageGroup, SageInteger, SubgroupLike
from ...support.arguments import brief
from ...support.errors import outside
from ..low_index.constraints import Constraints
from ..low_index.query import Query
from .index_sets import query_of
from .normal_sets import NormalSubgroups
from .passports import WithPassports
from .subgroup import Subgroup, numbered_free_group

__all__ = ["SubgroupsOfSubgroup"]


def as_group(H: Subgroup) -> SageGroup:
    """Return the group on the generators of a subgroup of finite index."""
    table = H._full_table("a set of the subgroups of a subgroup")
    return numbered_free_group("h", table.loops) if H._family._presentation.is_free else H.as_finitely_presented_group()


def constraints_inside(H: Subgroup, asked: Constraints | None) -> dict[str, list[list[int]]]:
    """Return what the constraints say in the generators of ``H``, so that the search there can use it."""
    if asked is None:
        return {}

    def spelled(word: Word, state: int) -> list[int]:
        return [-(x // 2 + 1) if x & 1 else x // 2 + 1 for x in H._tree.rewrite(word, state)]

    cyclic = [(group.words[0], group.order) for group in asked.torsion or () if len(group.words) == 1]
    avoided = [*asked.avoiding, *(word * (order // int(p)) for word, order in cyclic for p in prime_divisors(order))]
    avoiding = [spelled(word, i) for word in avoided for i, j in enumerate(H._table.action(word)) if i == j]
    containing = [spelled(word, 0) for word in asked.containing if H._table.trace(word) == 0]
    return {name: words for name, words in (("avoiding", avoiding), ("containing", containing)) if words}


class SubgroupsOfSubgroup(WithPassports, DerivedSet):
    """
    A set of subgroups of `H`, as ``Subgroups(H, ...)`` returns it. It has the order of the same set in `H` as a group.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: H = Subgroup(F, [a^2, b, a*b/a])
        sage: S = Subgroups(H, index=2)
        sage: S.cardinality(), {(K.index(H), K.index()) for K in S}
        (7, {(2, 4)})

    TESTS::

        sage: TestSuite(S).run()
    """

    _kind = "subgroups of a subgroup"

    def __init__(self, H: Subgroup, inside: Any, asked: Query | None = None) -> None:
        """``asked`` has the constraints, which speak of the ambient group."""
        self._asked = asked
        self._above, self._inside, self._origin = H, inside, inside
        super().__init__(H._family)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._above, self._inside, *(self._asked.stored()[1:] if self._asked else ())

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        H, inside, *asked = arguments
        return cls(H, inside, query_of(H.ambient(), *asked)) if asked else cls(H, inside)

    def _with(self, inside: Any) -> "SubgroupsOfSubgroup":
        return SubgroupsOfSubgroup(self._above, inside, *[self._asked] * (self._asked is not None))

    def _admits(self, member: Subgroup) -> bool:
        return self._asked is None or self._asked.admits(member._table)

    def _repr_(self) -> str:
        start = str(self._inside).partition(str(self._inside._query.group))[0]
        return ", ".join([f"{start}{self._above}", *(self._asked.phrases() if self._asked else ())])

    def _induced(self, inner: Subgroup) -> Subgroup:
        return self._family._element(induced(self._above._tree, inner._table))

    def _restricted(self, member: Subgroup) -> Subgroup:
        return self._inside._family._element(member._pulled_back(self._above._basis()))

    def _member(self, x: SubgroupLike) -> Subgroup:
        member = self._family._member(x)
        if not (
            member._table.is_full
            and member <= self._above
            and self._admits(member)
            and self._restricted(member) in self._inside
        ):
            raise outside(ValueError(f"{brief(member)} is not in {self}"))
        return member

    def _formula(self) -> SageInteger | None:
        if self._asked:
            return None
        return self._inside._formula() if isinstance(self._inside, SearchedSet) else self._inside._count()

    def _is_empty(self) -> bool:
        return super()._is_empty() if self._asked else bool(self._inside._is_empty())

    def _search(self, part: PlainData) -> Source:
        inner = self._inside if part is None else self._inside._elements_of(part)
        return Listed(each._table for each in map(self._induced, inner) if self._admits(each))

    def _iterate_from(self, index: SageInteger) -> Iterator[Subgroup]:
        if self._asked:
            return super()._iterate_from(index)
        return map(self._induced, self._inside._iterate_from(index) if index else iter(self._inside))

    def _rank(self, member: Subgroup) -> SageInteger:
        return super()._rank(member) if self._asked else self._inside._rank(self._restricted(member))

    def _sample(self, random: Random) -> Subgroup:
        return super()._sample(random) if self._asked else self._induced(self._inside._sample(random))

    def _layout(self) -> tuple[tuple[int, ...], str]:
        n = self._above._table.n * self._inside._query.n
        return (self._above._g, n), integer_type(n)

    def conjugacy_class_representatives(self) -> "SubgroupsOfSubgroup":
        """
        Return the set of one subgroup from each class under conjugation by `H`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: H = Subgroup(FreeGroup('a,b'), 'a^2, b, abA')
            sage: Subgroups(H, index=3).conjugacy_class_representatives().cardinality()
            41
        """
        inside = getattr(self._inside, "conjugacy_class_representatives", lambda: self._inside)()
        return self._with(inside)

    def normal_subgroups(self) -> "SubgroupsOfSubgroup":
        """
        Return the set of those that are normal in `H`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: H = Subgroup('<a, b | a^2, b^3>', 'b, aba')
            sage: [N.index() for N in Subgroups(H, index=3).normal_subgroups()]
            [6, 6, 6, 6]
        """
        return self._with(NormalSubgroups(self._inside._query))
