"""
Recursions on the types of modules, modulo many primes at once.

A free product's types are tuples, so what is known of them is an array with an axis for each factor, and each step of a
recursion is one small matrix along each axis. The first axis has the *lanes*: a prime with a value of q.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from math import isqrt, prod

from sage.arith.misc import CRT_list, previous_prime
from sage.rings.integer import Integer

from ...support import limits
from ...support.aliases import NumPyArray, SageInteger

_ENTRIES = 2**21  # a judgement: in one array at a time


class Lanes:
    """A residue is a float near zero, so that BLAS multiplies them exactly."""

    def __init__(self, pairs: Sequence[tuple[int, int]]) -> None:
        import numpy

        self._pairs, self.primes = pairs, numpy.array([float(p) for p, _ in pairs])
        self._powers = [self.of(lambda p, q, sign=sign: [1, pow(q, sign, p)]) for sign in (1, -1)]  # type: ignore[misc]
        self._factorials: dict[tuple[int, int, int], NumPyArray] = {}
        self._binomials: dict[tuple[int, int], NumPyArray] = {}

    def reduced(self, values: NumPyArray) -> NumPyArray:
        p = self.primes.reshape(-1, *[1] * (values.ndim - 1))
        return values - (values / p).round() * p

    def of(self, values: Callable[[int, int], object]) -> NumPyArray:
        """Return what a function gives for each prime and its value of q."""
        import numpy

        return self.reduced(numpy.array([values(p, q) for p, q in self._pairs], float))

    def times(self, first: NumPyArray, *others: NumPyArray) -> NumPyArray:
        for each in others:
            first = self.reduced(first * each.reshape(*each.shape, *[1] * (first.ndim - each.ndim)))
        return first

    def power(self, exponents: NumPyArray | int) -> NumPyArray:
        """Return those powers of q."""
        import numpy

        wanted = numpy.asarray(exponents)
        while self._powers[0].shape[1] <= abs(wanted).max(initial=0):
            self._powers = [
                numpy.hstack([each, self.times(each, self.times(each[:, -1], each[:, 1]))]) for each in self._powers
            ]
        return numpy.hstack([self._powers[0], self._powers[1][:, :0:-1]])[:, wanted]

    def factorials(self, f: int, most: int, exponent: int = 1) -> NumPyArray:
        """Return a power of (Q - 1) ... (Q^i - 1) for each i up to ``most``, where Q = q^f."""
        if (f, most, exponent) not in self._factorials:

            def values(p: int, q: int) -> list[int]:
                products = accumulate(range(1, most + 1), lambda x, i: x * (pow(q, f * i, p) - 1) % p, initial=1)
                return [pow(x, exponent, p) for x in products]

            self._factorials[f, most, exponent] = self.of(values)
        return self._factorials[f, most, exponent]

    def binomials(self, f: int, most: int) -> NumPyArray:
        """Return the table of Gauss's, for q^f."""
        import numpy

        if (f, most) not in self._binomials:
            a, b = numpy.ogrid[: most + 1, : most + 1]
            above, below = self.factorials(f, most), self.factorials(f, most, -1)
            self._binomials[f, most] = self.times(below[:, (a - b).clip(0)] * (a >= b), above[:, a], below[:, b])
        return self._binomials[f, most]

    def applied(self, matrices: Sequence[NumPyArray], array: NumPyArray) -> NumPyArray:
        """Apply a matrix along each of the last axes."""
        import numpy

        for matrix in reversed(matrices):
            rows = array.reshape(len(array), -1, array.shape[-1]) @ matrix.transpose(0, 2, 1)
            array = numpy.moveaxis(self.reduced(rows).reshape(*array.shape[:-1], -1), -1, array.ndim - len(matrices))
        return array

    def total(self, array: NumPyArray, kept: int = 1) -> NumPyArray:
        """Add up all but the first axes."""
        return self.reduced(array.reshape(*array.shape[:kept], -1).sum(axis=-1))


def _primes(q: int, order: int, below: int) -> Iterator[int]:
    """Yield those modulo which no power of q up to an ``order`` is 0 or 1."""
    p = below
    while True:
        p = int(previous_prime(p))
        if q % p and all(pow(q, i, p) != 1 for i in range(1, order + 1)):
            yield p


def require_work(steps: int) -> None:
    limits.require(steps, limits.FORMULA_STEPS, "steps to count by the formula", "take a smaller codimension")


def integers(
    recursion: Callable[[Lanes], NumPyArray], bounds: dict[SageInteger, SageInteger], types: Sequence[Sequence[int]]
) -> list[list[SageInteger]]:
    """
    Return for each q the integers that a recursion gives modulo primes, given a bound on their size.

    The ``types`` are how many each factor has in each dimension, which tells the work.
    """
    n, widest = len(types[0]) - 1, max(map(max, types))
    largest = max(max(prod(each) for each in zip(*types)) * (1 + n // 4), widest**2)
    below = min(2**23, isqrt(2**53 // widest))
    lanes = sum(2 + bound.nbits() // (below.bit_length() - 1) for bound in bounds.values())
    require_work(lanes * (10 * sum(sum(each) ** 2 for each in types) + n * n * largest * (10 + widest // 20) // 10))
    pairs = []
    for q, bound in bounds.items():
        primes, modulus = _primes(int(q), n, below), 1
        while modulus <= 2 * bound + 1:
            pairs.append((next(primes), int(q)))
            modulus *= pairs[-1][0]
    step = max(1, _ENTRIES // largest)
    residues = [
        row for start in range(0, len(pairs), step) for row in recursion(Lanes(pairs[start : start + step])).tolist()
    ]
    found = []
    for q, bound in bounds.items():
        moduli, rows = zip(*((Integer(p), row) for (p, x), row in zip(pairs, residues) if x == q))
        found.append(
            [
                (CRT_list([Integer(int(x)) for x in each], list(moduli)) + bound) % prod(moduli) - bound
                for each in zip(*rows)
            ]
        )
    return found
