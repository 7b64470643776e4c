"""
The ideals of a free product whose factors need not be semisimple. The manual's page on counting has the theorem.

A module of a factor is a partition for each of its simple modules. A *class* has the columns of these partitions, end to end.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import comb, gcd, prod

from sage.combinat.partition import Partitions
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from ...support.aliases import NumPyArray, SageInteger, SageRingElement
from .residues import Lanes, integers, require_work
from .theorem import linear_group_order

Tower = tuple[
    int, int, int
]  # a simple module's dimension, the degree of its endomorphisms, and its longest self-extension


class _Classes:
    """Those of one factor, in each dimension up to n."""

    def __init__(self, towers: Sequence[Tower], n: int) -> None:
        self._towers, self._n = [(size, f, min(height, n // size)) for size, f, height in towers if size <= n], n
        t = QQ["t"].gen()
        below = QQ["t"].one()
        for size, _, height in self._towers:
            for i in range(1, height + 1):
                below = below.multiplication_trunc(1 - t ** (size * i), n + 1)
        self.counts = list(map(int, below.inverse_series_trunc(n + 1).padded_list(n + 1)))
        require_work(100 * sum(self.counts) ** 2)

    def _listed(self, towers: Sequence[Tower], n: int) -> Iterator[tuple[int, ...]]:
        if not towers:
            yield from [()] * (n == 0)
            return
        (size, _, height), *others = towers
        for length in range(n // size + 1):
            rests = list(self._listed(others, n - size * length))
            for shape in Partitions(length, max_length=height) if rests else ():
                yield from ((*shape, *[0] * (height + 1 - len(shape)), *rest) for rest in rests)

    @cached_property
    def _classes(self) -> list[NumPyArray]:
        """Each partition ends with a column of length 0."""
        import numpy

        width = sum(height + 1 for _, _, height in self._towers)
        return [
            numpy.array(list(self._listed(self._towers, n)), int).reshape(count, width)
            for n, count in enumerate(self.counts)
        ]

    @cached_property
    def _columns(self) -> list[tuple[int, int, int]]:
        """The place of each, with its tower's degree and the longest that it can be."""
        every = [(i < height, f, self._n // size) for size, f, height in self._towers for i in range(height + 1)]
        return [(place, f, most) for place, (is_column, f, most) in enumerate(every) if is_column]

    def submodules(self, lanes: Lanes, n: int, j: int) -> NumPyArray:
        """Return how many each class of dimension n has of each class of dimension j, by Birkhoff's formula."""
        large, small = self._classes[n][:, None], self._classes[j][None]
        exponents = sum(
            (f * small[..., i + 1] * (large[..., i] - small[..., i]) for i, f, _ in self._columns), 0 * large.sum(2)
        )
        are_inside = (large >= small).all(axis=2)
        found = lanes.power(exponents * are_inside) * are_inside
        for i, f, most in self._columns:
            found = lanes.times(
                found,
                lanes.binomials(f, most)[
                    :, (large[..., i] - small[..., i + 1]).clip(0), small[..., i] - small[..., i + 1]
                ],
            )
        return found

    def _automorphisms(self, n: int) -> tuple[NumPyArray, list[tuple[int, int, NumPyArray]]]:
        """Return their number for each class: an exponent of q, and the lengths of some factorials."""
        classes = self._classes[n]
        steps = [(f, most, classes[:, i] - classes[:, i + 1]) for i, f, most in self._columns]
        squares = sum((f * classes[:, i] ** 2 for i, f, _ in self._columns), 0 * classes.sum(1))
        return squares - sum(f * step * (step + 1) // 2 for f, _, step in steps), steps

    def weights(self, lanes: Lanes, n: int) -> NumPyArray:
        """Return 1 / |Aut| for each class."""
        exponents, steps = self._automorphisms(n)
        return lanes.times(
            lanes.power(-exponents), *(lanes.factorials(f, most, -1)[:, step] for f, most, step in steps)
        )

    def bound(self, q: SageInteger, n: int) -> SageRingElement:
        """Return one on the sum of the weights. Each factorial is over a quarter of its leading term."""
        exponents, steps = self._automorphisms(n)
        leading = exponents + sum(f * step * (step + 1) // 2 for f, _, step in steps)
        return len(leading) * 4 ** min(len(steps), n) / q ** int(leading.min()) if len(leading) else QQ(0)


@dataclass(frozen=True)
class ModularProduct:
    """The factors with relations, and the number of free letters."""

    factors: tuple[tuple[Tower, ...], ...]
    free: int
    invertible: bool

    def extended(self, k: int) -> "ModularProduct":
        """Return the same algebra over the extension of degree ``k``, where a simple module may split."""
        split = (
            tuple((size // gcd(f, k), f // gcd(f, k), height) for size, f, height in each for _ in range(gcd(f, k)))
            for each in self.factors
        )
        return ModularProduct(tuple(split), self.free, self.invertible)

    def _units(self, n: int) -> tuple[int, int]:
        """Return the exponents of |GL_n| and of q in the number of ideals of a type."""
        return len(self.factors) - 1 + self.free * self.invertible, self.free * (not self.invertible) * n * n

    def _recursion(self, lanes: Lanes, factors: Sequence[_Classes], m: int | None, most: int) -> NumPyArray:
        import numpy

        means: list[NumPyArray] = []  # for each type, that of the number of generating tuples, or of Moebius's function
        found, units = [], self._units(0)[0]
        for n in range(most + 1):
            mean = numpy.ones((len(lanes.primes), *(each.counts[n] for each in factors)))
            mean = mean * (n == 0) if m is None else lanes.times(mean, lanes.power(m * n))
            for j in (j for j in range(n) if mean.size and means[j].size):
                above, below = lanes.factorials(1, most, -units), lanes.factorials(1, most, units)
                chance = lanes.times(
                    above[:, n], below[:, j], below[:, n - j], lanes.power(-self._units(1)[1] * j * (n - j))
                )
                mean -= lanes.times(lanes.applied([each.submodules(lanes, n, j) for each in factors], means[j]), chance)
            means.append(lanes.reduced(mean))
            weights = [each.weights(lanes, n)[:, None] for each in factors]
            power = units + (m is None)
            scale = lanes.times(
                lanes.factorials(1, most, power)[:, n], lanes.power(power * comb(n, 2) + self._units(n)[1])
            )
            found.append(lanes.times(lanes.total(lanes.applied(weights, means[n])), scale) if mean.size else 0 * scale)
        return numpy.stack(found, axis=1)

    def bound(self, m: int, n: int, q: SageInteger, factors: Sequence[_Classes] = ()) -> SageInteger:
        """It counts every module with every tuple of vectors, up to that dimension."""
        factors = factors or [_Classes(each, n) for each in self.factors]
        sizes = (
            q ** (m * j + self._units(j)[1])
            * QQ(linear_group_order(j, q)) ** self._units(j)[0]
            * prod(each.bound(q, j) for each in factors)
            for j in range(n + 1)
        )
        return Integer(max(sizes).ceil())

    def series(self, m: int | None, n: int, orders: Sequence[SageInteger]) -> list[list[SageRingElement]]:
        """Return for each q the numbers of submodules of `A^m` up to a codimension; or, for no m, the Moebius series."""
        require_work(n**4)
        factors = [_Classes(each, n) for each in self.factors]
        # Twice the Moebius function and the order of GL_n are within the choices of 2n + 1 vectors.
        bounds = {q: self.bound(2 * n + 1 if m is None else m, n, q, factors) for q in orders}
        found = integers(lambda lanes: self._recursion(lanes, factors, m, n), bounds, [each.counts for each in factors])
        return [
            [x / linear_group_order(j, q) if m is None else x for j, x in enumerate(row)]
            for q, row in zip(orders, found)
        ]
