"""A field over which the simple modules of an algebra are absolutely simple."""

from itertools import chain
from math import lcm

from sage.rings.finite_rings.finite_field_constructor import GF

from ...support.aliases import SageField
from ..groebner.rewriting import Rewriting
from ..meataxe.hard_cases import factors_of
from .finite_algebra import FiniteAlgebra
from .structure import structure_of


def split_form(structure: FiniteAlgebra, roots: int = 0) -> FiniteAlgebra:
    """Return that of the algebra over such a field. Each step adjoins an eigenvalue of an endomorphism."""
    if set(structure.end_dimensions) <= {1}:
        return structure
    algebra, K = structure.algebra, structure.algebra.field
    if q := algebra.scalars.q:
        L = GF(q ** lcm(*structure.end_dimensions), "w")
        is_prime = algebra.scalars.is_prime
        image = L if is_prime else K.hom([min(K.modulus().roots(L, multiplicities=False))], L)
    else:
        ends = chain.from_iterable(structure.meataxe.homomorphisms(each, each) for each in structure.simples)
        f = max((factors_of(each)[0][0] for each in ends), key=lambda each: each.degree())
        image = L = K.extension(f, f"w{roots or ''}")
    given = structure.rewriting.relations[algebra.quiver.relations if algebra.quiver else 0 :]
    relations = [{word: image(x) for word, x in each.items()} for each in given]
    return split_form(
        structure_of(Rewriting(algebra.bare(L), relations, limit=structure.rewriting.limit), structure.dimension),
        roots + 1,
    )


def splitting_field(structure: FiniteAlgebra) -> SageField:
    q = structure.algebra.scalars.q
    return GF(q ** lcm(*structure.end_dimensions)) if q else split_form(structure).algebra.field
