r"""
The count of right ideals on one binary tree.

The ideals of `K[F_2]` with a given code number `(q-1)^k q^{N+M} H_\lambda(q)`:
the matrix of `a` can be chosen in `(q-1)^k q^N` ways, and that of `b` in `q^M H_\lambda(q)`.
"""

from __future__ import annotations

from itertools import accumulate
from typing import TYPE_CHECKING, Any

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ...core.drawing.grid import Grid
from ...support import limits
from ...support.aliases import PlainData, SageRingElement
from ...support.arguments import brief
from ...support.storage import Stored
from ..cells.patterns import patterns_on_tree
from ..permutations.rooks import haglund_polynomial
from ..walk.formulas import read_q

if TYPE_CHECKING:
    from .prefix_code import PrefixCode

__all__ = ["TreeCount"]


class TreeCount(Stored, SageObject):
    r"""
    The paper's numbers for one code, as ``code.tree_count()`` returns them.

    They are the attributes ``k`` (the number of left branches), ``N``, ``M`` and
    ``shape`` (`\lambda`). Below, `a` and `b` are the code's two letters.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
        sage: count = C.tree_count()
        sage: count.k, count.N, count.M, count.shape
        (3, 8, 3, (2, 3, 3))
    """

    _kind = "tree count"

    def __init__(self, code: PrefixCode) -> None:
        tree = code._tree
        if not tree.n:
            raise ValueError("the count on a tree needs a tree with at least one inner node")
        self._code = code
        self.k = Integer(len(tree.branches))
        self.N = sum(accumulate(code.branch_lengths())) - self.k
        # A leaf follows just the states that are made before it, and each b-edge of the tree makes one.
        by_b = list(accumulate((signed == 2 for signed in tree.last), initial=0))
        before = [m for (_, x), opens, m in zip(tree.edges, tree.opens, tree.states_before()) if x and not opens]
        self.M = Integer(sum(by_b[m] for m in before))
        self.shape = tuple(Integer(m - by_b[m]) for m in before)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._code,)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TreeCount) and self._code == other._code

    def __hash__(self) -> int:
        return hash(self._code)

    def _repr_(self) -> str:
        return f"Count on a tree: k = {self.k}, N = {self.N}, M = {self.M}, shape {brief(self.shape)}"

    def polynomial(self, q: SageRingElement = None) -> SageRingElement:
        r"""
        Return `(q-1)^k q^{N+M} H_\lambda(q)`.

        INPUT:

        - ``q`` -- a number or an element of a ring; by default a variable

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.tree_count().polynomial().factor()
            (q + 1)^2 * (q - 1)^6 * q^14
        """
        q = read_q(q)
        return (q - 1) ** self.k * q ** (self.N + self.M) * haglund_polynomial(self.shape, q)

    def pairs(self) -> list[tuple[str, str]]:
        r"""
        Return the set `\mathcal{M}` of Lemma 3: the pairs `p < c` of a prefix and a word that both end in `b`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.tree_count().pairs()
            [('b', 'bab'), ('b', 'bbb'), ('bb', 'bbb')]
        """
        return [image for part, image in self.bijection().values() if part == 2]

    def bijection(self) -> dict[tuple[str, str], tuple[int, Any]]:
        r"""
        Return the bijection that proves Lemma 3, from `C \times C_a` to `E_1 \cup E_2 \cup E_3 \cup E_4`.

        It is a dict that takes `(c, \gamma)` to the number of a part and an element of that part.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: phi = C.tree_count().bijection()
            sage: phi['ab', 'baa'], phi['bab', 'baa'], phi['bab', 'aa'], phi['bba', 'aa']
            ((1, ('ab', 'baa')), (2, ('b', 'bab')), (3, 'bab'), (4, ('aa', 'bba')))
        """
        limits.require(self.k * self._code.size(), limits.LETTERS, "pairs to list", "the attribute M counts them")
        words, ranks = self._code.words(), self._code.branch_ranks()
        ends_in_a = set(ranks)
        images: dict[tuple[str, str], tuple[int, Any]] = {}
        for branch_rank in ranks:
            gamma = words[branch_rank - 1]
            stem = self._code.mu(gamma)
            for rank, c in enumerate(words, 1):
                if rank <= branch_rank:
                    images[c, gamma] = 1, (c, gamma)
                elif rank in ends_in_a:
                    images[c, gamma] = 4, (gamma, c)
                else:
                    images[c, gamma] = (2, (stem, c)) if stem else (3, c)
        return images

    def patterns(self) -> tuple[Grid, Grid]:
        """
        Return the patterns of the two matrices, with rows and columns in the paper's orders.

        An entry is ``0``, ``1``, a unit ``*`` or a free ``x``. The matrix of `b` must also be invertible.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.tree_count().patterns()[1]
              b | a 1 ba b b^2
              a | x x  0 0   0
              1 | 0 0  0 1   0
             ba | x x  x x   0
              b | 0 0  0 0   1
            b^2 | x x  x x   x
        """
        return patterns_on_tree(self._code._tree, self._code.alphabet())
