"""What holds a subgroup. Each back end answers the same few questions, in its own way."""

from collections import Counter
from math import factorial, gcd, lcm
from typing import NoReturn

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ...core.graphs.conjugacy import is_normal
from ...core.graphs.monodromy import contains_alternating_group
from ...core.graphs.stallings import acts_trivially, cycle_type
from ...core.graphs.table import Table, cycle_lengths
from ...core.presentations.presentation import Presentation
from ...core.words.free_words import Word
from ...support.aliases import SageInteger
from ..finite.finite_groups import order_in_gap
from ..finite.small_actions import small_faithful_action
from ..finite_quotients.regular import RegularAction
from ..low_index.genus import genus_of, orbifold_of

_FEW = 100  # states, to which Jordan's test is quicker than that for a regular action


def needs_finite_index(task: str) -> NoReturn:
    raise ValueError(f"{task} needs finite index, and this subgroup has infinite index")


class BackEnd:
    """The answers here are those at infinite index."""

    def table(self) -> Table:
        """Return the graph, whose loops are the members."""
        raise NotImplementedError

    def graph(self) -> Table:
        """Return what is drawn."""
        return self.table()

    def contains(self, word: Word) -> bool:
        return self.table().trace(word) == 0

    def ngens(self) -> int:
        return self.table().loops

    def entries(self) -> int:
        """Return the size of the table, without making it."""
        return len(self.table())

    def is_normal(self) -> bool:
        return is_normal(self.table())

    def index(self) -> SageInteger:
        return Infinity

    def full_table(self, task: str) -> Table:
        needs_finite_index(task)

    def cycle_type(self, word: Word) -> Counter[int]:
        return cycle_type(self.full_table("a cycle type"), word)

    def genus(self, presentation: Presentation) -> int:
        return genus_of(presentation, self.full_table("the genus"))

    def small_action(self) -> Table:
        """Return a faithful action of the quotient by a normal subgroup."""
        return small_faithful_action(self.full_table("the quotient"))

    def monodromy_order(self) -> SageInteger:
        table = self.full_table("the monodromy group")
        if table.n > _FEW and is_normal(table):
            return Integer(table.n)
        if not contains_alternating_group(table):
            return order_in_gap(table.lists())
        is_even = all((table.n - len(cycle_lengths(table.row(x)))) % 2 == 0 for x in range(table.g))
        return Integer(factorial(table.n) // (1 + is_even))


class StallingsGraph(BackEnd):
    """A subgroup of infinite index in a free group."""

    def __init__(self, table: Table) -> None:
        self._table = table

    def table(self) -> Table:
        return self._table


class FullTable(StallingsGraph):
    def index(self) -> SageInteger:
        return Integer(self._table.n)

    def full_table(self, task: str) -> Table:
        return self._table


class SmallAction(BackEnd):
    """A normal subgroup, by a faithful action of its quotient. The table is built when it is asked for."""

    def __init__(self, regular: RegularAction) -> None:
        self.regular = regular
        self.built: Table | None = None

    def table(self) -> Table:
        self.built = self.built or self.regular.table()
        return self.built

    def contains(self, word: Word) -> bool:
        return acts_trivially(self.regular.small, word)

    def ngens(self) -> int:
        return self.regular.order * (self.regular.small.g - 1) + 1

    def entries(self) -> int:
        return self.regular.order * self.regular.small.g

    def is_normal(self) -> bool:
        return True

    def index(self) -> SageInteger:
        return Integer(self.regular.order)

    monodromy_order = index

    def full_table(self, task: str) -> Table:
        return self.table()

    def _order_of(self, word: Word) -> int:
        return lcm(*cycle_type(self.regular.small, word))

    def cycle_type(self, word: Word) -> Counter[int]:
        return Counter({(length := self._order_of(word)): self.regular.order // length})

    def genus(self, presentation: Presentation) -> int:
        if self.contains((orbifold := orbifold_of(presentation)).centre):
            return orbifold.genus_of_cover(self.cycle_type)

        def up_to_sign(word: Word) -> Counter[int]:
            order = self._order_of(word)
            length = order // 2 if self.contains(word * (order // gcd(2, order)) + orbifold.centre) else order
            return Counter({length: self.regular.order // 2 // length})

        return orbifold.genus_of_cover(up_to_sign)

    def small_action(self) -> Table:
        return self.regular.small
