"""Quotients by two-sided ideals: the test for one, and the annihilator of a module."""

from sage.modules.free_module_element import vector

from ...support import limits
from ...support.aliases import SageMatrix
from ..linear_algebra.matrices import block_diagonal
from .module import Module
from .quotients import FiniteQuotient, generated_by


def is_two_sided(module: FiniteQuotient) -> bool:
    """Return whether multiplying on the left by each letter is a map of modules."""
    matrices, space = module.matrices(), module.algebra.matrix_space(module.n)

    def is_map_of_modules(letter: SageMatrix) -> bool:
        rows = [letter[0]]
        for state, x in module.forest[0][1:]:
            rows.append(rows[state] * matrices[x])
        left = space(rows)
        return all(left * each == each * left for each in matrices)

    return not module.n or module.calculate(lambda: all(map(is_map_of_modules, matrices)))


def image_algebra(module: Module) -> FiniteQuotient:
    """Return the quotient of ``A`` by the annihilator of the module."""
    n = module.n
    limits.require(n, limits.ANNIHILATOR, "dimensions to square", "test an element with action(f) == 0")
    copies = [block_diagonal([each] * n) for each in module.matrices()]
    return generated_by(module.algebra, copies, [vector(module.algebra.matrix_space(n).one().list())])
