"""The words that avoid some leading words: counted, ranked and listed by degree, through their automaton."""

import operator
from collections.abc import Iterator, Sequence
from functools import cached_property
from heapq import heappop, heappush

from sage.matrix.constructor import matrix
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ...core.words.free_words import Word
from ...groups.automatic.growth import Language
from ...support import limits
from ...support.aliases import NumPyArray, SageInteger, SageRingElement
from ...support.interrupts import interruptibly

_FEW_STATES = 40  # a judgement: to here, a determinant of polynomials is quick


class NormalWords:
    """
    ``targets[state, column]`` is negative where the letter of that column would end a leading word.

    The ``units`` are the words of degree 0: the empty word, the vertices of a quiver, or none in the zero ring.
    """

    def __init__(self, targets: NumPyArray, letters: Sequence[int], degrees: Sequence[int], units: list[Word]) -> None:
        import numpy

        self._targets = numpy.vstack([targets.clip(-1), numpy.full(len(letters), -1)]).astype(int)
        self._letters, self._degrees, self.units = letters, degrees, units
        self._none, every = numpy.zeros(len(targets) + 1, int), numpy.append(numpy.ones(len(targets), int), 0)
        # By degree, where there are any: how many words of it can be read from each state. The letters may be heavy.
        self._counts, self._reached = {0: every}, 0

    def _counted(self, most: int) -> None:
        counts, weights = self._counts, set(self._degrees)
        due = sorted({degree + each for degree in counts for each in weights if degree + each > self._reached})
        while due and (degree := heappop(due)) <= most:
            if degree <= self._reached:
                continue
            earlier = {each: counts[degree - each] for each in weights if degree - each in counts}
            bits = max(int(each.max()).bit_length() for each in earlier.values()) + len(self._letters).bit_length()
            limits.require(
                len(counts) * len(self._none) * max(64, bits // 2),
                limits.COUNTING_BITS,
                "bits to count the words",
                "take a smaller degree",
            )
            total = self._none.astype(object if bits > 62 else int)
            for column, weight in enumerate(self._degrees):
                if weight in earlier:
                    total += earlier[weight][self._targets[:, column]].astype(total.dtype)
            if total.any():
                counts[degree] = total
                for each in weights:
                    heappush(due, degree + each)
            self._reached = degree
        self._reached = max(self._reached, most)

    def count(self, degree: int) -> int:
        if degree > self._reached:
            self._counted(degree)
        return (int(self._counts.get(degree, self._none)[0]) if degree else len(self.units)) * bool(self.units)

    def counts(self, stop: int) -> dict[int, int]:
        """Return the numbers of words of the degrees below one, without the zeros."""
        self.count(max(0, stop - 1))
        return {degree: size for degree in self._counts if degree < stop and (size := self.count(degree))}

    def _below(self, state: int, degree: int) -> Iterator[tuple[int, int, int, int]]:
        """Yield each letter that can come next, with its state, the degree that is left and the number of endings."""
        for x, weight, end in zip(self._letters, self._degrees, self._targets[state].tolist()):
            if endings := int(self._counts.get(degree - weight, self._none)[end]):
                yield x, end, degree - weight, endings

    def rank(self, word: Word, degree: int) -> int:
        if not degree:
            return self.units.index(word)
        self.count(degree)
        rank = state = 0
        for letter in word:
            for x, state_after, rest, endings in self._below(state, degree):
                if x == letter:
                    state, degree = state_after, rest
                    break
                rank += endings
        return rank

    def of_degree(self, degree: int, skipped: int = 0) -> Iterator[Word]:
        if not degree:
            yield from self.units[skipped:]
            return
        word: list[int] = []
        self.count(degree)
        pending = [(0, *each) for each in self._below(0, degree)][::-1]
        while pending:
            done, x, state, rest, endings = pending.pop()
            if endings <= skipped:
                skipped -= endings
                continue
            word[done:] = [x]
            if not rest:
                yield tuple(word)
            pending += [(done + 1, *each) for each in self._below(state, rest)][::-1]

    @cached_property
    def _language(self) -> Language:
        return Language(self._targets[:-1], self._counts[0][:-1])

    @cached_property
    def cycles(self) -> float:
        """Ufnarovski's graph: the most cycles on a path is the degree of growth, and it is infinite if two meet."""
        return self._language.cycles if self.units and self._letters else 0

    @cached_property
    def sizes(self) -> dict[int, int]:
        """The number of words of each degree that has any, if there are finitely many."""
        if not self.units or not self._letters:
            return self.counts(1)
        if max(self._degrees) == 1:
            return {**dict(enumerate(self._language.sizes)), 0: len(self.units)}
        return self.counts(1 + max(self._degrees) * len(self._language.sizes))

    def cardinality(self) -> SageInteger:
        if self.cycles or not (self.units and self._letters):
            return Infinity if self.cycles else Integer(len(self.units))
        return Integer(sum(self._language.sizes) - 1 + len(self.units))

    def __iter__(self) -> Iterator[Word]:
        """Yield them all, in their order."""
        yield from self.units
        levels: dict[int, list[tuple[Word, int]]] = {0: [((), 0)] if self.units else []}
        rows = self._targets.tolist()
        while levels:
            for word, state in sorted(levels.pop(degree := min(levels))):
                yield from [word] if word else []
                for x, weight, end in zip(self._letters, self._degrees, rows[state]):
                    if end >= 0:
                        levels.setdefault(degree + weight, []).append(((*word, x), end))

    def _with_paths(self) -> Language:
        """A letter of a higher degree becomes a path of that length, through states that accept nothing."""
        import numpy

        targets, size = self._targets[:-1].copy(), len(self._targets) - 1
        parts, total = [targets], size
        for column, weight in enumerate(self._degrees):
            sources = numpy.flatnonzero(targets[:, column] >= 0)
            limits.require(
                len(sources) * (weight - 1), limits.GROWTH_STATES * 50, "states for a growth series", "pass prec"
            )
            for _ in range(weight - 1):
                parts.append(numpy.full((len(sources), len(self._degrees)), -1))
                parts[-1][:, 0], targets[sources, column] = targets[sources, column], total + numpy.arange(len(sources))
                total += len(sources)
        return Language(numpy.vstack(parts), numpy.arange(total) < size)

    def _by_cramer(self) -> SageRingElement:
        """With few states, solve their equations with one variable for each weight."""
        weights, size = sorted(set(self._degrees)), len(self._targets) - 1
        R = PolynomialRing(ZZ, len(weights), "w")
        system = matrix.identity(R, size)
        for state, row in enumerate(self._targets[:-1].tolist()):
            for end, weight in zip(row, self._degrees):
                system[state, end] -= R.gen(weights.index(weight)) * (end >= 0)
        both = matrix(R, size, 1, [1] * size).augment(system[:, 1:]).det(), system.det()
        common = both[0].gcd(both[1])
        terms = [
            [(sum(map(operator.mul, powers, weights)), x) for powers, x in (f // common).dict().items()] for f in both
        ]
        highest = max(degree for each in terms for degree, _ in each)
        limits.require(highest, limits.LETTERS, "terms in a series", "take smaller degrees")
        above, below = (sum(ZZ["t"](x) << degree for degree, x in each) for each in terms)
        return interruptibly(highest * 1e-5 * (len(terms[0]) > 1), lambda: above / below, ZZ["t"])

    def series(self) -> SageRingElement:
        R = ZZ["t"]
        if not self.cycles:
            limits.require(max(self.sizes, default=0), limits.LETTERS, "terms in a series", "take smaller degrees")
            return R.fraction_field()(R(self.sizes))
        is_heavy = max(self._degrees) > len(self._targets) <= _FEW_STATES
        return (self._by_cramer() if is_heavy else self._with_paths().series()) + (len(self.units) - 1)
