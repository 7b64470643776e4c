"""The words that avoid some leading words: counted, ranked and listed by degree, through their automaton."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ...core.words.free_words import Word
from ...groups.automatic.growth import Language
from ...support import limits
from ...support.aliases import NumPyArray, SageInteger, SageRingElement


class NormalWords:
    """
    ``targets[state, column]`` is -1 where the letter of that column would end a leading word.

    The ``units`` are the words of degree 0: the empty word, the vertices of a quiver, or none in the zero ring.
    """

    def __init__(self, targets: NumPyArray, letters: Sequence[int], degrees: Sequence[int], units: list[Word]) -> None:
        import numpy

        self._targets = numpy.vstack([targets, numpy.full(len(letters), -1)]).astype(int)
        self._letters, self._degrees, self.units = letters, degrees, units
        self._counts = [numpy.append(numpy.ones(len(targets), int), 0)]

    def _counted(self, degree: int) -> list[NumPyArray]:
        """Return for each degree up to one how many words of it can be read from each state."""
        counts, width = self._counts, len(self._letters)
        while len(counts) <= degree:
            recent = counts[-max(self._degrees, default=1) :]
            bits = max(int(each.max()).bit_length() for each in recent) + width.bit_length()
            limits.require(
                len(counts) * len(counts[0]) * max(64, bits // 2),
                limits.COUNTING_BITS,
                "bits to count the words",
                "take a smaller degree",
            )
            total = 0 * counts[0].astype(object if bits > 62 else int)
            for column, weight in enumerate(self._degrees):
                if weight <= len(counts):
                    total += counts[-weight][self._targets[:, column]].astype(total.dtype)
            counts.append(total)
        return counts

    def count(self, degree: int) -> int:
        return int(self._counted(degree)[degree][0]) if degree else len(self.units)

    def _below(self, state: int, degree: int) -> Iterator[tuple[int, int, int, int]]:
        """Yield each letter that can come next, with its state, the degree that is left and the number of endings."""
        for x, weight, end in zip(self._letters, self._degrees, self._targets[state].tolist()):
            if weight <= degree and (endings := int(self._counts[degree - weight][end])):
                yield x, end, degree - weight, endings

    def rank(self, word: Word, degree: int) -> int:
        if not degree:
            return self.units.index(word)
        self._counted(degree)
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
        self._counted(degree)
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
        """A letter of a higher degree becomes a path of that length, through states that accept nothing."""
        import numpy

        targets, size = self._targets[:-1].copy(), len(self._targets) - 1
        parts, total = [targets], size
        for column, weight in enumerate(self._degrees):
            sources = numpy.flatnonzero(targets[:, column] >= 0)
            for _ in range(weight - 1):
                parts.append(numpy.full((len(sources), len(self._degrees)), -1))
                parts[-1][:, 0], targets[sources, column] = targets[sources, column], total + numpy.arange(len(sources))
                total += len(sources)
        return Language(numpy.vstack(parts), numpy.arange(total) < size)

    @cached_property
    def cycles(self) -> float:
        """Ufnarovski's graph: the most cycles on a path is the degree of growth, and it is infinite if two meet."""
        return Language(self._targets[:-1], self._counts[0][:-1]).cycles if self.units and self._letters else 0

    @cached_property
    def sizes(self) -> list[int]:
        """The number of words of each degree, if there are finitely many."""
        return [len(self.units), *self._language.sizes[1:]] if self.units and self._letters else [1] * len(self.units)

    def cardinality(self) -> SageInteger:
        return Infinity if self.cycles else Integer(sum(self.sizes))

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

    def series(self) -> SageRingElement:
        R = ZZ["t"]
        return self._language.series() + (len(self.units) - 1) if self.cycles else R.fraction_field()(R(self.sizes))
