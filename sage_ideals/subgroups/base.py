"""What a subgroup is made of: its folded graph, and what that shows at once."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Self, cast

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ..drawing.drawable import Drawable
from ..enumeration.families import OrderedByInclusion, TableElement
from ..graphs.cyclic_core import CyclicCore
from ..graphs.paths import signed_rows
from ..graphs.stallings import graph_map
from ..graphs.trees import BreadthFirstTree, DepthFirstTree, SpanningTree, Table
from ..support.aliases import SageGroup, SageGroupElement, SageInteger, SubgroupLike, WordLike
from ..support.arguments import brief
from ..words.free_words import Word, inverse, reduced, require_spellable, times

if TYPE_CHECKING:
    from .subgroup import AllSubgroups

WITHOUT_WORDS = "index(), rank(), membership and permutations() work without the words"


class SubgroupBase(OrderedByInclusion, Drawable, TableElement):
    _table: Table

    @property
    def _family(self) -> AllSubgroups:
        return self.parent()

    @property
    def _names(self) -> tuple[str, ...]:
        return self._family._names

    @property
    def _g(self) -> int:
        return len(self._names)

    @property
    def _states(self) -> int:
        return len(self._table) // self._g

    @cached_property
    def _rows(self) -> list[Sequence[int]]:
        return signed_rows(self._table, self._g)

    @cached_property
    def _tree(self) -> SpanningTree:
        return (BreadthFirstTree if -1 in self._table else DepthFirstTree)(self._table, self._g)

    @property
    def _loops(self) -> int:
        """The rank of the preimage in the free group."""
        return len(self._table) - self._table.count(-1) - self._states + 1

    def _require_free_group(self, what: str) -> None:
        if not self._family._presentation.is_free:
            raise TypeError(f"{what} needs a free group, and this group has relators; lift() is the preimage in one")

    def _peer(self, other: SubgroupLike) -> Self:
        return cast(Self, self._family._member(other))

    def _is_inside(self, other: Self) -> bool:
        return graph_map(self._rows, other._rows) is not None

    def _full_table(self, task: str) -> Table:
        if -1 in self._table:
            raise ValueError(f"{task} needs finite index, and this subgroup has infinite index")
        return self._table

    def _read(self, word: WordLike) -> Word:
        return self._family._read(word)

    def _coset(self, word: Word) -> Word:
        """Return the canonical word of a coset."""
        state = used = 0
        while used < len(word) and self._rows[word[used]][state] >= 0:
            state, used = self._rows[word[used]][state], used + 1
        return self._tree.word(state) + word[used:]

    def _basis(self) -> list[Word]:
        tree = self._tree
        require_spellable(tree.relation_letters(), WITHOUT_WORDS)
        return [times(tree.leaf_word(leaf), inverse(tree.word(tree.target(*leaf)))) for leaf in tree.leaves]

    @cached_property
    def _leaf_numbers(self) -> dict[tuple[int, int], int]:
        return {leaf: number for number, leaf in enumerate(self._tree.leaves)}

    def _in_basis(self, member: Word) -> Word:
        if len(self._table) == self._loops:  # the whole group
            return member
        spelling, state = [], 0
        for signed in member:
            end = self._rows[signed][state]
            number = self._leaf_numbers.get((end if signed & 1 else state, signed // 2))
            if number is not None:
                spelling.append(2 * number + (signed & 1))
            state = end
        return reduced(spelling)

    def ambient(self) -> SageGroup:
        """
        Return the whole group.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: H.ambient()
            Free Group on generators {a, b}
        """
        return self._family._group

    def index(self, within: SubgroupLike = None) -> SageInteger:
        """
        Return the index in the whole group, or in a subgroup ``within`` that contains this one.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = Subgroup(F, [a^10])
            sage: H.index(), H.index(Subgroup(F, [a^2]))
            (+Infinity, 5)
        """
        if within is None:
            return Infinity if -1 in self._table else Integer(self._states)
        larger = self._peer(within)
        images = graph_map(self._rows, larger._rows)
        if images is None:
            raise ValueError(f"there is no index: {brief(self)} is not contained in {brief(larger)}")
        if not self._loops:
            return Infinity if larger._loops else Integer(1)
        upper, lower = CyclicCore(self._rows), CyclicCore(larger._rows)
        return Integer(len(upper.states) // len(lower.states)) if upper.covers(lower, images) else Infinity

    def rank(self) -> SageInteger:
        """
        Return the rank of a subgroup of a free group.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, a^3, b*a*b]).rank()
            2
        """
        self._require_free_group("the rank")
        return Integer(self._loops)

    def gens(self) -> tuple[SageGroupElement, ...]:
        """
        Return one generator for each edge outside the spanning tree. In a free group they are a free basis.

        At finite index these are the `c f(c)^{-1}`, in the dictionary order of `c`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: H.gens()
            (a^2, a*b, b*a^2*b^-1, b*a*b*a^-1*b^-1, b^2*a*b^-2, b^3*a^-1)
        """
        return tuple(self._family._presentation.element(word) for word in self._basis())
