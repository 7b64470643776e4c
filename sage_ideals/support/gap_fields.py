"""
Scalars and matrices from GAP.

GAP's ``Z(q)`` is a root of Conway's polynomial. Sage takes it to any generator of a field that has another modulus,
which keeps products but not sums.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import lcm

from sage.libs.gap.libgap import libgap
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from .aliases import GapObject, SageField, SageMatrix, SageRing, SageScalar
from .arguments import brief
from .gap import gap_function

_DIGITS = """function(mat, q)
    local basis;
    basis := CanonicalBasis(GF(q));
    return List(mat, row -> List(row, x -> List(Coefficients(basis, x), Int)));
end"""


def has_other_modulus(K: SageRing) -> bool:
    return isinstance(K, FiniteField) and K.degree() > 1 and not K.is_conway()


@lru_cache(maxsize=16)
def _conway_root(K: SageField) -> SageScalar:
    if not has_other_modulus(K):
        return K.gen()
    return min(GF(K.order(), "z").modulus().roots(K, multiplicities=False), key=lambda root: root.to_integer())


def ring_of_matrices(matrices: Sequence[GapObject]) -> SageRing:
    entries = libgap.Flat(list(matrices))
    if entries.IsFFECollection():
        return GF(entries.DefaultField().Size().sage(), "a")
    if not entries.IsCyclotomicCollection():
        return entries[0].sage().parent()
    from sage.rings.number_field.number_field import CyclotomicField

    conductor = lcm(*(int(x.Conductor()) for x in entries))
    return QQ if conductor == 1 else CyclotomicField(conductor)


def matrix_from_gap(rows: GapObject, K: SageRing) -> SageMatrix:
    if not isinstance(K, FiniteField):
        return matrix(K, [[x.sage() for x in row] for row in rows])
    powers = _conway_root(K).powers(K.degree())
    digits = gap_function(_DIGITS)(rows, K.order()).sage()
    return matrix(K, [[sum(digit * x for digit, x in zip(entry, powers)) for entry in row] for row in digits])


def rows_from_gap(rows: GapObject, K: SageField) -> list[list[SageScalar]]:
    """Return GAP's rows of scalars as Sage's: in the field if they are finite, and else as numbers."""
    entries = libgap.Flat(rows)
    if not len(entries) or entries.IsCyclotomicCollection():
        return [[x.sage() for x in row] for row in rows]
    if not entries.IsFFECollection():
        raise TypeError(f"{brief(rows)} does not have the entries of a field")
    own = entries.DefaultField()
    p, degree = own.Characteristic().sage(), own.DegreeOverPrimeField().sage()
    if K.characteristic() == p and degree == 1:
        return [[K(x.Int().sage()) for x in row] for row in rows]
    if K.characteristic() != p or not isinstance(K, FiniteField) or K.degree() % degree:
        raise TypeError(f"GAP's entries lie in another field: {own}, not {K}")
    if has_other_modulus(K):
        raise ValueError(f"the modulus of {K} is not Conway's, so GAP's entries may be any of {degree} conjugates")
    return list(map(list, matrix_from_gap(rows, K)))


def gap_root(K: SageField, name: str, numbers: Sequence[Integer]) -> SageScalar:
    """Return GAP's ``Z(q)``, ``Z(p^d)``, ``Z(p,d)``, ``E(n)`` or ``ZmodpZObj(x,p)`` in a field, or raise a ``ValueError``."""
    from sage.arith.misc import primitive_root
    from sage.rings.number_field.number_field import CyclotomicField

    p, missing = K.characteristic(), ValueError(f"this scalar of GAP's is not in {K}")
    if name == "E":
        if len(numbers) > 1 or not 0 < numbers[0] <= 10**4 or not K.has_coerce_map_from(CyclotomicField(numbers[0])):
            raise missing
        return K(CyclotomicField(numbers[0]).gen())
    if name == "ZmodpZObj":
        if numbers[1:] != [p]:
            raise missing
        return K(numbers[0])
    base, power = numbers[0].perfect_power()
    degree = power * (numbers[1] if numbers[1:] else 1)
    if base != p or not degree or (degree > 1 and not (isinstance(K, FiniteField) and K.degree() % degree == 0)):
        raise missing
    if degree == 1:
        return K(primitive_root(p))
    if has_other_modulus(K):
        raise ValueError(f"the modulus of {K} is not Conway's, so this may be any of {degree} conjugate scalars")
    return K.gen() ** ((K.order() - 1) // (p**degree - 1))
