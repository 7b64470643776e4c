"""
A random direct sum of a group's indecomposables, with the weight 1 / |Aut|, which is about q^-dim End.

dim End is a quadratic form in the multiplicities, and there are too many sums to weigh them all. So they are the leaves
of a tree, in which each node has a bound on the weight below it. A walk takes a child with the probability of its bound
over its parent's, and with what is left it begins again. So it ends at each leaf in proportion to the weight.
"""

from collections.abc import Callable, Iterator
from functools import cache, partial
from math import isqrt, prod
from random import Random

from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ

from ...support.aliases import SageInteger, SageMatrix, SageRingElement
from .finite_type import Indecomposables
from .weights import REALS, choose, invertible_shares

Counts = tuple[int, ...]


class _Node:
    """A leaf has no ``expand``, and its ``bound`` is its weight."""

    def __init__(self, counts: Counts, bound: SageRingElement, expand: Callable[[], Iterator["_Node"]] | None) -> None:
        self.counts, self.bound, self.expand = counts, bound, expand
        self.children: list[_Node] = []

    def walk(self, random: Random) -> Counts | None:
        """Return a leaf, or else ``None`` once the bounds on the way are lowered, so that the next walk fares better."""
        path = [self]
        while (node := path[-1]).expand is not None:
            node.children = node.children or list(node.expand())
            slack = max(REALS(0), node.bound - sum(each.bound for each in node.children))
            if (child := choose([*((each, each.bound) for each in node.children), (None, slack)], random)) is None:
                for above in reversed(path):
                    above.bound = sum((each.bound for each in above.children), REALS(0))
                return None
            path.append(child)
        return node.counts


class Multiplicities:
    """
    The tree first takes the modules that are not projective, one copy at a time, and then each projective one's number.

    The last of those is fixed by the dimension. ``_forms[k]`` is the least dim End over real values of the later ones,
    as a form in the dimension and the first ``k`` multiplicities.
    """

    def __init__(self, kinds: Indecomposables, q: SageInteger, n: int) -> None:
        self._sizes, self._n = [each.n for each in kinds.modules], n
        self._plain, self._last = len(self._sizes) - kinds.projective, len(self._sizes) - 1
        self._power = cache(lambda exponent: REALS(q) ** -REALS(exponent))
        self._shares = [invertible_shares(REALS(q**f), n // size) for f, size in zip(kinds.degrees, self._sizes)]
        self._series = cache(self._sum_for_one_module)

        solved = matrix.identity(QQ, self._last + 1)[1:].stack(
            vector([1, *(-size for size in self._sizes[:-1])]) / self._sizes[-1]
        )
        homs = matrix(QQ, kinds.hom_dimensions)
        self._forms: dict[int, SageMatrix] = {self._last: solved.T * (homs + homs.T) * solved / 2}
        self._later = {self._last: 1 / self._shares[-1][-1]}
        for k in range(self._last, self._plain, -1):
            form = self._forms[k]
            self._forms[k - 1] = form[:k, :k] - form[:k, k] * form[k, :k] / form[k, k]
            # A sum over the integers is largest where the parabola has its vertex at one of them.
            reach = self._reach(form[k, k])
            theta = sum(self._power(form[k, k] * x * x) for x in range(-reach, reach + 1))
            self._later[k - 1] = self._later[k] * theta / self._shares[k - 1][-1]

        form = self._forms[self._plain]
        # Only then does a further summand always lower the weight, as the bounds assume.
        self.has_bounds = min(form.list()) >= 0 and min(form.diagonal()) > 0

    @staticmethod
    def _reach(square: SageRingElement) -> int:
        """Later terms are lost in the rounding."""
        return isqrt(int(REALS.precision() / square)) + 1

    def _sum_for_one_module(self, j: int, slope: SageRingElement, taken: int, most: int) -> SageRingElement:
        square, shares = self._forms[self._plain][j + 1, j + 1], self._shares[j]
        return sum(self._power((square * x + slope) * x) * shares[taken] / shares[taken + x] for x in range(most + 1))

    def _room(self, counts: Counts) -> int:
        return self._n - sum(count * size for count, size in zip(counts, self._sizes))

    def _share(self, counts: Counts) -> SageRingElement:
        return prod((shares[count] for count, shares in zip(counts, self._shares)), start=REALS(1))

    def _adding(self, counts: Counts, first: int) -> _Node:
        """The node of the sums that have these multiplicities, or more from the ``first`` module on."""
        if first == self._plain:
            return self._projective(counts)
        form, point, room = self._forms[self._plain], vector(QQ, (self._n, *counts)), self._room(counts)
        slopes = form * point
        bound = self._power(point * slopes) * self._later[self._plain] / self._share(counts)
        for j in range(first, self._plain):
            most = min(room // self._sizes[j], self._reach(form[j + 1, j + 1]))
            bound *= self._series(j, 2 * slopes[j + 1], counts[j], most)

        def children() -> Iterator[_Node]:
            yield self._adding(counts, first + 1)
            if room >= self._sizes[first]:
                yield self._adding((*counts[:first], counts[first] + 1, *counts[first + 1 :]), first)

        return _Node(counts, bound, children)

    def _projective(self, counts: Counts) -> _Node:
        k, point = len(counts), vector(QQ, (self._n, *counts))
        weight = self._power(point * self._forms[k] * point) / self._share(counts)
        most, rest = divmod(self._room(counts), self._sizes[k])
        if k == self._last:
            return _Node((*counts, most), REALS(0) if rest else weight / self._shares[k][most], None)
        children = partial(map, self._projective, [(*counts, x) for x in range(most + 1)])
        return _Node(counts, weight * self._later[k], children)

    def draw(self, random: Random) -> Counts:
        # A tree that was kept would make a draw depend on those before it, and not on the seed alone.
        root = self._adding((0,) * self._plain, 0)
        while (counts := root.walk(random)) is None:
            pass
        return counts
