"""The methods that users of Sage and GAP expect of any group."""

from math import prod

from sage.misc.randstate import current_randstate
from sage.rings.integer import Integer

from ..graphs.actions import sage_permutation
from ..graphs.paths import trace
from ..support.aliases import (
    IntegerLike,
    SageGroup,
    SageGroupElement,
    SageInteger,
    SagePermutation,
    SubgroupLike,
    WordLike,
)
from ..support.arguments import read_position, read_size
from ..words.free_words import inverse, times
from .conjugacy import ConjugacyMethods


class HabitualMethods(ConjugacyMethods):
    def is_subgroup(self, L: SubgroupLike) -> bool:
        r"""
        Return whether this subgroup lies in ``L``; ``H <= L`` does the same.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2]).is_subgroup(Subgroup(F, [a])), Subgroup(F, [a]).is_subgroup(F)
            (True, True)
        """
        return self <= L

    def is_trivial(self) -> bool:
        r"""
        Return whether the subgroup has one element. With relators this enumerates the cosets of the identity.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [1]).is_trivial(), Subgroup(F, [a]).is_trivial()
            (True, False)
        """
        if self._family._presentation.is_free:
            return not self._loops
        return self.is_normal() and not self.abelian_invariants() and self == self._family._generated([])

    def is_maximal(self) -> bool:
        r"""
        Return whether only the whole group lies above this one. By Hall's theorem, that needs finite index.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroups(F, index=4).distribution(Subgroup.is_maximal)
            {False: 19, True: 52}
        """
        return -1 not in self._table and self._states > 1 and bool(self.monodromy_group().is_primitive())

    def ngens(self) -> SageInteger:
        r"""
        Return the number of :meth:`gens`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, a^3, b]).ngens()
            2
        """
        return Integer(self._loops)

    def gen(self, i: IntegerLike = 0) -> SageGroupElement:
        r"""
        Return one of :meth:`gens`, counted from 0.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a^2, a^3]).gen(0)
            a
        """
        tree = self._tree
        leaf = tree.leaves[read_position(i, self._loops)]
        return self._family._presentation.element(times(tree.leaf_word(leaf), inverse(tree.word(tree.target(*leaf)))))

    def random_element(self, length: IntegerLike = 10) -> SageGroupElement:
        r"""
        Return a product of ``length`` random generators and inverses.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: H = Subgroup(F, [a^2, b]); H.random_element() in H
            True
        """
        random, count = current_randstate().python_random(), read_size(length, "length") if self._loops else 0
        factors = (self.gen(random.randrange(self._loops)) ** random.choice([1, -1]) for _ in range(count))
        return prod(factors, start=self.ambient().one())

    def coset_action(self, word: WordLike) -> SagePermutation:
        r"""
        Return the permutation by which a word acts on the cosets, numbered as in :meth:`permutations`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup.from_permutations(F, ['(1,2)', '(2,3)']).coset_action(a*b)
            [3, 1, 2]
        """
        self._full_table("the action on the cosets")
        spelling = self._read(word)
        return sage_permutation([trace(self._rows, spelling, state) + 1 for state in range(self._states)])

    def quotient_group(self) -> SageGroup:
        r"""
        Return the quotient by a normal subgroup of finite index, as a permutation group on the images of the letters.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup.kernel(F, ['(1,2)', '(2,3)']).quotient_group().order()
            6
        """
        if not self.is_normal():
            raise ValueError("the subgroup is not normal; F / H.gens() is the quotient by its normal closure")
        return self.monodromy_group()
