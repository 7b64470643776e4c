r"""
The counting formulas.

With `\phi_j = (q-1)(q^2-1)\cdots(q^j-1)` and `D(t) = \sum_j \phi_j^{g-1} t^j`,
the numbers `N_n` of right ideals of the group algebra satisfy
`\sum_n N_n q^{-(g-1)n(n-1)/2} t^n = D(qt) / D(t)`.
"""

from collections.abc import Callable
from functools import lru_cache
from math import comb
from typing import Any

from gmpy2 import mpz
from sage.arith.misc import divisors, moebius
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ...support.aliases import SageInteger, SageRingElement
from ...support.interrupts import guarded, interruptibly
from .rules import ideal_rule
from .walk import Walk, require_countable


def read_q(q: SageRingElement) -> SageRingElement:
    """Return ``q`` as an element of a Sage ring; ``None`` means the generator of ``ZZ['q']``. An integral one is an integer."""
    from sage.structure.coerce import py_scalar_to_element
    from sage.structure.element import RingElement

    if q is None:
        return ZZ["q"].gen()
    element = py_scalar_to_element(q)
    if isinstance(q, bool) or not isinstance(element, RingElement):
        raise TypeError(f"q must be a number or an element of a ring, not {q!r}")
    ring = element.parent()
    is_number = not ring.characteristic() and (ring.is_exact() or not hasattr(ring, "prime"))  # not a p-adic one
    return ZZ(element) if is_number and element in ZZ else element


def count_with(bits: int, work: Callable[[], SageRingElement], q: SageRingElement = None) -> SageRingElement:
    """Return ``work()``, which keeps integers of about ``bits`` bits in all, and may return a function of ``q``."""
    require_countable(bits)
    return interruptibly(bits * 2e-9, work, *([] if q is None else [q.parent()]))


@guarded
def at(polynomial: SageRingElement, q: SageRingElement) -> SageRingElement:
    """Return a polynomial in ``q`` itself if ``q`` is ``None``, and otherwise its value."""
    return polynomial if q is None else polynomial(read_q(q))


@lru_cache(maxsize=64)
def subgroup_count(n: int, g: int) -> SageInteger:
    """Hall's number of subgroups of index ``n``."""

    def count() -> SageInteger:
        weights = [Integer(1)]
        for j in range(1, n + 1):
            weights.append(weights[-1] * Integer(j) ** (g - 1))
        inverse = ZZ["t"](weights).inverse_series_trunc(n + 1)
        return sum(j * weights[j] * inverse[n - j] for j in range(1, n + 1))

    return Integer(n > 0) if n <= 1 or g == 1 else count_with(4 * n * n * (g - 1) * n.bit_length(), count)


def conjugacy_class_count(n: int, g: int) -> SageInteger:
    """Liskovets's number of conjugacy classes of subgroups of index ``n``."""
    if n <= 1 or g == 1:
        return Integer(n > 0)
    total = subgroup_count(n, g)
    for m in divisors(n)[:-1]:
        lifts = sum(moebius(n // m // d) * d ** ((g - 1) * m + 1) for d in divisors(n // m))
        total += subgroup_count(int(m), g) * lifts
    return total // n


def prefix_code_count(n: int, g: int) -> SageInteger:
    """The Fuss-Catalan number of trees with ``n`` inner nodes."""
    return count_with(64 * g * n, lambda: Integer(g * n).binomial(n) // ((g - 1) * n + 1))


def _inverse_coefficients(n: int, g: int, bits: int) -> list[SageInteger]:
    """Return the coefficients of ``1 / D(t)`` at ``q = 2^bits``, where Horner's scheme only shifts and subtracts."""
    coefficients = [mpz(1)]
    for m in range(1, n + 1):
        total = mpz(0)
        for j in range(m, 0, -1):
            total += coefficients[m - j]
            for _ in range(g - 1):
                total = (total << (bits * j)) - total
        coefficients.append(-total)
    return [Integer(coefficient) for coefficient in coefficients]


def _from_digits(value: Any, bits: int) -> SageRingElement:
    """Return the polynomial with coefficients from 0 to ``2^bits - 1`` that has this value at ``2^bits``."""
    return ZZ["q"](value.digits(Integer(1) << bits))


def _bits_above(bound: SageInteger) -> int:
    return int(bound.nbits()) + 1


def inversion_polynomial(n: int) -> SageRingElement:
    """The paper's ``P_n(q)``, which is ``-c_n / (q - 1)^n`` for the coefficient ``c_n`` of ``1 / D(t)``."""

    def polynomial() -> SageRingElement:
        bits = _bits_above(subgroup_count(n - 1, 2))
        value = -_inverse_coefficients(n, 2, bits)[n]
        return _from_digits(value.divide_knowing_divisible_by(((Integer(1) << bits) - 1) ** n), bits)

    return ZZ["q"](n) if n <= 1 else count_with(n**4 * n.bit_length() // 4, polynomial)


def _scaled_ideal_count(n: int, g: int, q: SageRingElement, inverse: SageRingElement) -> SageInteger:
    """Return the coefficient of ``t^n`` in ``D(qt) / D(t)``, given those of ``1 / D(t)``."""
    total = Integer(0)
    for j in range(n, 0, -1):
        total = (total + inverse[n - j]) * q * (q**j - 1) ** (g - 1)
    return total + inverse[n]


@lru_cache(maxsize=64)
def ideal_count(n: int, g: int, q: SageRingElement, invertible: bool) -> SageInteger:
    """The number of right ideals of codimension ``n`` for an integer ``q``; Theorem 1 if ``invertible``."""

    def count() -> SageInteger:
        weights = [Integer(1)]
        for j in range(1, n + 1):
            weights.append(weights[-1] * (q**j - 1) ** (g - 1))
        inverse = ZZ["t"](weights).inverse_series_trunc(n + 1)
        return _scaled_ideal_count(n, g, q, inverse) * q ** ((g - 1) * comb(n, 2))

    return count_with(n**3 * g * int(q).bit_length(), count) if invertible else Walk(ideal_rule(False, q), n, g).count


def _ideal_polynomial(n: int, g: int, invertible: bool) -> SageRingElement:
    """The same as a polynomial in ``q``, read off its value at a large power of two."""
    if n == 0:
        return ZZ["q"].one()
    if not invertible:
        bits = _bits_above(prefix_code_count(n, g))
        return _from_digits(ideal_count(n, g, Integer(1) << bits, False), bits)

    def polynomial() -> SageRingElement:
        bits, torus = _bits_above(subgroup_count(n, g)), n * (g - 1) + 1
        q = Integer(1) << bits
        value = _scaled_ideal_count(n, g, q, _inverse_coefficients(n, g, bits))
        cells = _from_digits(value.divide_knowing_divisible_by((q - 1) ** torus), bits)
        return (cells * (ZZ["q"].gen() - 1) ** torus).shift((g - 1) * comb(n, 2))

    return count_with(n**4 * (g - 1) ** 2 * n.bit_length() // 4 + n * n, polynomial)


def is_field_order(q: SageRingElement) -> bool:
    """Return whether ``q`` is an integer at which a count can be taken with no polynomial."""
    return q is not None and read_q(q).parent() is ZZ and read_q(q) >= 2


@guarded
def ideal_number(n: int, g: int, q: SageRingElement, invertible: bool) -> SageRingElement:
    """The number of right ideals for any ``q``."""
    return ideal_count(n, g, read_q(q), invertible) if is_field_order(q) else at(_ideal_polynomial(n, g, invertible), q)
