"""
What every finite set can do.

A set iterates lazily in one fixed order. A *ranked* set goes to any place in
that order directly, and a *searched* set gets there by searching::

    sage: from sage_ideals import *
    sage: S = IndecomposablePermutations(30)
    sage: S.rank(S[10^30]) == 10^30
    True
"""

import builtins
import os
import sys
from collections.abc import Callable, Iterator
from itertools import islice
from random import Random
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.categories.sets_cat import EmptySetError, Sets
from sage.misc.randstate import current_randstate
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.laurent_polynomial_ring import LaurentPolynomialRing
from sage.structure.parent import Parent

from ...support import limits
from ...support.aliases import ExecutorLike, IntegerLike, Member, PlainData, SageInteger, SageRingElement
from ...support.arguments import brief, read_integer
from ...support.interrupts import guarded
from ..jobs.pieces import Piece, Stages
from .families import Collection

__all__ = ["FiniteSet"]


class _OutOfRange(IndexError, ValueError):
    """Python expects the one from ``S[i]``, and Sage the other from ``unrank``."""


class _NoElement(EmptySetError, StopIteration):
    """Sage expects the one from ``an_element``, and the other from ``first``."""


class FiniteSet(Collection):
    """
    The base of all the finite sets.

    Over an infinite field, a set of ideals or matrices still knows its members,
    and refuses to list or sample them.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: S = IndecomposablePermutations(3)
        sage: S[0], S[-1], S[1:], len(S)
        ([2, 3, 1], [3, 2, 1], [[3, 1, 2], [3, 2, 1]], 3)
        sage: [3, 2, 1] in S, [1, 3, 2] in S, QQ in S
        (True, False, False)
    """

    def __init__(self, facade: Any, finite: bool = True) -> None:
        self._finite = finite
        Parent.__init__(self, facade=facade, category=FiniteEnumeratedSets() if finite else Sets().Infinite())

    def _count(self) -> SageInteger:
        raise NotImplementedError

    def _pieces(self, cutting: PlainData, position: int) -> Iterator[Piece]:
        raise NotImplementedError

    def _elements_of(self, part: PlainData) -> Iterator[Member]:
        raise NotImplementedError

    def _prepare(self, stages: Stages) -> None:
        pass

    def _position_after(self, count: int) -> int:
        return count

    def _cutting(self) -> PlainData:
        return None

    def _hashed_cuttings(self) -> Iterator[tuple[PlainData, PlainData]]:
        yield self._cutting(), self._cutting()

    def _rank(self, member: Member) -> SageInteger:
        raise NotImplementedError

    def _iterate_from(self, index: IntegerLike) -> Iterator[Member]:
        """Yield the elements from ``index`` on. It is 0, which must need no count, or else in range."""
        raise NotImplementedError

    def _sample(self, random: Random) -> Member:
        return self.unrank(random.randrange(self._count()))

    def _require_sampler(self) -> None:
        pass

    def _is_empty(self) -> bool:
        return not self._count()

    def _may_reach(self, index: int) -> bool:
        """Return ``False`` if the set is known to end before ``index``."""
        return not self._is_empty() and (not index or index < self._count())

    def _require_finite(self, task: str) -> None:
        if not self._finite:
            raise ValueError(f"{task} needs a finite field, and this set is infinite: {self}")

    def _span(self, start: IntegerLike, stop: IntegerLike, step: IntegerLike = None) -> range:
        """Return the indices of a slice. One from 0 may overshoot the end, which spares it the count."""
        self._require_finite("listing")
        ends = [None if end is None else read_integer(end, "end of a slice") for end in (start, stop, step)]
        first, last, stride = ends
        if not first and last is not None and 0 <= last <= 1000 and stride is None:
            return range(last)
        return range(*slice(*ends).indices(int(self._count())))

    def cardinality(self) -> SageInteger:
        """
        Return the number of elements.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(GF(3))
            sage: RightIdeals(A, codimension=3).cardinality()
            283824
            sage: RightIdeals(F.algebra(QQ), codimension=3).cardinality()
            +Infinity
        """
        return Integer(self._count()) if self._finite else Infinity

    def is_empty(self) -> bool:
        """
        Return whether there is no element.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: IndecomposablePermutations(0).is_empty(), IndecomposablePermutations(1).is_empty()
            (True, False)
        """
        return self._finite and self._is_empty()

    def __bool__(self) -> bool:
        return not self.is_empty()

    def __len__(self) -> int:
        self._require_finite("len()")
        limits.require(self._count(), sys.maxsize, "elements for len() or list()", "use cardinality(), or iterate")
        return int(self._count())

    def __iter__(self) -> Iterator[Member]:
        self._require_finite("listing")
        return iter(()) if self._is_empty() else self._iterate_from(0)

    def __reversed__(self) -> Iterator[Member]:
        return self.iterator_range(step=-1)

    def __getitem__(self, index: IntegerLike) -> Any:
        if isinstance(index, slice):
            return self.unrank_range(index.start, index.stop, index.step)
        index = read_integer(index, "position")
        return self.unrank(index + self._count() if index < 0 and self._finite else index)

    @guarded
    def rank(self, x: Member) -> SageInteger:
        """
        Return the position of ``x`` in the order of iteration, from 0.

        INPUT:

        - ``x`` -- a member of this set

        EXAMPLES::

            sage: from sage_ideals import *
            sage: IndecomposablePermutations(6).rank('325461')
            88
        """
        self._require_finite("ranking")
        return Integer(self._rank(self._member(x)))

    def unrank(self, index: IntegerLike) -> Member:
        """
        Return the element at the position ``index``; ``S[index]`` does the same.

        INPUT:

        - ``index`` -- integer, counted from 0

        EXAMPLES::

            sage: from sage_ideals import *
            sage: IndecomposablePermutations(3).unrank(2)
            [3, 2, 1]
            sage: IndecomposablePermutations(3).unrank(3)
            Traceback (most recent call last):
            ...
            sage_ideals.core.sets.finite_set._OutOfRange: position 3 is out of range: the set has 3 elements
        """
        self._require_finite("ranking")
        index = read_integer(index, "position")
        found = [] if index < 0 or not self._may_reach(index) else islice(self._iterate_from(Integer(index)), 1)
        for element in found:
            return element
        raise _OutOfRange(f"position {brief(index)} is out of range: the set has {brief(self._count())} elements")

    def iterator_range(
        self, start: IntegerLike = None, stop: IntegerLike = None, step: IntegerLike = None
    ) -> Iterator[Member]:
        """
        Iterate over the slice ``start:stop:step``, without passing what comes before it.

        INPUT:

        - ``start`` -- (optional) the first position, as in a slice
        - ``stop`` -- (optional) the position after the last, as in a slice
        - ``step`` -- (optional) integer, as in a slice

        EXAMPLES::

            sage: from sage_ideals import *
            sage: list(IndecomposablePermutations(4).iterator_range(11, 13))
            [[4, 3, 1, 2], [4, 3, 2, 1]]
        """
        span = self._span(start, stop, step)
        if not span or not self._may_reach(span.start):
            return iter(())
        if span.step != 1:
            return map(self.unrank, span)
        # No iteration ever gets as far as sys.maxsize, which is all that islice takes.
        return islice(self._iterate_from(Integer(span.start)), min(span.stop - span.start, sys.maxsize))

    def unrank_range(
        self, start: IntegerLike = None, stop: IntegerLike = None, step: IntegerLike = None
    ) -> builtins.list[Member]:
        """
        Return the slice ``start:stop:step`` as a list; ``S[start:stop:step]`` does the same.

        INPUT:

        - ``start`` -- (optional) the first position, as in a slice
        - ``stop`` -- (optional) the position after the last, as in a slice
        - ``step`` -- (optional) integer, as in a slice

        EXAMPLES::

            sage: from sage_ideals import *
            sage: IndecomposablePermutations(3).unrank_range(0, 3, 2)
            [[2, 3, 1], [3, 2, 1]]
        """
        span = self._span(start, stop, step)
        length = (span.stop - span.start) // span.step
        limits.require(length, limits.LISTED, "elements to list", "iterate, or take a slice or a random_element()")
        return builtins.list(self.iterator_range(start, stop, step))

    def list(self) -> builtins.list[Member]:
        """
        Return the list of all elements.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: IndecomposablePermutations(3).list()
            [[2, 3, 1], [3, 1, 2], [3, 2, 1]]
            sage: IndecomposablePermutations(30).list()
            Traceback (most recent call last):
            ...
            OverflowError: too many elements to list: the limit is 50,000,000; iterate, or take a slice or a random_element()
        """
        return self.unrank_range()

    def first(self) -> Member:
        """
        Return the first element.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: IndecomposablePermutations(4).first()
            [2, 3, 4, 1]
        """
        for element in self:
            return element
        raise _NoElement(f"there is no element in {self}")

    def _an_element_(self) -> Member:
        return self.first()

    def last(self) -> Member:
        """
        Return the last element.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: IndecomposablePermutations(12).last()
            [12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]
        """
        return self[-1]

    def next(self, x: Member) -> Member:
        """
        Return the element after ``x``, or ``None`` after the last.

        INPUT:

        - ``x`` -- a member of this set

        EXAMPLES::

            sage: from sage_ideals import *
            sage: IndecomposablePermutations(3).next([2, 3, 1])
            [3, 1, 2]
        """
        index = self.rank(x) + 1
        return self.unrank(index) if index < self._count() else None

    @guarded
    def random_element(self) -> Member:
        """
        Return an element drawn exactly uniformly. It obeys ``set_random_seed``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: S = Subgroups(F, index=1000)
            sage: set_random_seed(1); H = S.random_element()
            sage: set_random_seed(1); H == S.random_element(), H == S.random_element()
            (True, False)
        """
        self._require_finite("a uniform sample")
        self._require_sampler()
        if self._is_empty():
            raise EmptySetError(f"there is no element to draw from {self}")
        return self._sample(current_randstate().python_random())

    def map_reduce(
        self,
        map_function: Callable[[Any], Any],
        reduce_function: Callable[[Any, Any], Any],
        reduce_init: Any,
        executor: ExecutorLike = None,
        checkpoint: str | os.PathLike[str] | None = None,
        key: str | None = None,
    ) -> Any:
        """
        Apply ``map_function`` to every element, and combine the values in order.

        INPUT:

        - ``map_function`` -- any function of an element, a lambda too
        - ``reduce_function`` -- an associative function of two values; it need not commute
        - ``reduce_init`` -- the value to start from, which is used once
        - ``executor`` -- a ``concurrent.futures.Executor`` or a dask ``Client``;
          without one, a long job moves to this machine's cores
        - ``checkpoint`` -- a file that keeps the progress, so that the same call resumes a killed run
        - ``key`` -- a name for the job. The checkpoint then trusts it, and does not
          guess from the functions whether this is the same job; change it when they change

        Random numbers follow ``set_random_seed``, and are the same on any workers.

        An exception from either function comes back with the element in its
        traceback and in its attribute ``element``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = IndecomposablePermutations(4)
            sage: q = polygen(ZZ, 'q')
            sage: S.map_reduce(lambda p: q^p.number_of_inversions(), operator.add, 0)
            q^6 + 3*q^5 + 5*q^4 + 4*q^3
        """
        from ..jobs.job import MapReduce
        from ..jobs.running import run_job

        self._require_finite("map_reduce")
        return run_job(MapReduce(self, map_function, reduce_function), reduce_init, executor, checkpoint, key)

    def distribution(
        self,
        statistic: Callable[[Any], Any],
        executor: ExecutorLike = None,
        checkpoint: str | os.PathLike[str] | None = None,
        key: str | None = None,
    ) -> dict[Any, Any]:
        """
        Return a dict from each value of ``statistic`` to the number of elements that have it.

        The other arguments are those of :meth:`map_reduce`.

        INPUT:

        - ``statistic`` -- a function of an element
        - ``executor`` -- a ``concurrent.futures.Executor`` or a dask ``Client``; by default this machine's cores
        - ``checkpoint`` -- (optional) a file that keeps the progress, so that the same call resumes a killed run
        - ``key`` -- (optional) a name for the job, which the checkpoint then trusts

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroups(F, index=3).distribution(lambda H: H.is_normal())
            {False: 9, True: 4}
        """
        from ..jobs.job import Distribution
        from ..jobs.running import run_job

        self._require_finite("a distribution")
        counts = run_job(Distribution(self, statistic), {}, executor, checkpoint, key)
        return {value: Integer(count) for value, count in counts.items()}

    def generating_polynomial(
        self,
        statistic: Callable[[Any], Any],
        executor: ExecutorLike = None,
        checkpoint: str | os.PathLike[str] | None = None,
        key: str | None = None,
    ) -> SageRingElement:
        """
        Return the sum of ``q^statistic(x)`` over the set; a Laurent polynomial if a value is negative.

        The other arguments are those of :meth:`distribution`.

        INPUT:

        - ``statistic`` -- a function of an element
        - ``executor`` -- a ``concurrent.futures.Executor`` or a dask ``Client``; by default this machine's cores
        - ``checkpoint`` -- (optional) a file that keeps the progress, so that the same call resumes a killed run
        - ``key`` -- (optional) a name for the job, which the checkpoint then trusts

        EXAMPLES::

            sage: from sage_ideals import *
            sage: IndecomposablePermutations(4).generating_polynomial(lambda p: p.number_of_inversions())
            q^6 + 3*q^5 + 5*q^4 + 4*q^3
        """
        counts = self.distribution(statistic, executor, checkpoint, key)
        if odd := [value for value in counts if not (isinstance(value, bool) or value in ZZ)]:
            raise TypeError(f"the values of the statistic must be integers, not {brief(odd[0])}; see distribution()")
        ring = LaurentPolynomialRing(ZZ, "q") if min(counts, default=0) < 0 else ZZ["q"]
        return ring({int(value): count for value, count in counts.items()})
