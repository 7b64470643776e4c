"""The sets of normal subgroups."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import islice
from random import Random
from typing import Any, cast

from ...core.jobs.pieces import Piece, Stages, slices
from ...core.sets.searched import SearchedSet
from ...core.sets.sources import Listed, Source
from ...paper.walk.cursor import Pruning
from ...paper.walk.formulas import subgroup_count
from ...paper.walk.rules import SUBGROUPS
from ...paper.walk.walk import Walk
from ...support import limits
from ...support.aliases import NumPyArray, PlainData, SageInteger
from ..finite_quotients.normal import Normal, NormalLattice, table_of
from ..formulas.prime_index import count_of_kernels, sample_of_kernels
from ..low_index.constraints import Constraints
from ..low_index.cycle_rules import possible_rules
from ..low_index.query import Query
from .index_sets import PrunedWalk
from .subgroup import AllSubgroups, Subgroup

__all__ = ["NormalSubgroups"]

# In a free group, either the pruned walk or the chief factors can list one index.
_WALKED_INDEX = 8  # to here, and twice as far on two letters, the walk takes milliseconds; then its time explodes
_MOST_ENTRIES = (
    10**6
)  # there are about n^(g-1) tables of g n entries: past this, only the walk's constant memory will do


class NormalSubgroups(PrunedWalk):
    """
    The normal subgroups of a set of subgroups: by index, and then in the order of the walk.

    ALGORITHM:

    They are built up by chief factors [Firth]_, so those of all indices that divide the given one are held in
    memory, the large ones by a small action of their quotient. The simple factors come from :class:`Homomorphisms`'s search. In a free group, the pruned walk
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
    def __classcall_private__(cls: Any, query: Query) -> "NormalSubgroups":
        g, n = query.presentation.g, query.n
        are_many = g > 2 and g * n ** min(g, 20) > _MOST_ENTRIES
        suits_walk = g == 1 or n <= _WALKED_INDEX * (2 if g == 2 else 1) or n > limits.NORMAL_INDEX or are_many
        cls = (
            cls
            if query.presentation.is_free and suits_walk and not query.up_to and not query.constraints
            else _ByChiefFactors
        )
        return PrunedWalk.__classcall__(cls, query)

    def _admits(self, member: Subgroup) -> bool:
        return super()._admits(member) and member.is_normal()

    def _formula(self) -> SageInteger | None:
        return count_of_kernels(self._query, True)

    def _sample(self, random: Random) -> "Subgroup":
        table = sample_of_kernels(self._query, True, random)
        return super()._sample(random) if table is None else self._family._element(table)

    def _by(self, route: str) -> "NormalSubgroups":
        return PrunedWalk.__classcall__(NormalSubgroups if route == "walk" else _ByChiefFactors, self._query)

    def _cutting(self) -> PlainData:
        return "chief factors" if isinstance(self, _ByChiefFactors) else "walk"

    def _hashed_cuttings(self) -> Iterator[tuple[PlainData, PlainData]]:
        yield None, self._cutting()

    def _pieces(self, cutting: PlainData, position: int) -> Iterator[Piece]:
        if cutting != "walk":
            return HeldNormals._pieces(cast(HeldNormals, self._by(cutting)), cutting, position)
        count = int(subgroup_count(self._walk.n, self._walk.g))
        return slices(position, count, count)

    def _elements_of(self, part: PlainData) -> Iterator[Subgroup]:
        return SearchedSet._elements_of(self._by("walk" if isinstance(part, tuple) else "chief factors"), part)


class HeldNormals(SearchedSet):
    """A set of normal subgroups whose search is over before its order is known. A piece is a run of finished ones."""

    _family: AllSubgroups
    _largest_batch = 1

    def _normals(self) -> Iterator[Normal]:
        raise NotImplementedError

    def _elements(self, tables: Iterable[Normal]) -> Iterator[Subgroup]:
        return map(self._family._normal, tables)

    def _count_by_search(self) -> int:
        self._kept = list(self._normals())
        return len(self._kept)

    def _is_empty(self) -> bool:
        return next(self._normals(), None) is None if (count := self._formula()) is None else not count

    def _pieces(self, cutting: PlainData, position: int) -> Iterator[Piece]:
        normals = list(self._normals()) if self._kept is None else self._kept
        return (piece._replace(part=normals[slice(*piece.part)]) for piece in slices(position, len(normals)))

    def _position_after(self, count: int) -> int:
        return count

    def _search(self, part: PlainData) -> Source:
        return Listed(self._normals() if part is None else part)

    def _fill(self, rows: NumPyArray, start: SageInteger) -> None:
        Listed(map(table_of, islice(self._normals(), int(start), None))).fill(rows)


class _ByChiefFactors(HeldNormals, NormalSubgroups):
    _pieces = NormalSubgroups._pieces

    @cached_property
    def _lattice(self) -> NormalLattice:
        """In a regular action, a word that fixes one state fixes all, and its cycles are alike. So constraints give relators."""
        query, constraints = self._query, self._query.constraints or Constraints()
        powers = [word * parts[0][0] if parts else word for word, parts in constraints.cycle_types]
        return NormalLattice(query.presentation.with_relators((*constraints.containing, *powers)), query.n, query.up_to)

    def _indices(self) -> Iterable[int]:
        query = self._query
        return (
            (rules.n for rules in possible_rules(query.on(query.presentation.as_given)))
            if query.constraints
            else query.indices
        )

    def _prepare(self, stages: Stages) -> None:
        for n in self._indices():
            self._lattice.find_up_to(n, stages)

    def _normals(self) -> Iterator[Normal]:
        query = self._query
        for n in self._indices():
            is_plain = query.presentation.is_free and not query.constraints
            first = Walk(SUBGROUPS, n, query.presentation.g).unrank(0)[:1] if is_plain else ()
            yield from first
            for normal in self._lattice.of_index(n)[len(first) :]:
                if not query.constraints or query.admits(table_of(normal)):
                    yield normal
