"""The right ideals of one codimension that contain given relations."""

import sys
from collections.abc import Iterator
from typing import cast

from ...core.sets.finite_set import FiniteSet
from ...support.aliases import PlainData, SageAlgebra, SageInteger
from ..formulas.ideal_counts import commutative_count
from ..linear_algebra.matrix_source import MatrixSource
from ..modules.module import Module
from ..search.related import WithRelations
from .cells import matrix_layout
from .codimension_sets import OfGivenCodimension
from .ideal import AllRightIdeals, RightIdeal
from .maximal_ideals import MaximalRightIdeals

__all__ = ["RightIdealsWithRelations"]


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
        sage: S.cardinality(), len(S.isomorphism_class_representatives())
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

    def _formula(self) -> SageInteger | None:
        count = commutative_count(self._relations, self._n, self._q)
        return super()._formula() if count is None else count

    def _module_of(self, member: RightIdeal) -> Module:
        return member._quotient.finite("a relation")

    def _all_in(self, A: SageAlgebra) -> FiniteSet:
        from .ideal_sets import RightIdeals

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
