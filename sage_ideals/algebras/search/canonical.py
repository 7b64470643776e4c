"""
One ideal for each isomorphism class of quotients.

The ideals of a class are the annihilators of the generating vectors, so take the least over all lines. Where those are too
many, take it over the first small kernel of a fixed list of elements: an isomorphism carries one such kernel to the other.
"""

from ...support import limits
from ...support.errors import UndecidedError
from ...support.fields import Entries, Scalars
from ..linear_algebra.matrices import spun_basis
from ..meataxe.meataxe import meataxe_of
from ..meataxe.norton import algebra_elements
from ..modules.quotients import FiniteQuotient, generated_by
from ..modules.two_sided import is_two_sided
from .least_form import LeastForms

_ELEMENTS, _LINES_IN_A_KERNEL = 40, 100  # arbitrary, but they define the canonical form, so they must not change


def _lines(scalars: Scalars, n: int) -> int:
    q = int(scalars.finite_order("a canonical form"))
    return (q**n - 1) // (q - 1)


def has_few_lines(scalars: Scalars, n: int) -> bool:
    return 0 < _lines(scalars, min(n, 64)) <= limits.LINES and scalars.has_compiled_arithmetic


def _by_a_kernel(module: FiniteQuotient) -> Entries | None:
    algebra, matrices, scalars = module.algebra, module.matrices(), module.algebra.scalars
    # In a simple module, the endomorphisms take a vector to every other one of a kernel of their dimension.
    alike = 1
    for number, element in enumerate(algebra_elements(matrices, _ELEMENTS)):
        if number == _ELEMENTS // 4 and (meataxe := meataxe_of(algebra)).is_simple(module.entries):
            alike = len(meataxe.homomorphisms(module.entries, module.entries))
        factors = [factor for factor, _ in element.charpoly().factor() if factor.degree() <= max(alike, 7)]
        for factor in sorted(factors, key=lambda each: (each.degree(), list(map(scalars.ordinal, each)))):
            if factor.degree() > alike and _lines(scalars, factor.degree()) > _LINES_IN_A_KERNEL:
                break
            kernel = factor(element).left_kernel().basis()
            if len(kernel) == alike and spun_basis(matrices, kernel[:1]).nrows() == module.n:
                return generated_by(algebra, matrices, kernel[:1]).entries
            is_small = scalars.has_compiled_arithmetic and _lines(scalars, len(kernel)) <= _LINES_IN_A_KERNEL
            if is_small and (least := LeastForms(scalars, algebra.g, module.n).of(module.entries, kernel)):
                return least
    return None


def canonical_entries(module: FiniteQuotient) -> Entries:
    algebra = module.algebra
    if has_few_lines(algebra.scalars, module.n):
        return LeastForms(algebra.scalars, algebra.g, module.n).of(module.entries)
    if is_two_sided(module):
        return module.entries
    if (entries := module.calculate(lambda: _by_a_kernel(module))) is None:
        raise UndecidedError(
            f"the quotient has over {limits.LINES:,} lines, and no small kernel with a generating vector was found;"
            " compare two ideals with has_isomorphic_quotient()"
        )
    return entries
