"""Rational functions over the rationals or a prime field, on FLINT's polynomials. Sage's spend most of their time on gcds."""

from functools import lru_cache
from math import lcm
from typing import Any

from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...support.aliases import SageField, SageRingElement, SageScalar
from ...support.arguments import kinds_of
from .exact_scalars import SMALL, ExactScalars

POLYNOMIAL_RINGS = {"PolynomialRing_generic", "PolynomialRing_general", "MPolynomialRing_base"}


def has_flint_polynomials(K: SageField) -> bool:
    if not isinstance(K, FractionField_generic) or not kinds_of(K.ring()) & POLYNOMIAL_RINGS or not K.ring().ngens():
        return False
    k = K.ring().base_ring()
    return k in (ZZ, QQ) or (hasattr(k.one(), "lift_centered") and k.characteristic() < SMALL)


class _OnFlint(ExactScalars):
    def __init__(self, K: SageField) -> None:
        from flint import fmpz_mpoly_ctx, nmod_mpoly_ctx

        super().__init__(K)
        self._ring, names = K.ring(), ("x", int(K.ring().ngens()))
        self._context: Any = nmod_mpoly_ctx.get(names, modulus=self.prime) if self.prime else fmpz_mpoly_ctx.get(names)
        self._has_one_variable = "MPolynomialRing_base" not in kinds_of(self._ring)
        self.fraction = lru_cache(maxsize=2**12)(self._fraction)

    def _fraction(self, x: SageScalar) -> tuple[Any, Any]:
        """Return a numerator and a denominator with no common factor."""
        parts = [each.dict() for each in (x.numerator(), x.denominator())]
        scale = 1 if self.prime else lcm(*(c.denominator() for part in parts for c in part.values()))
        above, below = (
            self._context.from_dict(
                {(int(e),) if self._has_one_variable else tuple(e): int(c * scale) for e, c in part.items()}
            )
            for part in parts
        )
        common = above.gcd(below)
        return above / common, below / common

    def _polynomial(self, f: Any) -> SageRingElement:
        return self._ring(
            {int(e[0]) if self._has_one_variable else tuple(map(int, e)): int(c) for e, c in f.to_dict().items()}
        )

    def scalar(self, above: Any, below: Any) -> SageScalar:
        numerator = self.field(self._polynomial(above))
        return numerator if below.is_one() else numerator / self.field(self._polynomial(below))

    def _constant(self, f: Any, otherwise: Any) -> Any:
        if not f.is_constant():
            return otherwise
        c = int(f.leading_coefficient()) if f else 0
        c -= self.prime * (2 * c > self.prime)
        return c if abs(c) < SMALL else otherwise

    @staticmethod
    def _size(f: Any) -> int:
        return len(f) * (1 + int(f.coefficient(len(f) // 2)).bit_length() // 64)


class Polynomials(_OnFlint):
    """The ring alone, for rows with one denominator."""

    def small(self, x: Any) -> Any:
        return x if isinstance(x, int) else self._constant(x, x)

    def large(self, x: Any) -> Any:
        return self._context.constant(x % self.prime if self.prime else x) if isinstance(x, int) else x

    def gcd(self, x: Any, y: Any) -> Any:
        return self.small(self.large(x).gcd(self.large(y)))

    def cost(self, x: Any) -> tuple[int, int]:
        size = self._size(x)
        return 100 + int(size**1.35), 100 + 16 * size


class _Fraction:
    """One in lowest terms. The other operand may be an ``int``."""

    __slots__ = ("above", "below")

    def __init__(self, above: Any, below: Any) -> None:
        self.above, self.below = above, below

    def __bool__(self) -> bool:
        return not self.above.is_zero()

    def __add__(self, other: Any) -> "_Fraction":
        a, b = self.above, self.below
        if type(other) is int:
            return _Fraction(a + b * other, b)
        c, d = other.above, other.below
        if b == d:
            above, below, common = a + c, b, b
        elif (common := b.gcd(d)).is_one():
            return _Fraction(a * d + c * b, b * d)
        else:
            above, below = a * (rest := d / common) + c * (b / common), b * rest
        if common.is_one() or (common := above.gcd(common)).is_one():
            return _Fraction(above, below)
        return _Fraction(above / common, below / common)

    def __mul__(self, other: Any) -> "_Fraction":
        a, b = self.above, self.below
        c, d = (b.context().constant(1) * other, None) if type(other) is int else (other.above, other.below)
        if not b.is_one() and not (common := c.gcd(b)).is_one():
            b, c = b / common, c / common
        if d is None or d.is_one():
            return _Fraction(a * c, b)
        if not (common := a.gcd(d)).is_one():
            a, d = a / common, d / common
        return _Fraction(a * c, b * d)

    __radd__, __rmul__ = __add__, __mul__

    def __rtruediv__(self, other: Any) -> "_Fraction":
        above, below = self.below, self.above
        return (_Fraction(-above, -below) if int(below.leading_coefficient()) < 0 else _Fraction(above, below)) * other

    def __truediv__(self, other: int) -> "_Fraction":
        return self * (1 / _Fraction((one := self.below.context().constant(1)) * other, one))


class RationalFunctions(_OnFlint):
    def small(self, x: Any) -> Any:
        return self._constant(x.above, x) if x.below.is_one() else x

    def large(self, x: Any) -> Any:
        one = self._context.constant(1)
        return _Fraction(one * x, one)

    def read(self, x: SageScalar) -> Any:
        return self.small(_Fraction(*self.fraction(x)))

    def _for_sage(self, x: Any) -> SageScalar:
        return self.scalar(x.above, x.below)

    def cost(self, x: Any) -> tuple[int, int]:
        size = self._size(x.above) + self._size(x.below)
        return 400 + int(10 * size**1.35), 250 + 16 * size
