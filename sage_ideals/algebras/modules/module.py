"""A module of finite dimension: an algebra, and one matrix for each letter, which acts on row vectors."""

from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import combinations
from math import ceil, isqrt, log2
from typing import TypeAlias

from ...core.linear.dense import DenseMatrix
from ...core.linear.sage_matrices import compiled, for_sage
from ...core.linear.words import act
from ...core.words.free_words import Polynomial
from ...support import limits
from ...support.aliases import SageMatrix
from ...support.fields import Entries
from ...support.interrupts import Result, interruptibly
from ..rings.algebra import Algebra

Letters: TypeAlias = Sequence[DenseMatrix]
Part: TypeAlias = tuple[Letters, DenseMatrix]  # a module, and its map to or from another

_CHECKED_WHOLE, _CHECKED_BITS = 400, 128  # past that dimension, a false relation passes once in 2^128 times


def require_module_room(algebra: Algebra, n: int) -> None:
    most = limits.MODULE_ENTRIES if algebra.scalars.is_small else limits.TABLE_ENTRIES
    limits.require(algebra.g * n * n, most, "entries in the matrices", "take a smaller dimension")


class Module:
    """
    It has its compiled ``letters`` to calculate with, ``entries`` to be stored and compared by, and Sage's ``matrices``.

    Each is made on request. The entries may go on past those of the matrices.
    """

    _matrices: tuple[SageMatrix, ...] = ()

    def __init__(self, algebra: Algebra, n: int, entries: Entries) -> None:
        self.algebra, self.n, self.entries = algebra, n, entries

    @staticmethod
    def of_entries(algebra: Algebra, entries: Entries) -> "Module":
        return Module(algebra, isqrt(len(entries) // algebra.g), entries)

    @staticmethod
    def of_letters(algebra: Algebra, letters: Letters) -> "Module":
        module = Module.__new__(Module)
        module.algebra, module.n, module.letters = algebra, letters[0].nrows, letters
        return module

    @staticmethod
    def of_matrices(algebra: Algebra, matrices: Sequence[SageMatrix]) -> "Module":
        return Module.of_letters(algebra, [compiled(each, algebra.field) for each in matrices])

    @cached_property
    def entries(self) -> Entries:
        return self.algebra.arithmetic.entries(self.letters)

    @cached_property
    def letters(self) -> Letters:
        return self.algebra.arithmetic.squares(self.entries, self.algebra.g, self.n)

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
        """Return ``work()``, which multiplies or reduces Sage's matrices of so many times this size."""
        return interruptibly(self.algebra.scalars.product_seconds(blocks * self.n), work, self.algebra.field)

    @cached_property
    def _inverses(self) -> dict[int, DenseMatrix]:
        return {}

    def letter(self, signed: int) -> DenseMatrix:
        if signed & 1 and signed not in self._inverses:
            self._inverses[signed] = self.letters[signed // 2].inverse()
        return self._inverses[signed] if signed & 1 else self.letters[signed // 2]

    def acting(self, polynomial: Polynomial) -> DenseMatrix:
        return act(self.algebra.arithmetic.identity(self.n), polynomial, self.letter)

    def action(self, base: Polynomial, exponent: int = 1) -> SageMatrix:
        """Return the matrix of a power."""
        return for_sage(self.acting(base) ** exponent)

    @cached_property
    def _probes(self) -> DenseMatrix:
        """Rows on which a relation is tried: a basis, or else random ones, after Freivalds."""
        import numpy

        arithmetic, q = self.algebra.arithmetic, int(self.algebra.scalars.q or 0)
        if self.n <= _CHECKED_WHOLE or not self.algebra.scalars.has_ordinals:
            return arithmetic.identity(self.n)
        shape = ceil(_CHECKED_BITS / log2(q)), self.n
        return arithmetic.of_ordinals(numpy.random.RandomState(self.n).randint(0, q, shape, "u4"))

    def keeps(self, relation: Polynomial) -> bool:
        return not act(self._probes, relation, self.letter)

    def singular_letter(self) -> str | None:
        return next((x for x, each in zip(self.algebra.names, self.letters) if not each.is_invertible()), None)

    def letters_commute(self) -> bool:
        return all(x * y == y * x for x, y in combinations(self.letters, 2))
