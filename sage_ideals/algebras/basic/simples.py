"""The simple modules of an algebra of finite dimension."""

from itertools import product
from math import lcm

from sage.libs.gap.libgap import libgap
from sage.matrix.constructor import matrix

from ...core.words.free_words import as_relator
from ...groups.finite.finite_groups import faithful_action_within
from ...support.fields import Entries
from ...support.gap import gap_generators_restored
from ..groebner.rewriting import Rewriting
from ..meataxe.meataxe import MeatAxe
from ..modules.generating import of_completion
from ..modules.module import Module

_COSETS = 10**6  # as for the order of a group


def is_group_algebra(rewriting: Rewriting) -> bool:
    return rewriting.algebra.invertible and None not in map(as_relator, rewriting.relations)


def _number_of_simples(rows: list[list[int]], p: int, q: int) -> int:
    """Berman and Witt: it is that of the orbits of the q-th power on the classes of order prime to p."""
    with gap_generators_restored():
        table = libgap.Group([libgap.PermList([x + 1 for x in row]) for row in rows]).CharacterTable()
        orders = table.OrdersClassRepresentatives().sage()
        powers = table.PowerMap(q % lcm(*orders) or 1).sage()
    left, count = {i for i, order in enumerate(orders, 1) if order % p}, 0
    while left:
        i, count = min(left), count + 1
        while i in left:
            left.remove(i)
            i = powers[i - 1]
    return count


def _by_tensor_products(rewriting: Rewriting, meataxe: MeatAxe, rows: list[list[int]]) -> list[Entries]:
    """Each is a factor of a tensor power of a faithful module (Burnside, Brauer). The smallest products come first."""
    algebra, K = rewriting.algebra, rewriting.algebra.field
    count = _number_of_simples(rows, K.characteristic(), K.cardinality())
    squares = [matrix(K, len(row), dict.fromkeys(enumerate(row), 1), sparse=False) for row in rows]
    found: list[Module] = []
    tried: set[tuple[int, int]] = set()
    while True:
        for entries in meataxe.composition_factors(Module.of_matrices(algebra, squares).entries, True):
            if not any(
                len(entries) == len(each.entries) and meataxe.isomorphism(entries, each.entries) for each in found
            ):
                found.append(Module.of_entries(algebra, entries))
        if len(found) == count:
            return [each.entries for each in found]
        pairs = (pair for pair in product(range(len(found)), repeat=2) if pair[0] <= pair[1] and pair not in tried)
        i, j = min(pairs, key=lambda pair: (found[pair[0]].n * found[pair[1]].n, pair))
        tried.add((i, j))
        squares = [x.tensor_product(y, subdivide=False) for x, y in zip(found[i].matrices(), found[j].matrices())]


def simple_modules(rewriting: Rewriting, meataxe: MeatAxe) -> list[Entries]:
    """Return them by the first vertex that they live at, and by dimension; the trivial module of a group is first."""
    algebra, table = rewriting.algebra, None
    if is_group_algebra(rewriting) and algebra.scalars.q:
        table = faithful_action_within(algebra.group_with(rewriting.added, "a group"), _COSETS)
    if table is not None:
        found = _by_tensor_products(rewriting, meataxe, table.lists())
    else:
        found = meataxe.composition_factors(
            of_completion(rewriting.complete("the simple modules")).matrix_entries, True
        )

    def place(entries: Entries) -> tuple[list[bool], int, bool]:
        squares = Module.of_entries(algebra, entries).matrices()
        vertices = squares[: algebra.quiver.vertices] if algebra.quiver else ()
        return [not each for each in vertices], len(entries), any(each != 1 for each in squares)

    return sorted(found, key=place)
