"""Integer matrices as words in the modular group and in SL2Z."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from sage.groups.matrix_gps.group_element import MatrixGroupElement_generic
from sage.groups.matrix_gps.group_element_gap import MatrixGroupElement_gap
from sage.rings.integer_ring import ZZ
from sage.structure.element import Matrix

from ...support.arguments import brief
from ...support.errors import outside
from ..words.expansion import require_readable
from ..words.free_words import Word, inverse, reduced


def is_matrix(x: object) -> bool:
    return (
        isinstance(x, Matrix | MatrixGroupElement_gap | MatrixGroupElement_generic)
        or type(x).__name__ == "ArithmeticSubgroupElement"
    )


def _shifts(x: Any) -> Iterator[int]:
    """Yield exponents ``k`` such that the matrix is the product of the ``T^k``, with an ``S`` between each two."""
    square = x if isinstance(x, Matrix) else x.matrix()
    is_integral = (
        square.base_ring().is_exact()
        and not square.base_ring().characteristic()
        and all(each in ZZ for each in square.list())
    )
    if square.dimensions() != (2, 2) or not is_integral or square.det() != 1:
        raise outside(ValueError(f"{brief(square.rows())} is not a 2 by 2 matrix of integers with determinant 1"))
    a, b, c, d = map(int, map(ZZ, square.list()))
    while c:
        yield (k := (2 * a + c) // (2 * c))  # the nearest integer, so that c halves
        a, b, c, d = c, d, k * c - a, k * d - b
    yield from (b,) if a == 1 else (-b, 0, 0)


class ModularLetters(NamedTuple):
    """Words for ``S = [[0, -1], [1, 0]]`` and ``T = [[1, 1], [0, 1]]``, and each letter as a word in those two."""

    turn: Word
    shift: Word
    letters: tuple[Word, ...]

    def word_of(self, x: Any, order: int = 0) -> Word:
        """Given the ``order`` of ``T`` in some action, return a word that acts there as the matrix does."""
        shifts = [(k + order // 2) % order - order // 2 if order else k for k in _shifts(x)]
        require_readable(sum(map(abs, shifts)) * len(self.shift))
        powers = ((self.shift if k > 0 else inverse(self.shift)) * abs(k) for k in shifts)
        return reduced(letter for i, power in enumerate(powers) for letter in self.turn * (i > 0) + power)
