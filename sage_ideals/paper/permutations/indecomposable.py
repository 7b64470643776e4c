r"""
Indecomposable permutations.

A permutation of `1, \ldots, n` is indecomposable if it maps no shorter initial
interval to itself. Those of size `n + 1` correspond to the subgroups of index
`n` of the free group on two letters (Theorem 3)::

    sage: from sage_ideals import *
    sage: theta = IndecomposablePermutation('325461')
    sage: H = theta.to_subgroup(); H.index()
    5
    sage: H.to_permutation()
    [3, 2, 5, 4, 6, 1]
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.combinat.permutation import Permutation, Permutations, StandardPermutations_n
from sage.structure.dynamic_class import dynamic_class
from sage.structure.parent import Parent

from ...core.graphs.actions import read_permutation
from ...core.graphs.table import Table
from ...core.sets.sources import integer_type
from ...support.aliases import (
    IntegerLike,
    Member,
    NumPyArray,
    PermutationLike,
    PlainData,
    SageFreeGroup,
    SageGraphics,
    SageInteger,
    SageRingElement,
)
from ...support.arguments import brief, is_integer, read_size
from ...support.errors import outside, refusal_means_outside
from ...support.storage import Stored
from ..walk.cursor import Cursor
from ..walk.formulas import at, inversion_polynomial, subgroup_count
from ..walk.rules import SUBGROUPS
from ..walk.theta import split_points, table_of, theta_of
from ..walk.walk import Walk
from ..walk.walk_set import WalkSet

if TYPE_CHECKING:
    from ...groups.subgroups.hypermap import RootedHypermap
    from ...groups.subgroups.subgroup import Subgroup
    from ..congruences.congruence import RightCongruence


__all__ = ["IndecomposablePermutation", "IndecomposablePermutations"]


class IndecomposablePermutation(Stored, StandardPermutations_n.Element):
    """
    An indecomposable permutation: a Sage ``Permutation`` that knows the paper's bijection.

    ``data`` is a list, a string of values or of cycles, a Sage permutation or a
    NumPy array. Products, inverses and the like are plain permutations.

    INPUT:

    - ``p`` -- a permutation, in any form

    EXAMPLES::

        sage: from sage_ideals import *
        sage: theta = IndecomposablePermutation('(1,3,5,6)'); theta
        [3, 2, 5, 4, 6, 1]
        sage: theta == Permutation([3, 2, 5, 4, 6, 1]), theta^2
        (True, [5, 2, 6, 4, 1, 3])
        sage: IndecomposablePermutation([2, 1, 4, 3])
        Traceback (most recent call last):
        ...
        ValueError: [2, 1, 4, 3] is decomposable: it splits after position 2
    """

    _kind = "indecomposable permutation"

    @staticmethod
    def __classcall__(cls: type, data: PermutationLike, *more: Any, **options: Any) -> Any:
        if isinstance(data, Parent) and more:
            # Sage's methods build their results with type(self)(parent, values), and those may be decomposable.
            return data.element_class(data, *more, **options)
        if more or options:
            raise TypeError("IndecomposablePermutation takes one argument, such as a list or a string")
        values = read_permutation(data)
        if not values:
            raise ValueError("the empty permutation is not indecomposable")
        split = split_points(values)[0]
        if split < len(values):
            raise ValueError(f"{brief(values)} is decomposable: it splits after position {split}")
        return indecomposable(values)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (tuple(self),)

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        return indecomposable(arguments[0])

    def _require_states(self, what: str) -> None:
        if len(self) == 1:
            raise ValueError(f"[1] has no {what}: a permutation of size n + 1 gives one of size n, and none has size 0")

    def _subgroup_table(self, what: str) -> Table:
        self._require_states(what)
        return table_of(list(self))

    @combinatorial_map(name="to regular right congruence")
    def to_congruence(self) -> RightCongruence:
        """
        Return the regular right congruence on `a` and `b` that Theorem 3 takes to this permutation.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: theta = IndecomposablePermutation('325461')
            sage: theta.to_congruence()
            Right congruence {a^2 = 1, ab = 1, ba^2 = b, bab = ba, b^2a = b^2, b^3 = a}
        """
        from ..congruences.congruence import AllRightCongruences

        return AllRightCongruences(("a", "b"))._element(self._subgroup_table("congruence"))

    def to_subgroup(self, F: SageFreeGroup = None) -> Subgroup:
        """
        Return the subgroup of that congruence in ``F``, by default the free group on `a` and `b`.

        INPUT:

        - ``F`` -- a group on as many letters; by default a free one

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: theta = IndecomposablePermutation('325461')
            sage: H = theta.to_subgroup(F); H.index(), a^2 in H
            (5, True)
        """
        from ...groups.subgroups.subgroup import subgroup_on_letters

        return subgroup_on_letters(self._subgroup_table("subgroup"), ("a", "b"), F, by_name=False)

    def to_hypermap(self) -> RootedHypermap:
        """
        Return the rooted hypermap of Ossona de Mendez and Rosenstiehl's bijection.

        This is **not** the paper's bijection, which is :meth:`to_subgroup`. The
        left-to-right maxima count the vertices, and the cycles count the edges.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: theta = IndecomposablePermutation('325461')
            sage: h = theta.to_hypermap(); h
            Rooted hypermap with vertices (1,2)(3,4)(5), edges (1,3,5)(2)(4) and root 5
            sage: h.to_permutation(), h.to_subgroup().to_permutation()
            ([3, 2, 5, 4, 6, 1], [2, 4, 3, 6, 5, 1])
        """
        from ...groups.subgroups.hypermap import hypermap_of

        self._require_states("hypermap")
        return hypermap_of(list(self))

    def plot(self, **options: Any) -> SageGraphics:
        """
        Return the picture of the permutation's matrix with its hooks; see :func:`~sage_ideals.hook_diagram`.

        INPUT:

        - ``**options`` -- passed on to Sage's ``show``

        EXAMPLES::

            sage: from sage_ideals import *
            sage: theta = IndecomposablePermutation('325461')
            sage: theta.plot()
            Graphics object consisting of ... graphics primitives
        """
        from .statistics import hook_diagram

        return hook_diagram(self).plot(**options)


@lru_cache(maxsize=64)
def _parent_and_class(n: int) -> tuple[Any, Any]:
    parent = Permutations(n)
    bases = (IndecomposablePermutation, parent.category().element_class)
    return parent, dynamic_class("IndecomposablePermutation", bases, doccls=IndecomposablePermutation)


def indecomposable(values: Sequence[int]) -> IndecomposablePermutation:
    """Return the element for values that are known to be right."""
    parent, cls = _parent_and_class(len(values))
    element = cls.__new__(cls)
    Permutation.__init__(element, parent, values, check=False)
    return element


def permutation_of(table: Table, g: int) -> IndecomposablePermutation:
    """Return the paper's permutation of a subgroup's table."""
    if g != 2:
        raise ValueError(f"the paper's permutation exists for two generators only, not for {g}")
    return indecomposable(theta_of(table))


def _thetas(cursor: Cursor, size: int) -> Iterator[list[int]]:
    """Yield the permutations at a cursor, formed by the compiled walk."""
    import numpy

    rows = numpy.empty((max(1, min(128, 2**12 // size)), size), "int32")
    while count := cursor.fill(rows, True):
        yield from rows[:count].tolist()


class IndecomposablePermutations(WalkSet):
    """
    The indecomposable permutations of size ``n``, in lexicographic order.

    INPUT:

    - ``n`` -- nonnegative integer

    EXAMPLES::

        sage: from sage_ideals import *
        sage: IndecomposablePermutations(3).list()
        [[2, 3, 1], [3, 1, 2], [3, 2, 1]]
        sage: [IndecomposablePermutations(n).cardinality() for n in range(8)]
        [0, 1, 1, 3, 13, 71, 461, 3447]


    TESTS::

        sage: for n in (0, 1, 2, 4): TestSuite(IndecomposablePermutations(n)).run()
    """

    _kind = "indecomposable permutations"

    @staticmethod
    def __classcall_private__(cls: Any, n: IntegerLike) -> IndecomposablePermutations:
        return cls.__classcall__(cls, read_size(n, "size"))

    def __init__(self, n: int) -> None:
        self._n = n
        super().__init__(Permutations(n), Walk(SUBGROUPS, max(0, n - 1), 2))

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._n,)

    def _repr_(self) -> str:
        return f"Indecomposable permutations of {self._n}"

    def _latex_(self) -> str:
        return rf"\mathrm{{Indec}}_{{{self._n}}}"

    def _member(self, x: Member) -> IndecomposablePermutation:
        # As a line or as a cycle, a tuple names the last point of an indecomposable permutation.
        if isinstance(x, tuple) and all(map(is_integer, x)) and max(x, default=0) != self._n:
            raise outside(ValueError(f"{brief(x)} is no indecomposable permutation of size {self._n}"))
        with refusal_means_outside():
            theta = x if isinstance(x, IndecomposablePermutation) else IndecomposablePermutation(x)
        if len(theta) != self._n:
            raise outside(ValueError(f"{brief(theta)} has size {len(theta)}, not {self._n}"))
        return theta

    def _elements(self, tables: Iterable[Table]) -> Iterator[Member]:
        return (indecomposable(theta_of(table) if table else [1]) for table in tables)

    def _table_of(self, member: Member) -> Table:
        return table_of(list(member)) if self._n > 1 else Table((), 2)

    def _count(self) -> SageInteger:
        return self._n if self._n < 2 else subgroup_count(self._n - 1, 2)

    def _is_empty(self) -> bool:
        return self._n == 0

    def _iterate_from(self, index: IntegerLike) -> Iterator[Member]:
        if self._n == 1:
            return self._elements([Table((), 2)])
        return map(indecomposable, _thetas(self._cursor(index), self._n))

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return (self._n,), integer_type(self._n)

    def _fill(self, rows: NumPyArray, start: IntegerLike) -> None:
        if self._n == 1:
            rows[:] = 1
        else:
            self._cursor(start).fill(rows, True)

    def inversion_polynomial(self, q: SageRingElement = None) -> SageRingElement:
        r"""
        Return `P_n(q) = \sum_\theta q^{\mathrm{inv}(\theta)}`, without listing the permutations.

        INPUT:

        - ``q`` -- a number or an element of a ring; by default a variable

        EXAMPLES::

            sage: from sage_ideals import *
            sage: [IndecomposablePermutations(n).inversion_polynomial() for n in range(1, 5)]
            [1, q, q^3 + 2*q^2, q^6 + 3*q^5 + 5*q^4 + 4*q^3]
            sage: IndecomposablePermutations(4).inversion_polynomial(2)
            272
        """
        return at(inversion_polynomial(self._n), q)
