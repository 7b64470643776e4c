"""
Finitely generated subgroups of a free group, of finite or infinite index.

A subgroup is kept as its folded graph (Stallings), numbered in a canonical way,
so subgroups that are equal compare and hash equal however they were made::

    sage: from sage_ideals import *
    sage: F.<a,b> = FreeGroup()
    sage: H = Subgroup(F, ['a^2', 'ab', 'ba']); H
    Subgroup <a^2, a*b, b*a^-1> of index 2
    sage: H == Subgroup.from_permutations(F, ['(1,2)', '(1,2)']) == Subgroups(F, index=2)[2]
    True

Cosets are right cosets `Hw`. Every argument that is a word may be text, a list
of signed letters, or an element of Sage's or GAP's group.
"""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property
from typing import Any

from sage.groups.free_group import FreeGroup
from sage.groups.libgap_wrapper import ParentLibGAP
from sage.libs.gap.element import GapElement
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ..core import _graphs as graphs
from ..core._folding import Folder, canonical
from ..core._free_words import Word, inverse, reduced, require_spellable, times
from ..core._limits import brief
from ..core._paths import signed_rows, trace
from ..core._tree import BreadthFirstTree, DepthFirstTree, SpanningTree, Table
from ..enumeration._families import REFUSALS, Family, OrderedByInclusion, TableElement
from ..permutations._reading import read_action
from ..words._drawable import Drawable
from ..words._groups import check_free_group, group_element, read_letters, read_words
from ..words._printing import format_letters, format_word, joined
from ._conjugacy import ConjugacyMethods
from ._conversions import ConversionMethods
from ._homomorphisms import HomomorphismMethods

__all__ = ["Subgroup"]

_WAY_ROUND = "index(), rank(), membership and permutations() work without the words"


def is_group(x: Any) -> bool:
    return isinstance(x, ParentLibGAP) or (isinstance(x, GapElement) and bool(x.IsGroup()))


class Subgroup(ConversionMethods, ConjugacyMethods, HomomorphismMethods, OrderedByInclusion, Drawable, TableElement):
    """
    The subgroup of the free group ``F`` that ``gens`` generate.

    ``gens`` is a list of words, one string with commas, or a subgroup of Sage's
    or GAP's. ``w in H`` tests membership and ``H <= L`` inclusion.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: H = Subgroup(F, ['b a b^-1', 'b a^2 b^-1', '1']); H
        Subgroup <b*a*b^-1> of infinite index
        sage: 'b a^5 B' in H, a in H
        (True, False)
        sage: H <= Subgroup(F, F.subgroup([a*b, a]))
        True
    """

    _kind = "subgroup"
    _given: tuple[Word, ...] | None = None

    @staticmethod
    def __classcall_private__(cls: type, F: Any, gens: Any) -> "Subgroup":
        family = all_subgroups(F)
        if isinstance(gens, Subgroup):
            return family._member(gens)
        if is_group(gens):
            group = gens.gap() if isinstance(gens, ParentLibGAP) else gens
            gens = list(group.GeneratorsOfGroup())
            try:
                read_letters(F.variable_names(), group.One())
            except TypeError:
                raise TypeError(f"{brief(group)} lies in another group than {F}") from None
        return family._generated(read_words(F, gens))

    @staticmethod
    def from_permutations(F: Any, perms: Any, base: Any = None) -> "Subgroup":
        """
        Return the stabiliser of ``base`` under a transitive action.

        INPUT:

        - ``perms`` -- one permutation for each letter, as a list or a dict by letter. They act on
          1..n, or on 0..n-1 if a 0 occurs, as in the lists that ``low_index`` returns.
        - ``base`` -- a point, by default the first

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = Subgroup.from_permutations(F, {'a': [1, 0, 2], 'b': [0, 2, 1]})
            sage: H.index(), H.rank(), a in H, b in H
            (3, 4, False, True)
        """
        return all_subgroups(F)._element(read_action(F.variable_names(), perms, base).table)

    def _stored_arguments(self) -> tuple[Any, ...]:
        return self.ambient(), self._table, self._given

    @classmethod
    def _from_stored(cls, *arguments: Any) -> Any:
        F, table, given = arguments
        subgroup = all_subgroups(F)._element(table)
        subgroup._given = given
        return subgroup

    @property
    def _names(self) -> tuple[str, ...]:
        return self.parent()._names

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

    def __eq__(self, other: object) -> bool:
        if is_group(other):
            with suppress(*REFUSALS):  # a group that is no subgroup of ours is simply unequal
                other = self._peer(other)
        return super().__eq__(other)

    def __hash__(self) -> int:
        return hash(self._table)

    def _peer(self, other: Any) -> "Subgroup":
        return self.parent()._member(other)

    def _is_inside(self, other: "Subgroup") -> bool:
        return graphs.morphism(self._rows, other._rows) is not None

    def _full_table(self, task: str) -> Table:
        if -1 in self._table:
            raise ValueError(f"{task} needs finite index, and this subgroup has infinite index")
        return self._table

    def _read(self, word: Any) -> Word:
        return read_letters(self._names, word)

    def _basis(self) -> list[Word]:
        tree = self._tree
        require_spellable(tree.relation_letters(), _WAY_ROUND)
        return [times(tree.leaf_word(leaf), inverse(tree.word(tree.target(*leaf)))) for leaf in tree.leaves]

    def _listed(self, tex: bool) -> str | None:
        if len(self._table) > 400:
            return None
        return joined((format_word(word, self._names, tex) for word in self._basis()), 400 if tex else 160)

    def _repr_(self) -> str:
        index = "infinite index" if self.index() is Infinity else f"index {self.index()}"
        basis = self._listed(tex=False)
        return f"Subgroup of rank {self.rank()} and {index}" if basis is None else f"Subgroup <{basis or 1}> of {index}"

    def _latex_(self) -> str:
        basis = self._listed(tex=True)
        return (
            rf"\langle {basis or 1} \rangle"
            if basis is not None
            else rf"\langle h_{{0}}, \ldots, h_{{{self.rank() - 1}}} \rangle"
        )

    def _diagram(self) -> Any:
        from ..drawing._graphs import GraphDiagram

        return GraphDiagram(self._tree, self._names)

    def __contains__(self, word: Any) -> bool:
        try:
            return trace(self._rows, self._read(word)) == 0
        except TypeError:  # a foreign object; text with a mistake still gets its message
            return False

    def ambient(self) -> Any:
        """
        Return the free group.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: H.ambient()
            Free Group on generators {a, b}
        """
        return self.parent()._group

    def index(self, within: Any = None) -> Any:
        """
        Return the index in the free group, or in a subgroup ``within`` that contains this one.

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
        images = graphs.morphism(self._rows, larger._rows)
        if images is None:
            raise ValueError(f"there is no index: {brief(self)} is not contained in {brief(larger)}")
        if not self.rank():
            return Infinity if larger.rank() else Integer(1)
        upper, lower = graphs.Core(self._rows), graphs.Core(larger._rows)
        return Integer(len(upper.states) // len(lower.states)) if upper.covers(lower, images) else Infinity

    def rank(self) -> Any:
        """
        Return the rank as a free group.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, a^3, b*a*b]).rank()
            2
        """
        return Integer(len(self._table) - self._table.count(-1) - self._states + 1)

    def gens(self) -> tuple[Any, ...]:
        """
        Return a free basis: one generator for each edge outside the spanning tree.

        At finite index these are the `c f(c)^{-1}`, in the dictionary order of `c`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: H.gens()
            (a^2, a*b, b*a^2*b^-1, b*a*b*a^-1*b^-1, b^2*a*b^-2, b^3*a^-1)
        """
        return tuple(group_element(self.ambient(), word) for word in self._basis())

    def given_gens(self) -> tuple[Any, ...]:
        """
        Return the generators that were given, or :meth:`gens` if there were none.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, 'a^2, a^3').given_gens()
            (a^2, a^3)
        """
        return (
            self.gens() if self._given is None else tuple(group_element(self.ambient(), word) for word in self._given)
        )

    def _read_member(self, word: Any) -> Word:
        codes = self._read(word)
        if trace(self._rows, codes) != 0:
            raise ValueError(f"{brief(word)} is not in the subgroup")
        return codes

    @cached_property
    def _leaf_numbers(self) -> dict[tuple[int, int], int]:
        return {leaf: number for number, leaf in enumerate(self._tree.leaves)}

    def express(self, word: Any) -> Any:
        """
        Write a member in :meth:`gens`, as a word in a free group on ``h0, h1, ...``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: w = H.express(a^3*b*a^2); w
            h0*h1*h0
            sage: w(H.gens())
            a^3*b*a^2
        """
        codes, state = [], 0
        for code in self._read_member(word):
            end = self._rows[code][state]
            number = self._leaf_numbers.get((end if code & 1 else state, code // 2))
            if number is not None:
                codes.append(2 * number + (code & 1))
            state = end
        return group_element(_free_group("h", self.rank()), reduced(codes))

    @cached_property
    def _given_graph(self) -> Folder:
        return graphs.fold(self._g, self._given or (), numbered=True)

    def express_in_given_gens(self, word: Any) -> Any:
        """
        Write a member in :meth:`given_gens`, as a word in a free group on ``g0, g1, ...``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = Subgroup(F, [a*b, a])
            sage: w = H.express_in_given_gens(b); w
            g1^-1*g0
            sage: w(H.given_gens())
            b
        """
        if self._given is None:
            return _free_group("g", self.rank())(self.express(word).Tietze())
        codes = graphs.write_in_loops(self._given_graph, self._read_member(word))
        return group_element(_free_group("g", len(self._given)), codes)

    def intersection(self, other: Any) -> "Subgroup":
        """
        Return the intersection with another subgroup.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b]).intersection(Subgroup(F, [a^3]))
            Subgroup <a^6> of infinite index
        """
        return self.parent()._element(graphs.product(self._rows, self._peer(other)._rows))

    def join(self, other: Any) -> "Subgroup":
        """
        Return the subgroup that this one and another generate.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b]).join(Subgroup(F, [a^3]))
            Subgroup <a, b> of index 1
        """
        other = self._peer(other)
        graph = graphs.folder(self._g, self._states + other._states)
        graph.add_table(self._table)
        graph.add_table(other._table)
        return self.parent()._element(graph.table())

    def hall_completion(self, avoiding: Any = ()) -> "Subgroup":
        """
        Return a subgroup of finite index of which this one is a free factor (M. Hall).

        The result contains none of the words ``avoiding``, which must lie outside this subgroup.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = Subgroup(F, [a*b*a^-1*b^-1])
            sage: L = H.hall_completion(); L.index(), H <= L
            (4, True)
            sage: a^2 in L, a^2 in H.hall_completion(avoiding=[a^2])
            (True, False)
        """
        rows = [list(row) for row in self._rows]
        for word in read_words(self.ambient(), avoiding):
            if graphs.grow_path(rows, word) == 0:
                raise ValueError(
                    f"{brief(group_element(self.ambient(), word))} is in the subgroup, so it cannot be avoided"
                )
        return self.parent()._element(graphs.hall_completion(rows))

    def coset_representatives(self) -> tuple[Any, ...]:
        """
        Return the words `P`, one in each right coset, in dictionary order.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: H.coset_representatives()
            (1, a, b, b*a, b^2)
        """
        self._full_table("a list of coset representatives")
        return tuple(group_element(self.ambient(), word) for word in self._tree.words(_WAY_ROUND))

    def coset_representative(self, word: Any) -> Any:
        """
        Return the canonical representative of the coset of ``word``, at any index.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^3]).coset_representative(a^10*b)
            a*b
        """
        codes, state, used = self._read(word), 0, 0
        while used < len(codes) and self._rows[codes[used]][state] >= 0:
            state, used = self._rows[codes[used]][state], used + 1
        return group_element(self.ambient(), self._tree.word(state) + codes[used:])


def _free_group(prefix: str, rank: int) -> Any:
    return FreeGroup([f"{prefix}{i}" for i in range(rank)]) if rank else FreeGroup(0, prefix)


class _AllSubgroups(Family):
    _kind = "all subgroups"
    Element = Subgroup

    def __init__(self, F: Any) -> None:
        self._group, self._names = F, F.variable_names()
        super().__init__()

    def _stored_arguments(self) -> tuple[Any, ...]:
        return (self._group,)

    def _repr_(self) -> str:
        return f"Finitely generated subgroups of {self._group}"

    def _latex_(self) -> str:
        return rf"\{{H \leq F({format_letters(self._names, tex=True)})\}}"

    def _member(self, x: Any) -> Subgroup:
        if is_group(x):
            return Subgroup(self._group, x)
        if not isinstance(x, Subgroup):
            raise TypeError(f"expected a subgroup, not {brief(x)}")
        if x.parent() is not self:
            raise TypeError(f"the subgroups lie in two different groups: {x.ambient()} and {self._group}")
        return x

    def _generated(self, words: Sequence[Word]) -> Subgroup:
        subgroup = self._element(graphs.fold(len(self._names), words).table())
        subgroup._given = tuple(words)
        return subgroup

    def _an_element_(self) -> Subgroup:
        return self._generated([(0, 0)])


def all_subgroups(F: Any) -> _AllSubgroups:
    check_free_group(F)
    return _AllSubgroups(F)


def subgroup_on_letters(table: Table, letters: tuple[str, ...], F: Any, by_name: bool) -> Subgroup:
    """Return the subgroup of ``F``, or of the free group on ``letters``, with a full table."""
    if F is None and not all(letter.isidentifier() for letter in letters):
        raise ValueError(f"the letters {format_letters(letters)} cannot name generators; pass a free group")
    family = all_subgroups(FreeGroup(letters) if F is None else F)
    if len(family._names) != len(letters):
        raise ValueError(f"this needs a free group on {len(letters)} generators, not on {len(family._names)}")
    if by_name and family._names != letters and set(family._names) == set(letters):
        rows = dict(zip(letters, signed_rows(table, len(letters))[::2]))
        table = canonical([target for name in family._names for target in rows[name]], len(letters))
    return family._element(table)
