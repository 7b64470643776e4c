"""The methods of a subgroup of a free group that concern free factors and algebraic extensions."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Self, cast

from ..drawing.dessins import hasse_scene
from ..graphs.cyclic_core import CyclicCore
from ..graphs.folding import canonical
from ..graphs.pairs import pairs_on_loops
from ..graphs.path_question import PathQuestion, listed_by
from ..graphs.quotient_walk import walk_through_graphs
from ..graphs.refinement import alike_states
from ..graphs.stallings import fold, intersect, new_folder
from ..graphs.whitehead import backwards, move_at_cut_vertex, shorten
from ..support import limits
from ..support.aliases import SageCombinatorialObject, SageGraphics, SageGroupElement, SubgroupLike
from ..support.arguments import brief
from ..words.free_words import inverse, times, value_at
from ..words.groups import numbered_letters
from ..words.printing import format_word
from .base import WITHOUT_WORDS
from .conjugacy import ConjugacyMethods

if TYPE_CHECKING:
    from .subgroup import Subgroup


class FreeFactorMethods(ConjugacyMethods):
    def _least_free_factor(self, L: SubgroupLike) -> tuple[bool, Callable[[bool], Subgroup]]:
        """Return whether it is this subgroup, and a way to get it (for ``True``) or a complement of it in ``L``."""
        self._require_free_group("a free factor")
        larger = self._family._element((0,) * self._g) if L is None else self._peer(L)
        if not self._is_inside(larger):
            raise ValueError(f"{brief(self)} is not contained in {brief(larger)}")
        if not self._loops:
            return True, lambda inside: cast("Subgroup", self if inside else larger)
        g, is_word = larger._loops, self._loops == 1
        words = [larger._in_basis(word) for word in self._basis()]
        small, steps = shorten(words[0] if is_word else fold(g, words).table(), g, is_word, move_at_cut_vertex)

        def factor(inside: bool) -> Subgroup:
            used, basis = small.letters(), larger._basis()
            letters = ((2 * x,) for x in range(g) if (x in used) == inside)
            return self._family._generated([value_at(backwards(steps, letter), basis) for letter in letters])

        return small.size() == 1, factor

    def is_free_factor(self, L: SubgroupLike = None) -> bool:
        r"""
        Return whether a basis of this subgroup extends to one of ``L``, by default the whole group.

        ALGORITHM:

        Whitehead's moves at cut vertices, in a basis of ``L`` [RVW]_. Each takes linear time and removes a state.

        .. SEEALSO:: :meth:`complement`, which proves a yes, and :meth:`algebraic_closure`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2*b]).is_free_factor(), Subgroup(F, [a^2]).is_free_factor()
            (True, False)
            sage: Subgroup(F, [a^2]).is_free_factor(Subgroup(F, [a^2, b]))
            True
        """
        return self._least_free_factor(L)[0]

    def complement(self, L: SubgroupLike = None) -> Subgroup:
        r"""
        Return a subgroup whose free product with this one is ``L``, by default the whole group.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = Subgroup(F, [a^2*b]); C = H.complement()
            sage: H.join(C).index(), C.rank()
            (1, 1)
        """
        is_factor, factor = self._least_free_factor(L)
        if not is_factor:
            raise ValueError("there is no complement: the subgroup is not a free factor; see algebraic_closure()")
        return factor(False)

    def algebraic_closure(self, L: SubgroupLike = None) -> Subgroup:
        r"""
        Return the least free factor of ``L``, by default the whole group, that contains this subgroup.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [(a*b)^3]).algebraic_closure()
            Subgroup <a*b> of infinite index
        """
        return self._least_free_factor(L)[1](True)

    def fringe(self) -> list[Subgroup]:
        r"""
        Return the subgroups whose graphs are quotients of this one's, the largest graph first. They are exponentially many.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: len(Subgroup(F, [a*b/a/b]).fringe())
            7
        """
        self._require_free_group("the fringe")
        tables = (
            canonical(table, self._g)
            for table in listed_by(walk_through_graphs, PathQuestion(tuple(self._basis()), self._g))
        )
        return list(self._family._elements(sorted(tables, key=lambda table: (-len(table), table))))

    def algebraic_extensions(self) -> SageCombinatorialObject:
        r"""
        Return the poset, under inclusion, of the subgroups in which no proper free factor contains this one.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: P = Subgroup(F, [a^12]).algebraic_extensions(); P
            Finite poset containing 6 elements
            sage: P.top()
            Subgroup <a> of infinite index
        """
        from sage.combinat.posets.posets import Poset

        extensions = [L for L in self.fringe() if not self._least_free_factor(L)[1](False)._loops]
        return Poset((extensions, operator.le), facade=True)

    def plot_algebraic_extensions(self, **options: Any) -> SageGraphics:
        r"""
        Return the Hasse diagram of :meth:`algebraic_extensions`, with this subgroup at the bottom.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^12]).plot_algebraic_extensions()
            Graphics object consisting of ... graphics primitives
        """
        poset = self.algebraic_extensions()

        def label(L: Subgroup) -> str:
            return f"⟨{', '.join(format_word(word, self._names, joint='') for word in L._basis()) or 1}⟩"

        return hasse_scene(poset.level_sets(), poset.cover_relations(), label).plot(**options)

    def conjugate_intersections(self, L: SubgroupLike) -> list[tuple[SageGroupElement, Subgroup]]:
        r"""
        Return a pair of `g` and `H \cap g L g^{-1}` for each double coset `H g L` for which that is not trivial.

        It takes one bit and a few steps for each pair of states.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2]).conjugate_intersections(Subgroup(F, [b*a^3/b]))
            [(b^-1, Subgroup <a^6> of infinite index)]
        """
        other, found = self._peer(L), []
        for p, r in self._pairs_on_loops(other, off_diagonal=False):
            word = times(self._tree.word(p), inverse(other._tree.word(r)))
            meet = self._family._element(intersect(self._rows, other.conjugate(numbered_letters(inverse(word)))._rows))
            found.append((self._family._presentation.element(word), meet))
        return found

    def _pairs_on_loops(self, other: Self, off_diagonal: bool) -> list[tuple[int, int]]:
        self._require_free_group("an intersection with all conjugates")
        limits.require(
            self._states * other._states, limits.PAIRS, "pairs of states", "intersect with single conjugates"
        )
        return pairs_on_loops(self._rows, other._rows, off_diagonal)

    def is_malnormal(self) -> bool:
        r"""
        Return whether `H \cap g H g^{-1}` is trivial for every `g` outside `H`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a*b]).is_malnormal(), Subgroup(F, [a^2]).is_malnormal()
            (True, False)
        """
        return not self._pairs_on_loops(self, off_diagonal=True)

    def commensurator(self) -> Subgroup:
        r"""
        Return the subgroup of the `g` for which `H \cap g H g^{-1}` has finite index in both.

        ALGORITHM:

        Hopcroft's minimisation of the cyclic core as an automaton, in time `n \log n`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [b*a^6/b]).commensurator()
            Subgroup <b*a*b^-1> of infinite index
        """
        self._require_free_group("the commensurator")
        if not self._loops:
            return self._family._element((0,) * self._g)
        core, graph = CyclicCore(self._rows), new_folder(self._g, self._states)
        classes, first = alike_states(core.rows, [0] * self._states), graph.add_table(self._table)
        for state in core.states:
            if classes[state] == classes[core.start]:
                graph.identify(first + state, first + core.start)
        return self._family._element(graph.table())

    def vertex_words(self) -> dict[int, SageGroupElement]:
        r"""
        Return the word that leads from the base to each vertex of :meth:`coset_graph`, at any index.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a*b/a]).vertex_words()
            {1: 1, 2: a}
        """
        return dict(enumerate(map(self._family._presentation.element, self._tree.words(WITHOUT_WORDS)), 1))
