"""The canonical spanning tree of a table, and the words that it spells."""

from collections.abc import Iterable
from functools import cached_property
from itertools import accumulate

from ..words.free_words import Word, require_spellable
from .paths import signed_rows

Table = tuple[int, ...]
Edge = tuple[int, int]  # a state and a letter


class SpanningTree:
    """The parent and last signed letter of each state's word, and the ``leaves``: the edges outside the tree, in order."""

    def __init__(self, table: Table, g: int) -> None:
        self.table, self.g, self.n = table, g, len(table) // g
        self.parent, self.last, self.depth = [-1], [-1], [0]
        self.leaves: list[Edge] = []

    def _grow(self, state: int, signed: int) -> None:
        self.parent.append(state)
        self.last.append(signed)
        self.depth.append(self.depth[state] + 1)

    def target(self, state: int, letter: int) -> int:
        return self.table[letter * self.n + state]

    def word(self, state: int) -> Word:
        spelling = []
        while state:
            spelling.append(self.last[state])
            state = self.parent[state]
        return tuple(reversed(spelling))

    def leaf_word(self, leaf: Edge) -> Word:
        return (*self.word(leaf[0]), 2 * leaf[1])

    def words(self, way_round: str) -> list[Word]:
        """Return the word of each state."""
        require_spellable(sum(self.depth), way_round)
        words: list[Word] = [()] if self.n else []
        for state in range(1, self.n):
            words.append((*words[self.parent[state]], self.last[state]))
        return words

    def relation_letters(self) -> int:
        """Return the total length of the leaves and their targets."""
        return sum(self.depth[p] + 1 + self.depth[self.target(p, x)] for p, x in self.leaves)


class DepthFirstTree(SpanningTree):
    """
    The tree of a full table: the paper's P are its states and C its leaves.

    ``edges`` lists all edges in dictionary order, and ``opens`` marks those of the tree.
    """

    def __init__(self, table: Table, g: int) -> None:
        super().__init__(table, g)
        self.edges: list[Edge] = []
        opens = bytearray()
        letters = range(g - 1, -1, -1)
        pending = [(0, x) for x in letters] if self.n else []
        while pending:
            state, letter = edge = pending.pop()
            new = len(self.parent)
            self.edges.append(edge)
            opens.append(self.target(state, letter) == new)
            if opens[-1]:
                self._grow(state, 2 * letter)
                pending += [(new, x) for x in letters]
            else:
                self.leaves.append(edge)
        self.opens = bytes(opens)

    def states_before(self) -> Iterable[int]:
        """Yield, for each edge, the number of states that precede it in dictionary order."""
        return accumulate(self.opens, initial=1)

    @cached_property
    def branches(self) -> list[range]:
        """The left branches, each an interval of states."""
        tops = [state for state in range(self.n) if self.last[state] != 0]
        return [range(top, end) for top, end in zip(tops, [*tops[1:], self.n])]

    @cached_property
    def twisted(self) -> list[int]:
        """The states in twisted order. Reversing intervals is an involution, so also each state's place in it."""
        return [state for branch in self.branches for state in reversed(branch)]

    def code_table(self) -> Table:
        """Return the table that stands for the bare prefix code: every leaf leads to the base."""
        table = list(self.table)
        for state, letter in self.leaves:
            table[letter * self.n + state] = 0
        return tuple(table)


class BreadthFirstTree(SpanningTree):
    """The shortlex tree of a folded graph that lacks some edge."""

    def __init__(self, table: Table, g: int) -> None:
        super().__init__(table, g)
        rows = signed_rows(table, g)
        for state in range(self.n):
            for signed, row in enumerate(rows):
                if row[state] == len(self.parent):
                    self._grow(state, signed)
                elif row[state] >= 0 and not signed & 1 and signed ^ 1 != self.last[state]:
                    self.leaves.append((state, signed // 2))


def accessible_table(rows: list[list[int]], base: int) -> Table:
    """Return the canonical table of the states that ``base`` reaches under maps that need not be injective."""
    number: dict[int, int] = {}
    stack = [base]
    while stack:
        state = stack.pop()
        if state not in number:
            number[state] = len(number)
            stack.extend(row[state] for row in reversed(rows))
    return tuple([number[row[state]] for row in rows for state in number])
