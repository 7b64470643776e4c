"""
Counting, ranking and sampling over the walk, for any rule.

Let ``W(m)`` be the number of ways to finish with ``m`` states made. It depends
on how many edges of each letter are done, but not on the tree, and one more
edge turns it into ``W'`` with::

    W(m) = choices(m) * W'(m) + W'(m + 1).

Run backwards from the end, this counts. Solved for ``W'``, it follows a walk
forwards. So ranking keeps one row of integers and no table of them.

The row holds gmpy2's integers, which are interrupted only between operations.
Sage's are interrupted inside one, which now and then corrupts the heap.
"""

from bisect import bisect_right
from collections.abc import Callable
from functools import cached_property
from random import Random
from typing import Any

from gmpy2 import mpz
from sage.rings.integer import Integer

from ...core.graphs.folding import canonical
from ...core.graphs.table import Table
from ...core.graphs.trees import DepthFirstTree
from ...support import limits
from ...support.aliases import BigInteger, IntegerLike, SageInteger
from ...support.interrupts import guarded
from .cursor import Cursor, Pruning
from .rules import SUBGROUPS, Rule, TableBuilder


def require_countable(bits: int) -> None:
    limits.require(
        bits, limits.COUNTING_BITS, "bits to count or rank at this size", "iteration needs no count at any size"
    )


class Walk:
    """The tables with ``n`` states and ``g`` letters that follow ``rule``, on the tree of ``code`` if given."""

    def __init__(self, rule: Rule, n: int, g: int, code: Table | None = None) -> None:
        self.rule, self.n, self.g, self.code = rule, n, g, code
        self._tree = None if code is None else DepthFirstTree(code)

    def require_room(self, entries_per_edge: int = 1) -> None:
        limits.require(
            self.g * self.n * entries_per_edge, limits.TABLE_ENTRIES, "entries in one object", "take a smaller size"
        )

    def cursor(
        self, start: Table | None = None, pruning: Pruning = Pruning.KEEP_ALL, stop: Table | None = None
    ) -> Cursor:
        self.require_room(1 if pruning is Pruning.KEEP_ALL else self.n)
        opens = None if self._tree is None else self._tree.opens
        return Cursor(self.n, self.g, self.rule.injective, self.rule.picks, opens, pruning, start, stop)

    def passes(self, table: Table) -> bool:
        """Return whether a table of this family has the right size and tree."""
        if len(table) != self.g * self.n:
            return False
        return self._tree is None or DepthFirstTree(table).opens == self._tree.opens

    @cached_property
    def _sizes(self) -> list[BigInteger]:
        rule, n = self.rule, self.n
        bits = n.bit_length() if rule.q is None else n * int(rule.q).bit_length()
        require_countable(n * n * self.g * bits)
        return [mpz(rule.size(m)) for m in range(n + 1)]

    def _taken(self, done: int) -> BigInteger:
        return self._sizes[done] if self.rule.injective else 0

    @cached_property
    def _ways_at_start(self) -> list[BigInteger]:
        sizes = self._sizes
        ways = [mpz(0)] * self.n + [mpz(1), mpz(0)]
        for edge in range(self.g * self.n - 1, -1, -1):
            done = edge // self.g
            taken = self._taken(done)
            for m in range(done + 1, self.n + 1):
                ways[m] = ways[m] * (sizes[m] - taken) + ways[m + 1]
        return ways

    @cached_property
    @guarded
    def count(self) -> SageInteger:
        """The number of objects: tables, or ideals if the rule has a ``q``."""
        if self._tree is None:
            return Integer(self._ways_at_start[min(1, self.n)])
        count, done = Integer(1), [0] * self.g
        for (_, letter), opens, m in zip(self._tree.edges, self._tree.opens, self._tree.states_before()):
            count *= 1 if opens else self.rule.choices(m, done[letter])
            done[letter] += 1
        return count

    def _ways_after_closing(self) -> Callable[[int, int], Any]:
        """Return a function to call at each edge in turn: it gives the ways to finish after one way to close."""
        if self._tree is not None:
            left, opens = self.count, iter(self._tree.opens)

            def on_tree(m: int, done: int) -> Any:
                nonlocal left
                if next(opens):
                    return 0
                left //= self.rule.choices(m, done)
                return left

            return on_tree

        ways, sizes = list(self._ways_at_start), self._sizes

        def anywhere(m: int, done: int) -> Any:
            taken, above = self._taken(done), 0
            for k in range(self.n, m - 1, -1):
                above = ways[k] = (ways[k] - above) // (sizes[k] - taken)
            return Integer(above)

        return anywhere

    @guarded
    def _follow(self, choose: Callable[[TableBuilder, Any, Any], int | None]) -> tuple[Table, SageInteger]:
        """
        Return the table that ``choose`` makes, and the number of objects before it.

        At each edge, ``choose`` is told how many objects were passed, and how many go with each way to close.
        """
        rule, builder = self.rule, TableBuilder(self.rule, self.n, self.g)
        ways_after_closing = self._ways_after_closing()
        passed, cell = Integer(0), 1
        while not builder.finished:
            m, done = builder.states, builder.done[builder.letter]
            block = cell * ways_after_closing(m, done)
            j = choose(builder, passed, block)
            if j is None:
                passed += block * rule.choices(m, done)
            else:
                before = rule.choices_before(j, m, done)
                passed += block * before
                cell *= rule.choices_before(j + 1, m, done) - before
            builder.take(j)
        return builder.table(), passed

    def _target_of(self, way: SageInteger, builder: TableBuilder) -> int | None:
        """Return the number of the target to which a way to close belongs, or ``None`` past the last way."""
        m, done = builder.states, builder.done[builder.letter]
        if way >= self.rule.choices(m, done):
            return None
        return bisect_right(range(m), way, key=lambda j: self.rule.choices_before(j, m, done)) - 1

    def rank(self, table: Table) -> SageInteger:
        """Return the number of objects before ``table``."""
        return self._follow(lambda builder, passed, block: builder.choice_in(table))[1]

    def weight(self, table: Table) -> SageInteger:
        """Return the number of objects that ``table`` stands for."""
        weight, builder = Integer(1), TableBuilder(self.rule, self.n, self.g)
        while not builder.finished:
            m, done, j = builder.states, builder.done[builder.letter], builder.choice_in(table)
            weight *= (
                1 if j is None else self.rule.choices_before(j + 1, m, done) - self.rule.choices_before(j, m, done)
            )
            builder.take(j)
        return weight

    def unrank(self, index: IntegerLike) -> tuple[Table, SageInteger]:
        """Return the table of the object number ``index``, and the object's place among those of that table."""
        if index == 0:
            return (self.cursor().tables(1)[0] if self.n else Table((), self.g)), 0
        table, passed = self._follow(
            lambda builder, passed, block: self._target_of((index - passed) // block, builder) if block else None
        )
        return table, index - passed

    def sample(self, random: Random) -> Table:
        """Return the table of a uniformly random object."""
        self.require_room()
        if self._tree is None and self.n:
            if self.rule == SUBGROUPS:
                return self._sample_action(random)
            if self.rule.q is not None:
                return self._sample_cell(random)
        return self.unrank(random.randrange(self.count))[0]

    def _sample_action(self, random: Random) -> Table:
        """Every subgroup has equally many transitive actions, and on two letters or more most actions are so."""
        if self.g == 1:
            return self.unrank(0)[0]
        while True:
            images = [image for _ in range(self.g) for image in random.sample(range(self.n), self.n)]
            table = canonical(images, self.g)
            if len(table) == len(images):
                return table

    def _sample_cell(self, random: Random) -> Table:
        """Draw each row as a vector of the whole space: it closes the edge if the states so far span it."""
        while True:
            builder = TableBuilder(self.rule, self.n, self.g)
            while not builder.finished:
                way = random.randrange(self.rule.choices(self.n, builder.done[builder.letter]))
                builder.take(self._target_of(way, builder))
            if builder.states == self.n:
                return builder.table()
