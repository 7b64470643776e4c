"""
Maps from part of an infinite field to a finite one: a prime, with a value for each parameter and each root.

Each is defined on a regular local ring. So matrices whose entries it is defined on keep all their equations, and can
only lose rank: what is independent or simple in the finite field is so in the infinite one.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from random import Random
from typing import Any

from sage.arith.misc import next_prime
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.fraction_field import FractionField_generic
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...support.aliases import SageField, SageRing, SageScalar
from ...support.arguments import kinds_of
from .dense import DenseMatrix, arithmetic_of
from .rational_functions import POLYNOMIAL_RINGS

Map = Callable[[Any], SageScalar]
_TRIES = 10**4  # one prime in so many gives a root of each polynomial, unless the degree is as large


def _base_of(R: SageRing) -> SageRing | None:
    if isinstance(R, FractionField_generic):
        return R.ring()
    if "RationalFunctionField" in kinds_of(R):
        return R.maximal_order()._ring
    if kinds_of(R) & {"NumberField_generic", "FunctionField_polymod"}:
        return R.base_field()
    return R.base_ring() if kinds_of(R) & POLYNOMIAL_RINGS else None


def _ground(R: SageRing) -> SageRing:
    return R if (base := _base_of(R)) is None else _ground(base)


def _map_of(R: SageRing, k: SageField, random: Random) -> Map:
    """It raises ``ZeroDivisionError`` where it is not defined, and so does this if ``k`` lacks a root."""
    if (base := _base_of(R)) is None:
        return k if R in (ZZ, QQ) or R.degree() == 1 else R.hom([min(R.modulus().roots(k, multiplicities=False))], k)
    below = _map_of(base, k, random)
    if kinds_of(R) & POLYNOMIAL_RINGS:
        degree, p = k.degree(), int(k.characteristic())
        values = [k.sum(random.randrange(p) * x for x in k.gen().powers(degree)) for _ in range(R.ngens())]
        if "MPolynomialRing_base" not in kinds_of(R):
            return lambda f: k.sum(below(c) * values[0] ** e for e, c in f.dict().items())
        return lambda f: k.sum(below(c) * k.prod(map(pow, values, e)) for e, c in f.dict().items())
    if not kinds_of(R) & {"NumberField_generic", "FunctionField_polymod"}:
        return lambda x: below(x.numerator()) / below(x.denominator())
    f = R.relative_polynomial() if "NumberField_generic" in kinds_of(R) else R.polynomial()
    image = k["T"](list(map(below, f.list())))
    if image.degree() < f.degree() or not (roots := [x for x, power in image.roots() if power == 1]):
        raise ZeroDivisionError
    powers = random.choice(sorted(roots, key=str)).powers(f.degree())
    return lambda x: k.sum(below(c) * power for c, power in zip(x.list(), powers))


class Specialisation:
    """A call raises ``ZeroDivisionError`` at a scalar where it is not defined."""

    def __init__(self, K: SageField, k: SageField, image: Map) -> None:
        self.field, self.image = k, image
        self._arithmetic, write = arithmetic_of(k), arithmetic_of(K).exact.write
        self._large: Map = lambda x: image(write(x))
        self._small = lru_cache(maxsize=2**12)(self._large)

    def __call__(self, matrix: DenseMatrix) -> DenseMatrix:
        return matrix.mapped(
            self._arithmetic, lambda x: self._small(x) if isinstance(x, int | bytes) else self._large(x)
        )


@lru_cache(maxsize=256)
def _specialisation(K: SageField, identity: int, bits: int, seed: int) -> Specialisation | None:
    random, ground = Random(seed), _ground(K)
    if ground not in (ZZ, QQ) and not (ground.characteristic() and hasattr(ground, "modulus") and ground.is_finite()):
        return None
    for attempt in range(_TRIES):
        if ground.characteristic():
            q = ground.cardinality()
            k = GF(q ** max(1, Integer(2**bits).exact_log(q) - attempt % 3), "specialised")
        else:
            k = GF(next_prime(random.randrange(2 ** (bits - 1), 2**bits - 2 ** (bits - 3))))
        try:
            return Specialisation(K, k, _map_of(K, k, random))
        except ZeroDivisionError:
            continue
    return None


def specialisations(K: SageField, bits: int, first: int = 0, count: int = 20) -> Iterator[Specialisation]:
    """Yield some, to fields whose order has about so many bits; or none, as for the algebraic numbers."""
    for seed in range(first, first + count):
        if (found := _specialisation(K, id(K), bits, seed)) is None:
            return
        yield found
