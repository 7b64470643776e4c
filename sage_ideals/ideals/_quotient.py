"""The methods of an ideal that concern its finite quotient and its cell."""

from functools import cached_property
from typing import Any

from sage.algebras.free_algebra import FreeAlgebra
from sage.groups.free_group import FreeGroup

from ..core._chart import eliminate
from ..core._free_words import Polynomial
from ..core._tree import Table
from ..words.prefix_code import _AllPrefixCodes
from . import _modules as modules


class QuotientMethods:
    _matrices: tuple[Any, ...] | None = None

    def _require_finite(self: Any, task: str) -> None:
        if self._table is None:
            raise ValueError(f"{task} needs finite codimension, and this ideal has infinite codimension")

    def _base(self: Any) -> Any:
        return self.quotient().gen(0) if self._n else self.quotient().zero()

    @cached_property
    def _inverses(self: Any) -> list[Any]:
        return [each.inverse() for each in self.matrices()]

    def _letter(self: Any, code: int) -> Any:
        return (self._inverses if code & 1 else self.matrices())[code // 2]

    def _vector(self: Any, polynomial: Polynomial) -> Any:
        return modules.act(self._base(), polynomial, self._letter) if self._n else self._base()

    def matrices(self: Any) -> tuple[Any, ...]:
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
        if self._matrices is None:
            self._require_finite("the action on the quotient")
            family, n = self.parent(), self._n
            space, entries, square = family._space(n), family._algebra.scalars.unpack(self._table), n * n
            matrices = [
                space.Element(space, entries[x * square : (x + 1) * square], False, False)
                for x in range(family._algebra.g)
            ]
            for each in matrices:
                each.set_immutable()
            self._matrices = tuple(matrices)
        return self._matrices

    def quotient(self: Any) -> Any:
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
        self._require_finite("the quotient as a vector space")
        return self.parent()._space(self._n).row_space()

    def vector(self: Any, element: Any) -> Any:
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
        return self._vector(self._algebra.read(element)) + self.quotient().zero()

    def action(self: Any, element: Any) -> Any:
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
        self._require_finite("the action on the quotient")
        return modules.act(self.parent()._space(self._n).one(), self._algebra.read(element), self._letter)

    def code(self: Any) -> Any:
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
        self._require_finite("the prefix code")
        return _AllPrefixCodes(self._algebra.names)._element(self._tree.table)

    @cached_property
    def _elimination(self: Any) -> tuple[Table, list[Any]]:
        """The table of the cell, and the factors of each matrix."""
        self._require_finite("a cell")
        if self._is_whole:
            raise ValueError("the whole algebra, of codimension 0, lies in no cell")
        tree = self._tree
        if not self._algebra.invertible:
            return tree.table, [(each.list(), []) for each in self.matrices()]
        table, factors = [], []
        for letter, each in enumerate(self.matrices()):
            pivots, pair = eliminate(each, (state for state, x in tree.edges if x == letter), tree.twisted)
            table += [pivots[state] for state in range(tree.n)]
            factors.append(pair)
        return tuple(table), factors

    def cell(self: Any) -> Any:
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

        return IdealCell(self.ring(), self._elimination[0])

    def coordinates(self: Any) -> tuple[tuple[Any, ...], tuple[Any, ...]]:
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

    def restriction(self: Any) -> Any:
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
        self._require_finite("the restriction")
        return self.parent()._of_algebra(FreeAlgebra(algebra.field, algebra.g, algebra.names))._element(self._table)

    def extension(self: Any) -> Any:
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
        self._require_finite("the extension")
        for name, each in zip(algebra.names, self.matrices()):
            if each.rank() < self._n:
                raise ValueError(f"there is no extension: the matrix of {name} is singular")
        return self.parent()._of_algebra(FreeGroup(algebra.names).algebra(algebra.field))._element(self._table)
