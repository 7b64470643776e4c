"""The canonical spanning tree of a table, and the words that it spells."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate

from ..words.free_words import Word, inverse, reduced, require_spellable, times
from .table import Table
from .tree_growth import Growth

Edge = tuple[int, int]  # a state and a letter


class SpanningTree:
    """The parent and last signed letter of each state's word, and the ``leaves``: the edges outside the tree, in order."""

    def __init__(self, table: Table, depth_first: bool) -> None:
        self.table, self.g, self.n = table, table.g, table.n
        self._growth = growth = Growth(table, depth_first)
        self.parent, self.last, self.depth, self.leaves = growth.parent, growth.last, growth.depth, growth.leaves

    def target(self, state: int, letter: int) -> int:
        return self.table[letter * self.n + state]

    def word(self, state: int) -> Word:
        letters = []
        while state:
            letters.append(self.last[state])
            state = self.parent[state]
        return tuple(reversed(letters))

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

    def loop(self, leaf: Edge) -> Word:
        return times(self.leaf_word(leaf), inverse(self.word(self.target(*leaf))))

    def basis(self, way_round: str) -> list[Word]:
        """Return the loop through each leaf: a free basis of the subgroup."""
        require_spellable(self.relation_letters(), way_round)
        return list(map(self.loop, self.leaves))

    @cached_property
    def leaf_numbers(self) -> Sequence[int]:
        """The number of the leaf at each place in the table, or -1 on the tree."""
        return self._growth.leaf_numbers(len(self.table))

    def rewrite(self, word: Word, state: int = 0) -> list[int]:
        """Return the signed leaves that a path crosses. For a loop, that is its word in the basis (Schreier)."""
        table, back, numbers, letters = self.table, self.table.inverse(), self.leaf_numbers, []
        for signed in word:
            row = signed // 2 * self.n
            end = (back if signed & 1 else table)[row + state]
            if (number := numbers[row + (end if signed & 1 else state)]) >= 0:
                letters.append(2 * number + (signed & 1))
            state = end
        return letters

    def in_basis(self, member: Word) -> Word:
        return member if self.n == 1 and self.table.is_full else reduced(self.rewrite(member))

    def coset_word(self, word: Word) -> Word:
        """Return the canonical word of a coset, which may leave the graph."""
        state = used = 0
        while used < len(word) and (end := self.table.trace(word[used : used + 1], state)) >= 0:
            state, used = end, used + 1
        return self.word(state) + word[used:]


class DepthFirstTree(SpanningTree):
    """
    The tree of a full table: the paper's P are its states and C its leaves.

    ``edges`` lists all edges in dictionary order, and ``opens`` marks those of the tree.
    """

    def __init__(self, table: Table) -> None:
        super().__init__(table, depth_first=True)
        self.edges, self.opens = self._growth.edges, self._growth.opens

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
        return Table(table, self.g)


def spanning_tree(table: Table) -> SpanningTree:
    """Return the tree of a folded graph: depth first if it is full, and else the shortlex one."""
    return DepthFirstTree(table) if table.is_full else SpanningTree(table, depth_first=False)


def accessible_table(rows: list[list[int]], base: int) -> Table:
    """Return the canonical table of the states that ``base`` reaches under maps that need not be injective."""
    number: dict[int, int] = {}
    stack = [base]
    while stack:
        state = stack.pop()
        if state not in number:
            number[state] = len(number)
            stack.extend(row[state] for row in reversed(rows))
    return Table([number[row[state]] for row in rows for state in number], len(rows))
