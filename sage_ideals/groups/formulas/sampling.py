"""Uniform subgroups of a free product of cyclic groups: each one has equally many transitive actions."""

from bisect import bisect_right
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate, chain
from math import factorial, perm, prod
from random import Random

from gmpy2 import comb, mpz
from sage.rings.real_mpfr import RealField

from ...core.graphs.folding import canonical
from ...core.graphs.table import Table
from ...core.presentations.tietze import TietzeForm, in_given_letters
from ...paper.walk.walk import require_countable
from ...support import limits
from ...support.aliases import BigInteger
from ..low_index.constraints import Parts, branch_words, points_in
from ..low_index.cycle_rules import CycleRules, is_ruled_out
from ..low_index.query import Query
from .passports import Passport, PassportCounts, class_size, passport_of
from .subgroup_counts import (
    count_by_formula,
    cycle_lengths,
    free_product_counts,
    homomorphisms_of_cyclic_group,
)

_BITS = 256  # exact weights would take gigabytes, and these are off by less than 2^-200
_TRIES = 100  # a judgement: where transitive actions are this rare, counting them is quicker


class _Permutations:
    """The permutations of ``n`` points whose order divides ``order``, or all of them for 0."""

    def __init__(self, order: int, n: int) -> None:
        self._n, self._lengths, self._reals = n, cycle_lengths(order, n), RealField(_BITS)
        self._shares = [self._reals.one()]  # of all permutations of each size
        for k in range(1, n + 1 if order else 0):
            self._shares.append(sum(self._shares[k - d] for d in self._lengths if d <= k) / k)

    def sample(self, random: Random) -> list[int]:
        points = random.sample(range(self._n), self._n)
        if not self._lengths:
            return points
        images, left = [0] * self._n, self._n
        while left:
            weight = self._shares[left] * left * (self._reals(random.getrandbits(_BITS)) >> _BITS)
            for length in (d for d in self._lengths if d <= left):
                if (weight := weight - self._shares[left - length]) < 0:
                    break
            cycle = points[left - length : left]
            for point, image in zip(cycle, cycle[1:] + cycle[:1]):
                images[point] = image
            left -= length
        return images


def _dihedral_action(n: int, random: Random) -> list[list[int]]:
    """Two involutions make a path, or for even ``n`` also a cycle, which is the same from every base."""
    rows = [[min(p ^ 1, n - 1) for p in range(n)], [0, *(min(((p - 1) ^ 1) + 1, n - 1) for p in range(1, n))]]
    if n % 2 == 0 and random.randrange(n + 1) == 0:
        rows[1][0], rows[1][-1] = n - 1, 0
    return rows[:: random.choice([1, -1])]


def sample_by_rejection(orders: Sequence[int], n: int, random: Random) -> Table | None:
    """Return the table of a uniform subgroup of index ``n``, or ``None`` if transitive actions are too rare to hit."""
    g, moving = len(orders), [x for x, order in enumerate(orders) if order == 0 or cycle_lengths(order, n)[1:]]
    limits.require(g * n, limits.TABLE_ENTRIES, "entries in one object", "take a smaller size")
    rows = [list(range(n)) for _ in orders]
    if len(moving) == 1 and orders[moving[0]] % n == 0:
        rows[moving[0]] = [*range(1, n), 0]
    elif [cycle_lengths(orders[x], n) for x in moving] == [[1, 2]] * 2:
        rows[moving[0]], rows[moving[1]] = _dihedral_action(n, random)
        return canonical(list(chain(*rows)), g, random.randrange(n))
    sources = {x: _Permutations(orders[x], n) for x in moving} if len(moving) > 1 else {}
    for _ in range((_TRIES if n < 10**4 else 30) if sources else 1):
        for x, source in sources.items():
            rows[x] = source.sample(random)
        if len(table := canonical(list(chain(*rows)), g)) == g * n:
            return table
    return None


class _Completions:
    """
    The ways to finish a transitive action on ``n`` points that grows by whole cycles.

    They depend only on the number of points so far, and on how many of those each letter has left *open*.
    Finishing in any way, on ``i`` more points, has an easy count. The series ``1 / H(t)`` takes off what is not reached.
    """

    def __init__(self, orders: Sequence[int], n: int) -> None:
        require_countable(40 * n * n * len(orders) * n.bit_length())
        self._n = n
        self._counts = [list(map(mpz, homomorphisms_of_cyclic_group(order, n))) for order in orders]
        actions, self._inverse = list(map(prod, zip(*self._counts))), [mpz(1)]
        for k in range(1, n):
            self._inverse.append(-sum(comb(k, j) * actions[j] * self._inverse[k - j] for j in range(1, k + 1)))
        self._weights = lru_cache(maxsize=4)(lambda k: [comb(k, i) * self._inverse[k - i] for i in range(k + 1)])

    def count(self, points: int, opened: Sequence[int]) -> BigInteger:
        left = self._n - points
        columns = (counts[start : start + left + 1] for counts, start in zip(self._counts, opened))
        return sum(map(prod, zip(self._weights(left), *columns))) // factorial(left)


def sample_from_counts(orders: Sequence[int], n: int, random: Random) -> Table:
    """Return the table of a uniform subgroup of index ``n``, of which there must be one. Each cycle is drawn by its weight."""
    completions, g = _Completions(orders, n), len(orders)
    lengths = [cycle_lengths(order, n) if order else list(range(1, n + 1)) for order in orders]
    rows, points = [[0] * n for _ in orders], 1
    opened: list[list[int]] = [[0] for _ in orders]
    ways = completions.count(1, [1] * g)
    # Long cycles first: the more points there are, the shorter the sums.
    while letters := sorted((x for x in range(g) if opened[x]), key=lambda x: -lengths[x][-1]):
        x, pick = letters[0], random.randrange(int(ways))
        first = opened[x].pop()
        for length, old in ((d, j) for d in lengths[x][::-1] for j in range(min(d - 1, len(opened[x])) + 1)):
            if points + (new := length - 1 - old) <= n:
                sizes = [len(each) + (-old if y == x else new) for y, each in enumerate(opened)]
                ways = completions.count(points + new, sizes)
                if (pick := pick - ways * comb(len(opened[x]), old) * perm(length - 1, old)) < 0:
                    break
        random.shuffle(opened[x])
        rest = [*(opened[x].pop() for _ in range(old)), *range(points, points + new)]
        random.shuffle(rest)
        for point, image in zip([first, *rest], [*rest, first]):
            rows[x][point] = image
        for y in set(range(g)) - {x}:
            opened[y] += range(points, points + new)
        points += new
    return canonical(list(chain(*rows)), g)


def _of_type(parts: Parts, random: Random) -> list[int]:
    n = points_in(parts)
    points, images = random.sample(range(n), n), [0] * n
    for length in (length for length, count in parts for _ in range(count)):
        cycle = [points.pop() for _ in range(length)]
        for point, image in zip(cycle, cycle[1:] + cycle[:1]):
            images[point] = image
    return images


def _tries_for(passport: Passport, left_out: int) -> int:
    """Return how many tries are worth making before a search, and refuse a set that neither could sample."""
    count, n = PassportCounts().subgroups(passport), points_in(passport[0])
    expected = prod(map(class_size, passport)) // (class_size(passport[left_out]) * count * factorial(n - 1))
    limits.require(min(expected, count // 100), limits.SAMPLE_TRIES, "tries for a uniform sample", "iterate instead")
    return 50 * (expected + 1) if expected < count // 100 else _TRIES


def _sample_with_types(query: Query, form: TietzeForm, orders: Sequence[int], random: Random) -> Table | None:
    """Draw each letter from its class, and reject. That some tries fail tells nothing about the member that one finds."""
    n, g, problem = query.n, len(orders), query.on(form)
    rules = CycleRules(problem, n)
    limits.require(g * n, limits.TABLE_ENTRIES, "entries in one object", "take a smaller size")
    types = [None if (known := rules.type_of(word)) is None else tuple(known.items()) for word in branch_words(g)]
    sources = {x: _Permutations(orders[x], n) for x in range(g) if types[x] is None}
    # With a whole passport, the largest class is the one to leave to chance.
    passport, left_out, tries = passport_of(problem, rules), g, _TRIES
    if passport is not None and n <= limits.SURFACE_INDEX:
        left_out = max(range(g + 1), key=lambda x: (class_size(passport[x]), x))
        tries = _tries_for(passport, left_out)
    # Drawn in the place of that letter, the product gives it back: x = before^-1 * product * after^-1.
    letters: list[tuple[int, ...]] = [(2 * x,) for x in range(g)]
    if left_out < g:
        letters[left_out] = (*range(2 * left_out - 1, 0, -2), 2 * left_out, *range(2 * g - 1, 2 * left_out + 1, -2))
        types[left_out] = types[g]
    for _ in range(tries):
        rows = (
            sources[x].sample(random) if parts is None else _of_type(parts, random) for x, parts in enumerate(types[:g])
        )
        if query.admits(table := in_given_letters(canonical(Table(chain(*rows), g).of_words(letters), g), form)):
            return table
    return None


def sample_without_search(query: Query, random: Random) -> Table | None:
    """Return the table of a uniform member of a set that has one, if there is a quick way to it."""
    if query.presentation.free_product is None:
        return None
    (form, orders), n = query.presentation.free_product, query.n
    if query.constraints is not None:
        return None if query.up_to else _sample_with_types(query, form, orders, random)
    if query.up_to:
        totals = list(accumulate(free_product_counts(orders, n)))
        n = bisect_right(totals, random.randrange(totals[-1]))
    return in_given_letters(sample_by_rejection(orders, n, random) or sample_from_counts(orders, n, random), form)


def is_empty_without_search(query: Query) -> bool | None:
    """Return whether no subgroup answers a query, or ``None`` if only a search can tell."""
    presentation = query.presentation
    if query.constraints is not None:
        if is_ruled_out(query.on(presentation.as_given)):
            return True
        if query.n > limits.SEARCHED_INDEX and sample_without_search(query, Random(0)):
            return False
        return None if (count := count_by_formula(query)) is None else not count
    if query.up_to or not query.n:
        return not query.n
    if presentation.free_product is None:
        return None if presentation.surface_genus is None else False
    orders = presentation.free_product[1]
    if 0 in orders or (query.n > limits.SEARCHED_INDEX and sample_by_rejection(orders, query.n, Random(0))):
        return False
    return not count_by_formula(query)
