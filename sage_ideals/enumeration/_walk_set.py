"""A finite set with one element for each table of a walk."""

from collections.abc import Iterable, Iterator
from itertools import chain
from random import Random
from typing import Any

from ..core._cursor import Cursor
from ..core._limits import brief
from ..core._tree import Table
from ..core._walk import Walk
from .tabulated_set import TabulatedSet


def in_batches(source: Any, entries: int) -> Iterator[Any]:
    """Yield the tables of a compiled source. The batches start small, so that the first comes at once."""

    def batches() -> Iterator[list[Any]]:
        size, largest = 1, max(1, min(128, 2**16 // entries))
        while batch := source.tables(size):
            yield batch
            size = min(2 * size, largest)

    return chain.from_iterable(batches())


def integer_type(largest: int) -> str:
    return "int16" if largest < 2**15 else "int32"


class WalkSet(TabulatedSet):
    """The members of ``family`` whose tables ``walk`` visits."""

    def __init__(self, family: Any, walk: Walk) -> None:
        self._family, self._walk = family, walk
        super().__init__(facade=family)

    def _elements(self, tables: Iterable[Table]) -> Iterator[Any]:
        return self._family._elements(tables)

    def _table_of(self, member: Any) -> Table:
        return member._table

    def _member(self, x: Any) -> Any:
        member = self._family._member(x)
        if not self._admits(member):
            raise ValueError(f"{brief(member)} is not in {self}")
        return member

    def _admits(self, member: Any) -> bool:
        return self._walk.passes(member._table)

    def _count(self) -> Any:
        return 0 if self._is_empty() else self._walk.count

    def _is_empty(self) -> bool:
        return self._walk.n == 0

    def _rank(self, member: Any) -> Any:
        return self._walk.rank(self._table_of(member))

    def _cursor(self, index: Any) -> Cursor:
        return self._walk.cursor(self._walk.unrank(index)[0] if index else None)

    def _iterate_from(self, index: Any) -> Iterator[Any]:
        if self._walk.n == 0:
            return self._elements([()])
        return self._elements(in_batches(self._cursor(index), self._walk.n * self._walk.g))

    def _sample(self, random: Random) -> Any:
        return next(self._elements([self._walk.sample(random)]))

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return (self._walk.g, self._walk.n), integer_type(self._walk.n)

    def _fill(self, rows: Any, start: Any) -> None:
        self._cursor(start).fill(rows)
