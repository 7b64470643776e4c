"""The methods of a subgroup that concern its conjugates."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, cast

from ..graphs.cyclic_core import CyclicCore
from ..graphs.folding import canonical
from ..graphs.stallings import graph_map, new_folder
from ..morphisms.coset_actions import coset_table
from ..search.low_index import first_conjugate
from ..support import limits
from ..support.aliases import SageGroup, SubgroupLike, WordLike
from ..words.free_words import Word, inverse, times
from .conversions import ConversionMethods

if TYPE_CHECKING:
    from .subgroup import Subgroup


class ConjugacyMethods(ConversionMethods):
    def conjugate(self, word: WordLike) -> Subgroup:
        """
        Return `w^{-1} H w`; ``H^w`` does the same.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a]).conjugate(b)
            Subgroup <b^-1*a*b> of infinite index
        """
        stalk = inverse(self._read(word))
        graph = new_folder(self._g, self._states + len(stalk))
        graph.add_table(self._table, graph.add_path(stalk))
        return self._family._element(graph.table())

    def is_conjugate(self, other: SubgroupLike, certificate: bool = False) -> Any:
        """
        Return whether ``other`` is conjugate to this subgroup, at any index.

        With ``certificate=True``, return ``(True, w)`` with ``self.conjugate(w) == other``, or ``(False, None)``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a*b]).is_conjugate(Subgroup(F, [b*a]), certificate=True)
            (True, a)
            sage: Subgroup(F, [a]).is_conjugate(Subgroup(F, [b]))
            False
        """
        other = self._peer(other)
        word: Word | None = () if self == other else None
        if word is None and self._loops == other._loops:
            core = CyclicCore(self._rows)
            images = core.isomorphism(CyclicCore(other._rows))
            if images is not None:
                word = times(self._tree.word(core.start), inverse(other._tree.word(images[core.start])))
        if not certificate:
            return word is not None
        return (False, None) if word is None else (True, self._family._presentation.element(word))

    def is_normal(self, L: SubgroupLike = None) -> bool:
        """
        Return whether this is a normal subgroup of ``L``, by default the whole group.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = IndecomposablePermutation('325461').to_subgroup(F)
            sage: H.is_normal(), Subgroup(F, [a^2, a*b, b*a]).is_normal(), Subgroup(F, [a]).is_normal()
            (False, True, False)
        """
        if L is not None:
            return self <= L and self.normalizer() >= L
        if -1 in self._table:
            return not self._loops
        return all(canonical(self._table, self._g, state) == self._table for state in self._table[:: self._states])

    def normalizer(self) -> Subgroup:
        """
        Return the subgroup of the words that conjugate this one to itself.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [b*a^6*b^-1]).normalizer()
            Subgroup <b*a*b^-1> of infinite index
        """
        if not self._loops:
            return self._family._element((0,) * self._g)
        core, graph = CyclicCore(self._rows), new_folder(self._g, self._states)
        first = graph.add_table(self._table)
        for images in core.automorphisms():
            graph.identify(first + core.start, first + images[core.start])
        return self._family._element(graph.table())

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
        if not self._loops:
            return [cast("Subgroup", self)]
        table, normaliser = self._full_table("a list of conjugates"), self.normalizer()
        limits.require(
            normaliser._states * len(table), limits.TABLE_ENTRIES, "entries in the conjugates", "use conjugate(w)"
        )
        states: dict[int, int] = {}
        for state, image in sorted((graph_map(self._rows, normaliser._rows) or {}).items()):
            states.setdefault(image, state)
        return list(self._family._elements(canonical(table, self._g, state) for state in states.values()))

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
        return self._family._element(first_conjugate(self._full_table("a representative of the class"), self._g))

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
        from sage.groups.perm_gps.permgroup import PermutationGroup

        self._full_table("the monodromy group")
        return PermutationGroup(
            [list(p) for p in self.permutations()], canonicalize=False, domain=range(1, self._states + 1)
        )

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
        if -1 in self._table:
            return self._family._generated([])
        return self._family._element(coset_table(list(self.permutations()), None))
