"""
The ideals and the simple modules of the group of a closed orientable surface.

The manual's page on counting has the statement and the proof. All is done in the ring of ``q``, which is the rationals or
the polynomials over them, so every division below is exact.
"""

from collections.abc import Sequence
from functools import cache
from math import comb, prod

from sage.arith.misc import divisors, moebius
from sage.combinat.partition import Partitions

from ...support.aliases import SageRingElement
from .theorem import linear_group_order


def _quotient(x: SageRingElement, y: SageRingElement) -> SageRingElement:
    return x / y if x.parent().is_field() else x // y


def _by_unipotent_characters(c: int, n: int, q: SageRingElement) -> list[SageRingElement]:
    """Return for each size the sum of the (|GL| / degree)^c over the unipotent characters, by the hook formula."""
    factors = [q**h - 1 for h in range(n + 1)]

    def codegree(shape: Sequence[int]) -> SageRingElement:
        """With first hooks b, the hooks of a row are 1 to b, less the differences from the later ones."""
        firsts = [part + len(shape) - i for i, part in enumerate(shape, 1)]
        hooks = (
            h for i, b in enumerate(firsts) for h in set(range(1, b + 1)) - {b - other for other in firsts[i + 1 :]}
        )
        return q ** (comb(sum(shape), 2) - sum(i * part for i, part in enumerate(shape))) * prod(
            map(factors.__getitem__, hooks)
        )

    return [sum(codegree(shape) ** c for shape in map(list, Partitions(k))) for k in range(n + 1)]


def module_series(genus: int, n: int, q: SageRingElement) -> list[SageRingElement]:
    """
    Return the numbers of maps to GL_k(q) over its order, for k up to n, by the formula of Frobenius and Green's degrees.

    A character is a partition for each irreducible polynomial but x. The series multiply with the twist q^(c i j).
    """
    c, derivative = 2 * genus - 2, [0 * q] * (n + 1)  # t d/dt of the logarithm
    for d in range(1, n + 1):
        series, own = _by_unipotent_characters(c, n // d, q**d), [0 * q]
        count = sum(moebius(d // e) * (q**e - 1) for e in divisors(d))
        for k in range(1, n // d + 1):
            own.append(k * series[k] - sum(own[i] * series[k - i] * q ** (c * d * i * (k - i)) for i in range(1, k)))
            derivative[d * k] += count * own[k] * q ** (c * (comb(d * k, 2) - d * comb(k, 2)))
    total = [q**0]
    for k in range(1, n + 1):
        total.append(
            sum(derivative[i] * total[k - i] * q ** (c * i * (k - i)) for i in range(1, k + 1)) * q.base_ring()(k) ** -1
        )
    return total


def number_of_linear_maps(genus: int, n: int, q: SageRingElement) -> SageRingElement:
    return module_series(genus, n, q)[n] * linear_group_order(n, q)


class Surface:
    """
    ``_chains[s][N]`` weighs the chains of semisimple modules that begin in dimension s and have dimension N in all.

    It is kept times (q - 1) ... (q^s - 1), which makes it a polynomial. A chain of one module has the weight of the
    Moebius series, and that is found from the identity for no vector at all.
    """

    def __init__(self, genus: int, n: int, q: SageRingElement) -> None:
        self._c, self._n, self._q, self._modules = 2 * genus - 2, n, q, module_series(genus, n, q)
        self._factorials = [q**0]
        for k in range(1, n + 1):
            self._factorials.append(self._factorials[-1] * (q**k - 1))
        self._chains: list[dict[int, SageRingElement]] = [{0: q**0}]
        ratio = self._ratio = cache(lambda k, s: _quotient(self._factorials[k], self._factorials[s]))
        steps = cache(lambda s, t: _quotient(ratio(s, t), self._factorials[s - t]) * self._chains[s - t][s - t])
        for k in range(1, n + 1):
            for s in range(1, k):
                below = (steps(s, t) * self._chains[t][k - s] for t in range(1, min(s, k - s) + 1))
                self._chains[s][k] = q ** (self._c * s * (k - s)) * sum(below)
            self._chains.append({})
            self._chains[k][k] = -self._total(k, 0)

    def _total(self, k: int, m: int) -> SageRingElement:
        q, modules = self._q, self._modules
        parts = (
            sum(weight * modules[k - size] * q ** (self._c * size * (k - size)) for size, weight in chains.items())
            for chains in self._chains[: k + 1]
        )
        return sum(part * self._ratio(k, s) * q ** (m * (k - s)) for s, part in enumerate(parts))

    def submodules(self, m: int) -> SageRingElement:
        return _quotient(self._total(self._n, m), self._factorials[self._n])

    def moebius_series(self) -> list[SageRingElement]:
        return [chains[s] / self._factorials[s] for s, chains in enumerate(self._chains)]
