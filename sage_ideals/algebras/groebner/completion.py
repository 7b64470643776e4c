"""One run of the engine, in one order of the words."""

import os
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Self, TypeVar

from sage.data_structures.blas_dict import axpy

from ...core.words.free_words import Polynomial, Word
from ...support import limits
from ...support.strategies import Strategy
from ..rings.algebra import Algebra
from .coefficients import coefficients_of
from .engine import Engine
from .normal_words import NormalWords

Outcome = TypeVar("Outcome")
_EVERY_DEGREE = 2**31 - 1
_FIRST_TURN, _LONGEST_TURN = 10**4, 3 * 10**7  # steps; the last is a tenth of a second, between two signs of progress


def _room() -> int:
    """Return the bytes that a table may count. Its arrays double as they grow, and the system kills before it refuses."""
    memory, quota = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"), Path("/sys/fs/cgroup/memory.max")
    allowed = quota.read_text().strip() if quota.exists() else ""
    return min(memory, int(allowed) if allowed.isdigit() else memory) * 3 // 5


class Completion:
    """
    A two-sided Groebner basis, as far as it has been asked for.

    The ``letters`` are signed, from the least to the largest, and ``degrees`` are those of the unsigned ones. For each
    of the ``proved`` relations the engine carries a marked word along, so that a remainder shows what was subtracted.
    """

    def __init__(
        self,
        algebra: Algebra,
        relations: Sequence[Polynomial],
        degrees: Sequence[int],
        letters: Sequence[int],
        proved: Sequence[Polynomial] = (),
    ) -> None:
        self.algebra, self.letters, self._degrees = algebra, letters, degrees
        self._coefficients, one = coefficients_of(algebra.field), algebra.field.one()
        self.mark = 2 * algebra.g  # a letter that stands in a marked word for its relation
        self._relations = [*relations, *({(x, x ^ 1): one, (): -one} for x in letters if algebra.invertible)]
        self._relations += [{**each, (~i, self.mark): -one} for i, each in enumerate(proved)]
        self._has_marks = bool(proved)
        # The engine needs positive weights. So a vertex gets 1, and all the vertices in a word weigh less than an arrow.
        self._vertices = 2 * algebra.quiver.vertices if algebra.quiver else 0
        counts = (sum(0 <= x < self._vertices for x in word) for each in self._relations for word in each)
        self._scale = max(3, *counts) + 1 if self._vertices else 1
        self._start()

    def _start(self) -> None:
        self.reached, self.is_complete = -1, False
        self._words: tuple[int, NormalWords] | None = None
        vars(self).pop("_engine", None)

    @cached_property
    def _engine(self) -> Engine:
        weights = [self._scale * self._degrees[x // 2] or 1 for x in self.letters]
        extra = [self.mark] * self._has_marks
        engine = Engine(self._coefficients.ring, [*self.letters, *extra], weights + [1] * len(extra), _room())
        for relation in self._relations:
            self._require_weights(relation)
            engine.add(self._coefficients.split(relation))
        return engine

    def as_guide(self) -> Self:
        """Let it note which overlaps give something."""
        self._engine.be_a_guide()
        return self

    def following(self, guide: "Completion", degree: int | None, in_full: set[int]) -> Self:
        """Let it take only the overlaps that gave the guide something, up to a degree and outside those ``in_full``."""
        self._engine.follow(guide._engine, self._last_of(degree), in_full)
        return self

    def _require_weights(self, *factors: Polynomial) -> None:
        weight = sum(max(map(len, each), default=0) for each in factors) * self._scale * max(self._degrees, default=1)
        limits.require(weight, limits.DEGREE, "units in the degree of a word", "take smaller degrees")

    def _within_memory(self, work: Callable[[], Outcome]) -> Outcome:
        try:
            return work()
        except MemoryError:
            progress = self.progress()
            self._start()  # the table may be half written
            raise MemoryError(f"the Groebner basis ran out of memory, with {progress}; take a smaller degree") from None

    @property
    def steps(self) -> int:
        return self._engine.steps

    def progress(self) -> str:
        return f"{self._engine.size():,} elements at degree {self._engine.degree // self._scale}"

    def _last_of(self, degree: int | None) -> int:
        return _EVERY_DEGREE if degree is None else min(_EVERY_DEGREE, (degree + 1) * self._scale - 1)

    def advance(self, steps: int, degree: int | None = None) -> bool:
        """Return whether so many more steps leave no overlap, or none up to a degree."""
        if not self.is_complete and (degree is None or degree > self.reached):
            most = self._last_of(degree)
            if not self._within_memory(lambda: self._engine.complete(most, steps)):
                return False
            self.reached, self.is_complete = degree or 0, degree is None
        return True

    def turns(self, limit: float, degree: int | None = None) -> Strategy[Self]:
        """Go on until the steps of all runs together pass the limit."""
        steps = 0
        while not self.is_complete:
            before = self.steps
            if self.advance(steps, degree):
                break
            if (done := self.steps) >= limit:
                return None
            yield done - before
            steps = int(min(max(_FIRST_TURN, done // 4), _LONGEST_TURN, limit - done))
        return self

    def product(self, left: Polynomial, right: Polynomial) -> Polynomial:
        """Return a product, reduced by the basis so far."""
        self._require_weights(left, right)
        factors = self._coefficients.split(left), self._coefficients.split(right)
        return self._coefficients.joined(self._within_memory(lambda: self._engine.product(*factors)))

    def reduce(self, polynomial: Polynomial) -> Polynomial:
        return self.product(polynomial, {(): self.algebra.field.one()})

    def leading_words(self) -> list[Word]:
        return self._engine.leading_words()

    def element(self, lead: Word) -> Polynomial:
        """Return the element of the reduced basis that has this leading word."""
        one = self.algebra.field.one()
        return {lead: one, **self.reduce({lead: -one})}

    def residues(self, lead: Word) -> tuple[list[int], list[int]]:
        """Return the normal form of a word modulo a prime, with numbers for its words. Like runs give the same numbers."""
        return self._within_memory(lambda: self._engine.residues(lead))

    def words_of(self, numbers: Sequence[int]) -> list[Word]:
        return self._engine.words_of(numbers)

    @cached_property
    def _vertex_words(self) -> list[Word]:
        return [(x,) for x in range(0, self._vertices, 2)]

    def in_basis(self, normal: Polynomial) -> Polynomial:
        """Return a normal form with the vertices of a quiver in place of the empty word."""
        if () not in normal or not self._vertices:
            return normal
        one = self.algebra.field.one()
        return axpy(normal[()], {(): -one} | {x: one for x in self._vertex_words if self.reduce({x: one})}, normal)

    def normal_words(self) -> NormalWords:
        """Return those of the basis so far. In a quiver the vertices stand for the words of degree 0."""
        import numpy

        if self._words is None or not self.is_complete or self._words[0] != self._engine.size():
            one, columns = self.algebra.field.one(), [i for i, x in enumerate(self.letters) if x >= self._vertices]
            units = [word for word in self._vertex_words or [()] if self.reduce({word: one})]
            targets = numpy.frombuffer(self._engine.acceptor(), numpy.intc) if units else numpy.zeros(0, int)
            if len(targets):
                targets = targets.reshape(-1, len(self.letters))[:, columns]
            else:
                targets = numpy.full((1, len(columns)), -1)
            letters = [self.letters[i] for i in columns]
            words = NormalWords(targets, letters, [self._degrees[x // 2] for x in letters], units)
            self._words = self._engine.size() if self.is_complete else -1, words
        return self._words[1]
