"""
How many submodules of `A^m` have a given codimension, for a free product of semisimple algebras and for a quiver.

The manual's "Beyond the paper" has the statement and the proof.
"""

import operator
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property, reduce
from itertools import accumulate, product
from math import comb, prod
from random import Random
from typing import Any

from sage.arith.misc import CRT_list, previous_prime
from sage.combinat.integer_vector import IntegerVectors
from sage.combinat.partition import Partitions
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...support.aliases import NumPyArray, SageInteger, SageRingElement
from ..rings.sage_algebras import Quiver
from .free_products import FreeProduct, Simples
from .residues import require_work

Shape = tuple[int, ...]
_PRIMES_BELOW = 2**23  # Sage solves quickly modulo these, and NumPy can add many products


def ideal_series(modules: Sequence[Any], vectors: Callable[[int], Any], times: Callable[[Any, Any], Any]) -> list[Any]:
    """
    The theorem. A module with a vector is a cyclic module and a quotient, so ``R(qt) = H(t) R(t)``; return ``H``.

    ``modules`` are the parts of ``R`` in each dimension, and ``vectors(n)`` counts the choices of a vector, as such a part.
    In the paper's case a part is one number. With relations it has a term for each type of module.
    """
    ideals: list[Any] = []
    for n, part in enumerate(modules):
        smaller = (times(cyclic, modules[n - j]) for j, cyclic in enumerate(ideals))
        ideals.append(reduce(operator.sub, smaller, times(vectors(n), part)))
    return ideals


def linear_group_order(n: int, q: SageRingElement) -> SageRingElement:
    return q ** comb(n, 2) * prod(q**i - 1 for i in range(1, n + 1))


def count_for_quiver(quiver: Quiver, m: int, n: int, q: SageRingElement) -> SageRingElement:
    """A part is a polynomial whose exponents are dimension vectors. The product is twisted by the Euler form."""
    v, arrows = quiver.vertices, quiver.arrows
    bits = int(q).bit_length() if q in QQ else 50 * (n + m)
    require_work(comb(n + 2 * v, n) * (2000 + n**2 * (len(arrows) + 1) * bits * 10))
    K = q.parent().fraction_field()
    ring, q = K[tuple(f"x{i}" for i in range(v + 1))], K(q)  # one more variable, so that there are always several

    def modules(d: Sequence[int]) -> SageRingElement:
        return q ** sum(d[source] * d[target] for _, source, target in arrows) / prod(
            linear_group_order(x, q) for x in d
        )

    def times(cyclic: SageRingElement, quotient: SageRingElement) -> SageRingElement:
        terms: dict[Shape, SageRingElement] = defaultdict(int)
        firsts, seconds = ([(tuple(d), x) for d, x in each.dict().items()] for each in (cyclic, quotient))
        for (e, x), (d, y) in product(firsts, seconds):
            terms[tuple(map(operator.add, d, e))] += x * y / q ** quiver.euler_form(d, e)
        return ring(dict(terms))

    parts = [ring({(*d, 0): modules(d) for d in IntegerVectors(j, v)}) for j in range(n + 1)]
    return K(sum(ideal_series(parts, lambda j: ring(q ** (m * j)), times)[n].coefficients()))


def _types(kinds: Sequence[tuple[tuple[int, int], int]], n: int) -> Iterator[tuple[Shape, ...]]:
    """Yield the multiplicities of the simple modules in dimension ``n``, up to exchanging those of one kind."""
    if not kinds:
        yield from [()] * (n == 0)
        return
    ((dimension, _), count), rest = kinds[0], kinds[1:]
    for size in range(n // dimension + 1) if rest else [n // dimension]:
        for others in _types(rest, n - size * dimension):
            yield from ((tuple(map(int, shape)), *others) for shape in Partitions(size, max_length=count))


def _series_by_kinds(simples: Simples, n: int, of_kind: Callable[[int, int], SageRingElement]) -> SageRingElement:
    """Return the coefficient of ``t^n`` in the product of a series for each kind, given its degree and its number."""
    t, total = QQ["t"].gen(), QQ["t"].one()
    for (dimension, f), count in simples.items():
        total = total.multiplication_trunc(of_kind(f, count).truncate(n // dimension + 1)(t**dimension), n + 1)
    return total[n]


def _number_of_types(simples: Simples, n: int) -> int:
    def partitions(_: int, count: int) -> SageRingElement:
        t = QQ["t"].gen()
        return QQ["t"].prod(1 - t**i for i in range(1, min(count, n + 1) + 1)).inverse_series_trunc(n + 1)

    return int(_series_by_kinds(simples, n, partitions))


def _at_points(
    simples: Simples, types: Sequence[tuple[Shape, ...]], n: int, q: Any
) -> tuple[list[NumPyArray], NumPyArray]:
    """
    Return a factor's parts at some points modulo a prime, and weights for the points.

    The part of dimension ``n`` of any series is symmetric in the variables of one kind, so as many values as there are
    ``types`` fix it. The weights turn them into the sum of its coefficients, each without its twist.
    """
    import numpy

    p, random, size = int(q.modulus()), Random(int(q.modulus())), len(types) + 1
    parts = numpy.zeros((n + 1, size), numpy.int64)
    parts[0], sums = 1, numpy.ones((len(types), size), numpy.int64)
    for kind, ((dimension, f), count) in enumerate(simples.items()):
        most = n // dimension
        terms = [1, *accumulate((1 / (q ** (f * i) - 1) for i in range(1, most + 1)), operator.mul)]
        symmetric: dict[Shape, NumPyArray] = {(): parts[0]}
        for _ in range(count):
            x = numpy.array([*(random.randrange(p) for _ in types), 1])  # the last point counts the monomials
            powers, before = [parts[0]], parts.copy()
            for i in range(1, most + 1):
                powers.append(powers[-1] * x % p)
                parts[i * dimension :] += before[: n + 1 - i * dimension] * (powers[i] * int(terms[i]) % p)
            parts %= p
            for shape, value in list(symmetric.items()):
                for i in range(1, most - sum(shape) + 1):
                    longer = tuple(sorted((*shape, i), reverse=True))
                    symmetric[longer] = (symmetric.get(longer, 0) + value * powers[i]) % p
        sums = sums * numpy.array([symmetric[each[kind]] for each in types]) % p
    twists = (sum(f * comb(i, 2) for (_, f), shape in zip(simples, each) for i in shape) for each in types)
    wanted = vector(q.parent(), [int(monomials) / q**twist for monomials, twist in zip(sums[:, -1], twists)])
    weights = matrix(q.parent(), len(types), sums[:, :-1].ravel().tolist()).solve_right(wanted, check=True)
    return list(parts[:, :-1]), numpy.array(list(map(int, weights)))


class _Count:
    """
    The Euler form is symmetric here, so a twist of each part makes the product an ordinary one, point by point.

    For ``m = None`` it inverts the series of the modules, which gives a term of the Moebius series, times ``|GL_n|``.
    """

    def __init__(self, algebra: FreeProduct, m: int | None, n: int) -> None:
        # Twice the Moebius function and the order of GL_n are within the choices of 2n + 1 vectors.
        self._algebra, self._m, self._n, self._is_inverse = algebra, 2 * n + 1 if m is None else m, n, m is None
        require_work(n**4)
        self._numbers = [_number_of_types(each, n) for each in algebra.finite]

    @cached_property
    def _types(self) -> list[list[tuple[Shape, ...]]]:
        return [list(_types(list(each.items()), self._n)) for each in self._algebra.finite]

    def _apart_from_types(self, n: int, q: SageRingElement) -> SageRingElement:
        algebra, units = self._algebra, linear_group_order(n, q)
        return units ** (len(algebra.finite) - 1) * (units if algebra.invertible else q ** (n * n)) ** algebra.free

    def bound(self, q: SageInteger) -> SageInteger:
        """It counts every module with every vector, cyclic or not."""
        n = self._n

        def modules(f: int, count: int) -> SageRingElement:
            return QQ["t"]([1 / linear_group_order(i, q**f) for i in range(n // f + 1)]).power_trunc(count, n + 1)

        factors = prod(_series_by_kinds(each, n, modules) for each in self._algebra.finite)
        return QQ(q ** (self._m * n) * self._apart_from_types(n, q) * factors).ceil()

    def steps(self, q: SageInteger) -> int:
        n, factors = self._n, len(self._algebra.finite) + self._algebra.free
        primes = 1 + (max(1, factors - 1) * n * n // 2 + self._m * n) * int(q).bit_length() // 23
        each = (
            sum(simples.values()) * (k + 500) * n * (k + n) + k**3 // 50
            for simples, k in zip(self._algebra.finite, self._numbers)
        )
        return primes * (n * n * (prod(self._numbers) + 500) + sum(each))

    def _modulo(self, q: Any) -> Any:
        import numpy

        n, p, others = self._n, int(q.modulus()), len(self._algebra.finite) + self._algebra.free - 1
        factors = [_at_points(simples, types, n, q) for simples, types in zip(self._algebra.finite, self._types)]

        def across(scalar: Any, arrays: Iterable[NumPyArray]) -> NumPyArray:
            return reduce(lambda x, y: numpy.outer(x, y).ravel() % p, arrays, numpy.array([int(scalar)]))

        scales = (self._apart_from_types(j, q) / q ** (others * comb(j, 2)) for j in range(n + 1))
        parts = [across(scale, (values[j] for values, _ in factors)) for j, scale in enumerate(scales)]
        values = ideal_series(
            parts, lambda j: int(not j if self._is_inverse else q ** (self._m * j)), lambda x, y: x * y % p
        )[n]
        return q.parent()(
            int((values * across(q ** (others * comb(n, 2)), (weights for _, weights in factors)) % p).sum())
        )

    def at(self, q: SageInteger) -> SageInteger:
        if not all(self._numbers):
            return Integer(0)
        require_work(self.steps(q))
        bound, p, primes, residues = self.bound(q), _PRIMES_BELOW, list[SageInteger](), []
        scale = linear_group_order(self._n, q) if self._is_inverse else 1
        while prod(primes) <= 2 * bound:
            p = previous_prime(p)
            with suppress(ZeroDivisionError, ValueError):  # the prime divides a denominator, or the points are special
                residues.append(ZZ(self._modulo(GF(p)(q)) * scale))
                primes.append(p)
        return (CRT_list(residues, primes) + bound) % prod(primes) - bound


def _sizes(blocks: Sequence[FreeProduct], n: int) -> Iterable[Sequence[int]]:
    return [(n,)] if len(blocks) == 1 else [tuple(map(int, each)) for each in IntegerVectors(n, len(blocks))]


def count_for_blocks(blocks: Sequence[FreeProduct], m: int, n: int, q: SageInteger) -> SageInteger:
    require_work(sum(_Count(block, m, n).steps(q) for block in blocks) * (1 + (len(blocks) - 1) * n // 4))
    terms = (prod(_Count(block, m, size).at(q) for block, size in zip(blocks, sizes)) for sizes in _sizes(blocks, n))
    return Integer(sum(terms))


def moebius_series_for_blocks(blocks: Sequence[FreeProduct], n: int, q: SageInteger) -> list[SageRingElement]:
    require_work(sum(_Count(block, None, n).steps(q) for block in blocks) * (1 + n // 4))
    series = (
        [1, *(_Count(block, None, k).at(q) / linear_group_order(k, q) for k in range(1, n + 1))] for block in blocks
    )
    return QQ["t"].prod(map(QQ["t"], series)).padded_list(len(blocks) * n + 1)[: n + 1]


def interpolated(
    count: Callable[[SageInteger], SageRingElement], blocks: Sequence[FreeProduct], m: int, n: int
) -> SageRingElement:
    """
    Return the polynomial of a formula that is proved to be one, and makes sense at every integer.

    It counts no more than the modules with ``m`` vectors, which bounds its degree.
    """
    require_work(n * (n + m) * sum(_Count(block, m, n).steps(Integer(n * n + 2)) for block in blocks))
    large = Integer(2) ** (64 + 8 * n)
    bounds = (
        prod(_Count(block, m, size).bound(large) for block, size in zip(blocks, sizes)) for sizes in _sizes(blocks, n)
    )
    degree = Integer(max(bounds)).ndigits(large)
    return QQ["q"].lagrange_polynomial([(q, count(q)) for q in map(Integer, range(2, degree + 3))])
