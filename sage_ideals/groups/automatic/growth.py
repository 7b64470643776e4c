"""How many words of each length a trim automaton accepts."""

from functools import cached_property
from typing import Any

from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ...support import limits
from ...support.aliases import NumPyArray, SageInteger, SageRingElement
from .automata import LABEL_RADIX
from .structure import END, Arrays

_MARGIN = 1e-11  # far above the rounding in a sum of a few terms
_MOST_WORK = 2 * 10**9  # edges times products with a vector, for one bound on the growth


class Language:
    """``targets[state, column]`` is -1 where there is no edge, and a last row of those stands for that state."""

    def __init__(self, targets: NumPyArray, accepts: NumPyArray) -> None:
        import numpy

        self.size = len(targets)
        self.targets = numpy.vstack([targets, numpy.full(targets.shape[1], -1)])
        self.accepts = numpy.append(accepts, 0).astype(int)
        self._sources, self._ends = numpy.nonzero(targets >= 0)[0], targets[targets >= 0]
        self._counts = [self.accepts.astype(object)]

    @staticmethod
    def of(automaton: Arrays, k: int) -> "Language":
        import numpy

        starts, (labels, ends) = numpy.asarray(automaton[0]), numpy.asarray(automaton[1], int).reshape(-1, 2).T
        size = len(starts) - 1
        sources, moves = numpy.repeat(numpy.arange(size), numpy.diff(starts)), labels != END
        targets, accepts = numpy.full((size, k), -1), numpy.zeros(size, int)
        targets[sources[moves], labels[moves] // LABEL_RADIX], accepts[sources[~moves]] = ends[moves], 1
        return Language(targets, accepts)

    def counts(self, length: int) -> list[NumPyArray]:
        """Return for each length up to one how many words of it each state accepts."""
        bits = (length + 1) * self.size * (64 + (length * self.targets.shape[1].bit_length()) // 2 * (self.cycles > 0))
        limits.require(bits, limits.COUNTING_BITS, "bits to count the words", "take a smaller length")
        while len(self._counts) <= length:
            self._counts.append(self._counts[-1][self.targets].sum(axis=1))
        return self._counts

    @cached_property
    def _matrix(self) -> Any:
        from scipy.sparse import csr_matrix

        return csr_matrix(([1.0] * len(self._ends), (self._sources, self._ends)), shape=(self.size, self.size))

    @cached_property
    def _components(self) -> tuple[NumPyArray, NumPyArray]:
        """The strong component of each state, and how many more edges than states each component has."""
        import numpy
        from scipy.sparse.csgraph import connected_components

        count, parts = connected_components(self._matrix, connection="strong")
        inner = parts[self._sources][parts[self._sources] == parts[self._ends]]
        return parts, numpy.bincount(inner, minlength=count) - numpy.bincount(parts)

    @cached_property
    def cycles(self) -> float:
        """The most cycles that a path passes: the degree of the growth of a ball. It is infinite for exponential growth."""
        import numpy

        parts, excess = self._components
        if excess.max() > 0:
            return float("inf")
        crossing = parts[self._sources] != parts[self._ends]
        before, after, own = parts[self._sources][crossing], parts[self._ends][crossing], (excess == 0).astype(int)
        most, earlier = own, None
        while not numpy.array_equal(most, earlier):
            most, earlier = most.copy(), most
            numpy.maximum.at(most, before, own[before] + earlier[after])
        return int(most.max())

    @cached_property
    def sizes(self) -> list[int]:
        """The number of words of each length, in a finite language."""
        import numpy

        sizes, states, paths = [], numpy.array([0]), numpy.array([1], object)
        while len(states):
            sizes.append(int((paths * self.accepts[states]).sum()))
            reached = self.targets[states].ravel()
            weights = numpy.repeat(paths, self.targets.shape[1])[reached >= 0]
            states, places = numpy.unique(reached[reached >= 0], return_inverse=True)
            paths = numpy.zeros(len(states), object)
            numpy.add.at(paths, places, weights)
        return sizes

    @property
    def longest(self) -> float:
        return float("inf") if self.cycles else len(self.sizes) - 1

    def cardinality(self) -> SageInteger:
        return Infinity if self.cycles else Integer(sum(self.sizes))

    def _lumped(self) -> tuple[NumPyArray, NumPyArray, int]:
        """Return the targets, the acceptance and the start for the classes of states that count alike, whatever their letters."""
        import numpy

        parts, count = self.accepts, 0
        while count < (count := len(numpy.unique(parts))):
            signatures = numpy.column_stack([parts, numpy.sort(parts[self.targets], axis=1)])
            _, leaders, parts = numpy.unique(signatures, axis=0, return_index=True, return_inverse=True)
        return parts[self.targets[leaders]], self.accepts[leaders], parts[0]

    def series(self) -> SageRingElement:
        """With ``m`` states both degrees are at most ``m``, so a fraction that gives ``2m + 1`` terms is the series."""
        R = ZZ["t"]
        if not self.cycles:
            return R.fraction_field()(R(self.sizes))
        targets, row, start = self._lumped()
        m, row, terms = len(row), row.astype(object), []
        limits.require(m, limits.GROWTH_STATES, "states for a growth series", "use sphere(n).cardinality()")
        for _ in range(2 * m + 1):
            terms.append(row[start])
            row = row[targets].sum(axis=1)
        series, residues, modulus, p = R(terms), list[SageInteger](), 1, Integer(2**62)
        while True:
            P = GF(p := p.previous_prime())["t"]
            below = P(series).rational_reconstruction(P.gen() ** (2 * m + 1), m, m)[1]
            found = [x.lift() for x in below * ~below[0]]
            if len(found) > len(residues):  # an unlucky prime gives a smaller degree
                residues, modulus = found, p
            elif len(found) == len(residues):
                residues, modulus = [x.crt(y, modulus, p) for x, y in zip(residues, found)], modulus * p
            below = R([(x + modulus // 2) % modulus - modulus // 2 for x in residues])
            if (above := series.multiplication_trunc(below, 2 * m + 1)).degree() <= m:
                return above / below

    def _rate_at_least(self) -> float:
        """The least ratio in a product with a positive vector bounds the largest eigenvalue (Collatz and Wielandt)."""
        import numpy

        (parts, excess), best = self._components, 1.0
        for part in numpy.flatnonzero(excess > 0):
            block = self._matrix[parts == part][:, parts == part]
            vector = numpy.ones(block.shape[0])
            for _ in range(min(2000, _MOST_WORK // block.nnz)):
                ratios = (image := block @ vector) / vector
                if ratios.max() - ratios.min() < _MARGIN or vector.min() < 1e-200:
                    break
                vector = (image + vector) / (image + vector).max()  # the sum converges where the powers would cycle
            best = max(best, ratios.min() * (1 - _MARGIN))
        return best

    def grows_slower_than(self, other: "Language") -> bool:
        """Return ``True`` only if no constant times the size of these balls bounds the size of the other's."""
        import numpy

        if self.cycles < float("inf") or other.cycles < float("inf"):
            return self.cycles < other.cycles
        rate, vector = other._rate_at_least(), numpy.ones(self.size)
        for _ in range(min(100 * self.size, _MOST_WORK // self._matrix.nnz)):
            image = self._matrix @ vector / rate
            if (image < vector * (1 - _MARGIN)).all():
                return True
            vector = image + 1
        return False
