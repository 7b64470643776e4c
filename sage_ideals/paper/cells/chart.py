"""
Coordinates on a cell of matrices.

Reduce each row by the reduced rows before it, and call its last nonzero column
its pivot. This writes a matrix as ``L * R``, with ``R`` the reduced rows and
``L`` the multipliers. A cell fixes the pivots, and its coordinates are entries
of the two factors: the units are the pivots of ``R``, and the scalars of a row
are its multipliers, then its free entries in ``R``.
"""

from collections.abc import Iterable, Sequence
from random import Random
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ...core.graphs.table import Table
from ...support.aliases import IntegerLike, SageInteger, SageMatrix, SageRing, SageRingElement, SageScalar
from ..walk.rules import Rule, TableBuilder

Factors = tuple[list[SageScalar], list[SageScalar]]  # the entries of R and of L


class Chart:
    """
    Where the coordinates of a cell stand in ``count`` matrices.

    A position indexes the entries of all the ``R``, which number ``size``, followed by those of all the ``L``.
    """

    def __init__(self, count: int, nrows: int, ncols: int) -> None:
        self.count, self.nrows, self.ncols, self.size = count, nrows, ncols, count * nrows * ncols
        self.ones: list[int] = []
        self.units: list[int] = []
        self.scalars: list[int] = []

    def position(self, number: int, row: int, column: int) -> int:
        return (number * self.nrows + row) * self.ncols + column

    def add_row(self, number: int, row: int, earlier: Iterable[int], pivot: int | None, free: Iterable[int]) -> None:
        start, multipliers = self.position(number, row, 0), self.size + (number * self.nrows + row) * self.nrows
        if pivot is not None:
            self.units.append(start + pivot)
        self.scalars += [multipliers + other for other in earlier]
        self.scalars += [start + column for column in free]

    def matrices(self, ring: SageRing, coordinates: Sequence[Any]) -> list[SageMatrix]:
        """Return the matrices of the point with these units, then scalars."""
        block, square = self.nrows * self.ncols, self.nrows**2
        entries = [ring.zero()] * (self.size + self.count * square)
        for position in self.ones:
            entries[position] = ring.one()
        for position, value in zip(self.units + self.scalars, coordinates):
            entries[position] = value
        left, right = MatrixSpace(ring, self.nrows), MatrixSpace(ring, self.nrows, self.ncols)
        matrices = []
        for number in range(self.count):
            start = self.size + number * square
            reduced = right(entries[number * block : (number + 1) * block])
            matrices.append(reduced + left(entries[start : start + square]) * reduced)
        return matrices

    def coordinates(self, factors: Sequence[Factors]) -> list[SageScalar]:
        """Return the units, then scalars, given the entries of each matrix's ``R`` and ``L``."""
        entries = [entry for side in (0, 1) for pair in factors for entry in pair[side]]
        return [entries[position] for position in self.units + self.scalars]

    def cardinality(self, q: SageRingElement) -> SageInteger:
        return (q - 1) ** len(self.units) * q ** len(self.scalars)

    def ordinals(self, q: SageRingElement, index: IntegerLike) -> list[int]:
        """Return the ordinals of the point number ``index``, in lexicographic order."""
        units, scalars = Integer(index).quo_rem(q ** len(self.scalars))
        return [1 + digit for digit in _digits(units, q - 1, len(self.units))] + _digits(scalars, q, len(self.scalars))

    def index(self, q: SageRingElement, ordinals: Sequence[int]) -> SageInteger:
        """Invert :meth:`ordinals`."""
        digits, count = ZZ["x"], len(self.units)
        units = digits([ordinal - 1 for ordinal in ordinals[:count]][::-1])(q - 1)
        return units * q ** len(self.scalars) + digits(list(ordinals[count:])[::-1])(q)

    def random_ordinals(self, q: SageRingElement, random: Random) -> list[int]:
        order = int(q)
        return [random.randrange(1, order) for _ in self.units] + [random.randrange(order) for _ in self.scalars]


def _digits(number: SageInteger, base: IntegerLike, count: int) -> list[int]:
    if not number:
        return [0] * count
    return [int(digit) for digit in reversed(number.digits(base, padto=count))]


def _add_walk(chart: Chart, rule: Rule, table: Table, earlier: list[list[int]], shift: int) -> None:
    """Add the rows of one table, whose states follow ``shift`` others. ``earlier`` has each letter's rows so far."""
    builder = TableBuilder(rule, len(table) // len(earlier), len(earlier))
    while not builder.finished:
        row, letter, choice = shift + builder.state, builder.letter, builder.choice_in(table)
        if choice is None:
            chart.ones.append(chart.position(letter, row, shift + builder.states))
        elif rule.injective:
            *free, pivot = (shift + target for target in builder.targets()[: choice + 1])
            chart.add_row(letter, row, earlier[letter], pivot, free)
        else:
            chart.add_row(letter, row, (), None, range(shift + builder.states))
        earlier[letter].append(row)
        builder.take(choice)


def chart_of_cell(rule: Rule, table: Table, g: int) -> Chart:
    """Return the chart of the ideals that the walk of ``table`` stands for."""
    chart = Chart(g, len(table) // g, len(table) // g)
    _add_walk(chart, rule, table, [[] for _ in range(g)], 0)
    return chart


def chart_of_forest(rule: Rule, tables: Sequence[Table], g: int) -> Chart:
    """Return the chart of submodules with one table for each base vector. One more matrix has those as its first rows."""
    n = sum(map(len, tables)) // g
    chart, shift = Chart(g + 1, max(n, len(tables)), n), 0
    earlier: list[list[int]] = [[] for _ in range(g)]
    for base, table in enumerate(tables):
        if table:
            chart.ones.append(chart.position(g, base, shift))
            _add_walk(chart, rule, table, earlier, shift)
        else:
            chart.add_row(g, base, (), None, range(shift))
        shift += len(table) // g
    return chart


def eliminate(
    matrix: SageMatrix, row_order: Iterable[int], column_order: Sequence[int]
) -> tuple[dict[int, int], Factors]:
    """Return the pivot of each row that has one, and the entries of ``R`` and ``L``."""
    size = matrix.nrows()
    rows, multipliers = list(matrix.rows()), [matrix.base_ring().zero()] * size**2
    pivots: dict[int, int] = {}
    for i in row_order:
        row = rows[i]
        for other, column in pivots.items():
            if row[column]:
                multipliers[i * size + other] = factor = row[column] / rows[other][column]
                row = row - factor * rows[other]
        rows[i] = row
        if row:
            pivots[i] = next(column for column in reversed(column_order) if row[column])
    return pivots, ([entry for row in rows for entry in row], multipliers)
