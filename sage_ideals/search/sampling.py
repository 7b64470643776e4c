"""Uniform subgroups of a free product of cyclic groups: each one has equally many transitive actions."""

from collections.abc import Sequence
from itertools import chain
from random import Random

from sage.rings.real_mpfr import RealField

from ..graphs.folding import canonical
from ..graphs.trees import Table
from ..support import limits
from .formulas import cycle_lengths

_BITS = 256  # exact weights would take gigabytes, and these are off by less than 2^-200
_POINTS_TO_TRY = 10**6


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


def sample_free_product(orders: Sequence[int], n: int, random: Random) -> Table | None:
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
    for _ in range(max(30, _POINTS_TO_TRY // (n + 20)) if sources else 1):
        for x, source in sources.items():
            rows[x] = source.sample(random)
        if len(table := canonical(list(chain(*rows)), g)) == g * n:
            return table
    return None
