"""Finitely generated submodules of a free right module `A^m`. They are free themselves."""

import re
from copy import copy
from typing import TYPE_CHECKING, Self, cast

from sage.libs.gap.element import GapElement
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.element import Vector

from ...core.sets.families import OrderedByInclusion, TableElement
from ...core.words.free_words import ModuleElement
from ...core.words.lists import is_list_in_text, may_be_word, refuse_lone_word, split_list
from ...support import limits
from ...support.aliases import (
    ElementLike,
    GeneratorsLike,
    IntegerLike,
    ListLike,
    Member,
    PlainData,
    SageAlgebra,
    SageAlgebraElement,
    SageInteger,
    SageMatrix,
    SageVector,
    Unread,
)
from ...support.arguments import brief, is_array, is_integer, read_limit, read_list, read_size
from ...support.errors import ambiguous, outside, refusal_means_outside, unless_outside
from ...support.interrupts import guarded
from ..folding.certificates import multiply_out
from ..modules.families import FamilyOverAlgebra, plain_relations
from ..modules.generating import quotient_of
from ..modules.quotients import FiniteQuotient, Quotient, fold_linearly, quotient_of_graph
from ..modules.stored import plain_quotient, revived_quotient
from ..rings.algebra import Algebra

if TYPE_CHECKING:
    from ..representations.representation import Representation

__all__ = ["RightSubmodule", "syzygies"]


class RightSubmodule(OrderedByInclusion, TableElement):
    """
    The submodule of `A^m` that ``gens`` generate, each a sequence of ``m`` elements.

    ``A`` is as for an ideal. ``v in M`` tests membership,
    ``M <= N`` inclusion, and ``M + N`` is the sum. A :class:`RightIdeal` is the case `m = 1`, and ``relations``
    and ``limit`` are as there.

    INPUT:

    - ``A`` -- an algebra over an exact field: ``F.algebra(K)``, a ``FreeAlgebra``, or any in :ref:`algebras`
    - ``m`` -- positive integer; the rank of the free module
    - ``gens`` -- a list of vectors, each of ``m`` elements of ``A``
    - ``relations`` -- (optional) more relations: elements, equations, or a presented group
    - ``limit`` -- (optional) positive integer; the most vectors of the enumeration

    EXAMPLES::

        sage: from sage_ideals import *
        sage: A = FreeGroup('a,b').algebra(QQ)
        sage: M = RightSubmodule(A, 2, [['a - 1', 'b'], ['a^2 - a', 'ba']]); M
        Right submodule of rank 1 and infinite codimension in A^2
        sage: ['(a - 1) B', 1] in M, [1, 0] in M
        (True, False)
    """

    _kind = "right submodule"
    _table: Quotient

    @staticmethod
    def __classcall_private__(
        cls: type,
        A: SageAlgebra,
        m: IntegerLike,
        gens: ListLike,
        relations: GeneratorsLike = None,
        limit: IntegerLike = None,
    ) -> "RightSubmodule":
        family, limit = all_submodules(A, m, relations), read_limit(limit)
        elements = [family._read(row) for row in read_list(gens, "vectors")]
        return family._element(quotient_of(family._algebra, family._m, elements, family._more, limit))

    @property
    def _family(self) -> "AllRightSubmodules":
        return self.parent()

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        A, m, *relations = self._family._stored_arguments()
        return A, m, *plain_quotient(self._table), *relations

    def _changed_since_release_1(self) -> set[str]:
        return self._family._changed_since_release_1()

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> "RightSubmodule":
        family = AllRightSubmodules._from_stored(*arguments[:2], *arguments[4:])
        return family._element(revived_quotient(family._algebra, family._m, *arguments[2:4]))

    def _repr_(self) -> str:
        codimension = "infinite codimension" if self.codimension() is Infinity else f"codimension {self.codimension()}"
        rank = f"rank {self.rank()} and " if self._family._algebra.is_free else ""
        return f"Right submodule of {rank}{codimension} in A^{self._family._m}"

    def __bool__(self) -> bool:
        return self._table.rank > 0

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, RightSubmodule) and self._family._is_like(other._family) and self._table == other._table
        )

    def __hash__(self) -> int:
        return hash(self._table)

    def _peer(self, other: "RightSubmodule") -> Self:
        return cast(Self, self._family._submodule(other))

    def _is_inside(self, other: Self) -> bool:
        return self._table.is_inside(other._table)

    @guarded
    def __contains__(self, v: ListLike) -> bool:
        return unless_outside(lambda: self._table.kills(self._family._read(v)))

    @guarded
    def __add__(self, other: "RightSubmodule") -> "RightSubmodule":
        other = self._peer(other)
        return self._family._with([*self._family._more, *other._family._more])._element(self._table.sum(other._table))

    def __radd__(self, other: "RightSubmodule") -> "RightSubmodule":
        return self if is_integer(other) and other == 0 else self + other  # sum() starts from 0

    def ring(self) -> SageAlgebra:
        """
        Return the algebra.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = FreeGroup('a,b').algebra(QQ)
            sage: M = RightSubmodule(A, 2, [['a - 1', 0], ['b - 2', 0], [-3, 1]])
            sage: M.ring() is A
            True
        """
        return self._family._algebra.ring

    def rank(self) -> SageInteger:
        """
        Return the rank. At finite codimension `n` it is `n(g-1) + m`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = FreeGroup('a,b').algebra(QQ)
            sage: M = RightSubmodule(A, 2, [['a - 1', 0], ['b - 2', 0], [-3, 1]])
            sage: M.rank()
            3
        """
        self._family._algebra.require_free("the rank")
        return Integer(self._table.rank)

    def codimension(self) -> SageInteger:
        """
        Return the dimension of the quotient.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = FreeGroup('a,b').algebra(QQ)
            sage: M = RightSubmodule(A, 2, [['a - 1', 0], ['b - 2', 0], [-3, 1]])
            sage: M.codimension()
            1
        """
        return self._table.dimension

    def gens(self) -> tuple[tuple[SageAlgebraElement, ...], ...]:
        """
        Return a free basis.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = FreeGroup('a,b').algebra(QQ)
            sage: M = RightSubmodule(A, 2, [['a - 1', 0], ['b - 2', 0], [-3, 1]])
            sage: M.gens()
            ((-1 + a, 0), (-2 + b, 0), (-3, 1))
        """
        return tuple(self._family._algebra.elements(list(element)) for _, element in self._table.basis())

    @guarded
    def reduce(self, v: ListLike) -> tuple[SageAlgebraElement, ...]:
        """
        Return the normal form of a vector modulo the submodule.

        INPUT:

        - ``v`` -- a list of `m` elements of the algebra

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = FreeGroup('a,b').algebra(QQ)
            sage: M = RightSubmodule(A, 2, [['a - 1', 0], ['b - 2', 0], [-3, 1]])
            sage: M.reduce(['a', 'b'])
            (7, 0)
        """
        return self._family._algebra.elements(list(self._table.reduce(self._family._read(v))))

    def express(self, v: ListLike) -> tuple[SageAlgebraElement, ...]:
        """
        Return the coefficients with which a member is the sum of ``gen * coefficient`` over :meth:`gens`.

        INPUT:

        - ``v`` -- a list of `m` elements of the algebra

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = FreeGroup('a,b').algebra(QQ)
            sage: M = RightSubmodule(A, 2, [['a - 1', 0], ['b - 2', 0], [-3, 1]])
            sage: M.express([-3, 'a'])
            (3, 0, a)
        """
        terms = self._table.graph.certificate(self._family._read(v))
        if terms is None:
            raise ValueError(f"{brief(v)} is not in the submodule")
        algebra = self._family._algebra
        return algebra.elements(
            multiply_out(self._table.graph, terms, self._table.rank, "`v in M` needs no certificate")
        )

    @guarded
    def intersection(self, other: "RightSubmodule") -> "RightSubmodule":
        """
        Return the intersection with another submodule.

        INPUT:

        - ``other`` -- a submodule of the same free module

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = FreeGroup('a,b').algebra(QQ)
            sage: M = RightSubmodule(A, 2, [['a - 1', 0], ['b - 2', 0], [-3, 1]])
            sage: M.intersection(RightSubmodule(A, 2, [[0, 1]])).gens()
            ((0, -1 + a), (0, -2 + b))
        """
        module = self._table.intersection((other := self._peer(other))._table)
        return self._family._kept_by(module, self, other)._element(module)

    def matrices(self) -> tuple[SageMatrix, ...]:
        """
        Return the matrix of each letter on a finite quotient. They act on row vectors.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = FreeGroup('a,b').algebra(QQ)
            sage: M = RightSubmodule(A, 2, [['a - 1', 0], ['b - 2', 0], [-3, 1]])
            sage: M.matrices()
            ([1], [2])
        """
        return self._table.finite("the action on the quotient").matrices()

    def base_vectors(self) -> tuple[SageVector, ...]:
        """
        Return the classes of the `m` unit vectors in a finite quotient, in the basis of :meth:`matrices`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = FreeGroup('a,b').algebra(QQ)
            sage: M = RightSubmodule(A, 2, [['a - 1', 0], ['b - 2', 0], [-3, 1]])
            sage: M.base_vectors()
            ((1), (3))
        """
        return tuple(map(copy, (self._table.finite("a vector of the quotient").bases)))

    def representation(self) -> "Representation":
        """
        Return a finite quotient as a module of the algebra, with the submodule's relations.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = RightSubmodule(FreeAlgebra(GF(2), 1, 'x'), 2, [], relations='x^2').representation()
            sage: M.dimension(), M.ext_dimension(M)
            (4, 0)
        """
        from ..representations.representation import representation_on

        return representation_on(self._table.finite("a representation"), self._family._more)

    def lift(self) -> "RightSubmodule":
        """
        Return the preimage over the algebra with no relation. It has the same matrices, and forgets ``relations=``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = RightSubmodule(FreeAlgebra(GF(2), 1, 'x'), 2, [], relations='x^2').lift().representation()
            sage: M.ext_dimension(M)
            8
        """
        family, module = all_submodules(self._family._algebra.free_cover(), self._family._m), self._table
        if isinstance(module, FiniteQuotient):
            module = FiniteQuotient(family._algebra, module.m, module.n, module.entries)
        return family._element(module)


class AllRightSubmodules(FamilyOverAlgebra):
    _kind = "all right submodules"
    Element = RightSubmodule

    def __init__(self, algebra: Algebra, plain: PlainData, m: int) -> None:
        self._m = m
        super().__init__(algebra, plain, m)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._algebra.ring, self._m, *self._stored_relations()

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> "AllRightSubmodules":
        A, m, plain, *_ = *arguments, ()
        return AllRightSubmodules(Algebra(A), plain, m)

    def _repr_(self) -> str:
        return f"Finitely generated right submodules of A^{self._m}, for the {self._acting()}"

    def _read(self, v: Unread) -> ModuleElement:
        if isinstance(v, str) and is_list_in_text(v):
            text, v = v, _numbers_in(v)
            if self._m == 1 and len(v) != 1:
                v = [text]
            elif self._m == 1 and _may_be_word(self._algebra, v):
                raise _two_readings(text)
        with refusal_means_outside():
            entries = split_list(v, "elements", commutators=False) if isinstance(v, str) else read_list(v, "elements")
        if len(entries) != self._m:
            raise ValueError(f"the vector {brief(v)} has length {len(entries)}, not {self._m}")
        return list(map(self._algebra.read, entries))

    def _is_like(self, other: "AllRightSubmodules") -> bool:
        return self is other or (self._m, self._algebra) == (other._m, other._algebra)

    def _submodule(self, x: Member) -> RightSubmodule:
        """Return a submodule of our free module, with the relations that it has itself."""
        if not isinstance(x, RightSubmodule) or not self._is_like(x._family):
            raise outside(TypeError(f"{brief(x)} is not among the {self}"))
        return x

    def _member(self, x: Member) -> RightSubmodule:
        if self._submodule(x).parent() is self:
            return x
        self._require_quotient(x._table)
        return self._element(x._table)

    def _an_element_(self) -> RightSubmodule:
        if self._relations:
            return self._element(FiniteQuotient(self._algebra, self._m, 0, self._algebra.scalars.pack([])))
        return RightSubmodule(self._algebra.ring, self._m, [[{(1,): 1, (): -1}] * self._m])


def all_submodules(A: SageAlgebra, m: IntegerLike, relations: GeneratorsLike = None) -> AllRightSubmodules:
    algebra, m = Algebra(A), read_size(m, "rank of the free module", 1)
    limits.require(m, limits.FOLDED, "base vectors", "take a smaller free module")
    return AllRightSubmodules(algebra, plain_relations(algebra, relations), m)


def _numbers_in(item: Unread) -> ElementLike:
    """Return an array, a vector or a list of integers in text as a list, and anything else as it is."""
    if isinstance(item, str) and is_list_in_text(item):
        return [Integer(number) for number in re.findall(r"-?[0-9]+", item.replace("−", "-"))]
    is_row = is_array(item) or isinstance(item, tuple | Vector) or (isinstance(item, GapElement) and item.IsList())
    return [int(x) if isinstance(x, GapElement) and x.IsInt() else x for x in item] if is_row else item


def _may_be_word(algebra: Algebra, row: list[Unread]) -> bool:
    return may_be_word(row, algebra.g) and (algebra.invertible or all(x > 0 for x in row))


def _two_readings(rows: object) -> ValueError:
    return ambiguous(
        ValueError(
            f"{brief(rows)} may be words or vectors of constants: write a word as text, such as 'ab',"
            " and a vector with its entries as text, such as ['1', '2']"
        )
    )


def _length_of_vectors(algebra: Algebra, items: list[ElementLike]) -> int | None:
    """Return the length of the generators if they are vectors, and ``None`` if they are elements."""
    rows = [item for item in items if isinstance(item, list)]
    are_alike = len(rows) == len(items) and len(set(map(len, rows))) == 1 and bool(rows[0])
    if not all(_may_be_word(algebra, row) for row in rows):
        return len(rows[0]) if are_alike or not all(is_integer(x) for row in rows for x in row) else None
    if are_alike:
        raise _two_readings(items)
    return None


def syzygies(A: SageAlgebra, gens: GeneratorsLike) -> RightSubmodule:
    """
    Return the submodule of all `c` with `\\sum_i f_i c_i = 0`, for elements `f_i` of ``A`` or for vectors of a submodule.

    INPUT:

    - ``A`` -- ``F.algebra(K)`` for a free group, or a ``FreeAlgebra``
    - ``gens`` -- elements of ``A``, or vectors of them

    EXAMPLES::

        sage: from sage_ideals import *
        sage: A = FreeAlgebra(QQ, 2, 'a,b')
        sage: syzygies(A, ['a', 'ab + a', 'b']).gens()
        ((1 + b, -1, 0),)
    """
    algebra = Algebra(A)
    algebra.require_free("a module of syzygies")
    items = split_list(gens, "generators")
    refuse_lone_word(gens, items, algebra.g)
    items = [_numbers_in(item) for item in items]
    m = _length_of_vectors(algebra, items)
    source = all_submodules(A, m or 1)
    elements = list(map(source._read, items)) if m else [[each] for each in algebra.read_all(gens)]
    if not elements:
        raise ValueError("syzygies need at least one generator")
    free = quotient_of_graph(algebra, fold_linearly(algebra, source._m, []))
    return all_submodules(A, len(elements))._element(free.generated(elements))
