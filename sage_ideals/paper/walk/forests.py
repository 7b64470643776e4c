r"""
Counting and ranking for submodules of `A^m`: one run of the walk from each base vector in turn.

A base vector that depends on the earlier ones has the empty table. A run of `k` states after `s`
others is that of an ideal of codimension `k`, with `s` more free scalars at each of its `k(g-1) + 1` leaves.
"""

from functools import cache, cached_property

from sage.rings.integer_ring import ZZ

from ...core.graphs.table import Table
from ...support.aliases import SageInteger, SageRingElement
from .formulas import ideal_number
from .rules import CODES, SUBGROUPS, ideal_rule
from .walk import Walk, require_countable

Forest = tuple[Table, ...]


class Forests:
    """Forests come by the size of the first table, then by that table, and so on. One weighs as much as its cell, or 1."""

    def __init__(self, invertible: bool, g: int, m: int, n: int, q: SageRingElement | None) -> None:
        self._g, self._m, self._n, self._q, self._invertible = g, m, n, q, invertible
        rule = (SUBGROUPS if invertible else CODES) if q is None else ideal_rule(invertible, q)
        self._walk = cache(lambda k: Walk(rule, k, g))

    def _runs(self, k: int) -> SageRingElement:
        if self._q is None:
            return self._walk(k).count
        return ideal_number(k, self._g, None if self._q.parent() is not ZZ else self._q, self._invertible)

    def _extensions(self, s: int, k: int) -> SageRingElement:
        return 1 if self._q is None else self._q ** (s * (k * (self._g - 1) + 1))

    @cached_property
    def _ways(self) -> list[list[SageRingElement]]:
        """The ways to finish from each base vector on, with so many states made."""
        n = self._n
        require_countable(self._m * (n + 1) ** 3 * self._g * 8)
        runs, ways = [self._runs(k) for k in range(n + 1)], [[0] * n + [1]]
        for _ in range(self._m):
            later = ways[-1]
            ways.append(
                [
                    sum(runs[k] * self._extensions(s, k) * later[s + k] for k in range(n - s + 1) if later[s + k])
                    for s in range(n + 1)
                ]
            )
        return ways[::-1]

    @property
    def count(self) -> SageRingElement:
        return self._ways[0][0]

    def _block(self, base: int, s: int, k: int) -> SageInteger:
        return self._extensions(s, k) * self._ways[base + 1][s + k]

    def _weight(self, table: Table) -> SageInteger:
        """Return the number of ideals in the cell of a table."""
        return self._walk(len(table) // self._g).weight(table)

    def rank(self, forest: Forest) -> SageInteger:
        """Return the number of objects before those of the forest."""
        passed, cell, s = 0, 1, 0
        for base, table in enumerate(forest):
            k = len(table) // self._g
            smaller = sum(self._runs(j) * self._block(base, s, j) for j in range(k))
            passed += cell * (smaller + self._walk(k).rank(table) * self._block(base, s, k))
            cell, s = cell * self._weight(table) * self._extensions(s, k), s + k
        return passed

    def unrank(self, index: SageInteger) -> tuple[Forest, SageInteger]:
        """Return the forest of the object number ``index``, and the object's place among those of that forest."""
        forest, cell, s = [], 1, 0
        for base in range(self._m):
            k = 0
            while index >= (count := cell * self._runs(k) * self._block(base, s, k)):
                index, k = index - count, k + 1
            ideal, index = divmod(index, block := cell * self._block(base, s, k))
            table, place = self._walk(k).unrank(ideal)
            forest.append(table)
            index, cell, s = index + place * block, cell * self._weight(table) * self._extensions(s, k), s + k
        return tuple(forest), index
