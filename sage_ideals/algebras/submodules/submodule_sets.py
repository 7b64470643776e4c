"""The submodules of `A^m` of one codimension, and their cells."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, cast

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ...core.graphs.table import Table
from ...core.sets.ranked import RankedSet
from ...core.sets.sources import Listed
from ...core.sets.tabulated_set import TabulatedSet
from ...paper.cells.cell import Cell, OfCells
from ...paper.cells.chart import Chart, chart_of_forest
from ...paper.walk.forests import Forest, Forests
from ...paper.walk.formulas import at
from ...paper.walk.rules import CODES, SUBGROUPS
from ...support.aliases import (
    GeneratorsLike,
    IntegerLike,
    Member,
    NumPyArray,
    PlainData,
    SageAlgebra,
    SageInteger,
    SageMatrix,
    SageRingElement,
    SageScalar,
)
from ...support.arguments import brief, read_size
from ...support.errors import outside
from ...support.fields import Entries
from ...support.interrupts import guarded
from ..modules.cell_coordinates import elimination
from ..modules.quotients import FiniteQuotient, require_room
from ..rings.algebra import Algebra
from ..search.related import WithRelations
from .submodule import AllRightSubmodules, RightSubmodule, all_submodules

__all__ = ["RightSubmodules", "RightSubmodulesWithRelations", "SubmoduleCell", "SubmoduleCells"]


class SubmoduleCell(Cell):
    """
    A cell of submodules. It has a cell of ideals for each base vector, and free scalars that tie them together.

    Its ``generic_point()`` is the matrix of each letter, and then the matrix of the base vectors.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: cell = RightSubmodules(FreeGroup('a,b').algebra(GF(3)), 2, codimension=1).cells()[1]
        sage: [each.list() for each in cell.generic_point()], cell.cardinality()
        ([[u0], [u1], [1, s0]], 12)


    TESTS::

        sage: TestSuite(cell).run()
    """

    _kind = "submodule cell"

    def __init__(self, A: SageAlgebra, forest: Forest) -> None:
        self._family, self._forest = all_submodules(A, len(forest)), forest
        self._algebra = self._family._algebra
        self._n = sum(map(len, forest)) // self._algebra.g
        super().__init__(self._family, self._algebra.scalars, is_point=not self._n)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._algebra.ring, tuple(map(tuple, self._forest))

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> "SubmoduleCell":
        A, forest = arguments
        return SubmoduleCell(A, tuple(Table(entries, Algebra(A).g) for entries in forest))

    def _repr_(self) -> str:
        sizes = tuple(len(table) // self._algebra.g for table in self._forest)
        return f"Cell of submodules with steps {brief(sizes)} and {self.affine_dimension()} free scalars over {self._algebra.field}"

    @cached_property
    def _chart(self) -> Chart:
        require_room(self._algebra, max(self._n, len(self._forest)))
        return chart_of_forest(SUBGROUPS if self._algebra.invertible else CODES, self._forest, self._algebra.g)

    def _member(self, x: Member) -> RightSubmodule:
        member = self._family._member(x)
        if member.codimension() != self._n or elimination(member._table.finite("a cell"))[0] != self._forest:
            raise outside(ValueError(f"{brief(member)} is not in {self}"))
        return member

    def _from_generic(self, matrices: list[SageMatrix]) -> tuple[SageMatrix, ...]:
        return (*(each[: self._n] for each in matrices[:-1]), matrices[-1][: len(self._forest)])

    def _from_matrices(self, matrices: list[SageMatrix]) -> RightSubmodule:
        m, parts = len(self._forest), self._from_generic(matrices)
        entries = self._scalars.pack([x for part in (parts if m > 1 else parts[:-1]) for x in part.list()])
        return self._family._element(FiniteQuotient(self._algebra, m, self._n, entries))

    def _coordinates(self, member: RightSubmodule) -> list[SageScalar]:
        return self._chart.coordinates(elimination(member._table.finite("a cell"))[1])


class _OfOneCodimension(TabulatedSet):
    _family: AllRightSubmodules
    _algebra: Algebra
    _m: int
    _n: int

    def _layout(self) -> tuple[tuple[int, ...], str]:
        if not self._algebra.scalars.is_small:
            raise ValueError(f"tables() needs a finite field of at most 256 elements, not {self._algebra.field}")
        return (self._algebra.g * self._n + self._m, self._n), "uint8"

    def _fill(self, rows: NumPyArray, start: SageInteger) -> None:
        first_base = bytes(i == 0 for i in range(self._n)) if self._m == 1 else b""
        Listed(
            cast(bytes, member._table.finite("a table").entries) + first_base for member in self._iterate_from(start)
        ).fill(rows)

    def _repr_(self) -> str:
        return f"Right submodules of codimension {self._n} in A^{self._m}, for the {self._family._acting()}"


class RightSubmodulesWithRelations(_OfOneCodimension, WithRelations):
    """
    The submodules of one codimension whose quotients keep some relations, as ``RightSubmodules`` returns them.

    They are searched for as the ideals are, and only the set is promised from one release to the next.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: A = FreeGroup('a, b').algebra(GF(2))
        sage: S = RightSubmodules(A, 2, codimension=2, relations='ab = ba'); S.cardinality()
        39
        sage: S[30] in S
        True
    """

    _kind = "right submodules with relations"

    def __init__(self, family: AllRightSubmodules, codimension: int) -> None:
        super().__init__(family, family._m, codimension)

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> "RightSubmodulesWithRelations":
        A, m, n, plain = arguments
        return RightSubmodulesWithRelations(AllRightSubmodules._from_stored(A, m, plain), n)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._algebra.ring, self._m, self._n, self._plain

    @property
    def _entries(self) -> int:
        return (self._algebra.g * self._n + self._m) * self._n

    def _elements(self, tables: Iterable[Entries]) -> Iterator[RightSubmodule]:
        return self._family._elements(FiniteQuotient(self._algebra, self._m, self._n, entries) for entries in tables)

    def _module_of(self, member: RightSubmodule) -> FiniteQuotient:
        return member._table.finite("a relation")

    def _cell_of(self, member: RightSubmodule) -> SubmoduleCell:
        return SubmoduleCell(self._algebra.free_cover(), elimination(self._module_of(member))[0])

    def _all_in(self, A: SageAlgebra) -> "RightSubmodules":
        return RightSubmodules(A, self._m, self._n)


class RightSubmodules(RankedSet, _OfOneCodimension):
    """
    The submodules of `A^m` of the given codimension, cell by cell; for `m = 1`, in the order of :class:`RightIdeals`.

    In ``tables()``, each has the rows of its matrices and then of its base vectors. With ``relations``, as for
    :class:`RightIdeals`, they are the submodules whose quotients keep them.

    INPUT:

    - ``A`` -- an algebra over an exact field: ``F.algebra(K)``, a ``FreeAlgebra``, or any in :ref:`algebras`
    - ``m`` -- positive integer; the rank of the free module
    - ``codimension`` -- (optional) nonnegative integer
    - ``relations`` -- (optional) more relations: elements, equations, or a presented group

    EXAMPLES::

        sage: from sage_ideals import *
        sage: S = RightSubmodules(FreeGroup('a,b').algebra(GF(2)), 2, codimension=2)
        sage: S.cardinality(), S.random_element().rank(), S.rank(S[50])
        (84, 4, 50)


    TESTS::

        sage: TestSuite(S).run()
    """

    _kind = "right submodules"

    @staticmethod
    def __classcall_private__(
        cls: Any, A: SageAlgebra, m: IntegerLike, codimension: IntegerLike = None, relations: GeneratorsLike = None
    ) -> Any:
        family = all_submodules(A, m, relations)
        if codimension is None:
            return family
        n = read_size(codimension, "codimension")
        if family._plain or not family._algebra.is_free:
            return RightSubmodulesWithRelations(family, n)
        return cls.__classcall__(cls, family._algebra.ring, family._m, n)

    def __init__(self, A: SageAlgebra, m: int, codimension: int) -> None:
        self._family, self._m, self._n = all_submodules(A, m), m, codimension
        self._algebra = self._family._algebra
        self._forests = self._forests_at(self._algebra.scalars.q or Integer(2))
        super().__init__(self._family, finite=self._algebra.scalars.q is not None or not codimension)

    def _forests_at(self, q: SageRingElement | None) -> Forests:
        return Forests(self._algebra.invertible, self._algebra.g, self._m, self._n, q)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._algebra.ring, self._m, self._n

    def _member(self, x: Member) -> RightSubmodule:
        member = self._family._member(x)
        if member.codimension() != self._n:
            raise outside(ValueError(f"{brief(member)} is not in {self}"))
        return member

    def _an_element_(self) -> RightSubmodule:
        return self.cells().first().an_element()

    def _count(self) -> SageInteger:
        return self._forests.count

    def _rank(self, member: RightSubmodule) -> SageInteger:
        cell = self.cell(member)
        return self._forests.rank(cell._forest) + cell._rank(member)

    def _iterate_from(self, index: SageInteger) -> Iterator[RightSubmodule]:
        while index < self._count():
            forest, offset = self._forests.unrank(index)
            cell = SubmoduleCell(self._algebra.ring, forest)
            yield from cell._iterate_from(offset)
            index += cell._count() - offset

    @guarded
    def counting_polynomial(self, q: SageRingElement = None) -> SageRingElement:
        """
        Return the number of these submodules over a field of `q` elements.

        INPUT:

        - ``q`` -- a number or an element of a ring; by default a variable

        EXAMPLES::

            sage: from sage_ideals import *
            sage: RightSubmodules(FreeGroup('a,b').algebra(QQ), 3, codimension=1).counting_polynomial().factor()
            (q - 1)^2 * (q^2 + q + 1)
        """
        return at(ZZ["q"](self._forests_at(ZZ["q"].gen()).count), q)

    def cells(self) -> "SubmoduleCells":
        """
        Return the enumerated set of the cells.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: RightSubmodules(FreeGroup('a,b').algebra(QQ), 2, codimension=2).cells().cardinality()
            7
        """
        return SubmoduleCells(self)

    @guarded
    def cell(self, member: RightSubmodule) -> SubmoduleCell:
        """
        Return the cell in which a submodule lies.

        INPUT:

        - ``member`` -- a submodule of this set

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = RightSubmodules(FreeGroup('a,b').algebra(GF(2)), 2, codimension=2)
            sage: S[50] in S.cell(S[50])
            True
        """
        return SubmoduleCell(self._algebra.ring, elimination(self._member(member)._table.finite("a cell"))[0])


class SubmoduleCells(OfCells, RankedSet):
    """
    The cells of one set of submodules, in order.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: cells = RightSubmodules(FreeGroup('a,b').algebra(QQ), 2, codimension=2).cells()
        sage: [cell.affine_dimension() for cell in cells]
        [2, 2, 3, 2, 4, 4, 5]


    TESTS::

        sage: TestSuite(cells).run()
    """

    _kind = "submodule cells"

    def __init__(self, submodules: RightSubmodules) -> None:
        self._submodules, self._forests = submodules, submodules._forests_at(None)
        super().__init__(facade=True)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._submodules,)

    def _repr_(self) -> str:
        return f"Cells of the {str(self._submodules).replace('R', 'r', 1)}"

    def _member(self, x: Member) -> SubmoduleCell:
        if not isinstance(x, SubmoduleCell) or (x._family, x._n) != (self._submodules._family, self._submodules._n):
            raise outside(ValueError(f"{brief(x)} is not in {self}"))
        return x

    def _count(self) -> SageInteger:
        return self._forests.count

    def _rank(self, member: SubmoduleCell) -> SageInteger:
        return self._forests.rank(member._forest)

    def _iterate_from(self, index: SageInteger) -> Iterator[SubmoduleCell]:
        ring = self._submodules._algebra.ring
        return (SubmoduleCell(ring, self._forests.unrank(i)[0]) for i in range(index, self._count()))
