"""
A field as the engine takes it: numerators over one denominator.

All arithmetic is exact, over the rationals too, so that no prime can be unlucky and no result needs a further proof.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache, reduce
from typing import Any

import gmpy2
from sage.arith.functions import lcm
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...core.words.free_words import Polynomial, Word
from ...support.aliases import SageField, SageRingElement, SageScalar
from ...support.arguments import kinds_of

Fraction = tuple[Sequence[Word], Sequence[Any], Any]


class Coefficients:
    """Any field, with Sage's own arithmetic. The attributes are those of ``Ring`` in coefficients.hpp."""

    gcd: Callable[[Any, Any], Any] | None = None
    is_integers = False
    one: Any
    minus_one: Any

    def __init__(self, K: SageField) -> None:
        self.field = self.make = K
        self.ring: object = self
        self.one, self.minus_one = (K.one(), -K.one()) if K.characteristic() else (1, -1)
        self._is_finite = bool(K.characteristic()) and K.is_finite()

    def cost(self, x: SageScalar) -> tuple[int, int]:
        """Return the steps of one product of such scalars, and the bytes of one, as timed on number fields."""
        if self._is_finite:
            return 100, 16
        length = len(str(x))
        return (200 if self.field.base_ring() is QQ else 3000) + int(length**1.5), 100 + 2 * length

    def _numerators(self, scalars: list[SageScalar]) -> tuple[list[Any], Any]:
        return [self.one if x == 1 else self.minus_one if x == -1 else x for x in scalars], 1

    def _scalars(self, numerators: Sequence[Any], denominator: Any) -> list[SageScalar]:
        return list(map(self.field, numerators))

    def split(self, polynomial: Polynomial) -> Fraction:
        words = sorted(polynomial)  # so that neighbours share their prefixes
        return words, *self._numerators([polynomial[word] for word in words])

    def joined(self, fraction: Fraction) -> Polynomial:
        return dict(zip(fraction[0], self._scalars(*fraction[1:])))


class _Residues(Coefficients):
    def __init__(self, K: SageField) -> None:
        super().__init__(K)
        self.ring = int(K.characteristic())

    def _numerators(self, scalars: list[SageScalar]) -> tuple[list[Any], Any]:
        return list(map(int, scalars)), 1


class _Rationals(Coefficients):
    is_integers = True

    def __init__(self) -> None:
        super().__init__(QQ)
        self.make, self.gcd = gmpy2.mpz, gmpy2.gcd

    def cost(self, x: Any) -> tuple[int, int]:
        limbs = x.bit_length() // 64
        return 30 + int(limbs**1.6), 64 + 8 * limbs

    def _numerators(self, scalars: list[SageScalar]) -> tuple[list[Any], Any]:
        below = lcm([x.denominator() for x in scalars])
        *numerators, denominator = (
            int(x) if x.nbits() < 62 else gmpy2.mpz(x) for x in map(Integer, [*(x * below for x in scalars), below])
        )
        return numerators, denominator

    def _scalars(self, numerators: Sequence[Any], denominator: Any) -> list[SageScalar]:
        below = Integer(denominator)
        return [Integer(x) / below for x in numerators]


class _RationalFunctions(Coefficients):
    """Sage cancels each sum of fractions by a gcd. Over one denominator, a whole row needs few."""

    def __init__(self, K: SageField) -> None:
        super().__init__(K)
        self.make, self.gcd = K.ring().change_ring(ZZ), self._gcd

    def _gcd(self, x: Any, y: Any) -> Any:
        return _shrunk(self.make(x).gcd(self.make(y)))

    def cost(self, x: SageRingElement) -> tuple[int, int]:
        scalars = x.coefficients()
        size = len(scalars) * (1 + scalars[len(scalars) // 2].nbits() // 64)
        return 300 + int(20 * size ** (1.3 if self.make.ngens() == 1 else 2)), 100 + 24 * size

    def _numerators(self, scalars: list[SageScalar]) -> tuple[list[Any], Any]:
        R = self.field.ring()
        below = reduce(lambda f, x: f.lcm(x.denominator()), scalars, R.one())
        above = [*(R(x * below) for x in scalars), below]
        scale = lcm([x.denominator() for f in above for x in f.coefficients()])
        *numerators, denominator = (_shrunk(self.make(f * scale)) for f in above)
        return numerators, denominator

    def _scalars(self, numerators: Sequence[Any], denominator: Any) -> list[SageScalar]:
        R = self.field.ring()
        below = self.field(R(denominator))
        return [self.field(R(x)) / below for x in numerators]


def _shrunk(f: SageRingElement) -> Any:
    return int(f.constant_coefficient()) if f.is_constant() and f.constant_coefficient().nbits() < 62 else f


@lru_cache(maxsize=64)
def _coefficients(K: SageField, identity: int) -> Coefficients:
    if K is QQ:
        return _Rationals()
    if 0 < K.characteristic() < 2**31 and K.is_finite() and K.cardinality() == K.characteristic():
        return _Residues(K)
    is_rational = isinstance(K, FractionField_generic) and K.ring().base_ring() in (QQ, ZZ)
    if is_rational and kinds_of(K.ring()) & {
        "PolynomialRing_generic",
        "PolynomialRing_general",
        "MPolynomialRing_base",
    }:
        return _RationalFunctions(K)
    return Coefficients(K)


def coefficients_of(K: SageField) -> Coefficients:
    return _coefficients(K, id(K))
