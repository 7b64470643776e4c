"""
A field as the engine takes it: numerators over one denominator.

All arithmetic is exact, over the rationals too, so that no prime can be unlucky and no result needs a further proof.
"""

from collections.abc import Sequence
from functools import lru_cache, reduce
from typing import Any

import gmpy2
from sage.arith.functions import lcm
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from ...core.linear.dense import Arithmetic, arithmetic_of
from ...core.linear.exact_scalars import SMALL, ExactScalars
from ...core.linear.rational_functions import Polynomials, has_flint_polynomials
from ...core.words.free_words import Polynomial, Word
from ...support.aliases import SageField, SageScalar
from ...support.fields import scalars_of

Fraction = tuple[Sequence[Word], Sequence[Any], Any]


class Coefficients:
    """A field that is its own ring."""

    def __init__(self, K: SageField, ring: Arithmetic | None = None) -> None:
        self.field, self.ring = K, ring or arithmetic_of(K)

    def _numerators(self, scalars: list[SageScalar]) -> tuple[list[Any], Any]:
        return [self.ring.ordinal(x) if x else 0 for x in scalars], 1

    def _scalars(self, numerators: Sequence[Any], denominator: Any) -> list[SageScalar]:
        return list(map(self.ring.element, numerators))

    def split(self, polynomial: Polynomial) -> Fraction:
        words = sorted(polynomial)  # so that neighbours share their prefixes
        return words, *self._numerators([polynomial[word] for word in words])

    def joined(self, fraction: Fraction) -> Polynomial:
        return dict(zip(fraction[0], self._scalars(*fraction[1:])))


class _Integers(ExactScalars):
    def small(self, x: Any) -> Any:
        return int(x) if -SMALL < x < SMALL else gmpy2.mpz(x)

    def large(self, x: Any) -> Any:
        return gmpy2.mpz(x)

    def gcd(self, x: Any, y: Any) -> Any:
        return self.small(gmpy2.gcd(x, y))

    def cost(self, x: Any) -> tuple[int, int]:
        limbs = x.bit_length() // 64
        return 30 + int(limbs**1.6), 64 + 8 * limbs


class _Rationals(Coefficients):
    def __init__(self) -> None:
        super().__init__(QQ, Arithmetic(scalars_of(QQ), _Integers(QQ)))

    def _numerators(self, scalars: list[SageScalar]) -> tuple[list[Any], Any]:
        below = lcm([x.denominator() for x in scalars])
        *numerators, denominator = (self.ring.exact.small(int(x)) for x in [*(x * below for x in scalars), below])
        return numerators, denominator

    def _scalars(self, numerators: Sequence[Any], denominator: Any) -> list[SageScalar]:
        below = Integer(denominator)
        return [Integer(x) / below for x in numerators]


class _RationalFunctions(Coefficients):
    """Each sum of fractions is cancelled by a gcd. Over one denominator, a whole row needs few."""

    def __init__(self, K: SageField) -> None:
        super().__init__(K, Arithmetic(scalars_of(K), Polynomials(K)))

    def _numerators(self, scalars: list[SageScalar]) -> tuple[list[Any], Any]:
        exact = self.ring.exact
        pairs = list(map(exact.fraction, scalars))
        common = reduce(lambda f, pair: f if pair[1] == 1 else f * (pair[1] / f.gcd(pair[1])), pairs, exact.large(1))
        return [exact.small(above * (common / below)) for above, below in pairs], exact.small(common)

    def _scalars(self, numerators: Sequence[Any], denominator: Any) -> list[SageScalar]:
        exact = self.ring.exact
        return [exact.scalar(exact.large(x), exact.large(denominator)) for x in numerators]


@lru_cache(maxsize=64)
def _coefficients(K: SageField, identity: int) -> Coefficients:
    if K is QQ:
        return _Rationals()
    return _RationalFunctions(K) if has_flint_polynomials(K) else Coefficients(K)


def coefficients_of(K: SageField) -> Coefficients:
    return _coefficients(K, id(K))
