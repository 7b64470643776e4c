"""
One ideal for each isomorphism class of quotients.

The ideals of a class are the annihilators of the generating vectors, so take the least over all lines. Where those are too
many, take it over the first small kernel of a fixed list of elements: an isomorphism carries one such kernel to the other.
"""

from ...core.linear.sage_matrices import for_sage
from ...support import limits
from ...support.errors import UndecidedError
from ...support.fields import Entries, Scalars
from ..meataxe.hard_cases import algebra_elements, factors_of
from ..meataxe.meataxe import meataxe_of
from ..modules.quotients import FiniteQuotient, generated_by
from ..modules.two_sided import is_two_sided
from .least_form import LeastForms

_ELEMENTS, _LINES_IN_A_KERNEL = 40, 100  # arbitrary, but they define the canonical form, so they must not change


def _lines(scalars: Scalars, n: int) -> int:
    q = int(scalars.finite_order("a canonical form"))
    return (q**n - 1) // (q - 1)


def has_few_lines(scalars: Scalars, n: int) -> bool:
    return 0 < _lines(scalars, min(n, 64)) <= limits.LINES and scalars.has_ordinals


def _by_a_kernel(module: FiniteQuotient) -> Entries | None:
    algebra, letters, scalars = module.algebra, module.letters, module.algebra.scalars
    # In a simple module, the endomorphisms take a vector to every other one of a kernel of their dimension.
    alike = 1
    for number, element in enumerate(algebra_elements(letters, _ELEMENTS)):
        if number == _ELEMENTS // 4 and (meataxe := meataxe_of(algebra)).is_simple(letters):
            alike = meataxe.hom_dimension(letters, letters)
        factors = [factor for factor, _ in factors_of(element) if factor.degree() <= max(alike, 7)]
        for factor in sorted(factors, key=lambda each: (each.degree(), list(map(scalars.ordinal, each)))):
            if factor.degree() > alike and _lines(scalars, factor.degree()) > _LINES_IN_A_KERNEL:
                break
            kernel = element.put_in(factor).left_kernel().row_space()
            if kernel.nrows == alike and (form := generated_by(algebra, letters, kernel.in_rows([0]))).n == module.n:
                return form.entries
            is_small = scalars.has_ordinals and _lines(scalars, kernel.nrows) <= _LINES_IN_A_KERNEL
            if is_small and (
                least := LeastForms(scalars, algebra.g, module.n).of(module.entries, for_sage(kernel).rows())
            ):
                return least
    return None


def canonical_entries(module: FiniteQuotient) -> Entries:
    algebra = module.algebra
    if has_few_lines(algebra.scalars, module.n):
        return LeastForms(algebra.scalars, algebra.g, module.n).of(module.entries)
    if is_two_sided(module):
        return module.entries
    if (entries := _by_a_kernel(module)) is None:
        raise UndecidedError(
            f"the quotient has over {limits.LINES:,} lines, and no small kernel with a generating vector was found;"
            " compare two ideals with has_isomorphic_quotient()"
        )
    return entries
