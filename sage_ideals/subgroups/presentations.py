"""The methods of a subgroup that concern it as a group with generators and relators."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sage.groups.finitely_presented import FinitelyPresentedGroup
from sage.groups.free_group import FreeGroup
from sage.rings.integer import Integer

from ..search.homology import SchreierGenerators, invariants_of_subgroup
from ..support.aliases import SageFreeGroup, SageGroup, SageInteger
from ..words.groups import group_element
from .base import SubgroupBase

if TYPE_CHECKING:
    from .subgroup import Subgroup


def numbered_free_group(prefix: str, rank: int) -> SageFreeGroup:
    return FreeGroup([f"{prefix}{i}" for i in range(rank)]) if rank else FreeGroup(0, prefix)


class PresentationMethods(SubgroupBase):
    def lift(self) -> Subgroup:
        """
        Return the preimage in the free group on the same generators. It has the same index and action.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroup('<a, b | a^2, b^3>', 'b, aba').lift().rank()
            3
        """
        return self._family._of_group(self._family._presentation.free_group)._element(self._table)

    def abelian_invariants(self) -> tuple[SageInteger, ...]:
        """
        Return the abelianisation as Sage and GAP do: a 0 for each infinite cyclic factor, then prime powers.

        For a cover of a manifold, this is its first homology.

        ALGORITHM:

        Each relator is read from each coset [MKS]_. Entries 1 and -1 are eliminated
        from the sparse matrix of exponent sums, and Sage takes the Smith form of the rest.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = Subgroups('<a, b | aaabABBAb>', index=4).conjugacy_class_representatives()
            sage: sorted(H.abelian_invariants() for H in S)
            [(0, 0), (0, 3, 3, 5)]
        """
        relators = self._family._presentation.relators
        return invariants_of_subgroup(self._table, self._g, relators) if relators else (Integer(0),) * self._loops

    def as_finitely_presented_group(self, reduced: bool = False) -> SageGroup:
        """
        Return the subgroup as Sage's finitely presented group on ``h0, h1, ...``, which stand for :meth:`gens`.

        With ``reduced=True``, Sage simplifies it, and some generators go.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroup('<a, b | a^2, b^3>', 'b, aba').as_finitely_presented_group()
            Finitely presented group < h0, h1, h2 | h0, h2^3, h1^3 >
        """
        free, relators = numbered_free_group("h", self._loops), self._family._presentation.relators
        rewritten = SchreierGenerators(self._table, self._g).relators(relators) if relators else ()
        words = dict.fromkeys(word for word in map(tuple, rewritten) if word)
        group = FinitelyPresentedGroup(free, tuple(group_element(free, word) for word in words))
        return group.simplified() if reduced else group
