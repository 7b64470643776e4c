"""Quotients by two-sided ideals: the test for one, and the annihilator of a module."""

from ...core.linear.dense import DenseMatrix
from ...support import limits
from .module import Module
from .quotients import FiniteQuotient, generated_by


def is_two_sided(module: FiniteQuotient) -> bool:
    """Return whether multiplying on the left by each letter is a map of modules."""
    letters = module.letters

    def is_map_of_modules(letter: DenseMatrix) -> bool:
        rows = [letter.in_rows([0])]
        for state, x in module.forest[0][1:]:
            rows.append(rows[state] * letters[x])
        left = letter.arithmetic.stacked(rows, module.n)
        return all(left * each == each * left for each in letters)

    return not module.n or all(map(is_map_of_modules, letters))


def image_algebra(module: Module) -> FiniteQuotient:
    """Return the quotient of ``A`` by the annihilator of the module."""
    limits.require(n := module.n, limits.ANNIHILATOR, "dimensions to square", "test an element with action(f) == 0")
    arithmetic = module.algebra.arithmetic
    return generated_by(module.algebra, module.letters, arithmetic.identity(n) if n else arithmetic.zeros(1, 0), n or 1)
