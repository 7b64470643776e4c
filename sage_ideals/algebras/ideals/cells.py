r"""
The cells of right ideals.

The ideals of codimension `n` of `K[F]` fall into one cell `(K^*)^{n(g-1)+1} \times K^d`
for each subgroup of index `n`, and those of the free algebra into one cell `K^d` for each prefix code::

    sage: from sage_ideals import *
    sage: F.<a,b> = FreeGroup()
    sage: S = RightIdeals(F.algebra(QQ), codimension=2)
    sage: [(cell.subgroup().to_permutation(), cell.affine_dimension()) for cell in S.cells()]
    [([2, 3, 1], 2), ([3, 1, 2], 2), ([3, 2, 1], 3)]
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, Any

from ...core.drawing.diagram import Diagram
from ...core.drawing.drawable import Drawable
from ...core.drawing.grid import Grid
from ...core.graphs.table import Table
from ...core.graphs.trees import DepthFirstTree
from ...core.sets.sources import in_batches
from ...core.sets.tabulated_set import TabulatedSet
from ...groups.subgroups.subgroup import Subgroup, all_subgroups
from ...paper.cells.cell import Cell, OfCells
from ...paper.cells.chart import Chart, chart_of_cell
from ...paper.cells.patterns import pattern_of_cell
from ...paper.congruences.prefix_code import AllPrefixCodes, PrefixCode
from ...paper.walk.formulas import prefix_code_count, subgroup_count
from ...paper.walk.rules import CODES, SUBGROUPS
from ...paper.walk.walk import Walk
from ...paper.walk.walk_set import WalkSet
from ...support.aliases import IntegerLike, Member, NumPyArray, PlainData, SageInteger, SageScalar
from ...support.arguments import brief
from ...support.errors import outside
from ...support.storage import stored_kind
from ..modules.quotients import require_room
from ..rings.algebra import Algebra
from .odometer import Odometer

if TYPE_CHECKING:
    from .ideal import AllRightIdeals
    from .ideal_sets import RightIdeals

__all__ = ["IdealCell", "IdealCells"]


def cell_chart(algebra: Algebra, table: Table) -> Chart:
    return chart_of_cell(SUBGROUPS if algebra.invertible else CODES, table, algebra.g)


def odometer(algebra: Algebra, chart: Chart, index: IntegerLike) -> Odometer:
    q = algebra.scalars.finite_order("listing")
    return Odometer(chart, int(q), algebra.scalars.arithmetic, chart.ordinals(q, index))


def matrix_layout(algebra: Algebra, n: int) -> tuple[tuple[int, ...], str]:
    if not algebra.scalars.is_small:
        raise ValueError(f"tables() needs a finite field of at most 256 elements, not {algebra.field}; iterate instead")
    return (algebra.g, n, n), "uint8"


class IdealCell(Drawable, Cell, TabulatedSet):
    """
    A cell of right ideals, as ``I.cell()`` and ``S.cell(H)`` return it.

    Each word `c` of the code gives one row of a matrix. For `K[F]`, that row is
    a unit at `f(c)`, free scalars at the unused states before `f(c)` in twisted
    order, and free multiples of the earlier rows of its letter; see :ref:`cells`.
    Units and scalars follow the dictionary order of `c`, with the multiples first.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: A = F.algebra(GF(3))
        sage: cell = RightIdeals(A, codimension=2).cell('231')
        sage: cell
        Cell of [2, 3, 1] over Finite Field of size 3
        sage: cell.cardinality(), cell[0] == cell.subgroup().ideal(GF(3))
        (72, True)


    TESTS::

        sage: TestSuite(cell).run()
        sage: TestSuite(RightIdeals(F.algebra(QQ), 2).cell('321')).run()
    """

    _kind = "ideal cell"

    def __init__(self, family: AllRightIdeals, table: Table) -> None:
        self._family, self._table = family, table
        self._algebra = self._family._algebra
        self._n = len(table) // self._algebra.g
        super().__init__(self._family, self._algebra.scalars, is_point=False)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._algebra.ring, tuple(self._table)

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> IdealCell:
        A, entries = arguments
        return IdealCell(stored_kind("all right ideals")._from_stored(A), Table(entries, Algebra(A).g))

    def _repr_(self) -> str:
        label = self.subgroup() if self._algebra.invertible else self.code()
        if self._algebra.invertible and self._algebra.g == 2 and self._n <= 30:
            label = label.to_permutation()
        return f"Cell of {label} over {self._algebra.field}"

    def _diagram(self) -> Diagram:
        return pattern_of_cell(DepthFirstTree(self._table), self._algebra.names, lambda: self._chart)

    @cached_property
    def _chart(self) -> Chart:
        require_room(self._algebra, self._n)
        return cell_chart(self._algebra, self._table)

    def _member(self, x: Member) -> Member:
        ideal = self._family._member(x)
        if ideal.codimension() != self._n or ideal._elimination[0] != self._table:
            raise outside(ValueError(f"{brief(ideal)} is not in {self}"))
        return ideal

    def _from_matrices(self, matrices: list[Any]) -> Member:
        return self._family._in_normal_form(matrices)

    def _coordinates(self, member: Member) -> list[SageScalar]:
        return self._chart.coordinates(member._elimination[1])

    def _at_ordinals(self, ordinals: Sequence[int]) -> Member:
        if not self._scalars.is_small:
            return super()._at_ordinals(ordinals)
        return self._family._element(
            Odometer(self._chart, int(self._q), self._scalars.arithmetic, ordinals).tables(1)[0]
        )

    def _iterate_from(self, index: IntegerLike) -> Iterator[Member]:
        if not self._scalars.is_small:
            return super()._iterate_from(index)
        return self._family._elements(in_batches(odometer(self._algebra, self._chart, index), self._chart.size))

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return matrix_layout(self._algebra, self._n)

    def _fill(self, rows: NumPyArray, start: IntegerLike) -> None:
        odometer(self._algebra, self._chart, start).fill(rows)

    def subgroup(self) -> Subgroup:
        """
        Return the subgroup that names a cell of `K[F]`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: cell = RightIdeals(A, codimension=2).cell('231')
            sage: cell.subgroup()
            Subgroup <a, b*a*b^-1, b^2> of index 2
        """
        if not self._algebra.invertible:
            raise ValueError("a cell of the free algebra has no subgroup; use code()")
        return all_subgroups(self._algebra.ring.group())._element(self._table)

    def code(self) -> PrefixCode:
        """
        Return the prefix code that the ideals of the cell share.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: cell = RightIdeals(A, codimension=2).cell('231')
            sage: cell.code()
            Prefix code {a, ba, b^2}
        """
        return AllPrefixCodes(self._algebra.names)._element(DepthFirstTree(self._table).code_table())

    def pattern(self) -> Grid:
        """
        Return the pattern of the matrices, which is also the cell's picture.

        An entry is ``0``, ``1``, free (``x``), a unit once its row is reduced by
        the earlier ones (``*``), or determined by the others (``+``).

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeals(A, codimension=5).cell('325461').pattern()
              a | 1 a b ba b^2       b | 1 a b ba b^2
              1 | 0 1 0  0   0       1 | 0 0 1  0   0
              a | * x 0  0   0       a | * x 0  0   0
              b | 0 0 0  1   0       b | 0 0 0  0   1
             ba | x x *  x   0      ba | x x x  *   0
            b^2 | x x x  x   *     b^2 | x * x  x   x
        """
        return self._diagram()


class IdealCells(OfCells, WalkSet):
    """
    The cells of one set of ideals, in the order of their subgroups or codes.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: cells = RightIdeals(FreeGroup(3).algebra(QQ), codimension=2).cells()
        sage: cells.distribution(lambda cell: cell.affine_dimension())
        {3: 3, 4: 3, 5: 1}


    TESTS::

        sage: TestSuite(cells).run()
    """

    _kind = "ideal cells"

    def __init__(self, ideals: RightIdeals) -> None:
        self._ideals, self._algebra = ideals, ideals._algebra
        walk = ideals._walk
        super().__init__(True, Walk(SUBGROUPS if self._algebra.invertible else CODES, walk.n, walk.g, walk.code))

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._ideals,)

    def _repr_(self) -> str:
        return f"Cells of the {str(self._ideals).replace('Right', 'right', 1)}"

    def _elements(self, tables: Iterable[Table]) -> Iterator[Member]:
        return (IdealCell(self._ideals._family, table) for table in tables)

    def _member(self, x: Member) -> Member:
        if not (isinstance(x, IdealCell) and x._algebra is self._algebra and self._admits(x)):
            raise outside(ValueError(f"{brief(x)} is not in {self}"))
        return x

    def _count(self) -> SageInteger:
        walk = self._walk
        if walk.code is not None or not walk.n:
            return super()._count()
        return (subgroup_count if self._algebra.invertible else prefix_code_count)(walk.n, walk.g)
