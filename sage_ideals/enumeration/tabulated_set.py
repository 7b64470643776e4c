"""
Work on a whole set: as a NumPy array, or on many cores.

The sets of permutations, prefix codes, congruences, subgroups and ideals have these methods.
"""

import os
from collections.abc import Callable
from math import prod
from typing import Any

from sage.rings.integer import Integer

from ..support import limits
from ..support.aliases import ExecutorLike, IntegerLike, NumPyArray
from .finite_set import FiniteSet

__all__ = ["TabulatedSet"]


class TabulatedSet(FiniteSet):
    """
    A finite set whose elements are small arrays of integers.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: Subgroups(F, index=4).tables().shape
        (71, 2, 4)
    """

    def _layout(self) -> tuple[tuple[int, ...], str]:
        """Return the shape and the NumPy type of one element's array."""
        raise NotImplementedError

    def _fill(self, rows: NumPyArray, start: IntegerLike) -> None:
        """Write the elements from ``start`` on into the rows of a two-dimensional array."""
        raise NotImplementedError

    def tables(self, start: IntegerLike = None, stop: IntegerLike = None) -> NumPyArray:
        """
        Return the slice ``start:stop`` as a NumPy array, with one element for each first index.

        - For permutations, ``T[i]`` has the values, from 1.
        - For subgroups and congruences, ``T[i, x, p]`` is the state to which the
          letter ``x`` takes the state ``p``, all from 0. A prefix code has 0 at its leaves.
          With ``max_index``, the states that a subgroup lacks have -1.
        - For ideals, ``T[i, x]`` is the matrix of the letter ``x``, as ``uint8``. An entry
          ``e`` stands for ``K.from_integer(e)``, and the field has at most 256 elements.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(GF(2))
            sage: IndecomposablePermutations(3).tables().tolist()
            [[2, 3, 1], [3, 1, 2], [3, 2, 1]]
            sage: Subgroups(F, index=2).tables(1, 3).tolist()
            [[[1, 0], [0, 1]], [[1, 0], [1, 0]]]
            sage: RightIdeals(A, codimension=2).tables(0, 1).tolist()
            [[[[1, 0], [0, 1]], [[0, 1], [1, 0]]]]
        """
        import numpy

        span = self._span(start, stop)
        shape, dtype = self._layout()
        count = max(0, min(span.stop, int(self._count())) - span.start)
        size = count * prod(shape) * numpy.dtype(dtype).itemsize
        limits.require(size, limits.ARRAY_BYTES, "bytes in one array", "take tables(start, stop) slice by slice")
        array = numpy.empty((count, *shape), dtype)
        if array.size:
            self._fill(array.reshape(count, -1), Integer(span.start))
        return array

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
