"""A finite set with one element for each table of a walk."""

from collections.abc import Iterable, Iterator
from random import Random
from typing import Any

from ...core.graphs.table import Table
from ...core.sets.ranked import RankedSet
from ...core.sets.sources import in_batches, integer_type
from ...core.sets.tabulated_set import TabulatedSet
from ...support.aliases import IntegerLike, Member, NumPyArray, SageInteger
from ...support.arguments import brief
from ...support.errors import outside
from .cursor import Cursor
from .walk import Walk


class WalkSet(RankedSet, TabulatedSet):
    """The members of ``family`` whose tables ``walk`` visits."""

    def __init__(self, family: Any, walk: Walk) -> None:
        self._family, self._walk = family, walk
        super().__init__(facade=family)

    def _elements(self, tables: Iterable[Table]) -> Iterator[Member]:
        return self._family._elements(tables)

    def _table_of(self, member: Member) -> Table:
        return member._table

    def _member(self, x: Member) -> Member:
        member = self._family._member(x)
        if not self._admits(member):
            raise outside(ValueError(f"{brief(member)} is not in {self}"))
        return member

    def _admits(self, member: Member) -> bool:
        return self._walk.passes(member._table)

    def _count(self) -> SageInteger:
        return 0 if self._is_empty() else self._walk.count

    def _is_empty(self) -> bool:
        return self._walk.n == 0

    def _rank(self, member: Member) -> SageInteger:
        return self._walk.rank(self._table_of(member))

    def _cursor(self, index: IntegerLike) -> Cursor:
        return self._walk.cursor(self._walk.unrank(index)[0] if index else None)

    def _iterate_from(self, index: IntegerLike) -> Iterator[Member]:
        if self._walk.n == 0:
            return self._elements([Table((), self._walk.g)])
        return self._elements(in_batches(self._cursor(index), self._walk.n * self._walk.g))

    def _sample(self, random: Random) -> Member:
        return next(self._elements([self._walk.sample(random)]))

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return (self._walk.g, self._walk.n), integer_type(self._walk.n)

    def _fill(self, rows: NumPyArray, start: IntegerLike) -> None:
        self._cursor(start).fill(rows)
