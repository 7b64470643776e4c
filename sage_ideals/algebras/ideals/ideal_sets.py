"""
The set of right ideals of one codimension.

EXAMPLES::

    sage: from sage_ideals import *
    sage: F.<a,b> = FreeGroup()
    sage: A = F.algebra(GF(3))
    sage: S = RightIdeals(A, codimension=2); S.cardinality()
    360
    sage: S[100]
    Right ideal (a^2 + 2, a*b + a, b + a + 1) of codimension 2
"""

import sys
from collections.abc import Iterator
from itertools import chain
from random import Random
from typing import Any, cast

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ...core.graphs.table import Table
from ...core.sets.ranked import RankedSet
from ...core.sets.sources import in_batches
from ...core.sets.unions import UpToSize
from ...groups.subgroups.reading import is_group
from ...groups.subgroups.subgroup import Subgroup, all_subgroups
from ...paper.congruences.congruence import RightCongruence
from ...paper.congruences.prefix_code import PrefixCode, read_code
from ...paper.permutations.indecomposable import IndecomposablePermutation
from ...paper.walk.formulas import at, ideal_count, ideal_number
from ...paper.walk.rules import ideal_rule
from ...paper.walk.walk import Walk
from ...support.aliases import (
    CodeLike,
    GeneratorsLike,
    IntegerLike,
    NumPyArray,
    PlainData,
    SageAlgebra,
    SageInteger,
    SageRingElement,
    SubgroupLike,
)
from ...support.arguments import brief, read_bound, read_size
from ...support.errors import outside
from ..modules.module import Module
from ..modules.quotients import require_room
from ..search.matrix_source import MatrixSource
from ..search.related import WithRelations
from .cells import IdealCell, IdealCells, cell_chart, matrix_layout, odometer
from .codimension_sets import OfGivenCodimension
from .ideal import AllRightIdeals, RightIdeal, all_right_ideals
from .maximal_ideals import MaximalRightIdeals

__all__ = ["RightIdeals", "RightIdealsUpTo", "RightIdealsWithRelations"]


class RightIdeals(RankedSet, OfGivenCodimension):
    """
    The right ideals of ``A`` of the given codimension, or those of them with the prefix code ``code``.

    The ideals come cell by cell;
    see :ref:`orders`. Over an infinite field the set has its cells, its
    polynomial and its members. Without a codimension, this returns the parent of
    all finitely generated right ideals.

    With ``relations``, as for :class:`RightIdeal`, or in the algebra of a presented group,
    the set is a :class:`~sage_ideals.algebras.ideals.ideal_sets.RightIdealsWithRelations`.

    INPUT:

    - ``A`` -- an algebra over an exact field: ``F.algebra(K)``, a ``FreeAlgebra``, or any in :ref:`algebras`
    - ``codimension`` -- (optional) nonnegative integer
    - ``code`` -- (optional) a :class:`PrefixCode`, or its words
    - ``relations`` -- (optional) more relations: elements, equations, or a presented group
    - ``max_codimension`` -- (optional) in place of ``codimension``: all the codimensions from 0 to this one

    .. SEEALSO:: :class:`RightIdeal`, :func:`number_of_right_ideals`, :class:`Representations`, :class:`Subgroups`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: [RightIdeals(F.algebra(GF(4)), codimension=n).cardinality() for n in range(4)]
        [1, 9, 2592, 11280384]
        sage: RightIdeals(FreeAlgebra(GF(2), 2, 'x,y'), codimension=1).list()
        [Right ideal (x, y) of codimension 1,
         Right ideal (x, y + 1) of codimension 1,
         Right ideal (x + 1, y) of codimension 1,
         Right ideal (x + 1, y + 1) of codimension 1]


    TESTS::

        sage: for K in (GF(2), QQ):
        ....:     for n in (0, 2, None):
        ....:         TestSuite(RightIdeals(F.algebra(K), n)).run()
    """

    _kind = "right ideals"

    @staticmethod
    def __classcall_private__(
        cls: Any,
        A: SageAlgebra,
        codimension: IntegerLike = None,
        code: CodeLike = None,
        relations: GeneratorsLike = None,
        max_codimension: IntegerLike = None,
    ) -> Any:
        if sizes := read_bound(codimension if code is None else code, max_codimension, "codimension"):
            return RightIdealsUpTo(*(cls(A, n, None, relations) for n in sizes))
        family = all_right_ideals(A, relations)
        if codimension is None and code is None:
            return family
        n, algebra = read_size(codimension, "codimension"), family._algebra
        if family._plain or not algebra.is_free:
            if code is not None:
                raise ValueError("a prefix code cannot be combined with relations")
            return RightIdealsWithRelations(family, n)
        return cls.__classcall__(cls, algebra.ring, n, None if code is None else read_code(code, algebra.names, n))

    def __init__(self, A: SageAlgebra, codimension: int, code: PrefixCode | None = None) -> None:
        self._family, self._n, self._code = all_right_ideals(A), codimension, code
        self._algebra = self._family._algebra
        q = self._algebra.scalars.q
        self._walk = self._walk_at(q or Integer(2))  # over an infinite field, only the walk's tables are used
        super().__init__(self._family, finite=q is not None or codimension == 0)

    def _walk_at(self, q: SageRingElement) -> Walk:
        code = None if self._code is None else self._code._table
        return Walk(ideal_rule(self._algebra.invertible, q), self._n, self._algebra.g, code)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._algebra.ring, self._n, self._code

    def _repr_(self) -> str:
        on_tree = "" if self._code is None else f" on {brief(self._code)}"
        return f"Right ideals of codimension {self._n}{on_tree} in {self._algebra.ring}"

    def _latex_(self) -> str:
        on_tree = "" if self._code is None else f",\\ C = {self._code._formula()}"
        return rf"\{{I \leq {self._algebra.latex()} : \mathrm{{codim}}\, I = {self._n}{on_tree}\}}"

    def _member(self, x: object) -> RightIdeal:
        ideal = self._family._member(x)
        if ideal.codimension() != self._n or (self._code is not None and ideal.code() != self._code):
            raise outside(ValueError(f"{brief(ideal)} is not in {self}"))
        return ideal

    def _an_element_(self) -> RightIdeal:
        return self.cells().first().an_element() if self._n else self.first()

    def _count(self) -> SageInteger:
        if self._code is not None:
            return self._walk.count
        return ideal_count(self._n, self._walk.g, self._walk.rule.q, self._algebra.invertible)

    def _is_empty(self) -> bool:
        return False

    def _rank(self, member: RightIdeal) -> SageInteger:
        if not self._n:
            return 0
        cell = member.cell()
        return self._walk.rank(cell._table) + cell._rank(member)

    def _cells_from(self, index: IntegerLike) -> Iterator[tuple[Table, SageInteger]]:
        """Yield the table of each cell from the ideal number ``index`` on, and where to start in it."""
        require_room(self._algebra, self._n)
        first, offset = self._walk.unrank(index)
        for table in in_batches(self._walk.cursor(first), len(first)):
            yield table, offset
            offset = 0

    def _iterate_from(self, index: IntegerLike) -> Iterator[RightIdeal]:
        algebra = self._algebra
        if not self._n:
            return self._family._elements([algebra.scalars.pack([])])
        cells = self._cells_from(index)
        if not algebra.scalars.is_small:
            return chain.from_iterable(IdealCell(self._family, table)._iterate_from(start) for table, start in cells)
        # Making each cell as a Sage parent would cost more than listing a small one.
        sources = (odometer(algebra, cell_chart(algebra, table), start) for table, start in cells)
        return self._family._elements(chain.from_iterable(in_batches(each, algebra.g * self._n**2) for each in sources))

    def _sources(self, part: PlainData) -> Iterator[tuple[MatrixSource, int]]:
        start, stop = part or (0, self._count())
        algebra, left = self._algebra, int(stop - start)
        for table, offset in self._cells_from(start):
            chart, q = cell_chart(algebra, table), algebra.scalars.finite_order("listing")
            count = min(left, int((q - 1) ** len(chart.units) * q ** len(chart.scalars) - offset))
            yield odometer(algebra, chart, offset), count
            if not (left := left - count):
                return

    def _sample(self, random: Random) -> RightIdeal:
        if not self._n:
            return self.first()
        require_room(self._algebra, self._n)
        return IdealCell(self._family, self._walk.sample(random))._sample(random)

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return matrix_layout(self._algebra, self._n)

    def _fill(self, rows: NumPyArray, start: IntegerLike) -> None:
        done, cells = 0, self._cells_from(start)
        while done < len(rows):
            table, offset = next(cells)
            done += odometer(self._algebra, cell_chart(self._algebra, table), offset).fill(rows[done:])

    def counting_polynomial(self, q: SageRingElement = None) -> SageRingElement:
        r"""
        Return the number of these ideals over a field of `q` elements.

        For `K[F_2]` this is Theorem 1, `(q-1)^{n+1} q^{(n+1)(n-2)/2} P_{n+1}(q)`.
        For the free algebra it is a `q`-analogue of the Catalan numbers.

        INPUT:

        - ``q`` -- a number or an element of a ring; by default a variable

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeals(A, codimension=2).counting_polynomial().factor()
            (q + 2) * q^2 * (q - 1)^3
            sage: RightIdeals(FreeAlgebra(QQ, 2, 'a,b'), codimension=3).counting_polynomial()
            q^12 + q^11 + 2*q^10 + q^9
        """
        if self._code is not None:
            return at(ZZ["q"](self._walk_at(ZZ["q"].gen()).count), q)
        return ideal_number(self._n, self._walk.g, q, self._algebra.invertible)

    def cells(self) -> IdealCells:
        """
        Return the enumerated set of the cells.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeals(A, codimension=3).cells().cardinality()
            13
        """
        return IdealCells(self)

    def cell(self, label: SubgroupLike) -> IdealCell:
        """
        Return the cell of a subgroup, of its permutation or of its congruence; in the free algebra, of a prefix code.

        INPUT:

        - ``label`` -- a subgroup, a permutation, a congruence or a prefix code

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: cell = RightIdeals(A, codimension=5).cell('325461')
            sage: cell.torus_rank(), cell.affine_dimension()
            (6, 16)
        """
        algebra = self._algebra
        if not algebra.invertible:
            table = read_code(label, algebra.names, self._n)._table
        else:
            if not (isinstance(label, Subgroup) or is_group(label)):
                label = label if isinstance(label, RightCongruence) else IndecomposablePermutation(label)
                label = label.to_subgroup(algebra.ring.group())
            subgroup = all_subgroups(algebra.ring.group())._member(label)
            if subgroup.index() != self._n:
                raise ValueError(f"the subgroup has index {subgroup.index()}, but the codimension is {self._n}")
            table = subgroup._table
        if not self._n:
            raise ValueError("the whole algebra, of codimension 0, lies in no cell")
        return self.cells()(IdealCell(self._family, table))

    def maximal_ideals(self) -> MaximalRightIdeals:
        """
        Return the set of the maximal ideals among these.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(GF(2))
            sage: [RightIdeals(A, codimension=n).maximal_ideals().cardinality() for n in range(5)]
            [0, 1, 13, 926, 263214]
        """
        if self._code is not None:
            raise NotImplementedError("no formula counts the maximal ideals on one tree; filter with is_maximal()")
        return MaximalRightIdeals(self)


class RightIdealsWithRelations(OfGivenCodimension, WithRelations):
    """
    The right ideals of one codimension that contain a two-sided ideal, as ``RightIdeals`` returns them.

    The order is the same on every machine and for any workers, but only the set is promised from one release to the next.

    ``cardinality()`` is a formula for the algebras in :ref:`counting-with-relations`, and ``random_element()`` needs no
    search for the free products that are listed there.

    ALGORITHM:

    The walk, with a partial linear map for each letter, and all that the relations force
    on them. Its time is exponential in the codimension. Over a field of more than
    65,536 elements, unless it is a prime field below `2^{31}`, every ideal of the free algebra is tested.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: RightIdeals((F / [a*b/a/b]).algebra(GF(2)), codimension=8).cardinality()
        32767
        sage: S = RightIdeals(FreeAlgebra(GF(3), 2, 'x,d'), codimension=3, relations='dx - xd = 1')
        sage: S.cardinality(), S.isomorphism_classes().cardinality()
        (117, 9)


    TESTS::

        sage: TestSuite(S).run()
    """

    _kind = "right ideals with relations"
    _family: AllRightIdeals

    def __init__(self, family: AllRightIdeals, codimension: int) -> None:
        super().__init__(family, 1, codimension)

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> "RightIdealsWithRelations":
        A, n, plain = arguments
        return RightIdealsWithRelations(AllRightIdeals._from_stored(A, plain), n)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._algebra.ring, self._n, self._plain

    def _repr_(self) -> str:
        return f"Right ideals of codimension {self._n} in {self._family._acting()}"

    def _module_of(self, member: RightIdeal) -> Module:
        return member._quotient.finite("a relation")

    def _all_in(self, A: SageAlgebra) -> RightIdeals:
        return RightIdeals(A, self._n)

    def _sources(self, part: PlainData) -> Iterator[tuple[MatrixSource, int]]:
        yield cast(MatrixSource, self._search(part)), sys.maxsize

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return matrix_layout(self._algebra, self._n)

    def maximal_ideals(self) -> MaximalRightIdeals:
        """
        Return the set of the maximal ideals among these.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = presented_group('<a, b | aba = bab>').algebra(GF(2))
            sage: [RightIdeals(A, codimension=n).maximal_ideals().cardinality() for n in range(1, 4)]
            [1, 4, 16]
        """
        return MaximalRightIdeals(self)


class RightIdealsUpTo(UpToSize):
    """
    What ``RightIdeals(A, max_codimension=n)`` returns.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: RightIdeals(GF(2)['x'], max_codimension=3).cardinality()
        15
    """

    _kind = "right ideals up to a codimension"

    def _size_of(self, member: RightIdeal) -> SageInteger:
        return member.codimension()

    def maximal_ideals(self) -> "RightIdealsUpTo":
        """
        Return the set of the maximal ideals among these.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = RightIdeals(GF(2)['x'], max_codimension=3)
            sage: S.maximal_ideals().cardinality()
            5
        """
        return self if isinstance(self._parts[0], MaximalRightIdeals) else self._each("maximal_ideals")

    def isomorphism_classes(self) -> "RightIdealsUpTo":
        """
        Return the set of one ideal for each class of quotient modules.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = RightIdeals(GF(2)['x'], max_codimension=3)
            sage: S.isomorphism_classes().cardinality()
            15
        """
        return self._each("isomorphism_classes")
