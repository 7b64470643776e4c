"""
Covers of the sphere with a given passport, counted by characters (Frobenius).

A *passport* is the cycle type of each letter of a free group and of their product. Their order does not change the count.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import combinations, combinations_with_replacement, product
from math import comb, factorial, prod

from gmpy2 import mpq

from ..low_index.constraints import Constraints, Parts, branch_words, points_in
from ..low_index.cycle_rules import CycleRules
from ..low_index.query import Problem

Passport = tuple[Parts, ...]  # sorted


def _sorted(counts: Counter[int]) -> Parts:
    return tuple(sorted((+counts).items(), reverse=True))


def class_size(parts: Parts) -> int:
    return factorial(points_in(parts)) // prod(length**count * factorial(count) for length, count in parts)


def passport_of(problem: Problem, rules: CycleRules) -> Passport | None:
    """Return the types of the letters and of their product, in this order, if that is all that the rules ask."""
    words, constraints = branch_words(problem.form.g), problem.constraints or Constraints()
    types = [rules.type_of(word) for word in words]
    if problem.form.relators or problem.is_loose or any(constraints.containing) or not rules.concern_only(words):
        return None
    return tuple(_sorted(each) for each in types if each) if all(types) else None


class PassportCounts:
    """It keeps the characters and the counts that it has needed."""

    def __init__(self) -> None:
        self._column, self._tuples, self._transitive = cache(self._characters), cache(self._all), cache(self._connected)

    def _characters(self, parts: Parts) -> dict[int, int]:
        """Return the nonzero characters on a class, by Murnaghan and Nakayama's rule. A shape is its beads, as bits."""
        if not parts:
            return {0: 1}
        (length, count), column = parts[0], defaultdict[int, int](int)
        for beads, value in self._column(((length, count - 1),) * (count > 1) + parts[1:]).items():
            padded = (beads << length) | ((1 << length) - 1)
            for place in range(padded.bit_length()):
                if padded >> place & 1 and not padded >> place + length & 1:
                    passed = (padded >> place + 1 & (1 << length - 1) - 1).bit_count()
                    column[padded ^ 1 << place ^ 1 << place + length] += -value if passed % 2 else value
        return {beads: value for beads, value in column.items() if value}

    def _all(self, passport: Passport) -> int:
        """Return the number of tuples in these classes with product 1."""
        n, kinds = points_in(passport[0]), Counter(passport)
        columns, total = [(self._column(parts), times) for parts, times in kinds.items()], mpq(0)
        for beads in min((column for column, _ in columns), key=len):
            if value := prod(column.get(beads, 0) ** times for column, times in columns):
                places = [place for place in range(beads.bit_length()) if beads >> place & 1]
                places = [
                    place - first for first in [(~beads & beads + 1).bit_length() - 1] for place in places[first:]
                ]
                degree = factorial(n) * prod(y - x for x, y in combinations(places, 2)) // prod(map(factorial, places))
                total += mpq(value) / mpq(degree) ** (len(passport) - 2)
        return int(total * prod(map(class_size, passport)) / factorial(n))

    def _splits(self, passport: Passport, k: int) -> Iterator[tuple[Passport, Passport, int]]:
        """Yield the ways to give ``k`` points their cycles: their passport, that of the rest, and how often it arises."""
        choices = []
        for parts, times in Counter(passport).items():
            halves = [(inside, _sorted(Counter(dict(parts)) - Counter(dict(inside)))) for inside in _parts_on(parts, k)]
            choices.append(list(combinations_with_replacement(halves, times)))
        for choice in product(*choices):
            ways = prod(factorial(len(each)) // prod(map(factorial, Counter(each).values())) for each in choice)
            inside, outside = zip(*(pair for each in choice for pair in each))
            yield tuple(sorted(inside)), tuple(sorted(outside)), ways

    def _connected(self, passport: Passport) -> int:
        """Take off the tuples in which the orbit of the first point is smaller."""
        n = points_in(passport[0])
        ramification = sum((length - 1) * count for parts in passport for length, count in parts)
        if ramification % 2 or ramification < 2 * n - 2:
            return 0
        return self._tuples(passport) - sum(
            comb(n - 1, k - 1) * ways * count * self._tuples(outside)
            for k in range(1, n)
            for inside, outside, ways in self._splits(passport, k)
            if (count := self._transitive(inside))
        )

    def subgroups(self, passport: Passport) -> int:
        return self._transitive(tuple(sorted(passport))) // factorial(points_in(passport[0]) - 1)


def _parts_on(parts: Parts, k: int) -> Iterator[Parts]:
    """Yield the ways to take whole cycles with ``k`` points in all."""
    if not k:
        yield ()
    elif parts and k <= points_in(parts):
        (length, count), rest = parts[0], parts[1:]
        for taken in range(min(count, k // length) + 1):
            yield from (((length, taken),) * (taken > 0) + more for more in _parts_on(rest, k - taken * length))
