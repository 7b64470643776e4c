"""Which parabolic subgroups of a Coxeter group are finite, and their orders, from the classification."""

from collections.abc import Sequence
from itertools import combinations
from math import factorial, prod

from ...core.words.free_words import Word
from ...support import limits

Bonds = dict[tuple[int, int], int]  # the order of the product of two reflections, both ways round; absent if infinite
_BRANCHED: dict[tuple[int, ...], int] = {
    (1, 2, 2): 51840,
    (1, 2, 3): 2903040,
    (1, 2, 4): 696729600,
}  # E_6, E_7 and E_8, by their legs
_CHAINS: dict[tuple[int, ...], int] = {(3, 5): 120, (3, 3, 5): 14400, (3, 4, 3): 1152}  # H_3, H_4 and F_4


def coxeter_relators(nodes: Sequence[int], bonds: Bonds) -> list[Word]:
    pairs = [(i, j) for i, j in combinations(range(len(nodes)), 2) if (nodes[i], nodes[j]) in bonds]
    return [
        *((2 * i, 2 * i) for i in range(len(nodes))),
        *((2 * i, 2 * j) * bonds[nodes[i], nodes[j]] for i, j in pairs),
    ]


def _order_of_connected(neighbours: dict[int, list[int]], bonds: Bonds) -> int | None:
    n = len(neighbours)
    if sum(map(len, neighbours.values())) != 2 * (n - 1):
        return None

    def leg(before: int, node: int) -> tuple[int, ...]:
        labels = [bonds[before, node]]
        while len(neighbours[node]) == 2:
            before, node = node, sum(neighbours[node]) - before
            labels.append(bonds[before, node])
        return tuple(labels)

    if n <= 2:
        return 2 * bonds.get(tuple(neighbours), 1)  # type: ignore[arg-type]
    centre = max(neighbours, key=lambda node: (len(neighbours[node]) > 2, -len(neighbours[node])))
    legs = [leg(centre, node) for node in neighbours[centre]]
    if len(legs) == 1:
        chain = min(legs[0], legs[0][::-1])
        return (
            {3: factorial(n + 1), 4: 2**n * factorial(n)}.get(chain[-1], _CHAINS.get(chain))
            if set(chain[:-1]) == {3}
            else _CHAINS.get(chain)
        )
    lengths = tuple(sorted(map(len, legs)))
    if len(legs) > 3 or sum(lengths) < n - 1 or {label for each in legs for label in each} != {3}:
        return None
    return 2 ** (n - 1) * factorial(n) if lengths[1] == 1 else _BRANCHED.get(lengths)


def _order(nodes: Sequence[int], bonds: Bonds) -> int | None:
    if not all(pair in bonds for pair in combinations(nodes, 2)):
        return None
    neighbours, orders = {u: [v for v in nodes if v != u and bonds[u, v] > 2] for u in nodes}, []
    while neighbours:
        component = [next(iter(neighbours))]
        for node in component:
            component += [other for other in neighbours[node] if other not in component]
        orders.append(_order_of_connected({node: neighbours.pop(node) for node in component}, bonds) or 0)
    return prod(orders) or None


def maximal_finite_subsets(nodes: Sequence[int], bonds: Bonds) -> list[tuple[tuple[int, ...], int]]:
    """Return each largest set of reflections that generates a finite group, with its order."""
    if (whole := _order(nodes, bonds)) is not None:
        return [(tuple(nodes), whole)]
    orders: dict[tuple[int, ...], int] = {(): 1}
    found = list(orders)
    for subset in found:
        limits.require(len(found), limits.PARABOLICS, "finite parabolic subgroups", "pass the torsion as avoiding=")
        for larger in ((*subset, node) for node in nodes if not subset or node > subset[-1]):
            if (order := _order(larger, bonds)) is not None:
                orders[larger] = order
                found.append(larger)
    inside = {subset[:i] + subset[i + 1 :] for subset in orders for i in range(len(subset))}
    return [(subset, order) for subset, order in orders.items() if subset not in inside]
