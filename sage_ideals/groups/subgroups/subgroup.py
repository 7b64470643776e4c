"""
Finitely generated subgroups of a free group or of a finitely presented one.

A subgroup is kept as its folded graph (Stallings), numbered in a canonical way,
so subgroups that are equal compare and hash equal however they were made::

    sage: from sage_ideals import *
    sage: F.<a,b> = FreeGroup()
    sage: H = Subgroup(F, ['a^2', 'ab', 'ba']); H
    Subgroup <a^2, a*b, b*a^-1> of index 2
    sage: H == Subgroup.from_permutations(F, ['(1,2)', '(1,2)']) == Subgroups(F, index=2)[2]
    True

With relators, a subgroup of finite index is kept as its preimage in the free group, and any other by its generators.
Cosets are right cosets `Hw`. Every argument that is a word may be text, a list
of signed letters, or an element of Sage's or GAP's group.
"""

from __future__ import annotations

import operator
import sys
from collections.abc import Hashable, Sequence
from functools import cached_property
from math import prod
from typing import TYPE_CHECKING, Any, NoReturn, cast

from sage.combinat.combinatorial_map import combinatorial_map
from sage.groups.finitely_presented import FinitelyPresentedGroup
from sage.groups.free_group import FreeGroup
from sage.groups.libgap_wrapper import ParentLibGAP
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.misc.randstate import current_randstate
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import Element
from sage.structure.element import Element as SageElement

from ...core.drawing.dessins import hasse_scene
from ...core.drawing.diagram import Diagram, Picture
from ...core.drawing.drawable import Drawable
from ...core.drawing.graphs import GraphDiagram, Positions, folding_scenes
from ...core.graphs import conjugacy
from ...core.graphs.actions import read_action, sage_permutation
from ...core.graphs.completion import completed, grow_path, new_loops
from ...core.graphs.cyclic_core import CyclicCore
from ...core.graphs.folding import Folder, canonical
from ...core.graphs.free_factors import WITHOUT_WORDS, LeastFreeFactor, fringe
from ...core.graphs.random_graphs import random_folded_graph
from ...core.graphs.stallings import (
    acts_trivially,
    fold,
    graph_map,
    intersect,
    join,
    substitute,
    write_in_loops,
)
from ...core.graphs.table import Table
from ...core.graphs.trees import SpanningTree, spanning_tree
from ...core.presentations.kinds import cyclic_orders, sl2z_letters
from ...core.presentations.maps import codomain_of, domain_of, images_of
from ...core.presentations.modular import is_matrix
from ...core.presentations.peripheral import is_slope
from ...core.presentations.presentation import presentation_of
from ...core.presentations.reading import read_group
from ...core.sets.families import Family, OrderedByInclusion, TableElement
from ...core.words.free_groups import gap_letter_names, group_element, read_each
from ...core.words.free_words import Word, inverse, times
from ...core.words.printing import format_letters, format_word, joined
from ...paper.congruences.congruence import AllRightCongruences, RightCongruence
from ...paper.permutations.indecomposable import IndecomposablePermutation, permutation_of
from ...support import limits
from ...support.aliases import (
    GapObject,
    GeneratorsLike,
    GroupLike,
    HomomorphismLike,
    IntegerLike,
    ListLike,
    Member,
    PlainData,
    SageCombinatorialObject,
    SageField,
    SageFreeGroup,
    SageGraph,
    SageGraphics,
    SageGroup,
    SageGroupElement,
    SageInteger,
    SagePermutation,
    SubgroupLike,
    WordLike,
)
from ...support.arguments import brief, is_graph, read_limit, read_position, read_size
from ...support.errors import UndecidedError, ambiguous, outside, unless_outside
from ...support.interrupts import guarded
from ..finite.coset_actions import coset_table, orbit_table
from ..finite.finite_groups import cosets_in_action, given_action, group_order, sage_group
from ..finite.finite_images import in_permutation_group
from ..finite.torsion import finite_subgroups
from ..finite_quotients.regular import RegularAction
from ..homology.invariants import abelianisation, betti_number
from ..homology.schreier import subgroup_relators
from ..low_index.low_index import first_conjugate
from ..low_index.query import congruence_test
from ..todd_coxeter.enumeration import coset_enumeration
from ..todd_coxeter.reasons import InfiniteIndex
from ..word_problem.surfaces import surface_of
from ..word_problem.trivial_words import is_trivial
from . import closures
from .arithmetic import arithmetic_subgroup, is_arithmetic, order_of_shift, table_of_arithmetic
from .back_ends import BackEnd, FullTable, SmallAction, StallingsGraph
from .class_orbits import class_orbit, read_automorphisms
from .cusps import conjugated, stabilisers
from .generated import Generators
from .reading import fold_graph, generators_of, is_group

if TYPE_CHECKING:
    from ...algebras.ideals.ideal import RightIdeal
    from ...algebras.representations.representation import Representation
    from .hypermap import RootedHypermap

__all__ = ["Subgroup", "random_subgroup"]


class Subgroup(OrderedByInclusion, Drawable, TableElement):
    """
    The subgroup that ``gens`` generate in ``F``, a free group or any :func:`presented_group`.

    ``gens`` is a list of words, a text with commas, semicolons or one word to a line, a
    subgroup of Sage's or GAP's, or a graph as for :meth:`from_graph`. A permutation group or a Coxeter group takes its
    own elements and subgroups too. In the modular group and ``SL2Z`` it may be
    matrices, or an arithmetic subgroup such as ``Gamma0(11)``; the modular group takes their images. ``w in H`` tests membership and ``H <= L`` inclusion.

    With relators, the cosets are enumerated while a proof is sought that the index is infinite. Past ``limit`` cosets at
    once, by default ten million on two generators, this raises :class:`UndecidedError`.

    At infinite index with relators, ``in``, ``<=``, ``==`` and :meth:`intersection` answer with a proof, or raise
    :class:`UndecidedError`. They always answer in a free product of cyclic groups, a surface group of genus at least 2
    and a hyperbolic triangle group. :meth:`gens` are then the given ones, and what needs the cosets is refused.

    INPUT:

    - ``F`` -- a free group, or any :func:`presented_group`
    - ``gens`` -- words, as a list or a text; or a subgroup of Sage's or GAP's
    - ``limit`` -- (optional) positive integer; the most cosets that are held at once

    ALGORITHM:

    Stallings's folding [Stallings]_. With relators, the strategies HLT and Felsch of Todd and Coxeter's enumeration
    take turns [CDHW]_.

    .. SEEALSO:: :class:`Subgroups`, :func:`group_order`, :class:`RightIdeal`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: H = Subgroup(F, ['b a b^-1', 'b a^2 b^-1', '1']); H
        Subgroup <b*a*b^-1> of infinite index
        sage: 'b a^5 B' in H, a in H
        (True, False)
        sage: H <= Subgroup(F, F.subgroup([a*b, a]))
        True
        sage: Subgroup('<a, b | a^2, b^3, (ab)^5>', 'ab').index()
        12
    """

    _kind = "subgroup"
    _table: Table
    _given: tuple[Word, ...] | None = None
    _has_table = True

    # ---- Making one ----

    @staticmethod
    def __classcall_private__(cls: type, F: GroupLike, gens: GeneratorsLike, limit: IntegerLike = None) -> Subgroup:
        family, limit = all_subgroups(F), read_limit(limit)
        if isinstance(gens, Subgroup):
            return family._member(gens)
        if is_graph(gens):
            return Subgroup.from_graph(F, gens)
        if is_arithmetic(gens):
            return family._element(table_of_arithmetic(family._presentation, gens))
        if is_matrix(gens) and family._presentation.modular:
            gens = [gens]
        if is_group(gens):
            gens = generators_of(gens, family._read, family._group)
        return family._generated(family._presentation.read_all(gens), limit)

    @staticmethod
    def from_permutations(F: GroupLike, perms: ListLike, base: IntegerLike = None) -> Subgroup:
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
        family = all_subgroups(F)
        names = family._presentation.generators
        return family._checked(read_action(names, perms, base).table if names or perms else family._whole()._table)

    @staticmethod
    def from_graph(F: GroupLike, graph: SageGraph, base: Hashable = None) -> Subgroup:
        """
        Return the subgroup of the loops at ``base``, by default the least vertex, of a ``DiGraph``.

        Each edge is labelled with a word, and the graph need not be folded. ``Subgroup(F, graph)`` does the same.

        INPUT:

        - ``F`` -- a free group, or any :func:`presented_group`
        - ``graph`` -- a connected ``DiGraph`` whose labels are words
        - ``base`` -- a vertex; by default the least

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup.from_graph(F, DiGraph([(0, 1, 'a'), (1, 0, 'b^2')]), base=1)
            Subgroup <b^2*a> of infinite index
        """
        family = all_subgroups(F)
        folded = family._element(fold_graph(graph, family._read, len(family._names), base))
        return folded if family._presentation.is_free else family._generated(folded._basis())

    @staticmethod
    def kernel(F: GroupLike, phi: HomomorphismLike, limit: IntegerLike = None) -> Subgroup:
        """
        Return the kernel of a homomorphism from ``F`` with a finite image.

        ``phi`` is a homomorphism of Sage's or GAP's, or the images of the letters as a list or a dict:
        permutations in any form, matrices over an exact field, members of a group, or elements
        of ``Zmod(n)``, which add. In a group that GAP does not have, the cosets are
        found one by one, and after ``limit`` steps that raises :class:`UndecidedError`.

        INPUT:

        - ``F`` -- a free group, or any :func:`presented_group`
        - ``phi`` -- a homomorphism, or the images of the letters as a list, a dict or a text
        - ``limit`` -- (optional) positive integer; the most steps of the search

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: G = SymmetricGroup(3)
            sage: N = Subgroup.kernel(F, [G('(1,2)'), G('(1,2,3)')])
            sage: N.index(), (a*b)^2 in N
            (6, True)
        """
        return Subgroup.from_preimage(F, phi, None, limit)

    @staticmethod
    def from_preimage(
        F: GroupLike, phi: HomomorphismLike, subgroup: SubgroupLike, limit: IntegerLike = None
    ) -> Subgroup:
        """
        Return the preimage of a subgroup, if it has finite index. The other arguments are those of :meth:`kernel`.

        For matrices, ``subgroup`` may be a row vector or a subspace, which stands for its stabiliser. A line gives a congruence cover.

        INPUT:

        - ``F`` -- a free group, or any :func:`presented_group`
        - ``phi`` -- a homomorphism, or the images of the letters as a list, a dict or a text
        - ``subgroup`` -- a subgroup of the group of the images; for matrices, also a vector or a subspace
        - ``limit`` -- (optional) positive integer; the most steps of the search

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: G = SymmetricGroup(3)
            sage: Subgroup.from_preimage(F, [G('(1,2)'), G('(1,2,3)')], AlternatingGroup(3))
            Subgroup <a^2, a*b*a^-1, b> of index 2
            sage: Subgroup.from_preimage(F, SL2Z.gens(), Gamma0(11)).index()
            12
            sage: K = GF(1009); parabolic = [matrix(K, [[1, 1], [0, 1]]), matrix(K, [[1, 0], [375, 1]])]
            sage: Subgroup.from_preimage('<a, b | aBAbaBabAB>', parabolic, span([[0, 1]], K)).index()
            1010
        """
        family, limit = all_subgroups(F), read_limit(limit)
        if not (images := images_of(family._group, phi)):
            return family._whole()
        if (
            isinstance(subgroup, ParentLibGAP | GapElement)
            and is_group(subgroup)
            and (one := libgap(subgroup).One()).IsAssocWord()
        ):
            subgroup = Subgroup(FreeGroup(gap_letter_names(one)), subgroup)
        elif isinstance(subgroup, ParentLibGAP) and isinstance(subgroup.ambient(), FinitelyPresentedGroup):
            subgroup = Subgroup(subgroup.ambient(), subgroup, limit)
        if isinstance(subgroup, Subgroup):
            return family._checked(subgroup._pulled_back(read_each(subgroup._read, images)))
        return family._checked(coset_table(images, subgroup, limit))

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self.ambient(), memoryview(self._table), self._given

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        F, entries, given = arguments
        family = all_subgroups(F)
        subgroup = family._element(Table(entries, len(family._names)))
        subgroup._given = given
        return subgroup

    # ---- What it is made of ----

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
    def _back_end(self) -> BackEnd:
        return (FullTable if self._table.is_full else StallingsGraph)(self._table)

    @cached_property
    def _rows(self) -> list[Sequence[int]]:
        return self._table.rows()

    @cached_property
    def _tree(self) -> SpanningTree:
        return spanning_tree(self._table)

    @cached_property
    def _drawn(self) -> SpanningTree:
        return self._tree if self._has_table else spanning_tree(self._back_end.graph())

    def _require_free_group(self, what: str) -> None:
        if not self._family._presentation.is_free:
            raise TypeError(f"{what} needs a free group, and this group has relators; lift() is the preimage in one")

    def _full_table(self, task: str) -> Table:
        return self._back_end.full_table(task)

    def _action(self, task: str) -> list[Sequence[int]]:
        """Return the row of each generator. A group without one still has a letter in its table."""
        return list(map(self._full_table(task).row, range(len(self._family._presentation.generators))))

    def _read(self, word: WordLike) -> Word:
        return self._family._read(word)

    def _read_member(self, word: WordLike) -> Word:
        letters = self._read(word)
        if self._table.trace(letters) != 0:
            raise ValueError(f"{brief(word)} is not in the subgroup")
        return letters

    def _basis(self) -> list[Word]:
        return self._tree.basis(WITHOUT_WORDS)

    # ---- Size, generators and members ----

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

        INPUT:

        - ``within`` -- (optional) a subgroup that contains this one

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = Subgroup(F, [a^10])
            sage: H.index(), H.index(Subgroup(F, [a^2]))
            (+Infinity, 5)
        """
        if within is None:
            return self._back_end.index()
        larger = self._peer(within)
        images = graph_map(self._rows, larger._rows)
        if images is None:
            raise ValueError(f"there is no index: {brief(self)} is not contained in {brief(larger)}")
        if not self._table.loops:
            return Infinity if larger._table.loops else Integer(1)
        upper, lower = CyclicCore(self._rows), CyclicCore(larger._rows)
        return Integer(len(upper.states) // len(lower.states)) if upper.covers(lower, images) else Infinity

    def rank(self) -> SageInteger:
        """
        Return the least number of generators, for a subgroup of a free group or of a surface group.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, a^3, b*a*b]).rank()
            2
        """
        if surface_of(self._family._presentation) is not None:
            return self.betti_number(2)
        self._require_free_group("the rank")
        return self.ngens()

    def order(self, limit: IntegerLike = None) -> SageInteger:
        r"""
        Return the number of elements, or ``Infinity``; see :func:`group_order`.

        INPUT:

        - ``limit`` -- (optional) positive integer; the most cosets that are held at once

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroup('<a, b | a^2, b^3, (ab)^5>', 'ab').order(), Subgroup('<a, b | a^2, b^3>', 'b, aba').order()
            (5, +Infinity)
        """
        if self._family._presentation.is_free:
            return Infinity if self._table.loops else Integer(1)
        try:
            order = group_order(self.ambient(), limit)
        except UndecidedError:
            if self.betti_number():
                return Infinity
            raise
        return order if order is Infinity else order // self.index()

    def is_trivial(self) -> bool:
        r"""
        Return whether the subgroup has one element. With relators this may need :meth:`order`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [1]).is_trivial(), Subgroup(F, [a]).is_trivial()
            (True, False)
        """
        if self._family._presentation.is_free:
            return not self._table.loops
        return (
            self.is_normal()
            and abelianisation(self._table, self._family._presentation.relators) == (0, [])
            and self.order() == 1
        )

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

    def ngens(self) -> SageInteger:
        r"""
        Return the number of :meth:`gens`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, a^3, b]).ngens()
            2
        """
        return Integer(self._back_end.ngens())

    def gen(self, i: IntegerLike = 0) -> SageGroupElement:
        r"""
        Return one of :meth:`gens`, counted from 0.

        INPUT:

        - ``i`` -- (default: ``0``) integer, counted from 0

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, a^3]).gen(0)
            a
        """
        return self._family._presentation.element(
            self._tree.loop(self._tree.leaves[read_position(i, self._table.loops)])
        )

    def given_gens(self) -> tuple[SageGroupElement, ...]:
        """
        Return the generators that were given, or :meth:`gens` if there were none.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, 'a^2, a^3').given_gens()
            (a^2, a^3)
        """
        return (
            self.gens()
            if self._given is None
            else tuple(self._family._presentation.element(word) for word in self._given)
        )

    def random_element(self, length: IntegerLike = 10) -> SageGroupElement:
        r"""
        Return a product of ``length`` random generators and inverses.

        INPUT:

        - ``length`` -- (default: ``10``) nonnegative integer

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = Subgroup(F, [a^2, b]); H.random_element() in H
            True
        """
        random, count = current_randstate().python_random(), read_size(length, "length") if self.ngens() else 0
        factors = (self.gen(random.randrange(self.ngens())) ** random.choice([1, -1]) for _ in range(count))
        return prod(factors, start=self.ambient().one())

    def __contains__(self, word: WordLike) -> bool:
        presentation = self._family._presentation
        if presentation.relators and is_matrix(word) and (letters := presentation.modular) and self.index() < Infinity:
            order = order_of_shift(presentation, self._table)  # so that large entries need no long word
            return unless_outside(lambda: self._back_end.contains(letters.word_of(word, order)))
        return unless_outside(lambda: self._back_end.contains(self._read(word)))

    def __iter__(self) -> NoReturn:
        # Sage's F / H comes here too.
        raise TypeError("a subgroup cannot be listed: use H.gens(), and H.quotient_group() for F / H")

    def express(self, word: WordLike) -> SageGroupElement:
        """
        Write a member in :meth:`gens`, as a word in a free group on ``h0, h1, ...``.

        INPUT:

        - ``word`` -- a word, in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: w = H.express(a^3*b*a^2); w
            h0*h1*h0
            sage: w(H.gens())
            a^3*b*a^2
        """
        return group_element(numbered_free_group("h", self._table.loops), self._tree.in_basis(self._read_member(word)))

    @cached_property
    def _given_graph(self) -> Folder:
        return fold(self._g, self._given or (), numbered=True)

    def express_in_given_gens(self, word: WordLike) -> SageGroupElement:
        """
        Write a member in :meth:`given_gens`, as a word in a free group on ``g0, g1, ...``.

        INPUT:

        - ``word`` -- a word, in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = Subgroup(F, [a*b, a])
            sage: w = H.express_in_given_gens(b); w
            g1^-1*g0
            sage: w(H.given_gens())
            b
        """
        self._require_free_group("a word in the given generators")
        if self._given is None:
            return numbered_free_group("g", self._table.loops)(self.express(word).Tietze())
        letters = write_in_loops(self._given_graph, self._read_member(word))
        return group_element(numbered_free_group("g", len(self._given)), letters)

    # ---- Inclusion ----

    def __eq__(self, other: object) -> bool:
        if is_group(other) or is_arithmetic(other):
            return unless_outside(lambda: self == self._peer(other))
        if not isinstance(other, Subgroup) or not other._has_table:
            return False
        return (self.parent() is other.parent() or self._family._is_like(other._family)) and self._table == other._table

    def __hash__(self) -> int:
        return hash(self._table)

    def _peer(self, other: SubgroupLike) -> Subgroup:
        return self._family._member(other)

    def _is_inside(self, other: Subgroup) -> bool:
        return other._has_table and graph_map(self._rows, other._rows) is not None

    def is_subgroup(self, L: SubgroupLike) -> bool:
        r"""
        Return whether this subgroup lies in ``L``; ``H <= L`` does the same.

        INPUT:

        - ``L`` -- a subgroup of the same group: ours, Sage's or GAP's

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2]).is_subgroup(Subgroup(F, [a])), Subgroup(F, [a]).is_subgroup(F)
            (True, True)
        """
        return self <= L

    def is_maximal(self) -> bool:
        r"""
        Return whether only the whole group lies above this one. By Hall's theorem, that needs finite index.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroups(F, index=4).distribution(Subgroup.is_maximal)
            {False: 19, True: 52}
        """
        return self._table.is_full and self._table.n > 1 and bool(self.monodromy_group().is_primitive())

    def __and__(self, other: SubgroupLike) -> Subgroup:
        return self.intersection(other)

    def intersection(self, other: SubgroupLike, *others: SubgroupLike) -> Subgroup:
        """
        Return the intersection with other subgroups; ``H & L`` does the same.

        INPUT:

        - ``other`` -- a subgroup of the same group: ours, Sage's or GAP's
        - ``*others`` -- more of the same

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b]).intersection(Subgroup(F, [a^3]))
            Subgroup <a^6> of infinite index
        """
        peer = self._peer(other)
        meet = (
            self._family._element(intersect(self._table, peer._table)) if peer._has_table else peer.intersection(self)
        )
        for each in others:
            meet = meet.intersection(each)
        return meet

    def join(self, other: SubgroupLike, *others: SubgroupLike) -> Subgroup:
        """
        Return the subgroup that this one and others generate.

        INPUT:

        - ``other`` -- a subgroup of the same group: ours, Sage's or GAP's
        - ``*others`` -- more of the same

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b]).join(Subgroup(F, [a^3]))
            Subgroup <a, b> of index 1
        """
        parts = self, *map(self._peer, (other, *others))
        if not any(part._has_table for part in parts):
            return self._family._generated([word for part in parts for word in part._basis()])
        return self._family._element(
            join([part._table if part._has_table else fold(self._g, part._basis()).table() for part in parts])
        )

    # ---- Cosets ----

    def coset_representatives(self) -> tuple[SageGroupElement, ...]:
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
        return tuple(self._family._presentation.element(word) for word in self._tree.words(WITHOUT_WORDS))

    def coset_representative(self, word: WordLike) -> SageGroupElement:
        """
        Return the canonical representative of the coset of ``word``, at any index.

        INPUT:

        - ``word`` -- a word, in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^3]).coset_representative(a^10*b)
            a*b
        """
        return self._family._presentation.element(self._tree.coset_word(self._read(word)))

    def vertex_words(self) -> dict[int, SageGroupElement]:
        r"""
        Return the word that leads from the base to each vertex of :meth:`coset_graph`, at any index.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a*b/a]).vertex_words()
            {1: 1, 2: a}
        """
        return dict(enumerate(map(self._family._presentation.element, self._drawn.words(WITHOUT_WORDS)), 1))

    def permutations(self) -> tuple[SagePermutation, ...]:
        """
        Return the action of each letter on the cosets, numbered from 1 as in :meth:`coset_representatives`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: H.permutations()
            ([2, 1, 4, 3, 5], [3, 1, 5, 4, 2])
        """
        return tuple(sage_permutation([p + 1 for p in row]) for row in self._action("the action on the cosets"))

    def coset_action(self, word: WordLike) -> SagePermutation:
        r"""
        Return the permutation by which a word acts on the cosets, numbered as in :meth:`permutations`.

        INPUT:

        - ``word`` -- a word, in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup.from_permutations(F, ['(1,2)', '(2,3)']).coset_action(a*b)
            [3, 1, 2]
        """
        return sage_permutation([p + 1 for p in self._full_table("the action on the cosets").action(self._read(word))])

    def coset_graph(self) -> SageGraph:
        """
        Return the coset graph as a ``DiGraph`` on 1..n, with letters as labels; at infinite index, the Stallings graph.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b]).coset_graph().edges(sort=True)
            [(1, 1, 'b'), (1, 2, 'a'), (2, 1, 'a')]
        """
        from sage.graphs.digraph import DiGraph

        rows = zip(self._names, self._drawn.table.rows()[::2])
        edges = [(p + 1, target + 1, name) for name, row in rows for p, target in enumerate(row) if target >= 0]
        return DiGraph([range(1, self._drawn.n + 1), edges], format="vertices_and_edges", loops=True, multiedges=True)

    def monodromy_group(self) -> SageGroup:
        """
        Return the permutation group that the letters generate on the cosets.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: H.monodromy_group().order()
            20
        """
        return sage_group(self._full_table("the monodromy group"), len(self._family._presentation.generators))

    def quotient_group(self) -> SageGroup:
        r"""
        Return the quotient by a normal subgroup of finite index, as a permutation group on the images of the letters.

        The action is faithful and of small degree; :meth:`monodromy_group` is the regular one.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup.kernel(F, ['(1,2)', '(2,3)']).quotient_group().order()
            6
        """
        if not self.is_normal():
            raise ValueError("the subgroup is not normal; F / H.gens() is the quotient by its normal closure")
        action = self._back_end.small_action()
        return sage_group(action, len(self._family._presentation.generators))

    # ---- The action as a cover (groups/low_index/constraints.py, core/graphs/monodromy.pyx, groups/finite/torsion.py) ----

    def cycle_type(self, word: WordLike) -> SageCombinatorialObject:
        r"""
        Return the lengths of the cycles of a word on the cosets, as a ``Partition``.

        INPUT:

        - ``word`` -- a word, in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroup.from_permutations(FreeGroup('a,b'), ['(1,2)', '(2,3,4)']).cycle_type('a')
            [2, 1, 1]
        """
        from sage.combinat.partition import Partition

        return Partition(sorted(self._back_end.cycle_type(self._read(word)).elements(), reverse=True))

    def genus(self) -> SageInteger:
        r"""
        Return the genus of the cover of the sphere whose branch points have the letters and their product as monodromy.

        For two letters it is the genus of the dessin. Where the group itself fixes a surface, the letters do not matter:
        in the modular group and in `SL(2, \ZZ)` it is the genus of the modular curve, and in a Fuchsian group, such as a
        triangle group or that of a surface, the genus of the quotient of the plane.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroup('<a, b | a^2, b^3, (ab)^7, [a,b]^4>', []).genus()
            3
        """
        return Integer(self._back_end.genus(self._family._presentation))

    def is_torsion_free(self) -> bool:
        r"""
        Return whether only the identity has finite order.

        The presentation, once simplified, must show the torsion: that of a cyclic, one-relator, Fuchsian, Coxeter, braid, link or small finite group, of a
        Coxeter group's rotation subgroup, or of a free product of such. Otherwise this raises :class:`UndecidedError`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroups('<a, b | a^2, b^3>', index=6).distribution(Subgroup.is_torsion_free)[True]
            5
        """
        return all(each.acts_freely(self._table) for each in finite_subgroups(self._family._presentation))

    def monodromy_order(self) -> SageInteger:
        r"""
        Return the order of :meth:`monodromy_group`. Jordan's theorem gives most, and GAP the rest.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroup.from_permutations(FreeGroup('a,b'), ['(1,2)', '(1,2,3,4,5,6,7,8,9,10)']).monodromy_order()
            3628800
        """
        return self._back_end.monodromy_order()

    # ---- Automorphisms (groups/subgroups/class_orbits.py) ----

    def orbit(self, maps: ListLike) -> list[Subgroup]:
        r"""
        Return the representative of each conjugacy class that automorphisms take this one to, its own first.

        Each map is given as for :meth:`image`. With relators, it must be shown to be an automorphism
        by a short coset enumeration, or else this raises :class:`UndecidedError`.

        INPUT:

        - ``maps`` -- automorphisms, each as a list of images, a dict or a text

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: len(Subgroup.from_permutations(F, ['(1,2)', '(1,3)']).orbit(['a->ab', 'b->ba']))
            3
        """
        first = first_conjugate(self._full_table("an orbit of classes"))
        return list(self._family._elements(class_orbit(first, read_automorphisms(self._family._presentation, maps))[0]))

    def orbit_stabilizer(self, maps: ListLike) -> Subgroup:
        r"""
        Return the stabiliser of this conjugacy class, in the free group on ``f0, f1, ...``, which stand for the maps.

        The word ``f0*f1`` stands for ``maps[0] * maps[1]``. For ``a->ab`` and ``b->ba`` this gives an origami's Veech group.

        INPUT:

        - ``maps`` -- automorphisms, each as a list of images, a dict or a text

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup.from_permutations(F, ['(1,2)', '(1,3)']).orbit_stabilizer(['a->ab', 'b->ba']).index()
            3
        """
        first = first_conjugate(self._full_table("an orbit of classes"))
        if not (automorphisms := read_automorphisms(self._family._presentation, maps)):
            raise ValueError("a stabiliser needs at least one map")
        table = canonical(class_orbit(first, automorphisms)[1], len(automorphisms))
        return all_subgroups(numbered_free_group("f", table.g))._element(table)

    # ---- Conjugacy (core/graphs/conjugacy.py) ----

    def __pow__(self, word: WordLike, modulus: None = None) -> Subgroup:
        return self.conjugate(word)

    def conjugate(self, word: WordLike) -> Subgroup:
        """
        Return `w^{-1} H w`; ``H^w`` does the same.

        INPUT:

        - ``word`` -- a word, in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a]).conjugate(b)
            Subgroup <b^-1*a*b> of infinite index
        """
        return self._family._element(conjugacy.conjugate(self._table, self._read(word)))

    def _conjugator(self, other: Subgroup) -> Word | None:
        return conjugacy.conjugator(self._tree, other._tree)

    def is_conjugate(self, other: SubgroupLike, certificate: bool = False) -> Any:
        """
        Return whether ``other`` is conjugate to this subgroup, at any index.

        With ``certificate=True``, return ``(True, w)`` with ``self.conjugate(w) == other``, or ``(False, None)``.

        INPUT:

        - ``other`` -- a subgroup of the same group: ours, Sage's or GAP's
        - ``certificate`` -- (default: ``False``) boolean; whether to return the proof too

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a*b]).is_conjugate(Subgroup(F, [b*a]), certificate=True)
            (True, a)
            sage: Subgroup(F, [a]).is_conjugate(Subgroup(F, [b]))
            False
        """
        word = self._conjugator(peer) if (peer := self._peer(other))._has_table == self._has_table else None
        if not certificate:
            return word is not None
        return (False, None) if word is None else (True, self._family._presentation.element(word))

    def is_normal(self, L: SubgroupLike = None) -> bool:
        """
        Return whether this is a normal subgroup of ``L``, by default the whole group.

        INPUT:

        - ``L`` -- (optional) a subgroup of the same group: ours, Sage's or GAP's

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: H.is_normal(), Subgroup(F, [a^2, a*b, b*a]).is_normal(), Subgroup(F, [a]).is_normal()
            (False, True, False)
        """
        if L is None:
            return self._back_end.is_normal()
        return self <= L and self.normalizer() >= L

    def normalizer(self) -> Subgroup:
        """
        Return the subgroup of the words that conjugate this one to itself.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [b*a^6*b^-1]).normalizer()
            Subgroup <b*a*b^-1> of infinite index
        """
        return self._family._element(conjugacy.normalizer(self._table))

    def conjugates(self) -> list[Subgroup]:
        """
        Return the distinct conjugates, this subgroup first. At infinite index, only the trivial one has finitely many.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: len(H.conjugates()), H.normalizer().index()
            (5, 5)
        """
        if not self._table.loops:
            return [self]
        return list(self._family._elements(conjugacy.conjugates(self._full_table("a list of conjugates"))))

    def conjugacy_representative(self) -> Subgroup:
        """
        Return the conjugate that ``conjugacy_class_representatives()`` lists: the first in the order of the walk.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: S = Subgroups(F, index=3)
            sage: {H.conjugacy_representative() for H in S} == set(S.conjugacy_class_representatives())
            True
        """
        return self._family._element(first_conjugate(self._full_table("a representative of the class")))

    def core(self) -> Subgroup:
        """
        Return the largest normal subgroup inside this one. At infinite index it is trivial.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: H.core().index(), H.core().is_normal()
            (20, True)
        """
        if not self._table.is_full:
            return self._family._generated([])
        return self._family._element(in_permutation_group(self._rows[::2], []))

    @guarded
    def normal_closure(self) -> Subgroup:
        """
        Return the least normal subgroup that contains this one, if it is finitely generated; else the error says why not.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroup('<a, b | a^2, b^3>', '(ab)^5').normal_closure().index()
            60
        """
        return closures.normal_closure(self)

    @guarded
    def derived_subgroup(self) -> Subgroup:
        """
        Return the subgroup that the commutators generate, if it is finitely generated; else the error says why not.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: D = Subgroup('<a, b | a^2, b^3>', 'a, b').derived_subgroup(); D.index(), D.abelian_invariants()
            (6, (0, 0))
            sage: D.derived_subgroup()
            Traceback (most recent call last):
            ...
            ValueError: the derived subgroup is not finitely generated: ...
        """
        return closures.derived_subgroup(self)

    def homology_cover(self, p: IntegerLike) -> Subgroup:
        r"""
        Return the kernel of `H \to H_1(H; \ZZ/p)`, as a subgroup of the ambient group.

        INPUT:

        - ``p`` -- a prime

        EXAMPLES::

            sage: from sage_ideals import *
            sage: H = Subgroup('<a, b, c, d | [a,b][c,d]>', 'a, b, c, d').homology_cover(2)
            sage: H.index(), H.betti_number()
            (16, 34)
        """
        if not Integer(p := read_size(p, "prime")).is_prime():
            raise ValueError(f"p must be a prime, not {brief(p)}")
        return closures.kernel_of_homology(self, p)

    def conjugate_intersections(self, L: SubgroupLike) -> list[tuple[SageGroupElement, Subgroup]]:
        r"""
        Return a pair of `g` and `H \cap g L g^{-1}` for each double coset `H g L` for which that is not trivial.

        It takes one bit and a few steps for each pair of states.

        INPUT:

        - ``L`` -- a subgroup of the same group: ours, Sage's or GAP's

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2]).conjugate_intersections(Subgroup(F, [b*a^3/b]))
            [(b^-1, Subgroup <a^6> of infinite index)]
        """
        self._require_free_group("an intersection with all conjugates")
        found = conjugacy.conjugate_intersections(self._tree, self._peer(L)._tree)
        return [(self._family._presentation.element(word), self._family._element(table)) for word, table in found]

    def is_malnormal(self) -> bool:
        r"""
        Return whether `H \cap g H g^{-1}` is trivial for every `g` outside `H`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a*b]).is_malnormal(), Subgroup(F, [a^2]).is_malnormal()
            (True, False)
        """
        self._require_free_group("an intersection with all conjugates")
        return conjugacy.is_malnormal(self._table)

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
        return self._family._element(conjugacy.commensurator(self._table))

    # ---- Free factors (core/graphs/free_factors.py, core/graphs/completion.py) ----

    def _least_free_factor(self, L: SubgroupLike) -> LeastFreeFactor | None:
        """Return ``None`` for the trivial subgroup."""
        self._require_free_group("a free factor")
        larger = self._family._whole() if L is None else self._peer(L)
        if not self._is_inside(larger):
            raise ValueError(f"{brief(self)} is not contained in {brief(larger)}")
        return LeastFreeFactor(self._tree, larger._tree) if self._table.loops else None

    def is_free_factor(self, L: SubgroupLike = None) -> bool:
        r"""
        Return whether a basis of this subgroup extends to one of ``L``, by default the whole group.

        INPUT:

        - ``L`` -- (optional) a subgroup of the same group: ours, Sage's or GAP's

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
        return (least := self._least_free_factor(L)) is None or least.is_inner()

    def complement(self, L: SubgroupLike = None) -> Subgroup:
        r"""
        Return a subgroup whose free product with this one is ``L``, by default the whole group.

        INPUT:

        - ``L`` -- (optional) a subgroup of the same group: ours, Sage's or GAP's

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = Subgroup(F, [a^2*b]); C = H.complement()
            sage: H.join(C).index(), C.rank()
            (1, 1)
        """
        if (least := self._least_free_factor(L)) is None:
            return self._family._whole() if L is None else self._peer(L)
        if not least.is_inner():
            raise ValueError("there is no complement: the subgroup is not a free factor; see algebraic_closure()")
        return self._family._generated(least.basis(of_complement=True))

    def algebraic_closure(self, L: SubgroupLike = None) -> Subgroup:
        r"""
        Return the least free factor of ``L``, by default the whole group, that contains this subgroup.

        INPUT:

        - ``L`` -- (optional) a subgroup of the same group: ours, Sage's or GAP's

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [(a*b)^3]).algebraic_closure()
            Subgroup <a*b> of infinite index
        """
        return self if (least := self._least_free_factor(L)) is None else self._family._generated(least.basis())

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
        return list(self._family._elements(fringe(self._tree)))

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

        return Poset(([L for L in self.fringe() if self.algebraic_closure(L) == L], operator.le), facade=True)

    def hall_completion(
        self, avoiding: GeneratorsLike = (), certificate: bool = False
    ) -> Subgroup | tuple[Subgroup, Subgroup]:
        """
        Return a subgroup of finite index of which this one is a free factor (M. Hall).

        The result contains none of the words ``avoiding``, which must lie outside this subgroup.
        With ``certificate=True``, return it with a complement of this subgroup in it.

        INPUT:

        - ``avoiding`` -- (optional) words that the result must not contain
        - ``certificate`` -- (default: ``False``) boolean; whether to return the proof too

        ALGORITHM:

        Each letter's partial permutation of the Stallings graph is completed [Stallings]_.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = Subgroup(F, [a*b*a^-1*b^-1])
            sage: L = H.hall_completion(); L.index(), H <= L
            (4, True)
            sage: a^2 in L, a^2 in H.hall_completion(avoiding=[a^2])
            (True, False)
        """
        self._require_free_group("Hall's completion")
        rows = [list(row) for row in self._rows]
        for word in self._family._presentation.read_all(avoiding):
            if grow_path(rows, word) == 0:
                raise ValueError(
                    f"{brief(self._family._presentation.element(word))} is in the subgroup, so it cannot be avoided"
                )
        larger = self._family._element(completed(rows))
        if not certificate:
            return larger
        return larger, self._family._generated(new_loops(self._tree, larger._table, WITHOUT_WORDS))

    # ---- Maps ----

    def image(self, phi: HomomorphismLike) -> Subgroup:
        """
        Return the image under an endomorphism, or under a homomorphism of Sage's or GAP's to another free group.

        An endomorphism is a list of images, a dict in which a letter left out stays, or a text such as ``'a->ab, b->a'``.

        INPUT:

        - ``phi`` -- a homomorphism, or the images of the letters as a list, a dict or a text

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b]).image({'a': 'ab', 'b': 'b'})
            Subgroup <b, a*b*a> of infinite index
        """
        self._require_free_group("an image")
        family = self._family._of_group(codomain_of(phi, self.ambient()))
        if not family._presentation.is_free:
            return family._generated(read_each(family._read, map(cast(Element, phi), self.gens())))
        words = read_each(family._read, images_of(self.ambient(), phi, others_stay=True))
        return family._element(substitute(self._table, words, len(family._names)))

    def preimage(self, phi: HomomorphismLike) -> Subgroup:
        """
        Return the preimage under an endomorphism, or under a homomorphism from another free group; see :meth:`image`.

        The preimage must have finite index, since otherwise it may not be finitely generated.

        INPUT:

        - ``phi`` -- a homomorphism, or the images of the letters as a list, a dict or a text

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b, a*b*a]).preimage([b, a])
            Subgroup <a, b*a*b^-1, b^2> of index 2
        """
        family = self._family._of_group(domain_of(phi, self.ambient()))
        return family._checked(
            self._pulled_back(read_each(self._read, images_of(family._group, phi, others_stay=True)))
        )

    def _pulled_back(self, images: Sequence[Word]) -> Table:
        """Return the table of the words whose value at ``images`` lies in this subgroup."""
        images = images or [()]  # a group with no generator still has a letter
        if self._table.is_full:
            return canonical(self._table.of_words(images), len(images))
        image = self._family._generated(images)
        if self.intersection(image).index(image) is Infinity:
            raise ValueError("a preimage needs finite index, and this one has infinite index")
        moves = [lambda coset, word=word: self._tree.coset_word(times(coset, word)) for word in images]
        return cast(Table, orbit_table((), moves, sys.maxsize))

    def lift(self) -> Subgroup:
        """
        Return the preimage in the free group on the same generators. It has the same index and action.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroup('<a, b | a^2, b^3>', 'b, aba').lift().rank()
            3
        """
        return self._family._of_group(self._family._presentation.free_group)._element(self._table)

    # ---- Homology and presentations (homology/) ----

    @guarded
    def homology(self, filling: GeneratorsLike = None) -> SageGroup:
        r"""
        Return the abelianisation as Sage's homology group, by its invariant factors. For a cover of a manifold, this is `H_1`.

        With ``filling``, a list of words, each closed lift of each is filled in. For meridians, that gives the branched cover.

        INPUT:

        - ``filling`` -- (optional) words, of which each closed lift is filled in

        ALGORITHM:

        Each relator is read from each coset [MKS]_. A sparse elimination leaves a dense core, of which a few
        `p`-adic solutions give the torsion. The result is proved, and no number is factored.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroup.kernel('<a, b | aBAbaBabAB>', [mod(1, 10)] * 2).homology()
            Z x C55 x C275
        """
        from sage.homology.homology_group import HomologyGroup

        group = abelianisation(self._table, self._family._presentation.relators, self._filled(filling))
        factors = group.invariant_factors()
        limits.require(
            group.rank + len(factors),
            limits.CYCLIC_FACTORS,
            "cyclic factors",
            "use abelian_invariants() or betti_number()",
        )
        return HomologyGroup(group.rank + len(factors), ZZ, [*map(Integer, factors), *[0] * group.rank])

    @guarded
    def betti_number(self, p: IntegerLike = 0, filling: GeneratorsLike = None) -> SageInteger:
        r"""
        Return the dimension of the first homology over the rationals, or over the field of ``p`` elements.

        INPUT:

        - ``p`` -- (default: ``0``) the characteristic: 0 or a prime
        - ``filling`` -- (optional) words, of which each closed lift is filled in

        EXAMPLES::

            sage: from sage_ideals import *
            sage: H = Subgroup.kernel('<a, b | aBAbaBabAB>', [mod(1, 10)] * 2)
            sage: H.betti_number(), H.betti_number(5)
            (1, 3)
        """
        if (p := read_size(p, "characteristic")) and not Integer(p).is_prime():
            raise ValueError(f"the characteristic must be 0 or a prime, not {brief(p)}")
        return Integer(betti_number(self._table, self._family._presentation.relators, p, self._filled(filling)))

    def abelian_invariants(self, filling: GeneratorsLike = None) -> tuple[SageInteger, ...]:
        r"""
        Return the abelianisation as Sage and GAP do: a 0 for each infinite cyclic factor, then prime powers.

        That means factoring the torsion, which :meth:`homology` does not.

        INPUT:

        - ``filling`` -- (optional) words, of which each closed lift is filled in

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = Subgroups('<a, b | aaabABBAb>', index=4).conjugacy_class_representatives()
            sage: sorted(H.abelian_invariants() for H in S)
            [(0, 0), (0, 3, 3, 5)]
        """
        return abelianisation(self._table, self._family._presentation.relators, self._filled(filling)).prime_powers()

    def _relators(self) -> list[Word]:
        return subgroup_relators(self._tree, self._family._presentation.relators)

    def as_finitely_presented_group(self, reduced: bool = False) -> SageGroup:
        """
        Return the subgroup as Sage's finitely presented group on ``h0, h1, ...``, which stand for :meth:`gens`.

        With ``reduced=True``, Sage simplifies it, and some generators go.

        INPUT:

        - ``reduced`` -- (default: ``False``) boolean; whether to simplify the presentation

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroup('<a, b | a^2, b^3>', 'b, aba').as_finitely_presented_group()
            Finitely presented group < h0, h1, h2 | h0, h2^3, h1^3 >
        """
        if reduced and not self._has_table:
            return FinitelyPresentedGroup(numbered_free_group("h", self.rank()), ())
        words, free = self._relators(), numbered_free_group("h", self.ngens())
        group = FinitelyPresentedGroup(free, tuple(group_element(free, word) for word in words))
        return group.simplified() if reduced else group

    # ---- Other kinds of object ----

    def representation(self, K: SageField) -> Representation:
        """
        Return the module of the ambient group over ``K`` that has the cosets as a basis.

        INPUT:

        - ``K`` -- an exact field

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Subgroup('<a, b | a^2, b^3, abab>', ['a']).representation(GF(2))
            sage: [N.dimension() for N in M.composition_factors()]
            [1, 2]
        """
        from ...algebras.representations.representation import on_cosets

        return on_cosets(self, K)

    def cusps(self, peripheral: GroupLike = None) -> list[tuple[SageGroupElement, ...]]:
        """
        Return for each cusp of the cover some members that generate its group.

        ``peripheral`` is the knot, link or manifold whose group this lies in, and then a torus has two words. It may be a
        list with some words for each cusp below. The modular group and ``SL2Z`` need none.

        INPUT:

        - ``peripheral`` -- (optional) a knot, link or manifold; or a list of words for each cusp

        EXAMPLES::

            sage: from sage_ideals import *
            sage: K = Knots().from_table(4, 1)
            sage: sorted(len(H.cusps(K)) for H in Subgroups(K, index=5).conjugacy_class_representatives())
            [1, 2, 2, 3]
            sage: len(Subgroup(SL2Z, Gamma0(11)).cusps())
            2
        """
        presentation = self._family._presentation
        found = list(stabilisers(presentation, self._full_table("a list of cusps"), peripheral))
        paths = self._tree.words(WITHOUT_WORDS) if any(state for state, _ in found) else [()]
        return [tuple(presentation.element(conjugated(paths[state], word)) for word in words) for state, words in found]

    def is_congruence(self) -> bool:
        """
        Return whether a subgroup of the modular group or of ``SL2Z`` contains a principal congruence subgroup.

        ALGORITHM:

        Hsu's relators [Hsu]_, and those of Hamilton and Loeffler for a subgroup without `-1` [HL]_.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: [H.is_congruence() for H in Subgroups(SL2Z, index=7)].count(True)
            14
        """
        test = congruence_test(self._family._presentation)
        return self.index() < Infinity and test(self._table)

    def level(self) -> SageInteger:
        """
        Return the least `N` for which a congruence subgroup contains ``Gamma(N)``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroup(SL2Z, Gamma1(4)).intersection(Gamma0(5)).level()
            20
        """
        if not self.is_congruence():
            raise ValueError("this is not a congruence subgroup, so it has no level")
        return Integer(order_of_shift(self._family._presentation, self._table))

    def _filled(self, filling: GeneratorsLike) -> list[Word]:
        if filling is None:
            return []
        self._full_table("a filling")
        if isinstance(filling, list | tuple) and (
            is_slope(filling) or any(each is None or is_slope(each) for each in filling)
        ):
            raise ambiguous(
                ValueError(
                    f"{brief(filling)} may hold slopes or the letters of words, and a subgroup knows no cusps: for the"
                    " slope (p, q) pass m^p * l^q, with (m, l) from peripheral_words(), and write a word as text"
                )
            )
        return list(filter(None, self._family._presentation.read_all(filling)))

    @combinatorial_map(name="to indecomposable permutation")
    def to_permutation(self) -> IndecomposablePermutation:
        """
        Return the indecomposable permutation of Theorem 3, for two generators.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a, b^2, b*a*b]).to_permutation()
            [2, 3, 1]
        """
        return permutation_of(self._full_table("the paper's permutation"), self._g)

    @combinatorial_map(name="to regular right congruence")
    def to_congruence(self) -> RightCongruence:
        """
        Return the regular right congruence whose classes are the cosets.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a, b^2, b*a*b]).to_congruence()
            Right congruence {a = 1, ba = b, b^2 = 1}
        """
        return AllRightCongruences(self._names)._element(self._full_table("a right congruence"))

    def to_hypermap(self) -> RootedHypermap:
        """
        Return the rooted hypermap whose vertices and edges are the cycles of the two letters on the cosets.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: H.to_hypermap()
            Rooted hypermap with vertices (1,2)(3,4)(5), edges (1,3,5,2)(4) and root 1
        """
        from .hypermap import RootedHypermap

        if self._g != 2:
            raise ValueError(f"a hypermap exists for two generators only, not for {self._g}")
        return RootedHypermap(*self.permutations())

    def to_constellation(self) -> SageCombinatorialObject:
        r"""
        Return Sage's ``Constellation`` of the letters and of the inverse of their product.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroup.from_permutations(FreeGroup('a,b'), ['(1,2)', '(2,3)']).to_constellation().profile()
            ([2, 1], [2, 1], [3])
        """
        from sage.combinat.constellation import Constellation

        rows = [[p + 1 for p in row] for row in self._action("a constellation")]
        return Constellation([*rows, None] if rows else [[1]])

    def to_arithmetic_subgroup(self) -> SageGroup:
        r"""
        Return a subgroup of the modular group, or of ``presented_group(SL2Z)``, as Sage's arithmetic subgroup.

        In `\langle a, b \mid a^2, b^3 \rangle`, the letter `a` is `z \mapsto -1/z` and `ab` is `z \mapsto z + 1`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: H, = Subgroups('<a, b | a^2, b^3>', index=6, torsion_free=True, cycle_types={'ab': '2^3'})
            sage: H.to_arithmetic_subgroup() == Gamma(2)
            True
        """
        return arithmetic_subgroup(self._family._presentation, self._table)

    def to_sage_subgroup(self) -> SageGroup:
        """
        Return Sage's own subgroup on :meth:`gens`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: libgap.Index(F.gap(), H.to_sage_subgroup().gap())
            5
        """
        G = self._family._presentation.plain_group
        return G.subgroup(list(map(presentation_of(G).element, self._basis())))

    def gap(self) -> GapObject:
        """
        Return GAP's subgroup of ``ambient().gap()``; ``libgap(H)`` does the same. At finite index it knows its cosets.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: H = Subgroup('<a, b | a^2, b^3>', 'b, aba')
            sage: H.gap().IndexInWholeGroup(), libgap(H).AbelianInvariants()
            (2, [ 3, 3 ])
        """
        whole = self._family._presentation.plain_group.gap()
        if self._family._presentation.is_free or not self._family._presentation.generators:
            return libgap.SubgroupNC(whole, list(self.gens()))
        table = libgap([[target + 1 for target in row] for row in self._rows])
        libgap.StandardizeTable(table)
        return libgap.SubgroupOfWholeGroupByCosetTable(whole.FamilyObj(), table)

    def _libgap_(self) -> GapObject:
        return self.gap()

    def to_snappy(self) -> list[list[int]]:
        """
        Return the action as lists of Python's integers from 0, which SnapPy's ``M.cover`` takes and low_index gives.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroup('<a, b | aaabABBAb>', 'a, b^2, baB').to_snappy()
            [[0, 1], [1, 0]]
        """
        return [list(row) for row in self._action("a cover")]

    def ideal(self, K: SageField) -> RightIdeal:
        """
        Return the right ideal of ``F.algebra(K)`` that all `h - 1` generate; at finite index, the origin of the cell.

        INPUT:

        - ``K`` -- an exact field

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b]).ideal(QQ)
            Right ideal (b - 1, a^2 - 1) of infinite codimension
        """
        from ...algebras.ideals.ideal import ideal_of_subgroup

        return ideal_of_subgroup(self, K)

    # ---- Printing and pictures (drawing/) ----

    def _listed(self, tex: bool) -> str | None:
        if self._back_end.entries() > 400:
            return None
        return joined((format_word(word, self._names, tex) for word in self._basis()), 400 if tex else 160)

    def _repr_(self) -> str:
        index = "infinite index" if self.index() is Infinity else f"index {self.index()}"
        basis = self._listed(tex=False)
        if basis is not None:
            return f"Subgroup <{basis or 1}> of {index}"
        return (
            f"Subgroup of rank {self.ngens()} and {index}"
            if self._family._presentation.is_free
            else f"Subgroup of {index}"
        )

    def _latex_(self) -> str:
        basis = self._listed(tex=True)
        return (
            rf"\langle {basis or 1} \rangle"
            if basis is not None
            else rf"\langle h_{{0}}, \ldots, h_{{{self.ngens() - 1}}} \rangle"
        )

    def _diagram(self) -> Diagram:
        return GraphDiagram(self._drawn, self._names)

    def plot(self, layout: str | None = None, pos: Positions = None, **options: Any) -> SageGraphics:
        r"""
        Return the coset graph, or at infinite index the Stallings graph. The base is ringed and the spanning tree is thick.

        ``layout`` is one of Sage's ``'circular'``, ``'planar'``, ``'spring'`` and ``'tree'``, and ``pos`` a dict of
        points by vertex, from 1. A letter that acts as an involution has undirected edges. The options are those
        of ``show``. The numbers are left out at a ``figsize`` where they cannot fit, and from 100 vertices on.

        INPUT:

        - ``layout`` -- the name of one of Sage's layouts; by default one is chosen
        - ``pos`` -- (optional) a dict from the vertices to points
        - ``**options`` -- passed on to Sage's ``show``

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^12, b^5]).plot(layout='circular')
            Graphics object consisting of ... graphics primitives
        """
        return GraphDiagram(self._drawn, self._names, layout, pos).plot(**options)

    def tikz(self, layout: str | None = None, pos: Positions = None) -> Picture:
        r"""
        Return the picture of :meth:`plot` as a Sage ``TikzPicture``.

        INPUT:

        - ``layout`` -- the name of one of Sage's layouts; by default one is chosen
        - ``pos`` -- (optional) a dict from the vertices to points

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^3]).tikz(pos={1: (0, 0), 2: (1, 0), 3: (0, 1)}).content().count('node')
            5
        """
        return GraphDiagram(self._drawn, self._names, layout, pos).tikz()

    def plot_folding(self, **options: Any) -> list[SageGraphics]:
        r"""
        Return a picture of the loops of :meth:`given_gens`, and one after each fold. The edges to fold next are thick.

        INPUT:

        - ``**options`` -- passed on to Sage's ``show``

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: len(Subgroup(F, 'ab, aab').plot_folding())
            4
        """
        self._require_free_group("folding")
        return [scene.plot(**options) for scene in folding_scenes(self._given or self._basis(), self._names)]

    def plot_algebraic_extensions(self, **options: Any) -> SageGraphics:
        r"""
        Return the Hasse diagram of :meth:`algebraic_extensions`, with this subgroup at the bottom.

        INPUT:

        - ``**options`` -- passed on to Sage's ``show``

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


class _HeldByAction(Subgroup):
    _kind = "normal subgroup by an action"
    _back_end: SmallAction = None  # type: ignore[assignment]

    @property
    def _table(self) -> Table:  # type: ignore[override]
        return self._back_end.table()

    @cached_property
    def _hash(self) -> int:
        regular = self._back_end.regular
        return hash(self._back_end.built or regular.table()) if regular.fits() else hash(regular.order)

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Subgroup) or not self._family._is_like(other._family):
            return super().__eq__(other)
        if isinstance(other, _HeldByAction):
            return self._back_end.regular.has_kernel_of(other._back_end.regular)
        return other.index() == self.index() and super().__eq__(other)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self.ambient(), memoryview(self._back_end.regular.small), self._back_end.regular.order

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        G, entries, order = arguments
        family = all_subgroups(G)
        return family._normal(RegularAction(Table(entries, len(family._names)), order))


class _OfInfiniteIndex(Subgroup):
    """What it does not answer here needs a table, and is refused."""

    _kind = "subgroup of infinite index"
    _back_end: Generators = None  # type: ignore[assignment]
    _has_table = False

    @property
    def _table(self) -> Table:  # type: ignore[override]
        return self._back_end.table()

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self.ambient(), self._given

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        return all_subgroups(arguments[0])._of_infinite_index(arguments[1])

    def _basis(self) -> list[Word]:
        return list(self._back_end.words)

    def __hash__(self) -> int:
        return hash(self._back_end.lattice)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Subgroup):
            return super().__eq__(other)
        if not isinstance(other, _OfInfiniteIndex) or not self._family._is_like(other._family):
            return False
        return self._back_end.lattice == other._back_end.lattice and self._is_inside(other) and other._is_inside(self)

    def _is_inside(self, other: Subgroup) -> bool:
        return all(map(other._back_end.contains, self._basis()))

    def index(self, within: SubgroupLike = None) -> SageInteger:
        if within is None:
            return Infinity
        if not self._is_inside(larger := self._peer(within)):
            raise ValueError(f"there is no index: {brief(self)} is not contained in {brief(larger)}")
        if not isinstance(larger, _OfInfiniteIndex):
            return Infinity
        return self._back_end.index_in(larger._back_end)

    def rank(self) -> SageInteger:
        return Integer(len(self._back_end.as_free_group("the rank").basis))

    def _relators(self) -> list[Word]:
        return self._back_end.as_free_group("a presentation").relators()

    def _conjugator(self, other: Subgroup) -> Word | None:
        return self._back_end.conjugator(cast(Generators, other._back_end))

    def order(self, limit: IntegerLike = None) -> SageInteger:
        return self._back_end.order()

    def is_trivial(self) -> bool:
        return all(is_trivial(self._family._presentation, word) for word in self._basis())

    def gen(self, i: IntegerLike = 0) -> SageGroupElement:
        return self._family._presentation.element(self._basis()[read_position(i, self.ngens())])

    def intersection(self, other: SubgroupLike, *others: SubgroupLike) -> Subgroup:
        meet = self._family._of_infinite_index(self._back_end.meet(self._peer(other)._back_end))
        return meet.intersection(*others) if others else meet

    def conjugate(self, word: WordLike) -> Subgroup:
        by = self._read(word)
        return self._family._of_infinite_index([times(times(inverse(by), each), by) for each in self._basis()])

    def is_normal(self, L: SubgroupLike = None) -> bool:
        if L is None:
            return self._back_end.is_normal()
        words = (each for word in self._peer(L)._basis() for each in (word, inverse(word)))
        return self <= L and all(self.conjugate(self._family._presentation.element(word)) <= self for word in words)

    def gap(self) -> GapObject:
        return self._family._presentation.plain_group.gap().SubgroupNC(list(self.gens()))


class AllSubgroups(Family):
    _kind = "all subgroups"
    Element = Subgroup

    def __init__(self, G: SageGroup) -> None:
        self._presentation = presentation_of(G)
        self._group, self._names = G, self._presentation.names
        super().__init__()

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._group,)

    def _repr_(self) -> str:
        return f"Finitely generated subgroups of {self._group}"

    def _latex_(self) -> str:
        return rf"\{{H \leq {self._latex_of_group()}\}}"

    def _changed_since_release_1(self) -> set[str]:
        presentation = self._presentation
        is_as_before = presentation.is_sl2z or cyclic_orders(presentation.g, presentation.relators) is not None
        is_recognised = presentation.orbifold or presentation.modular or presentation.recognised(sl2z_letters)
        return {"genus"} if is_recognised and not is_as_before else set()

    def _latex_of_group(self) -> str:
        return f"F({format_letters(self._names, tex=True)})" if self._presentation.is_free else str(latex(self._group))

    def _member(self, x: Member) -> Subgroup:
        if is_group(x) or (is_arithmetic(x) and self._presentation.modular):
            return Subgroup(self._group, x)
        if not isinstance(x, Subgroup):
            raise outside(TypeError(f"expected a subgroup, not {brief(x)}"))
        if x.parent() is self:
            return x
        if not self._is_like(x._family):
            raise outside(TypeError(f"the subgroups lie in two different groups: {x.ambient()} and {self._group}"))
        return type(x)._from_stored(self._group, *x._stored_arguments()[1:])

    def _is_like(self, other: AllSubgroups) -> bool:
        return self is other or self._presentation.is_like(other._presentation)

    def _read(self, word: WordLike) -> Word:
        return self._presentation.read(word)

    @staticmethod
    def _of_group(G: GroupLike) -> AllSubgroups:
        return all_subgroups(G)

    def _generated(self, words: Sequence[Word], limit: int | None = None) -> Subgroup:
        g, presentation = len(self._names), self._presentation
        try:
            if presentation.is_free:
                table = fold(g, words).table()
            elif (action := given_action(presentation)) is not None:
                table = cosets_in_action(action, words)
            else:
                table = coset_enumeration(presentation, words, limit)
        except InfiniteIndex:
            return self._of_infinite_index(words)
        subgroup = self._element(table)
        subgroup._given = tuple(words)
        return subgroup

    def _checked(self, table: Table) -> Subgroup:
        """Return the subgroup of a full table, or say which relator it breaks."""
        subgroup = self._element(table)
        if broken := self._presentation.broken_relator(lambda word: acts_trivially(table, word)):
            raise ValueError(f"the action breaks {broken}")
        return subgroup

    @cached_method
    def _class_of_elements(self, cls: type[Subgroup]) -> type[Subgroup]:
        return self.__make_element_class__(cls)

    def _held(self, cls: type[Subgroup], back_end: BackEnd) -> Subgroup:
        subgroup = (made := self._class_of_elements(cls)).__new__(made)
        SageElement._set_parent(subgroup, self)
        subgroup._back_end = back_end
        return subgroup

    def _of_infinite_index(self, words: Sequence[Word]) -> Subgroup:
        subgroup = self._held(_OfInfiniteIndex, Generators(self._presentation, words))
        subgroup._given = tuple(words)
        return subgroup

    def _normal(self, held: Table | RegularAction) -> Subgroup:
        return self._element(held) if isinstance(held, Table) else self._held(_HeldByAction, SmallAction(held))

    def _whole(self) -> Subgroup:
        return self._element(conjugacy.whole_group(len(self._names)))

    def _an_element_(self) -> Subgroup:
        return self._generated([(0, 0)]) if self._presentation.is_free else self._whole()


def numbered_free_group(prefix: str, rank: int) -> SageFreeGroup:
    return FreeGroup([f"{prefix}{i}" for i in range(rank)]) if rank else FreeGroup(0, prefix)


def all_subgroups(G: SageGroup) -> AllSubgroups:
    return AllSubgroups(read_group(G))


def subgroup_on_letters(table: Table, letters: tuple[str, ...], F: SageFreeGroup, by_name: bool) -> Subgroup:
    """Return the subgroup of ``F``, or of the free group on ``letters``, with a full table."""
    if F is None and not all(letter.isidentifier() for letter in letters):
        raise ValueError(f"the letters {format_letters(letters)} cannot name generators; pass a free group")
    family = all_subgroups(FreeGroup(letters) if F is None else F)
    if len(family._names) != len(letters):
        raise ValueError(f"this needs a free group on {len(letters)} generators, not on {len(family._names)}")
    if by_name and family._names != letters and set(family._names) == set(letters):
        rows = dict(zip(letters, map(table.row, range(table.g))))
        table = canonical([target for name in family._names for target in rows[name]], len(letters))
    return family._checked(table)


def random_subgroup(F: SageFreeGroup, vertices: IntegerLike) -> Subgroup:
    r"""
    Return a uniform subgroup, of any index, among those whose folded graph has so many vertices [BNW]_.

    INPUT:

    - ``F`` -- a free group
    - ``vertices`` -- positive integer

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: random_subgroup(F, 1000).coset_graph().order()
        1000
    """
    family, n = all_subgroups(F), read_size(vertices, "number of vertices", 1)
    family._an_element_()._require_free_group("a random folded graph")
    limits.require(n * len(family._names), limits.TABLE_ENTRIES, "entries in one object", "take a smaller size")
    return family._element(random_folded_graph(n, len(family._names), current_randstate().python_random()))
