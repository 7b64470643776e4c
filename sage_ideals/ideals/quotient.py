"""The methods of an ideal that concern its finite quotient and its cell."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from sage.algebras.free_algebra import FreeAlgebra
from sage.groups.free_group import FreeGroup

from ..codes.prefix_code import AllPrefixCodes, PrefixCode
from ..graphs.trees import DepthFirstTree, Table
from ..linear.chart import Factors, eliminate
from ..modules.matrices import act
from ..support.aliases import ElementLike, SageMatrix, SageScalar, SageVector, SageVectorSpace
from ..support.interrupts import guarded
from .base import IdealBase

if TYPE_CHECKING:
    from .cells import IdealCell
    from .ideal import RightIdeal


class QuotientMethods(IdealBase):
    def matrices(self) -> tuple[SageMatrix, ...]:
        """
        Return the matrix of each letter on the quotient, in the basis `P`. They act on row vectors.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, 'a^2 - a - 1, b - a, a*b - 1').matrices()
            (
            [0 1]  [0 1]
            [1 1], [1 0]
            )
        """
        return self._quotient.finite("the action on the quotient").matrices()

    def quotient(self) -> SageVectorSpace:
        """
        Return the quotient as a vector space with the basis `P`; see :meth:`vector` and :meth:`action`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.quotient()
            Vector space of dimension 2 over Rational Field
        """
        return self._algebra.matrix_space(self._quotient.finite("the quotient as a vector space").n).row_space()

    @guarded
    def vector(self, element: ElementLike) -> SageVector:
        """
        Return the class of an element in :meth:`quotient`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.vector('a^5')
            (3, 5)
        """
        return (
            self._quotient.finite("a vector of the quotient").vector([self._algebra.read(element)])
            + self.quotient().zero()
        )

    @guarded
    def action(self, element: ElementLike) -> SageMatrix:
        """
        Return the matrix by which an element acts on the right of :meth:`quotient`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.vector('a') * I.action('b - a^-1') == I.vector('ab - 1')
            True
        """
        module, polynomial = self._quotient.finite("the action on the quotient"), self._algebra.read(element)
        return module.calculate(lambda: act(self._algebra.matrix_space(module.n).one(), polynomial, module.letter))

    def code(self) -> PrefixCode:
        """
        Return the prefix code: the leading words `C` of :meth:`gens`, and the basis `P` of the quotient.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.code(), I.code().prefixes()
            (Prefix code {a^2, ab, b}, ('', 'a'))
        """
        return AllPrefixCodes(self._algebra.names)._element(self._code_table("the prefix code"))

    def _code_table(self, task: str) -> Table:
        module = self._quotient.finite(task)
        table = [0] * (self._algebra.g * module.n)
        for new, (state, letter) in enumerate(module.forest[0][1:], 1):
            table[letter * module.n + state] = new
        return tuple(table)

    @cached_property
    @guarded
    def _elimination(self) -> tuple[Table, list[Factors]]:
        """The table of the cell, and the factors of each matrix."""
        tree = DepthFirstTree(self._code_table("a cell"), self._algebra.g)
        if not tree.n:
            raise ValueError("the whole algebra, of codimension 0, lies in no cell")
        if not self._algebra.invertible:
            return tree.table, [(each.list(), []) for each in self.matrices()]
        table, factors = [], []
        for letter, each in enumerate(self.matrices()):
            pivots, pair = eliminate(each, (state for state, x in tree.edges if x == letter), tree.twisted)
            table += [pivots[state] for state in range(tree.n)]
            factors.append(pair)
        return tuple(table), factors

    def cell(self) -> IdealCell:
        """
        Return the cell in which the ideal lies.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.cell().subgroup()
            Subgroup <a^2, a*b, b*a^-1> of index 2
        """
        from .cells import IdealCell

        self._require_free_algebra("a cell")
        return IdealCell(self._algebra.ring, self._elimination[0])

    def coordinates(self) -> tuple[tuple[SageScalar, ...], tuple[SageScalar, ...]]:
        """
        Return the pair ``(units, scalars)`` of the ideal in its cell.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.coordinates()
            ((1, 1, 1), (1, 0, 0))
            sage: I.cell().point(*I.coordinates()) == I
            True
        """
        return self.cell().coordinates(self)

    def restriction(self) -> RightIdeal:
        """
        Return the intersection of an ideal of the group algebra with the free algebra on the same letters.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: J = I.restriction(); J.ring()
            Free Algebra on 2 generators (a, b) over Rational Field
            sage: J.matrices() == I.matrices()
            True
        """
        algebra = self._algebra
        if not algebra.invertible:
            raise ValueError("the ideal already lies in a free algebra")
        family = self._family._of_algebra(FreeAlgebra(algebra.field, algebra.g, algebra.names))
        return family._element(self._quotient.finite("the restriction").entries)

    def extension(self) -> RightIdeal:
        """
        Return the ideal of the group algebra that restricts to this one. Every letter must act invertibly.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: B = FreeAlgebra(QQ, 2, 'a,b')
            sage: 'a^-1 - 1/2' in RightIdeal(B, 'a - 2, b - 1').extension()
            True
            sage: RightIdeal(B, 'a - 2, b').extension()
            Traceback (most recent call last):
            ...
            ValueError: there is no extension: the matrix of b is singular
        """
        algebra = self._algebra
        if algebra.invertible:
            raise ValueError("the ideal already lies in a group algebra")
        module = self._quotient.finite("the extension")
        for name, each in zip(algebra.names, module.matrices()):
            if module.calculate(each.rank) < module.n:
                raise ValueError(f"there is no extension: the matrix of {name} is singular")
        return self._family._of_algebra(FreeGroup(algebra.names).algebra(algebra.field))._element(module.entries)
