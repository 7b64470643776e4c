"""Placements of rooks on a Ferrers board, in order, each weighing as much as its cell of matrices."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

from ...support.aliases import IntegerLike, SageInteger, SageRingElement
from ..cells.chart import Chart
from ..walk.walk import require_countable
from .rooks import Shape

Rooks = tuple[int, ...]  # the column of each row's rook, from 0, or -1


def chart_of_rooks(ncols: int, rooks: Rooks) -> Chart:
    chart = Chart(1, len(rooks), ncols)
    taken: dict[int, int] = {}
    for row, column in enumerate(rooks):
        chart.add_row(
            0, row, taken.values(), None if column < 0 else column, (j for j in range(column) if j not in taken)
        )
        if column >= 0:
            taken[column] = row
    return chart


class Placements:
    """The ways to place ``rank`` rooks. Each row in turn takes no rook, or else a free column, from the left.

    A placement weighs as much as its cell over the field of ``q`` elements, or 1 if ``q`` is ``None``.
    """

    def __init__(self, shape: Shape, rank: int, q: SageRingElement) -> None:
        self.shape, self.rank, self.q = shape, rank, q

    @cached_property
    def _needed(self) -> list[int]:
        """For each row, how many rooks must stand above it. A column that a rook leaves free stays free below."""
        needed = [self.rank]
        for length in reversed(self.shape):
            needed.append(needed[-1] - (0 < needed[-1] <= length))
        return needed[::-1]

    def _options(self, rooks: list[int]) -> list[int]:
        """Return the choices for the next row that can be completed."""
        row, taken = len(rooks), set(rooks) - {-1}
        empty = [-1] if len(taken) >= self._needed[row + 1] else []
        return empty + [j for j in range(self.shape[row]) if j not in taken and len(taken) < self.rank]

    def following(self, start: Rooks | None) -> Iterator[Rooks]:
        """Yield the placements from ``start``, or from the first."""
        if self._needed[0]:
            return
        rooks = list(start or ())
        while True:
            while len(rooks) < len(self.shape):
                rooks.append(self._options(rooks)[0])
            yield tuple(rooks)
            later: list[int] = []
            while not later:
                if not rooks:
                    return
                last = rooks.pop()
                later = [option for option in self._options(rooks) if option > last]
            rooks.append(later[0])

    def _weight(self, r: int, place: int) -> SageInteger:
        """Return the weight of a row below ``r`` rooks, with its rook in the free column number ``place``, or none for -1."""
        if self.q is None:
            return 1
        return self.q**r if place < 0 else (self.q - 1) * self.q ** (r + place)

    def _with_rook(self, r: int, length: int) -> SageInteger:
        return max(0, length - r if self.q is None else self.q**length - self.q**r)

    @cached_property
    def _ways(self) -> list[list[SageInteger]]:
        """The number of ways to fill the rows from ``i`` on, below rows of rank ``r``."""
        require_countable(len(self.shape) * self.rank * sum(self.shape) * int(self.q or 2).bit_length() // 8)
        ways = [[0] * self.rank + [1, 0]]
        for length in reversed(self.shape):
            below = ways[-1]
            ways.append(
                [
                    self._weight(r, -1) * below[r] + self._with_rook(r, length) * below[r + 1]
                    for r in range(self.rank + 1)
                ]
                + [0]
            )
        return ways[::-1]

    def _follow(self, stop_at: Callable[[int, int, Any], bool]) -> tuple[Rooks, SageInteger]:
        """Take in each row the first option at which ``stop_at`` holds; it is told the count up to that option's end."""
        rooks: list[int] = []
        passed, cell, r = 0, 1, 0
        for row in range(len(self.shape)):
            place = 0
            for option in self._options(rooks):
                weight = self._weight(r, -1 if option < 0 else place)
                block = cell * weight * self._ways[row + 1][r + (option >= 0)]
                if stop_at(row, option, passed + block):
                    break
                passed += block
                place += option >= 0
            rooks.append(option)
            cell, r = cell * weight, r + (option >= 0)
        return tuple(rooks), passed

    def matrices_before(self, rooks: Rooks) -> SageInteger:
        return self._follow(lambda row, option, end: option == rooks[row])[1]

    def unrank(self, index: IntegerLike) -> tuple[Rooks, SageInteger]:
        """Return the rooks of the matrix number ``index``, and its place in their cell."""
        rooks, passed = self._follow(lambda row, option, end: index < end)
        return rooks, index - passed
