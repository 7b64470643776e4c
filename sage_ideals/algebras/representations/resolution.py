"""A minimal projective resolution, as users see it."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from ...core.linear.sage_matrices import for_sage
from ...support.aliases import IntegerLike, PlainData, SageInteger, SageMatrix
from ...support.arguments import read_size
from ...support.interrupts import guarded
from ...support.storage import Stored

if TYPE_CHECKING:
    from .representation import Representation

__all__ = ["ProjectiveResolution"]


class ProjectiveResolution(Stored, SageObject):
    """
    The terms ``R[0]`` to ``R[length]`` of the minimal projective resolution of a module.

    It prints its Betti numbers: a column for each term, and a row for each indecomposable projective module.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: K = Representations(SymmetricGroup(4).algebra(GF(2))).simples()[0]
        sage: R = K.projective_resolution(6); R
               0 1 2 3 4 5 6
          P_0: 1 1 2 3 3 4 5
          P_1: . 1 1 1 2 2 2
        total: 1 2 3 4 5 6 7
        sage: R[1]
        Representation of dimension 16 over Finite Field of size 2
    """

    _kind = "projective resolution"

    def __init__(self, module: Representation, length: int) -> None:
        self._module, self._length = module, length

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._module, self._length

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ProjectiveResolution) and self._stored_arguments() == other._stored_arguments()

    def __hash__(self) -> int:
        return hash(self._stored_arguments())

    def _table(self) -> list[list[str]]:
        numbers, labels = self.betti_numbers(), self._module._family._presented._vertex_labels()
        rows = [[f"P_{label}:", *(str(each[t] or ".") for each in numbers)] for t, label in enumerate(labels)]
        return [["", *map(str, range(len(numbers)))], *rows, ["total:", *(str(sum(each)) for each in numbers)]]

    def _repr_(self) -> str:
        table = self._table()
        widths = [max(map(len, column)) for column in zip(*table)]
        return "\n".join(" ".join(map(str.rjust, row, widths)) for row in table)

    def _latex_(self) -> str:
        rows = (" & ".join([rf"\text{{{row[0].replace('_', ' ')}}}", *row[1:]]) for row in self._table())
        return rf"\begin{{array}}{{r|{'r' * len(self)}}} " + r" \\ ".join(rows) + r" \end{array}"

    def _place(self, i: IntegerLike) -> int:
        if (place := read_size(i, "the number of a term")) > self._length:
            raise IndexError(f"the resolution has the terms 0 to {self._length}; ask for a longer one")
        return place

    def __len__(self) -> int:
        return self._length + 1

    def __iter__(self) -> Iterator[Representation]:
        return map(self.__getitem__, range(len(self)))

    @guarded
    def __getitem__(self, i: IntegerLike) -> Representation:
        return self._module._family._of_letters(self._module._resolution.term(self._place(i)))

    @guarded
    def differential(self, i: IntegerLike) -> SageMatrix:
        """
        Return the matrix of the map from ``R[i]`` to ``R[i - 1]``, on row vectors. For 0 it is the map onto the module.

        INPUT:

        - ``i`` -- an integer from 0 to the length

        EXAMPLES::

            sage: from sage_ideals import *
            sage: R = Representations(PresentedAlgebra(QQ, '<x | x^3>')).simples()[0].projective_resolution(2)
            sage: R.differential(2), R.differential(2) * R.differential(1) == 0
            (
            [0 0 1]
            [0 0 0]
            [0 0 0], True
            )
        """
        return for_sage(self._module._resolution.differential(self._place(i)), is_immutable=True)

    @guarded
    def betti_numbers(self) -> list[tuple[SageInteger, ...]]:
        """
        Return for each term how often it has each of the ``projectives()`` as a summand.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Representations(DihedralGroup(4).algebra(GF(2))).simples()[0].projective_resolution(3).betti_numbers()
            [(1,), (2,), (3,), (4,)]
        """
        resolution = self._module._resolution
        vertices = resolution.structure.vertices
        return [tuple(Integer(resolution.tops(i).count(t)) for t in vertices) for i in range(len(self))]
