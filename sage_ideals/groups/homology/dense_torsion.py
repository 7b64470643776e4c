"""
The torsion of a large dense matrix of small integers, proved, with no large integer in any large matrix.

Let ``B`` be a largest nonsingular square part, and ``G`` the finite group that it presents. A vector ``v`` gives a character
``u -> u B^-1 v`` of ``G``, and Dixon's lifting finds its values. If a few elements and a few characters pair as a group of
order ``|det B|``, they tell ``G`` whole. The other columns are characters too, whose kernel is the part of ``G`` that is torsion
in the true group; the other rows then divide that. So all that is left is small matrices modulo the exponent of ``G``.
"""

from itertools import count
from math import ceil, isqrt, lcm, log2, prod

from sage.libs.pari import pari
from sage.rings.integer import Integer

from ...support.aliases import NumPyArray
from .dense import LARGEST_PRIME, as_array, modulo
from .ranks import primes_down

_FIRST_PROBES, _PROBE_ENTRIES = 16, 1024  # a judgement: they change only how many rounds the proof takes


def _determinant_bound(square: NumPyArray) -> tuple[float, float]:
    """
    Return the logarithm of a bound on the determinant, and a bound on the entries of the matrix ``W`` that proves it.

    Hadamard's inequality is sharp for ``B W`` with orthogonal columns, and a triangular ``W`` has a known determinant.
    Floating point finds a good ``W``, and the bound holds for any, with the usual allowance for rounding in a product.
    """
    import numpy
    from scipy.linalg import solve_triangular

    n, bounds = len(square), []
    with numpy.errstate(all="ignore"):
        triangle = numpy.linalg.qr(square, "r")
        inverses = [numpy.triu(solve_triangular(triangle, numpy.eye(n)))] if triangle.diagonal().all() else []
        for W in (*inverses, numpy.eye(n)):
            rounding = (n + 2) * 2.0**-52 * numpy.linalg.norm(abs(square) @ abs(W), axis=0)
            norms = numpy.linalg.norm(square @ W, axis=0) + rounding
            bits = numpy.log2(norms / abs(W.diagonal())).sum() + 1e-6 * n
            if numpy.isfinite(bits):
                bounds.append((float(bits), float((abs(W) / norms).max())))
    return min(bounds)


class _SquarePart:
    """A square part of full rank modulo ``p``, which is so small that all products below are exact in floating point."""

    def __init__(self, core: NumPyArray, p: int) -> None:
        import numpy

        columns = list(modulo(core, p).pivots())
        rows = list(modulo(core[:, columns].T, p).pivots())
        self.p, self.rank, self.integers = p, len(rows), core[numpy.ix_(rows, columns)]
        other_rows = numpy.setdiff1d(range(core.shape[0]), rows)
        other_columns = numpy.setdiff1d(range(core.shape[1]), columns)
        self.below, self.beside = core[numpy.ix_(other_rows, columns)], core[numpy.ix_(rows, other_columns)]
        self.corner = core[numpy.ix_(other_rows, other_columns)].astype(object)
        self._floats, self._inverse = self.integers.astype(float), as_array(~modulo(self.integers, p)).astype(float)
        self.bits, self._largest = _determinant_bound(self._floats)

    def _bits_of_numerators(self, left: NumPyArray, right: NumPyArray) -> int:
        """An entry of the pairing times ``det B`` is the determinant of ``B`` with a border, which Hadamard bounds too."""
        import numpy

        border_row = abs(left).sum(1).max() * self._largest * self.rank**0.5
        border_column = numpy.linalg.norm(right, axis=0).max()
        return ceil(self.bits + log2(2 + 2 * border_row * border_column)) + 1

    def _digits(self, left: NumPyArray, right: NumPyArray, count: int) -> list[NumPyArray]:
        """Dixon's lifting: return the first ``p``-adic digits of ``left B^-1 right``, with their carries left in."""
        residual, digits = right, []
        for _ in range(count):
            digit = self._inverse @ (residual % self.p) % self.p
            residual = (residual - self._floats @ digit) / self.p
            digits.append((left @ digit).astype("int64").astype(object))
        return digits

    def pairing(self, left: NumPyArray, right: NumPyArray) -> tuple[NumPyArray, int]:
        """Return ``left B^-1 right``, as numerators and their least common denominator."""
        left, right = left.astype(float), right.astype(float)
        bits = self._bits_of_numerators(left, right)
        count = ceil((2 * bits + 2) / log2(self.p))
        return _as_fractions(_joined(self._digits(left, right, count), self.p), self.p**count, bits)

    def has_determinant(self, divisor: int) -> bool:
        """Return whether a divisor of the determinant is all of it, by comparing the two modulo enough primes."""
        known_bits, signs = log2(divisor), {1, -1}
        for q in primes_down():
            # A proper divisor is at most half. Once a prime has fixed the sign, the two must be told apart as integers.
            needed_bits = self.bits - 1 if len(signs) == 2 else self.bits + 1
            if known_bits > needed_bits or not signs:
                break
            if divisor % q:
                residue = int(modulo(self.integers, q).determinant())
                signs = {sign for sign in signs if (sign * divisor - residue) % q == 0}
                known_bits += log2(q)
        return bool(signs)


def _joined(digits: list[NumPyArray], base: int) -> NumPyArray:
    """Join neighbours round by round, so that few products are long."""
    while len(digits) > 1:
        digits = [low + base * high for low, high in zip(digits[::2], [*digits[1::2], 0])]
        base *= base
    return digits[0]


def _as_fractions(residues: NumPyArray, modulus: int, bits: int) -> tuple[NumPyArray, int]:
    """Return numerators of so many bits, and their denominator. Few entries need a reconstruction of their own."""

    def nearest_zero(values: NumPyArray) -> NumPyArray:
        return (values + modulus // 2) % modulus - modulus // 2

    denominator = 1
    for value in residues.flat:
        if abs(nearest_zero(value * denominator)) >> bits:
            fraction = Integer(value).rational_reconstruction(Integer(modulus))
            denominator = lcm(denominator, int(fraction.denominator()))
    return nearest_zero(residues * denominator), denominator


def _lattice(vectors: NumPyArray, modulus: int) -> "pari":
    """Return the Hermite form, in columns, of what some rows and ``modulus`` generate."""
    rows, width = vectors.shape
    return (
        pari.matrix(width, rows, list((vectors.T % modulus).flat)).mathnfmodid(modulus)
        if rows
        else pari.matid(width) * modulus
    )


def _order(vectors: NumPyArray, modulus: int) -> int:
    lattice = _lattice(vectors, modulus)
    return prod(modulus // int(lattice[i, i]) for i in range(vectors.shape[1]))


def _as_array(lattice: "pari") -> NumPyArray:
    import numpy

    return numpy.array([list(map(int, column)) for column in lattice], object)


def _subquotient(values: NumPyArray, k: int, modulus: int) -> list[int]:
    """The first ``k`` rows generate ``G``, and the first ``k`` columns its characters. The others are those of the core."""
    import numpy

    relations, characters = values[k:, :k], _as_array(_lattice(values[:k, k:].T, modulus)).T
    # The first k vectors of a Hermite form span those on which the later coordinates vanish.
    kernel = _as_array(_lattice(numpy.hstack([values[:k, :k], characters]), modulus))[:k, :k]
    upper, lower = _lattice(numpy.vstack([kernel, relations]), modulus), _lattice(relations, modulus)
    return list(map(int, upper.matsolve(lower).matsnf()))


def rank_and_torsion(core: NumPyArray) -> tuple[int, list[int]]:
    """Return the rank of a matrix, and the orders of cyclic groups whose sum is the torsion of the group that it presents."""
    import numpy

    random, size = numpy.random.default_rng(0), min(core.shape)
    widest = max(int(abs(core).sum(1, "int64").max()), _PROBE_ENTRIES * size)
    for p in primes_down(min(LARGEST_PRIME, isqrt(2**52 // size), 2**51 // widest)):
        if not (core % p).any():
            continue
        part = _SquarePart(core, p)
        for tries in count():
            k = min(_FIRST_PROBES * 3**tries, part.rank)
            left = right = numpy.eye(k)
            if k < part.rank:
                left, right = random.integers(_PROBE_ENTRIES, size=(2, k, part.rank))
            values, modulus = part.pairing(numpy.vstack([left, part.below]), numpy.hstack([right.T, part.beside]))
            if (values[k:, k:] != modulus * part.corner).any():
                break  # the rank is larger than this prime showed
            if k == part.rank or part.has_determinant(_order(values[:k, :k], modulus)):
                return part.rank, _subquotient(values, k, modulus)
    raise ArithmeticError("no prime is left")
