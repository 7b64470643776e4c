"""
How many simple modules an algebra has, from its Moebius series.

That is the sum of mu(S) t^(dim S) / |Aut S| over the semisimple modules. It is a product over the simple ones, so its
logarithm, over all the extensions of the field, counts them (Mozgovoy and Reineke).
"""

from collections.abc import Callable, Sequence
from functools import cache
from math import comb

from sage.arith.misc import divisors, moebius
from sage.rings.power_series_ring import PowerSeriesRing

from ...support.aliases import SageRingElement

# Given the degree of an extension of the field and a dimension, it returns the terms up to that dimension.
MoebiusSeries = Callable[[int, int], Sequence[SageRingElement]]


def free_moebius_series(g: int, invertible: bool, n: int, q: SageRingElement) -> list[SageRingElement]:
    """It is a twisted inverse of the series of all modules."""
    phi = [q**0]
    for j in range(1, n + 1):
        phi.append(phi[-1] * (q**j - 1))
    modules = [x ** (g - 1) if invertible else q ** (g * comb(j + 1, 2)) / x for j, x in enumerate(phi)]
    inverse = PowerSeriesRing(modules[-1].parent(), "t")(modules, n + 1).inverse().padded_list(n + 1)
    return [c * q ** ((g - 1) * comb(j, 2)) for j, c in enumerate(inverse)]


class SimpleModules:
    def __init__(self, n: int, q: SageRingElement, series: MoebiusSeries) -> None:
        self._n, self._q, self._series, self._logarithm = n, q, series, cache(self._logarithmic_derivative)

    def _logarithmic_derivative(self, power: int) -> list[SageRingElement]:
        terms = list(self._series(power, self._n // power))
        series = PowerSeriesRing(terms[-1].parent(), "t")(terms, len(terms))
        return (series.derivative().shift(1) / series).padded_list(len(terms))

    def _absolutely_simple(self, d: int, power: int) -> SageRingElement:
        total = sum(moebius(k) * self._logarithm(power * k)[d // k] for k in divisors(d))
        return (1 - self._q**power) * total / d

    def _with_endomorphisms(self, e: int) -> SageRingElement:
        """Count the simple modules whose endomorphisms form the field of `q^e` elements."""
        return sum(moebius(e // k) * self._absolutely_simple(self._n // e, k) for k in divisors(e)) / e

    def absolutely_simple(self) -> SageRingElement:
        return self._absolutely_simple(self._n, 1)

    def simple(self) -> SageRingElement:
        return sum(map(self._with_endomorphisms, divisors(self._n)))

    def maximal_ideals(self) -> SageRingElement:
        """A simple module whose endomorphisms form the field of `q^e` elements is the quotient by so many ideals."""
        return sum(
            self._with_endomorphisms(e) * sum(self._q**i for i in range(0, self._n, e)) for e in divisors(self._n)
        )
