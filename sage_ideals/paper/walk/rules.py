"""The small rule by which the five families of the walk differ, and a table built edge by edge."""

from dataclasses import dataclass
from typing import Any

from ...core.graphs.table import Table
from ...support.aliases import SageInteger, SageRingElement


@dataclass(frozen=True)
class Rule:
    """
    What a leaf may do when ``m`` states exist and ``r`` edges of its letter are done.

    ``picks`` says that it picks a state, and ``injective`` that this is one
    which its letter has not reached. With ``q``, it stands for a vector over
    the field of ``q`` elements, and a table for a whole cell of ideals.
    """

    picks: bool
    injective: bool
    q: Any = None

    def size(self, m: int) -> SageInteger:
        if self.q is not None:
            return self.q**m
        return m if self.picks else 1

    def choices(self, m: int, r: int) -> SageInteger:
        """Return the number of ways to close an edge."""
        return self.size(m) - self.size(r) if self.injective else self.size(m)

    def choices_before(self, j: int, m: int, r: int) -> SageInteger:
        """Return how many of those ways go to the first ``j`` targets."""
        if self.injective:
            return self.choices(r + j, r)
        return j if self.picks else j * self.size(m)


CODES = Rule(picks=False, injective=False)
CONGRUENCES = Rule(picks=True, injective=False)
SUBGROUPS = Rule(picks=True, injective=True)


def ideal_rule(invertible: bool, q: SageRingElement) -> Rule:
    """Return the rule for right ideals of the group algebra if ``invertible``, else of the free algebra."""
    return Rule(picks=invertible, injective=invertible, q=q)


class TableBuilder:
    """One run of the walk, whose choices the caller makes at the edge ``(state, letter)``."""

    def __init__(self, rule: Rule, n: int, g: int) -> None:
        self._rule, self._n, self._g = rule, n, g
        self._table = [-1] * (g * n)
        self._pending = [(0, x) for x in range(g - 1, 0, -1)]
        self._free: list[list[int]] = [[] for _ in range(g)]
        self._top, self._top_letter = 0, 0
        self.state, self.letter, self.states = 0, 0, 1
        self.done = [0] * g
        self.finished = n == 0

    def _branch(self, letter: int) -> range:
        """Return the states of the newest left branch that ``letter`` may take, in twisted order."""
        if self._rule.injective and letter == 0:
            return range(self._top, self._top + 1)
        reached = self._rule.injective and letter == self._top_letter
        return range(self.states - 1, self._top - 1 + reached, -1)

    def targets(self) -> list[int]:
        """Return the states on which the edge may close, in twisted order."""
        if not self._rule.picks:
            return [0]
        return [*self._free[0], *self._branch(0)] if self.letter == 0 else self._free[self.letter]

    def open(self) -> None:
        new = self.states
        if self.letter:
            self._top, self._top_letter = new, self.letter
        self.states += 1
        self._pending += [(new, x) for x in range(self._g - 1, -1, -1)]
        self._record(new)

    def close(self, j: int) -> None:
        """Close the edge on its target number ``j``."""
        if not self._rule.picks:
            self._record(0)
            return
        if self.letter == 0:
            for letter, free in enumerate(self._free):
                free.extend(self._branch(letter))
        free = self._free[self.letter]
        self._record(free.pop(j) if self._rule.injective else free[j])

    def choice_in(self, table: Table) -> int | None:
        """Return the number of the target that ``table`` takes here, or ``None`` if it opens a state."""
        target = table[self.letter * self._n + self.state]
        return None if target == self.states else self.targets().index(target)

    def take(self, choice: int | None) -> None:
        if choice is None:
            self.open()
        else:
            self.close(choice)

    def _record(self, target: int) -> None:
        self._table[self.letter * self._n + self.state] = target
        self.done[self.letter] += 1
        if self._pending:
            self.state, self.letter = self._pending.pop()
        else:
            self.finished = True

    def table(self) -> Table:
        return Table(self._table, self._g)
