"""Norton's test, over any field: a proper submodule, or a proof that there is none. It may not decide."""

from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from random import Random

from ...support.aliases import SageMatrix, SageScalar
from ...support.errors import UndecidedError
from ...support.fields import scalars_of
from ..linear_algebra.matrices import spun_basis

_TRIES = 12


def algebra_elements(matrices: Sequence[SageMatrix], count: int) -> Iterator[SageMatrix]:
    """Yield elements of the algebra that the matrices generate; the same ones each time."""
    random, words, K = Random(0), list(matrices), matrices[0].base_ring()
    scalars = scalars_of(K)

    def weight() -> SageScalar:
        if scalars.q is not None and scalars.has_integers:
            return scalars.element(random.randrange(scalars.q))
        return K(random.choice([-2, -1, 1, 2, 3]))

    for _ in range(count):
        yield sum(weight() * word for word in words)
        words.append(random.choice(words) * random.choice(matrices))


def _from_element(matrices: Sequence[SageMatrix], element: SageMatrix) -> SageMatrix | None:
    """Return the basis of a proper submodule, which has no rows if the module is simple, or ``None`` if undecided."""
    n = element.nrows()
    for factor, multiplicity in sorted(element.charpoly().factor(), key=lambda pair: pair[0].degree()):
        if factor.degree() == n:
            return element[:0]
        singular = factor(element)
        # A cut near the middle keeps a long composition series from costing a reduction for each factor.
        if multiplicity > 3:
            outer = singular ** (multiplicity // 2)
            half = outer.left_kernel_matrix()
            if half.nrows() < n and not any(half * each * outer for each in matrices):
                return half
        kernel = singular.left_kernel().basis()
        if (submodule := spun_basis(matrices, kernel[:1])).nrows() < n:
            return submodule
        dual = spun_basis([each.transpose() for each in matrices], singular.right_kernel().basis()[:1])
        if dual.nrows() < n or len(kernel) == factor.degree():
            return dual.right_kernel().basis_matrix()
    return None


def _from_endomorphisms(endomorphisms: Sequence[SageMatrix]) -> SageMatrix | None:
    for endomorphism in (*endomorphisms, *algebra_elements(endomorphisms, _TRIES)):
        singular = endomorphism.charpoly().factor()[0][0](endomorphism)
        if singular:
            return singular.row_space().basis_matrix()
    return None


def proper_submodule(matrices: Sequence[SageMatrix], endomorphisms: Callable[[], Sequence[SageMatrix]]) -> SageMatrix:
    """Return the basis of a proper submodule, which is zero only if the module is simple."""
    K = matrices[0].base_ring()
    tries = _TRIES if scalars_of(K).q is None else 20 * _TRIES
    for number, element in enumerate(chain(algebra_elements(matrices, tries), matrices)):
        found = _from_element(matrices, element)
        if found is None and number == 1:
            found = _from_endomorphisms(endomorphisms())
        if found is not None:
            return found
    raise UndecidedError(
        f"Norton's test did not decide simplicity in {tries} tries: the endomorphisms may form a division algebra, as"
        " the quaternions do. A sure answer needs a finite field; is_absolutely_simple() always answers"
    )


def split(matrices: Sequence[SageMatrix], submodule: SageMatrix) -> tuple[list[SageMatrix], list[SageMatrix]]:
    """Return the actions on a submodule and on the quotient by it."""
    basis = submodule.echelon_form()
    pivots, others = basis.pivots(), basis.nonpivots()
    below = [(basis * each).matrix_from_columns(pivots) for each in matrices]
    tails = basis.matrix_from_columns(others)
    above = [
        each.matrix_from_rows_and_columns(others, others) - each.matrix_from_rows_and_columns(others, pivots) * tails
        for each in matrices
    ]
    return below, above
