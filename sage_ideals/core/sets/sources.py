"""Sources of tables: what the compiled searches have in common."""

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import Protocol

from ...support.aliases import NumPyArray, PlainData


class Source(Protocol):
    """It gives out tables in order, each once. A method does less than it is asked only at the end."""

    def tables(self, count: int) -> list[PlainData]: ...

    def skip(self, count: int) -> int: ...

    def fill(self, rows: NumPyArray) -> int: ...


class Listed:
    """The source of the tables that an iterable has. In an array, a short one is padded for each of its letters."""

    def __init__(self, tables: Iterable[PlainData]) -> None:
        self._tables = iter(tables)

    def tables(self, count: int) -> list[PlainData]:
        return list(islice(self._tables, count))

    def skip(self, count: int) -> int:
        return sum(1 for _ in islice(self._tables, count))

    def fill(self, rows: NumPyArray) -> int:
        done = 0
        for row, table in zip(rows, self._tables):
            if len(table) == len(row):
                row[:] = memoryview(table)
            else:
                row[:] = -1
                row.reshape(table.g, -1)[:, : table.n] = list(map(table.row, range(table.g)))
            done += 1
        return done


class Joined:
    """One source, and then another."""

    def __init__(self, first: Source, second: Source) -> None:
        self._first, self._second = first, second

    def tables(self, count: int) -> list[PlainData]:
        found = self._first.tables(count)
        return found + self._second.tables(count - len(found))

    def skip(self, count: int) -> int:
        done = self._first.skip(count)
        return done + self._second.skip(count - done)

    def fill(self, rows: NumPyArray) -> int:
        done = self._first.fill(rows)
        return done + self._second.fill(rows[done:])


def batches(source: Source, entries: int, most: int = 128) -> Iterator[list[PlainData]]:
    """Yield lists of tables of so many entries. They start small, so that the first table comes at once."""
    size, largest = 1, max(1, min(most, 2**16 // max(1, entries)))
    while batch := source.tables(size):
        yield batch
        size = min(2 * size, largest)


def in_batches(source: Source, entries: int) -> Iterator[PlainData]:
    return chain.from_iterable(batches(source, entries))


def integer_type(largest: int) -> str:
    return "int16" if largest < 2**15 else "int32"
