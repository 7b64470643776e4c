r"""
Matrices on a Ferrers board, cell by cell.

Reduce each row by the rows above it, and put a rook on its last nonzero entry.
The matrices with the same `r` rooks form a cell `(K^*)^r \times K^p`, where `p`
counts the board's cells left of a rook or below one. That is Haglund's theorem::

    sage: from sage_ideals import *
    sage: S = FerrersMatrices(GF(2), [2, 3, 3])
    sage: [(cell.permutation(), cell.cardinality()) for cell in S.cells()]
    [([1, 2, 3], 8), ([1, 3, 2], 16), ([2, 1, 3], 16), ([2, 3, 1], 32)]
"""

from collections.abc import Iterator, Mapping
from copy import copy
from functools import cached_property
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.misc.classcall_metaclass import typecall
from sage.misc.sage_unittest import TestSuite
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from ...core.drawing.diagram import Diagram
from ...core.drawing.drawable import Drawable
from ...core.graphs.actions import read_permutation, sage_permutation
from ...core.sets.ranked import RankedSet
from ...support import limits
from ...support.aliases import (
    IntegerLike,
    ListLike,
    Member,
    PlainData,
    SageField,
    SageInteger,
    SageMatrix,
    SageMatrixSpace,
    SagePermutation,
    SageScalar,
)
from ...support.arguments import brief, read_integer
from ...support.errors import outside
from ...support.fields import scalars_of
from ...support.interrupts import guarded
from ..cells.cell import Cell, OfCells
from ..cells.chart import Chart, eliminate
from ..cells.patterns import rook_diagram
from .placements import Placements, Rooks, chart_of_rooks
from .rooks import Shape, haglund_polynomial, q_rook_number, read_rank, read_shape

__all__ = ["FerrersCell", "FerrersCells", "FerrersMatrices"]


def _matrix_space(K: SageField, shape: Shape) -> SageMatrixSpace:
    limits.require(
        len(shape) * max(shape, default=0), limits.TABLE_ENTRIES, "entries in a matrix", "use haglund_polynomial()"
    )
    return MatrixSpace(K, len(shape), max(shape, default=0))


@guarded
def _eliminate(space: SageMatrixSpace, shape: Shape, x: Any) -> tuple[Any, Rooks, Any]:
    """Return a matrix on the board, its rooks and its two factors."""
    if not isinstance(x, Matrix) or x.dimensions() != space.dims():
        raise outside(TypeError(f"expected a {space.nrows()} by {space.ncols()} matrix, not {brief(x)}"))
    K = space.base_ring()
    matrix = space(x if K.has_coerce_map_from(x.base_ring()) else list(map(scalars_of(K).read, x.list())))
    for i, j in matrix.nonzero_positions():
        if j >= shape[i]:
            raise outside(
                ValueError(f"the entry in row {i + 1} and column {j + 1} is outside the shape {brief(shape)}")
            )
    pivots, factors = eliminate(matrix, range(len(shape)), range(space.ncols()))
    return matrix, tuple(pivots.get(row, -1) for row in range(len(shape))), factors


class _OnBoard(Drawable, RankedSet):
    def _test_elements(self, **options: Any) -> None:
        # Our matrices are immutable, so that they hash, but Sage's test of change_ring fails on any such matrix.
        TestSuite(copy(self.an_element())).run(raise_on_failure=True)


class FerrersCell(_OnBoard, Cell):
    """
    The matrices on a board that eliminate to one placement of rooks.

    Its picture marks the rooks with ``R``, and with ``o`` the cells that give a free coordinate.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: cell = FerrersMatrices(GF(2), [2, 3, 3]).cell('132')
        sage: ascii_art(cell)
        R .
        o o R
        o R o


    TESTS::

        sage: TestSuite(cell).run(); TestSuite(FerrersMatrices(QQ, [2, 2]).cell('21')).run()
    """

    _kind = "Ferrers cell"

    def __init__(self, K: SageField, shape: Shape, rooks: Rooks) -> None:
        self._space, self._shape, self._rooks = _matrix_space(K, shape), shape, rooks
        super().__init__(self._space, scalars_of(K), is_point=max(rooks, default=-1) < 0)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._scalars.field, self._shape, self._rooks

    def _repr_(self) -> str:
        return f"Cell of the rooks {brief(self.rooks())} on the shape {brief(self._shape)} over {self._scalars.field}"

    def _diagram(self) -> Diagram:
        return rook_diagram(self._shape, {row: column for row, column in enumerate(self._rooks) if column >= 0})

    @cached_property
    def _chart(self) -> Chart:
        return chart_of_rooks(self._space.ncols(), self._rooks)

    def _from_matrices(self, matrices: list[Any]) -> Member:
        matrices[0].set_immutable()
        return matrices[0]

    _from_generic = _from_matrices

    def _member(self, x: Member) -> Member:
        matrix, rooks, _ = _eliminate(self._space, self._shape, x)
        if rooks != self._rooks:
            raise outside(ValueError(f"the matrix is not in {self}"))
        return matrix

    def _coordinates(self, member: Member) -> list[SageScalar]:
        return self._chart.coordinates([_eliminate(self._space, self._shape, member)[2]])

    def rooks(self) -> dict[int, int]:
        """
        Return a dict from each row that has a rook to its column, both from 1.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: FerrersMatrices(GF(2), [2, 3, 3]).cell('231').rooks()
            {1: 2, 2: 3, 3: 1}
        """
        return {row: column + 1 for row, column in enumerate(self._rooks, 1) if column >= 0}

    def permutation(self) -> SagePermutation:
        """
        Return the rooks as a permutation, if the matrices are invertible.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: FerrersMatrices(GF(2), [2, 3, 3]).cell({1: 2, 2: 3, 3: 1}).permutation()
            [2, 3, 1]
        """
        if -1 in self._rooks or not self._space.nrows() == self._space.ncols():
            raise ValueError("only invertible matrices have a permutation; use rooks()")
        return sage_permutation([column + 1 for column in self._rooks])


class FerrersMatrices(_OnBoard):
    """
    The matrices over ``K`` of rank ``rank`` whose nonzero entries lie in ``shape``; by default the invertible ones.

    They have a row for each row of the shape, shortest first, and as many columns
    as the longest. They come cell by cell, in the lexicographic order of the
    rooks' columns, with an empty row first.

    INPUT:

    - ``K`` -- an exact field; listing needs a finite one
    - ``shape`` -- the lengths of the rows, as a list or a ``Partition``
    - ``rank`` -- nonnegative integer; by default the number of rows

    EXAMPLES::

        sage: from sage_ideals import *
        sage: S = FerrersMatrices(GF(2), [2, 3, 3]); S.cardinality()
        72
        sage: S[50]
        [0 1 0]
        [0 1 1]
        [1 1 0]
        sage: FerrersMatrices(GF(3), [4, 4], rank=1).cardinality()
        320


    TESTS::

        sage: TestSuite(S).run(); TestSuite(FerrersMatrices(QQ, [1, 3], rank=1)).run()
    """

    _kind = "Ferrers matrices"

    @staticmethod
    def __classcall_private__(cls: Any, K: SageField, shape: ListLike, rank: IntegerLike = None) -> "FerrersMatrices":
        shape = read_shape(shape)
        return cls.__classcall__(cls, scalars_of(K).field, shape, read_rank(shape, rank))

    def __init__(self, K: SageField, shape: Shape, rank: int) -> None:
        self._space, self._shape, self._scalars = _matrix_space(K, shape), shape, scalars_of(K)
        self._placements = Placements(shape, rank, self._scalars.q or Integer(2))
        super().__init__(self._space, finite=self._scalars.q is not None or rank == 0 or self._is_empty())

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._scalars.field, self._shape, self._placements.rank

    def _repr_(self) -> str:
        return f"Matrices of rank {self._placements.rank} on the shape {brief(self._shape)} over {self._scalars.field}"

    def _diagram(self) -> Diagram:
        return rook_diagram(self._shape, {})

    def _cell(self, rooks: Rooks) -> FerrersCell:
        return FerrersCell(self._scalars.field, self._shape, rooks)

    def _an_element_(self) -> Member:
        return super()._an_element_() if self._finite else self.cells().first().an_element()

    def _member(self, x: Member) -> Member:
        matrix, rooks, _ = _eliminate(self._space, self._shape, x)
        self._check_rank(rooks)
        return matrix

    def _check_rank(self, rooks: Rooks) -> None:
        rank = len(rooks) - rooks.count(-1)
        if rank != self._placements.rank:
            singular = "singular: " if self._placements.rank == len(rooks) else ""
            raise outside(ValueError(f"this is {singular}of rank {rank}, not {self._placements.rank}"))

    def _count(self) -> SageInteger:
        return self._counted

    @cached_property
    def _counted(self) -> SageInteger:
        return haglund_polynomial(self._shape, self._placements.q, self._placements.rank)

    def _is_empty(self) -> bool:
        return next(self._placements.following(None), None) is None

    def _rank(self, member: Member) -> SageInteger:
        cell = self.cell(member)
        return self._placements.matrices_before(cell._rooks) + cell._rank(member)

    def _iterate_from(self, index: IntegerLike) -> Iterator[Member]:
        first, offset = self._placements.unrank(index) if index else (None, 0)
        for rooks in self._placements.following(first):
            yield from self._cell(rooks)._iterate_from(offset)
            offset = 0

    def cells(self) -> "FerrersCells":
        """
        Return the enumerated set of the cells.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: [cell.affine_dimension() for cell in FerrersMatrices(QQ, [2, 3, 3]).cells()]
            [3, 4, 4, 5]
        """
        return FerrersCells(self)

    def cell(self, x: Any) -> FerrersCell:
        """
        Return the cell of a permutation, of rooks given as a dict from row to column, or of a matrix.

        INPUT:

        - ``x`` -- a permutation, a dict from rows to columns, or a matrix

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = FerrersMatrices(GF(3), [2, 3, 3])
            sage: S.cell('231').cardinality()
            1944
            sage: S.cell('321')
            Traceback (most recent call last):
            ...
            ValueError: the rook in row 1 and column 3 is outside the shape (2, 3, 3)
        """
        if isinstance(x, Matrix):
            rooks = _eliminate(self._space, self._shape, x)[1]
        else:
            placed = x if isinstance(x, Mapping) else dict(enumerate(read_permutation(x), 1))
            columns = [-1] * len(self._shape)
            for row, column in ((read_integer(i, "row"), read_integer(j, "column")) for i, j in placed.items()):
                if not (1 <= row <= len(columns) and 1 <= column <= self._shape[row - 1]):
                    raise ValueError(
                        f"the rook in row {row} and column {column} is outside the shape {brief(self._shape)}"
                    )
                if column - 1 in columns:
                    raise ValueError(f"two rooks attack each other in column {column}")
                columns[row - 1] = column - 1
            rooks = tuple(columns)
        self._check_rank(rooks)
        return self._cell(rooks)

    def permutation(self, matrix: SageMatrix) -> SagePermutation:
        """
        Return the permutation to which elimination takes an invertible matrix.

        INPUT:

        - ``matrix`` -- an invertible matrix of this set

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = FerrersMatrices(QQ, [2, 3, 3])
            sage: S.permutation(matrix(QQ, [[1, 2, 0], [3, 4, 0], [5, 6, 7]]))
            [2, 1, 3]
        """
        return self.cell(self._member(matrix)).permutation()


class FerrersCells(OfCells, RankedSet):
    """
    The cells of one set of matrices, in order: one for each placement of rooks.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: cells = FerrersMatrices(QQ, [2, 3, 3]).cells()
        sage: cells.cardinality(), cells[2].permutation()
        (4, [2, 1, 3])


    TESTS::

        sage: TestSuite(cells).run()
    """

    _kind = "Ferrers cells"

    @staticmethod
    def __classcall__(cls: Any, matrices: FerrersMatrices) -> "FerrersCells":
        # Each is also an iterator with a place of its own, for next(S.cells()), so none is shared.
        return typecall(cls, matrices)

    def __init__(self, matrices: FerrersMatrices) -> None:
        self._matrices = matrices
        self._placements = Placements(matrices._shape, matrices._placements.rank, None)
        super().__init__(facade=True)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, FerrersCells) and self._matrices is other._matrices

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._matrices)

    @cached_property
    def _unread(self) -> Iterator[FerrersCell]:
        return super().__iter__()

    def __next__(self) -> FerrersCell:
        return next(self._unread)

    def __iter__(self) -> Iterator[FerrersCell]:
        return self.__dict__.pop("_unread", None) or super().__iter__()

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._matrices,)

    def _repr_(self) -> str:
        return f"Cells of the {str(self._matrices).replace('M', 'm', 1)}"

    def _member(self, x: Member) -> FerrersCell:
        is_on_board = isinstance(x, FerrersCell) and (x._space, x._shape) == (
            self._matrices._space,
            self._matrices._shape,
        )
        if not is_on_board or len(x.rooks()) != self._placements.rank:
            raise outside(ValueError(f"{brief(x)} is not in {self}"))
        return x

    def _count(self) -> SageInteger:
        return q_rook_number(self._placements.shape, self._placements.rank, 1)

    def _is_empty(self) -> bool:
        return self._matrices._is_empty()

    def _rank(self, member: FerrersCell) -> SageInteger:
        return self._placements.matrices_before(member._rooks)

    def _iterate_from(self, index: SageInteger) -> Iterator[FerrersCell]:
        return map(
            self._matrices._cell, self._placements.following(self._placements.unrank(index)[0] if index else None)
        )
