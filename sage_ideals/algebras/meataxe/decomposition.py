"""Simplicity, composition factors and isomorphism of modules."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from math import gcd
from random import Random

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ...support import limits
from ...support.aliases import SageAlgebra, SageMatrix, SageRingElement
from ...support.errors import UndecidedError
from ...support.fields import Scalars, scalars_of
from ...support.meataxe import GapModule, are_isomorphic_over_prime_field, gap_has_field
from ..folding.linear_graph import NO_LETTER
from ..linear_algebra.echelon import Vector
from ..linear_algebra.matrices import block_diagonal, generating_vectors, spun_basis
from ..modules.module import Module
from ..modules.quotients import FiniteQuotient, generated_by
from ..rings.algebra import Algebra
from .norton import algebra_elements, proper_submodule, split

_LARGEST_FOR_DETERMINANT = 8
_PRIMES = (101, 103, 107)


def homomorphisms(source: Module, target: Module) -> list[SageMatrix]:
    """Return a basis of the maps: they send generating vectors to vectors that satisfy the same relations."""
    if not (source.n and target.n):
        return []
    if not isinstance(source, FiniteQuotient):
        bases = generating_vectors(source.matrices())
        back = ~spun_basis(source.matrices(), bases)
        return [back * each for each in homomorphisms(generated_by(source.algebra, source.matrices(), bases), target)]
    letters, n, (elements, relations) = target.matrices(), target.n, source.presentation()
    unknowns = matrix.identity(target.algebra.field, source.m * n)
    images = [unknowns[:, base * n : (base + 1) * n] for base in range(source.m)]

    def image_of(combination: Vector, signed: int) -> SageMatrix:
        total = sum(scalar * images[i] for i, scalar in combination.items())
        return total if signed == NO_LETTER else total * letters[signed // 2]

    for element in elements[source.m :]:
        images.append(image_of(*element))
    for left, signed, right in relations:
        if defect := image_of(left, signed) - image_of(right, NO_LETTER):
            kernel = defect.left_kernel().basis_matrix()
            images[:] = [kernel * image for image in images]
    later = iter(images[source.m :])
    rows = [images[letter] if state < 0 else next(later) for state, letter in source.forest[0]]
    return [matrix([row[i] for row in rows]) for i in range(images[0].nrows())]


def _in_gap(module: Module) -> GapModule:
    return GapModule(module.algebra.scalars, module.n, module.matrix_entries)


def _is_absolutely_simple_modulo_a_prime(module: Module) -> bool:
    """Over the rationals, this proves the same of the module itself, and no entries grow."""
    if module.algebra.field is not QQ:
        return False
    entries = module.matrix_entries
    for p in _PRIMES:
        with suppress(ZeroDivisionError):
            if GapModule(scalars_of(GF(p)), module.n, bytes(int(x % p) for x in entries)).is_absolutely_simple():
                return True
    return False


def some_submodule(algebra: Algebra, matrices: Sequence[SageMatrix]) -> SageMatrix:
    def endomorphisms() -> list[SageMatrix]:
        module = Module.of_matrices(algebra, matrices)
        return homomorphisms(module, module)

    return proper_submodule(matrices, endomorphisms)


def is_simple(module: Module) -> bool:
    if module.n <= 1:
        return module.n == 1
    if gap_has_field(module.algebra.scalars):
        return _in_gap(module).is_simple()
    if _is_absolutely_simple_modulo_a_prime(module):
        return True
    return module.calculate(lambda: not some_submodule(module.algebra, module.matrices()).nrows())


def _has_scalar_endomorphisms_only(module: Module) -> bool:
    return len(homomorphisms(module, module)) == 1


def _has_coprime_parts(module: Module) -> bool:
    """The dimension of a simple module's endomorphisms divides that of each primary part of each element."""
    common = module.n
    for element in algebra_elements(module.matrices(), 6):
        common = gcd(common, *(factor.degree() * power for factor, power in element.charpoly().factor()))
        if common == 1:
            return True
    return False


def is_absolutely_simple(module: Module) -> bool:
    if module.n <= 1:
        return module.n == 1
    if gap_has_field(module.algebra.scalars):
        return _in_gap(module).is_absolutely_simple()
    if _is_absolutely_simple_modulo_a_prime(module):
        return True
    try:
        return is_simple(module) and module.calculate(
            lambda: _has_coprime_parts(module) or _has_scalar_endomorphisms_only(module)
        )
    except UndecidedError:
        scalars_only = module.calculate(lambda: _has_scalar_endomorphisms_only(module))
        return scalars_only and image_algebra(module).n == module.n**2  # Burnside's theorem


def image_algebra(module: Module) -> FiniteQuotient:
    """Return the quotient of ``A`` by the annihilator of the module."""
    n = module.n
    limits.require(n, limits.ANNIHILATOR, "dimensions to square", "test an element with action(f) == 0")
    copies = [block_diagonal([each] * n) for each in module.matrices()]
    return generated_by(module.algebra, copies, [vector(module.algebra.matrix_space(n).one().list())])


def composition_factors(module: Module) -> list[FiniteQuotient]:
    """Return the factors as cyclic modules, smallest first."""
    algebra = module.algebra

    def by_norton() -> list[list[SageMatrix]]:
        factors, pending = [], [list(module.matrices())]
        while pending:
            matrices = pending.pop()
            if matrices[0].nrows() > 1 and (submodule := some_submodule(algebra, matrices)).nrows():
                pending += split(matrices, submodule)[::-1]
            else:
                factors.append(matrices)
        return factors

    if not module.n:
        return []
    found = _in_gap(module).composition_factors() if gap_has_field(algebra.scalars) else module.calculate(by_norton)
    if len(found) == 1 and isinstance(module, FiniteQuotient) and module.m == 1:
        return [module]
    return sorted((generated_by(algebra, each, [each[0].parent().one()[0]]) for each in found), key=lambda each: each.n)


def distinct_factors(module: Module) -> list[Module]:
    """Return the first composition factor of each isomorphism class."""
    found: list[Module] = []
    for factor in composition_factors(module):
        if not any(are_isomorphic(factor, each) for each in found):
            found.append(factor)
    return found


def _combination(weights: Iterable[SageRingElement], matrices: list[SageMatrix]) -> SageMatrix:
    return sum(weight * each for weight, each in zip(weights, matrices))


def are_isomorphic(first: Module, second: Module) -> bool:
    if first.n != second.n or first.matrix_entries == second.matrix_entries:
        return first.n == second.n
    if gap_has_field(first.algebra.scalars):
        return _in_gap(first).is_isomorphic(_in_gap(second))
    return first.calculate(lambda: _has_invertible_map(first, second))


def _has_invertible_map(first: Module, second: Module) -> bool:
    if any(x.charpoly() != y.charpoly() for x, y in zip(first.matrices(), second.matrices())):
        return False
    maps, scalars, random = homomorphisms(first, second), first.algebra.scalars, Random(0)
    for _ in range(20 if maps else 0):
        if _random_combination(scalars, maps, random).rank() == first.n:
            return True
    pairs = (first, first), (second, second), (second, first)
    if not maps or any(len(homomorphisms(source, target)) != len(maps) for source, target in pairs):
        return False
    if scalars.q is not None and scalars.has_integers:
        return are_isomorphic_over_prime_field(scalars, first.matrices(), second.matrices())
    if first.n > _LARGEST_FOR_DETERMINANT:
        raise UndecidedError(
            f"no isomorphism was found, and past codimension {_LARGEST_FOR_DETERMINANT} a proof that there is none"
            " needs a finite field"
        )
    ring = PolynomialRing(scalars.field, len(maps), "weight")
    return bool(_combination(ring.gens(), [each.change_ring(ring) for each in maps]).determinant())


def isomorphism(first: Module, second: Module) -> SageMatrix | None:
    if not are_isomorphic(first, second):
        return None
    if first.matrix_entries == second.matrix_entries:
        return first.algebra.matrix_space(first.n).one()
    maps, scalars, random = first.calculate(lambda: homomorphisms(first, second)), first.algebra.scalars, Random(0)
    while (candidate := _random_combination(scalars, maps, random)).rank() < first.n:
        pass
    return candidate


def _random_combination(scalars: Scalars, maps: list[SageMatrix], random: Random) -> SageMatrix:
    ordinals = (random.randrange(scalars.q or 100) for _ in maps)
    return _combination(map(scalars.field if scalars.q is None else scalars.element, ordinals), maps)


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


def as_algebra(module: FiniteQuotient) -> SageAlgebra:
    """Return the quotient by a two-sided ideal, with its table of products."""
    from sage.algebras.finite_dimensional_algebras.finite_dimensional_algebra import FiniteDimensionalAlgebra

    limits.require(module.n, limits.QUOTIENT_ALGEBRA, "dimensions for a table of products", "use action() and vector()")
    if not is_two_sided(module):
        raise ValueError("the quotient is an algebra only if the ideal is two-sided; see largest_two_sided_ideal()")
    table = [module.algebra.matrix_space(module.n).one()][: module.n]
    for state, letter in module.forest[0][1:]:
        table.append(table[state] * module.matrices()[letter])
    return FiniteDimensionalAlgebra(module.algebra.field, table, assume_associative=True)
