"""
A field with no ordinals, as ``exact_ring.hpp`` takes it.

A scalar there is an ``int``, the ``bytes`` of an algebraic number's coordinates, or any object with arithmetic. The
compiled code calls ``small`` to try for one of the first two forms, and ``large`` when it needs the last.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import lcm
from random import Random
from struct import Struct
from typing import Any

import gmpy2
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ...support.aliases import SageField, SageRingElement, SageScalar
from ...support.arguments import kinds_of
from ...support.interrupts import interruptibly

SMALL, _LARGEST_DEGREE = 2**62, 16  # as in number.hpp and exact_ring.hpp
_KEPT = 2**12  # a judgement: few small scalars recur


class ExactScalars:
    """Any field, with Sage's own arithmetic."""

    modulus: Sequence[int] = ()

    def __init__(self, K: SageField) -> None:
        self.field, p = K, int(K.characteristic())
        self.prime, self._is_finite = p * (p < SMALL), bool(p) and K.is_finite()
        self._one, self._minus_one = K.one(), -K.one()
        self._written = lru_cache(maxsize=_KEPT)(lambda x: self._for_sage(self.large(x)))
        self._factors = lru_cache(maxsize=_KEPT)(self._factored)

    def small(self, x: Any) -> Any:
        return 1 if x == self._one else -1 if x == self._minus_one else x

    def large(self, x: Any) -> Any:
        return self.field(x)

    def _for_sage(self, x: Any) -> SageScalar:
        return x

    def read(self, x: SageScalar) -> Any:
        return self.small(x)

    def write(self, x: Any) -> SageScalar:
        return self._written(x) if isinstance(x, int | bytes) else self._for_sage(x)

    def cost(self, x: Any) -> tuple[int, int]:
        """Return the steps of one product of such scalars, and the bytes of one, as timed on number fields."""
        if self._is_finite:
            return 100, 16
        length = len(str(x))
        return (200 if self.field.base_ring() is QQ else 3000) + int(length**1.5), 100 + 2 * length

    def drawn(self, seed: int) -> Any:
        """Return a scalar that depends on the seed alone: any of a finite field, and else a small integer."""
        if not self._is_finite:
            return self.read(self.field(seed % 19 - 9)) if self.field(seed % 19 - 9) else 0
        random, p, q = Random(seed), int(self.field.characteristic()), self.field.cardinality()
        x = self.field(sum(random.randrange(p) * power for power in self.field.gen().powers(q.exact_log(p))))
        return self.read(x) if x else 0

    def _factored(self, coefficients: tuple[SageScalar, ...]) -> list[tuple[SageRingElement, int]]:
        f = PolynomialRing(self.field, "T")(list(coefficients))
        if f.degree() == 1:
            return [(f, 1)]
        seconds = 0 if self._is_finite else 1e-7 * len(str(f)) * f.degree()
        pairs = interruptibly(seconds, lambda: [(each.monic(), int(power)) for each, power in f.factor()], self.field)
        return sorted(pairs, key=lambda pair: pair[0].degree())

    def factors(self, coefficients: Sequence[SageScalar]) -> list[tuple[SageRingElement, int]]:
        """Return the monic irreducible factors of a monic polynomial with their powers, the least degrees first."""
        return self._factors(tuple(coefficients))

    def least_factor(self, coefficients: list[Any]) -> list[Any]:
        return [self.read(x) if x else 0 for x in self.factors(list(map(self.write, coefficients)))[0][0].list()]


class _LargePrime(ExactScalars):
    def small(self, x: Any) -> Any:
        return residue if abs(residue := int(x.lift_centered())) < SMALL else x


class _Algebraic(ExactScalars):
    """The coordinates are those in the powers of a root of the ``modulus``, with one denominator."""

    def __init__(self, K: SageField, modulus: Sequence[int]) -> None:
        super().__init__(K)
        self.modulus, self._layout = modulus, Struct(f"={len(modulus) + 1}q")

    def _packed(self, integers: Sequence[int], otherwise: Any) -> Any:
        if max(map(abs, integers)) >= SMALL:
            return otherwise
        return self._layout.pack(*integers) if integers[-1] != 1 or any(integers[1:-1]) else int(integers[0])

    def coordinates(self, x: int | bytes) -> Sequence[int]:
        """The denominator is the last."""
        return self._layout.unpack(x) if isinstance(x, bytes) else (x, *[0] * (len(self.modulus) - 1), 1)


class _Rationals(_Algebraic):
    """GMP's own fractions mix with Python's integers more quickly than Sage's do."""

    def __init__(self) -> None:
        super().__init__(QQ, [0])
        self.read = lru_cache(maxsize=_KEPT)(lambda x: self.small(gmpy2.mpq(x)))  # type: ignore[method-assign]

    def small(self, x: Any) -> Any:
        return self._packed((x.numerator, x.denominator), x)

    def large(self, x: Any) -> Any:
        return gmpy2.mpq(*self.coordinates(x))

    def _for_sage(self, x: Any) -> SageScalar:
        return QQ(x)

    def cost(self, x: Any) -> tuple[int, int]:
        limbs = (x.numerator.bit_length() + x.denominator.bit_length()) // 64
        return 100 + int(10 * limbs**1.5), 100 + 8 * limbs


class _NumberField(_Algebraic):
    def small(self, x: Any) -> Any:
        coordinates = x.list()
        below = lcm(*(each.denominator() for each in coordinates))
        return self._packed([*(int(each * below) for each in coordinates), below], x)

    def large(self, x: Any) -> Any:
        *above, below = self.coordinates(x)
        return self.field(above) if below == 1 else self.field([QQ((each, below)) for each in above])


class _FiniteExtension(_Algebraic):
    def small(self, x: Any) -> Any:
        return self._packed(
            [*(int(each.lift_centered()) for each in x.polynomial().padded_list(len(self.modulus))), 1], x
        )

    def large(self, x: Any) -> Any:
        return self.field(self.field.polynomial_ring()(list(self.coordinates(x)[:-1])))


def exact_scalars(K: SageField) -> ExactScalars:
    if K is QQ:
        return _Rationals()
    if isinstance(K, FiniteField) and hasattr(K.one(), "lift_centered"):
        return _LargePrime(K)
    if isinstance(K, FiniteField) and hasattr(K.one(), "to_integer") and K.characteristic() < SMALL:
        if K.degree() <= _LARGEST_DEGREE and K.base_ring().is_prime_field():
            return _FiniteExtension(K, [int(x.lift_centered()) for x in K.modulus().list()[:-1]])
    elif "NumberField_absolute" in kinds_of(K) and K.degree() <= _LARGEST_DEGREE:
        f = K.polynomial().monic()
        if f.denominator() == 1 and max(map(abs, f)) < SMALL:
            return _NumberField(K, list(map(int, f.list()[:-1])))
    return ExactScalars(K)
