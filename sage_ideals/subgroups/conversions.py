"""The methods of a subgroup that turn it into another kind of object."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.combinat.combinatorial_map import combinatorial_map
from sage.libs.gap.libgap import libgap

from ..congruences.congruence import AllRightCongruences, RightCongruence
from ..graphs.actions import sage_permutation
from ..permutations.indecomposable import IndecomposablePermutation, permutation_of
from ..support.aliases import GapObject, SageField, SageGraph, SageGroup, SagePermutation
from .base import SubgroupBase

if TYPE_CHECKING:
    from ..ideals.ideal import RightIdeal

if TYPE_CHECKING:
    from .hypermap import RootedHypermap


class ConversionMethods(SubgroupBase):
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
        table, n = self._full_table("the action on the cosets"), self._states
        return tuple(
            sage_permutation([p + 1 for p in table[start : start + n]])
            for start in range(0, n * len(self._family._presentation.generators), n)
        )

    def coset_graph(self) -> SageGraph:
        """
        Return the coset graph as a ``DiGraph`` on 1..n, with letters as labels; at infinite index, the folded graph.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b]).coset_graph().edges(sort=True)
            [(1, 1, 'b'), (1, 2, 'a'), (2, 1, 'a')]
        """
        from sage.graphs.digraph import DiGraph

        rows = zip(self._names, self._rows[::2])
        edges = [(p + 1, target + 1, name) for name, row in rows for p, target in enumerate(row) if target >= 0]
        return DiGraph([range(1, self._states + 1), edges], format="vertices_and_edges", loops=True, multiedges=True)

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
        return self.ambient().subgroup(list(self.gens()))

    def gap(self) -> GapObject:
        """
        Return GAP's subgroup of ``ambient().gap()``; ``libgap(H)`` does the same. At finite index it knows its cosets.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: H = Subgroup('<a, b | a^2, b^3>', 'b, aba')
            sage: H.gap().IndexInWholeGroup(), libgap(H).AbelianInvariants()
            (2, [ 3, 3 ])
        """
        whole = self.ambient().gap()
        if self._family._presentation.is_free or not self._family._presentation.generators:
            return libgap.SubgroupNC(whole, [word.gap() for word in self.gens()])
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
        self._full_table("a cover")
        return [list(row) for row in self._rows[: 2 * len(self._family._presentation.generators) : 2]]

    def ideal(self, K: SageField) -> RightIdeal:
        """
        Return the right ideal of ``F.algebra(K)`` that all `h - 1` generate; at finite index, the origin of the cell.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, b]).ideal(QQ)
            Right ideal (b - 1, a^2 - 1) of infinite codimension
        """
        from ..ideals.ideal import ideal_of_subgroup

        return ideal_of_subgroup(self, K)
