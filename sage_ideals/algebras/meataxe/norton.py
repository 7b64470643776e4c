"""
A proper submodule, or a proof that there is none, over any field: the MeatAxe of Holt and Rees, with Norton's test.

Over an infinite field an element seldom has an eigenvalue, so copies of one simple module need more. A division algebra
of degree above 2 may leave the question undecided.
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, combinations, islice
from random import Random

from sage.categories.number_fields import NumberFields
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector

from ...support import limits
from ...support.aliases import SageMatrix, SageScalar, SageVector
from ...support.errors import UndecidedError
from ...support.fields import scalars_of
from ..linear_algebra.matrices import block_diagonal, spun_basis
from .conics import conic_point
from .hom_spaces import Matrices, homomorphisms

_TRIES = 12  # a judgement: over a finite field one element in two or three decides, and over another, few ever do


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


def _from_endomorphisms(ends: Matrices) -> SageMatrix | None:
    for endomorphism in (*ends, *algebra_elements(ends, _TRIES)):
        if singular := endomorphism.charpoly().factor()[0][0](endomorphism):
            return singular.row_space().basis_matrix()
    return None


def _combinations(weights: Iterable[SageVector], matrices: Matrices) -> list[SageMatrix]:
    return [sum(x * each for x, each in zip(row, matrices)) for row in weights]


def killers(matrices: Matrices, rows: SageMatrix) -> list[SageMatrix]:
    """Return a basis of the combinations that take some rows to zero."""
    return _combinations(matrix([(rows * each).list() for each in matrices]).left_kernel().basis(), matrices)


def enveloping_algebra(matrices: Matrices) -> list[SageMatrix]:
    """Return a basis of the algebra that some matrices generate."""
    space = matrices[0].parent()
    limits.require(space.nrows(), limits.ANNIHILATOR, "dimensions to square", "take a finite field")
    copies = [block_diagonal([each] * space.nrows()) for each in matrices]
    return [space(row.list()) for row in spun_basis(copies, [vector(space.one().list())])]


def radical_elements(algebra: Matrices) -> list[SageMatrix]:
    """Return a basis of the radical, which in characteristic 0 is the kernel of the trace form (Dickson)."""
    form = matrix([x.list() for x in algebra]) * matrix([x.transpose().list() for x in algebra]).transpose()
    return _combinations(form.left_kernel().basis(), algebra)


def _from_annihilators(matrices: Matrices, algebra: Matrices) -> SageMatrix | None:
    """An element that kills as many vectors as it can has a small rank, so a vector of its image generates little."""
    units = matrices[0].parent().one()
    for i in range(units.nrows()):
        algebra = killers(algebra, units[i : i + 1]) or algebra
    found = spun_basis(matrices, algebra[0].row_space().basis()[:1])
    return found if found.nrows() < units.nrows() else None


def _from_quaternions(matrices: Matrices, quaternions: Matrices, are_ends: bool) -> SageMatrix | None:
    """
    A central simple algebra of dimension 4 has a zero divisor just when its norm has a zero, on a conic.

    The ``quaternions`` generate it: the endomorphisms of a semisimple module, or else the algebra that acts.
    """
    if all(x * y == y * x for x, y in combinations(quaternions, 2)):
        return None
    first, second = next((x, y) for x, y in combinations(quaternions, 2) if x * y != y * x)
    i, j = (
        first - first.trace() / first.nrows(),
        first * second - second * first,
    )  # their squares are scalars, and ij = -ji
    if (
        point := conic_point((i * i)[0, 0], (j * j)[0, 0])
    ) is None:  # then the algebra is a division algebra, and the module is free over it
        return (
            matrices[0][:0]
            if are_ends or matrices[0].nrows() == 4
            else spun_basis(matrices, matrices[0].parent().one()[:1].rows())
        )
    singular = point[0] + point[1] * i + point[2] * j
    return singular.row_space().basis_matrix() if are_ends else spun_basis(matrices, singular.row_space().basis()[:1])


def _from_structure(matrices: Matrices, ends: Matrices) -> SageMatrix | None:
    """What is left once random elements have failed."""
    K, algebra = matrices[0].base_ring(), enveloping_algebra(matrices)
    if len(algebra) == matrices[0].nrows() ** 2:  # Burnside's theorem
        return matrices[0][:0]
    if (found := _from_annihilators(matrices, algebra)) is not None or K.characteristic():
        return found
    if radical := radical_elements(algebra):
        return matrix([row for each in radical for row in each]).row_space().basis_matrix()
    if any(
        each.minpoly().degree() == len(ends) and each.minpoly().is_irreducible()
        for each in algebra_elements(ends, _TRIES)
    ):
        return matrices[0][:0]  # a semisimple module whose endomorphisms are a field
    if K in NumberFields():
        # The traces of the letters are small in any basis, and the conic with them.
        found = _from_quaternions(matrices, matrices, False) if len(algebra) == 4 else None
        return _from_quaternions(matrices, ends, True) if found is None and len(ends) == 4 else found
    return None


def proper_submodule(matrices: Matrices) -> SageMatrix:
    """Return the basis of a proper submodule, which is zero only if the module is simple."""
    if matrices[0].nrows() == 1:
        return matrices[0][:0]
    ends = cache(lambda: homomorphisms(matrices, matrices))
    elements = algebra_elements(matrices, _TRIES if scalars_of(matrices[0].base_ring()).q is None else 20 * _TRIES)
    attempts = chain(
        (_from_element(matrices, each) for each in islice(elements, 2)),
        (_from_endomorphisms(ends()) for _ in range(1)),
        (_from_element(matrices, each) for each in chain(elements, matrices)),
        (_from_structure(matrices, ends()) for _ in range(1)),
    )
    if (found := next((each for each in attempts if each is not None), None)) is None:
        raise UndecidedError(
            "no submodule was found, nor a proof that there is none: the endomorphisms may form a division algebra."
            " A sure answer needs a finite field; is_absolutely_simple() always answers"
        )
    return found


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
