"""
A whole set as a NumPy array.

The sets of permutations, prefix codes, congruences, subgroups and ideals have this method.
"""

from collections.abc import Callable
from math import prod
from typing import Any

from sage.rings.integer import Integer

from ...support import limits
from ...support.aliases import IntegerLike, NumPyArray
from .finite_set import FiniteSet

__all__ = ["TabulatedSet"]


class _WhereItWorks:
    def __init__(self, method: Callable[..., NumPyArray]) -> None:
        self._method, self.__doc__ = method, method.__doc__

    def __get__(self, instance: "TabulatedSet | None", owner: type) -> Callable[..., NumPyArray]:
        if instance is not None and instance._why_no_tables():
            raise AttributeError
        return self._method.__get__(instance, owner)


class _NoTables(AttributeError, ValueError):
    """``hasattr`` needs the one, and the cause is a value: the field."""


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

    def _why_no_tables(self) -> str:
        try:
            self._layout()
        except ValueError as error:
            return str(error)
        return ""

    def __getattr__(self, name: str) -> Any:
        if name == "tables":
            raise _NoTables(self._why_no_tables())
        return self.__getattribute__(name)

    def __dir__(self) -> list[str]:
        return [name for name in super().__dir__() if name != "tables" or not self._why_no_tables()]

    @_WhereItWorks
    def tables(self, start: IntegerLike = None, stop: IntegerLike = None) -> NumPyArray:
        """
        Return the slice ``start:stop`` as a NumPy array, with one element for each first index.

        - For permutations, ``T[i]`` has the values, from 1.
        - For subgroups and congruences, ``T[i, x, p]`` is the state to which the
          letter ``x`` takes the state ``p``, all from 0. A prefix code has 0 at its leaves.
          With ``max_index``, the states that a subgroup lacks have -1.
        - For ideals, ``T[i, x]`` is the matrix of the letter ``x``, as ``uint8``. An entry
          ``e`` stands for ``K.from_integer(e)``, and the field has at most 256 elements.
        - For homomorphisms, ``T[i, x]`` is the image of the letter ``x``: a permutation of the places of the
          points, from 0, or a matrix as for ideals.

        A set whose elements fit no such array does not have this method.

        INPUT:

        - ``start`` -- (optional) the first position, as in a slice
        - ``stop`` -- (optional) the position after the last, as in a slice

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
