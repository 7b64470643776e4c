"""A module of finite dimension: an algebra, and one matrix for each letter, which acts on row vectors."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import combinations
from math import isqrt

from ...core.words.free_words import Polynomial
from ...support.aliases import SageMatrix
from ...support.fields import Entries
from ...support.interrupts import Result, interruptibly
from ..linear_algebra.matrices import act
from ..rings.algebra import Algebra


class Module:
    """``entries`` begin with those of the ``n`` by ``n`` matrices. Sage's own matrices are made on request."""

    _matrices: tuple[SageMatrix, ...] = ()

    def __init__(self, algebra: Algebra, n: int, entries: Entries) -> None:
        self.algebra, self.n, self.entries = algebra, n, entries

    @staticmethod
    def of_entries(algebra: Algebra, entries: Entries) -> "Module":
        return Module(algebra, isqrt(len(entries) // algebra.g), entries)

    @staticmethod
    def of_matrices(algebra: Algebra, matrices: Sequence[SageMatrix]) -> "Module":
        return Module(algebra, matrices[0].nrows(), algebra.scalars.pack([x for each in matrices for x in each.list()]))

    @property
    def matrix_entries(self) -> Entries:
        return self.entries[: self.algebra.g * self.n**2]

    def matrices(self) -> tuple[SageMatrix, ...]:
        if not self._matrices:
            square = self.n**2
            self._matrices = tuple(
                self.algebra.matrix(self.entries[x * square : (x + 1) * square]) for x in range(self.algebra.g)
            )
        return self._matrices

    def calculate(self, work: Callable[[], Result], blocks: int = 1) -> Result:
        """Return ``work()``, which multiplies or reduces matrices of so many times this size."""
        return interruptibly(self.algebra.scalars.product_seconds(blocks * self.n), work, self.algebra.field)

    @cached_property
    def _inverses(self) -> list[SageMatrix]:
        return self.calculate(lambda: [each.inverse() for each in self.matrices()])

    def letter(self, signed: int) -> SageMatrix:
        return (self._inverses if signed & 1 else self.matrices())[signed // 2]

    def action(self, base: Polynomial, exponent: int = 1) -> SageMatrix:
        """Return the matrix of a power."""
        word, scalar = next(iter(base.items()), ((), 0))
        if exponent > 1 and len(base) == len(word) == 1 and scalar == 1:
            return self.letter(word[0]) ** exponent
        square = act(self.algebra.matrix_space(self.n).one(), base, self.letter)
        return square**exponent if exponent > 1 else square

    def keeps(self, relation: Polynomial) -> bool:
        return not self.n or not self.calculate(lambda: self.action(relation))

    def singular_letter(self) -> str | None:
        return next(
            (x for x, each in zip(self.algebra.names, self.matrices()) if self.calculate(each.rank) < self.n), None
        )

    def letters_commute(self) -> bool:
        return self.calculate(lambda: all(x * y == y * x for x, y in combinations(self.matrices(), 2)))
