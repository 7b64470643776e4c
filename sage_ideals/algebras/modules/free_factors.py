"""
Free factors of right ideals, by duality (Ernst-West, Puder and Seidel).

Write a basis of ``I`` in one of ``J``, as a matrix ``Q``. Then ``I`` is a free factor of ``J`` just when the rows of
``Q`` span everything as a left module. In general ``Q = P S`` for a basis ``S`` of that module, and
``J``'s basis times ``P`` is a basis of the least free factor that contains ``I``. Mirroring makes the module a right one.
"""

from collections.abc import Iterable, Sequence
from typing import cast

from sage.data_structures.blas_dict import iaxpy

from ...core.linear.vectors import Vector
from ...core.words.free_words import ModuleElement, Polynomial, polynomial_product
from ..folding.certificates import multiply_out
from ..folding.linear_graph import LinearGraph
from .generating import quotient_by
from .quotients import Quotient, fold_linearly

_WAY_ROUND = "take shorter generators"


def coefficients(graph: LinearGraph, element: ModuleElement, count: int) -> list[Polynomial]:
    """Write a member in the ``count`` generators of which the graph has proofs."""
    return multiply_out(graph, cast(Vector, graph.certificate(element)), count, _WAY_ROUND)


def _dot(left: Sequence[Polynomial], right: Iterable[Polynomial]) -> Polynomial:
    total: Polynomial = {}
    for pair in zip(left, right):
        iaxpy(1, polynomial_product(*pair), total)
    return total


class LeastFreeFactor:
    """For the quotients by a nonzero ideal and by one that contains it."""

    def __init__(self, inner: Quotient, outer: Quotient) -> None:
        self._algebra, self._outer, self._m = inner.algebra, outer, inner.rank
        columns = [coefficients(outer.graph, element, outer.rank) for _, element in inner.basis()]
        self._rows = [list(map(self._algebra.mirrored, row)) for row in zip(*columns)]
        self._span = quotient_by(self._algebra, self._m, self._rows)

    def is_inner(self) -> bool:
        return self._span.dimension == 0

    def basis(self) -> list[Polynomial]:
        factors = (coefficients(self._span.graph, row, self._span.rank) for row in self._rows)
        outer = [element[0] for _, element in self._outer.basis()]
        return [_dot(outer, map(self._algebra.mirrored, column)) for column in zip(*factors)]

    def complement(self) -> list[Polynomial]:
        """With ``S = U Q`` we have ``U P = 1``, so ``1 - P U`` projects onto a complement."""
        graph, basis = fold_linearly(self._algebra, self._m, self._rows, with_proofs=True), self.basis()
        backs = [coefficients(graph, element, len(self._rows)) for _, element in self._span.basis()]
        generators = [dict(element[0]) for _, element in self._outer.basis()]
        for generator, column in zip(generators, zip(*backs)):
            iaxpy(-1, _dot(basis, map(self._algebra.mirrored, column)), generator)
        return generators
