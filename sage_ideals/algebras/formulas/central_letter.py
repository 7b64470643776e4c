"""
The ideals of an algebra with a central letter z, which is hereditary wherever z has a value.

The series is a product over the closed points of the line of z. The manual's page on counting has the theorem.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import comb, gcd, lcm, prod

from sage.arith.misc import divisors, moebius
from sage.rings.integer import Integer
from sage.rings.power_series_ring import PowerSeriesRing
from sage.rings.rational_field import QQ

from ...support.aliases import NumPyArray, SageInteger, SageRingElement
from ..rings.sage_algebras import Quiver
from .free_products import FreeProduct
from .residues import Lanes, integers, require_work
from .theorem import linear_group_order

Simple = tuple[int, int]  # its dimension, and the degree of its endomorphisms


class _Types:
    """The dimension vectors of a semisimple algebra or of a quiver, with Euler's form and the weight of their modules."""

    def __init__(self, simples: Sequence[Simple], arrows: Sequence[tuple[int, int]], n: int) -> None:
        import numpy

        self._simples, self._n = simples, n
        self.counts = [1] + [0] * n
        for size, _ in simples:
            for j in range(size, n + 1):
                self.counts[j] += self.counts[j - size]
        require_work(100 * sum(self.counts) ** 2)
        self._form = numpy.diag([f for _, f in simples])
        for source, target in arrows:
            self._form[source, target] -= 1
        self._differences: dict[tuple[int, int], tuple[NumPyArray, ...]] = {}

    @cached_property
    def _vectors(self) -> list[NumPyArray]:
        import numpy

        found: list[list[tuple[int, ...]]] = [[()], *([] for _ in range(self._n))]
        for size, _ in self._simples:
            found = [[(*d, x) for x in range(n // size + 1) for d in found[n - size * x]] for n in range(self._n + 1)]
        return [numpy.array(each, int).reshape(-1, len(self._simples)) for each in found]

    def _exponents(self, n: int) -> NumPyArray:
        """Return those of the leading terms of the weights."""
        return -(self._vectors[n] @ self._form * self._vectors[n]).sum(axis=1)

    def weights(self, lanes: Lanes, n: int) -> NumPyArray:
        """Return the sum of 1 / |Aut| over the modules of each type."""
        columns = [(f, self._n // size, x) for (size, f), x in zip(self._simples, self._vectors[n].T)]
        exponents = self._exponents(n) + sum(f * x * (x + 1) // 2 for f, _, x in columns)
        return lanes.times(lanes.power(exponents), *(lanes.factorials(f, most, -1)[:, x] for f, most, x in columns))

    def bound(self, q: SageInteger, n: int) -> SageRingElement:
        """Return one on the sum of the weights. Each factorial is over a quarter of its leading term."""
        return (
            self.counts[n] * 4 ** min(len(self._simples), n) * QQ(q) ** int(self._exponents(n).max())
            if self.counts[n]
            else QQ(0)
        )

    def kernels(self, lanes: Lanes, n: int, j: int, weights: NumPyArray) -> tuple[NumPyArray, NumPyArray]:
        """Return the matrices of both sides of the theorem, from the types d of dimension j to the types d + e of dimension n."""
        import numpy

        if (n, j) not in self._differences:
            small, places = self._vectors[j], {tuple(e): i for i, e in enumerate(self._vectors[n].tolist())}
            others = self._vectors[n - j]
            rows = numpy.array(
                [places[tuple(each)] for each in (others[:, None] + small).reshape(-1, small.shape[1]).tolist()], int
            )
            twists = -others @ self._form @ small.T
            self._differences[n, j] = (
                rows.reshape(twists.shape),
                twists,
                twists - (small @ self._form @ others.T).T + self._exponents(j),
            )
        rows, *twists = self._differences[n, j]
        found = numpy.zeros((2, len(weights), self.counts[n], self.counts[j]))
        for matrix, exponents in zip(found, twists):
            matrix[:, rows, numpy.arange(self.counts[j])] = lanes.times(lanes.power(exponents), weights)
        return found[0], found[1]


@dataclass(frozen=True)
class Hereditary:
    """A free product of semisimple algebras and free letters; or one factor with ``arrows``, which is a quiver."""

    factors: tuple[tuple[Simple, ...], ...]
    free: int
    invertible: bool
    arrows: tuple[tuple[int, int], ...] = ()

    def _types(self, n: int) -> list[_Types]:
        return [_Types(each, self.arrows, n) for each in self.factors or [((1, 1),)]]

    @property
    def _exponents(self) -> tuple[int, int]:
        """Euler's form has the first times the product of the dimensions taken off. A weight has |GL_n| to the second."""
        others = max(1, len(self.factors)) + self.free - 1
        return others, others - self.free * (not self.invertible)

    def _recursion(self, lanes: Lanes, factors: Sequence[_Types], m: int | None, most: int) -> NumPyArray:
        """``chains[n][:, s]`` counts the submodules with a first leading module of each type, and s dimensions in the later ones."""
        import numpy

        (others, units), count = self._exponents, len(lanes.primes)
        weights = [[each.weights(lanes, n) for each in factors] for n in range(most + 1)]
        scales = [
            lanes.times(
                lanes.factorials(1, most, units)[:, e], lanes.power(units * comb(e, 2) + (others - units) * e * e)
            )
            for e in range(most + 1)
        ]
        chains, found = list[NumPyArray](), numpy.zeros((count, most + 1))
        for n in range(most + 1):
            later = 1 if m is None else most - n + 1
            new = numpy.zeros((count, later, *(each.counts[n] for each in factors)))
            new[:, 0] = n == 0
            for j in (
                j
                for j in range(n + 1)
                if n and new.size and all(each.counts[j] and each.counts[n - j] for each in factors)
            ):
                left, right = zip(*(each.kernels(lanes, n, j, own) for each, own in zip(factors, weights[n - j])))
                scale = lanes.times(scales[n - j], lanes.power(others * j * (n - j)))
                if j < n:
                    new -= lanes.times(lanes.applied(left, chains[j][:, :later]), scale)
                scale = lanes.times(scale, lanes.power((m or 0) * n + others * j * n))
                if m is not None and j < min(n, later):
                    new[:, j:] += lanes.times(lanes.applied(right, chains[j][:, : later - j]), scale)
                for s in range(n, later) if j == n else ():
                    new[:, s] += lanes.times(lanes.applied(right, lanes.reduced(new[:, s - n])), scale)
            chains.append(lanes.reduced(new))
            if new.size:
                found[:, n : n + later] += lanes.total(chains[n], 2)
        units_of = lanes.times(
            lanes.factorials(1, most), lanes.power(numpy.array([comb(n, 2) for n in range(most + 1)]))
        )
        return lanes.times(lanes.reduced(found), units_of) if m is None else lanes.reduced(found)

    def bound(self, m: int | None, most: int, q: SageInteger, factors: Sequence[_Types] = ()) -> SageInteger:
        """It leaves out the terms that are taken off, and gives each twist its largest value."""
        factors, (others, _) = factors or self._types(most), self._exponents
        weights = [q ** (others * n * n) * prod(each.bound(q, n) for each in factors) for n in range(most + 1)]
        if m is None:  # twice the Moebius function and the order of GL_n are within the choices of 2n + 1 vectors
            return max(x * q ** ((2 * n + 1) * n) for n, x in enumerate(weights)).ceil()
        twist = others + max(Counter(self.arrows).values(), default=0)
        chains = {(0, 0): QQ(1)}
        for total in range(1, most + 1):
            for n in range(1, total + 1):
                terms = (
                    weights[n - j] * q ** (twist * j * (2 * n - j)) * chains.get((j, total - n), 0)
                    for j in range(n + 1)
                )
                chains[n, total] = q ** (m * n) * sum(terms)
        return QQ.sum(chains.values()).ceil()

    def local_series(self, m: int | None, n: int, orders: Sequence[SageInteger]) -> list[list[SageRingElement]]:
        """Return for each q the numbers of submodules of `H[[t]]^m` up to a codimension; or, for no m, the Moebius series."""
        factors = self._types(n)
        bounds = {q: self.bound(m, n, q, factors) for q in orders}
        found = integers(lambda lanes: self._recursion(lanes, factors, m, n), bounds, [each.counts for each in factors])
        return [
            [x / linear_group_order(j, q) if m is None else x for j, x in enumerate(row)]
            for q, row in zip(orders, found)
        ]


def _factors_of_binomial(m: int, Q: int, s: int) -> tuple[Simple, ...]:
    """Return the simple modules of x^m = g^s for a generator g of GF(Q): the cycles of j -> Qj + s modulo m."""
    left, lengths = set(range(m)), []
    while left:
        j, length = min(left), 0
        while j in left:
            left.remove(j)
            j, length = (Q * j + s) % m, length + 1
        lengths.append((length, length))
    return tuple(sorted(lengths))


@dataclass(frozen=True)
class WithCentre:
    """
    z is a power of some letters, with the exponents ``roots``, and commutes with the ``rest``.

    The order of the field is the ``residue`` modulo those exponents.
    """

    roots: tuple[int, ...]
    residue: int
    rest: FreeProduct | Quiver

    def extended(self, k: int) -> "WithCentre":
        rest = self.rest if isinstance(self.rest, Quiver) else self.rest.extended(k)
        return WithCentre(self.roots, pow(self.residue, k, lcm(*self.roots)), rest)

    def _points(self, f: int) -> Iterator[tuple[Hereditary, int, SageRingElement]]:
        """Yield algebras at the points of degree f. Each with d and c stands for c (q^d - 1) points, or for d = 0 just one."""
        modulus, rest = lcm(*self.roots), self.extended(f).rest
        Q = pow(self.residue, f, modulus)

        def at(s: int) -> Hereditary:
            if isinstance(rest, Quiver):
                return Hereditary((((1, 1),) * rest.vertices,), 0, False, tuple(each[1:] for each in rest.arrows))
            fixed = (tuple(sorted(each.elements())) for each in rest.finite)
            return Hereditary(
                (*(_factors_of_binomial(m, Q, s) for m in self.roots), *fixed), rest.free, rest.invertible
            )

        if f == 1 and (isinstance(rest, Quiver) or not rest.invertible):
            yield at(0), 0, 1
        for d in map(int, divisors(f)):  # the elements of GF(q^d) are the powers of g^step
            step, common = sum(pow(self.residue, i, modulus) for i in range(0, f, d)), gcd(modulus, Q - 1)
            period = common // gcd(common, step)
            yield from (
                (at(i * step), d, moebius(f // d) / Integer(period * f)) for i in range(period) if moebius(f // d)
            )

    def bound(self, m: int, n: int, q: SageInteger) -> SageInteger:
        """Return one that grows with q at least as the count does."""
        sizes = [Integer(1)] + [Integer(0)] * n
        for f in range(1, n + 1):
            kinds = {each for each, _, _ in self._points(f)}
            for size in range(1, n // f + 1):
                local = q**f * max(each.bound(m, size, q**f) for each in kinds)
                for total in range(f * size, n + 1):
                    sizes[total] = max(sizes[total], local * sizes[total - f * size])
        return sizes[n]

    def series(self, m: int | None, n: int, orders: Sequence[SageInteger]) -> list[list[SageRingElement]]:
        """Return for each q the numbers of submodules of `A^m` up to a codimension; or, for no m, the Moebius series."""
        require_work(n**5 * (1 + sum(self.roots)))
        R = PowerSeriesRing(QQ, "x", default_prec=n + 1)
        logarithms = [R(0, n + 1)] * len(orders)
        for f in range(1, n + 1):
            points = list(self._points(f))
            for algebra in dict.fromkeys(each for each, _, _ in points):
                for i, (q, local) in enumerate(zip(orders, algebra.local_series(m, n // f, [q**f for q in orders]))):
                    count = sum(c * (q**d - 1 if d else 1) for each, d, c in points if each == algebra)
                    logarithms[i] += count * R(local, len(local)).log().V(f)
        return [each.exp(n + 1).padded_list(n + 1) if each else [1] + [0] * n for each in logarithms]
