"""A submodule of ``A^m`` by a free basis that is not multiplied out, where it might be exponentially long."""

from itertools import takewhile
from typing import NamedTuple

from sage.data_structures.blas_dict import negate

from ...core.linear.vectors import Vector, combine
from ..rings.algebra import Algebra
from .linear_graph import NO_LETTER, LinearGraph


class ModulePresentation(NamedTuple):
    """
    The first ``m`` of the ``elements`` are the basis of ``A^m``. Each later one is a
    combination of earlier ones times a signed letter. Each member of the submodule's
    free ``basis`` is a combination times a letter or ``NO_LETTER``, less another combination.
    """

    elements: list[tuple[Vector, int]]
    basis: list[tuple[Vector, int, Vector]]

    @property
    def m(self) -> int:
        return sum(1 for _ in takewhile(lambda element: element[1] == NO_LETTER, self.elements))

    def graph(self, algebra: Algebra) -> LinearGraph:
        """Return the action on the elements, with proofs in the basis."""
        graph = LinearGraph(algebra.arithmetic, algebra.g, algebra.invertible, self.m, len(self.elements))
        for number, (combination, signed) in enumerate(self.elements[graph.m :], graph.m):
            graph.connect(combination, signed, {number: graph.one})
        for number, (left, signed, right) in enumerate(self.basis):
            if signed == NO_LETTER:
                graph.kill({**left, **negate(right)}, number)
            else:
                graph.connect(left, signed, right, number)
        return graph

    def vanishes_in(self, graph: LinearGraph) -> bool:
        """Return whether the submodule lies in that of ``graph``, which this makes grow."""
        vectors = graph.bases()

        def times(combination: Vector, signed: int) -> Vector:
            vector = combine(combination, vectors)
            return vector if signed == NO_LETTER else graph.act(vector, signed, grows=True)[1]

        for combination, signed in self.elements[graph.m :]:
            vectors.append(times(combination, signed))
        return all(times(left, signed) == combine(right, vectors) for left, signed, right in self.basis)
