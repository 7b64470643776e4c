"""What the relators show at a glance: the orders of letters, and the groups that formulas know."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from math import gcd

from sage.rings.rational_field import QQ
from sage.sets.disjoint_set import DisjointSet

from ..words.free_words import Word, cyclic_name, inverse, root_of, value_at

SL2Z_RELATORS = ((0, 0, 0, 0), (2, 0, 2, 0, 2, 1))  # on the generators of Sage's SL2Z
_AMALGAM, _BRAID = [(0,) * 4, (0, 0, 3, 3, 3)], (0, 2, 0, 3, 1, 3)
# Its usual presentations, after words for S = [[0, -1], [1, 0]] and T = [[1, 1], [0, 1]].
_SL2Z: list[tuple[Word, Word, Sequence[Word]]] = [
    ((0,), (2,), SL2Z_RELATORS),
    *(((0,), (1, 2), relators) for relators in (_AMALGAM, [*_AMALGAM, (2,) * 6], [_AMALGAM[1], (2,) * 6])),
    *(((1, 3, 1), (0,), [_BRAID, centre]) for centre in ((0, 2) * 6, (0, 2, 0) * 4)),
]
Powers = dict[Word, int]  # the exponent of each root


def letter_orders(g: int, relators: Sequence[Word]) -> list[int]:
    """Return for each letter the power that a relator makes trivial, or 0."""
    orders = [0] * g
    for word in relators:
        if len(set(word)) == 1:
            orders[word[0] // 2] = gcd(orders[word[0] // 2], len(word))
    return orders


def conjugate_letters(relators: Sequence[Word]) -> Iterator[tuple[int, int]]:
    """Yield two signed letters for each relator that says they are conjugate: ``x u y^-1 u^-1``, turned round."""
    for word in relators:
        half = len(word) // 2
        for i in range(half if len(word) % 2 == 0 and root_of(word)[1] == 1 else 0):
            if all(word[i + k] == word[i - k] ^ 1 for k in range(1, half)):
                yield word[i], word[i + half] ^ 1


def cyclic_orders(g: int, relators: Sequence[Word]) -> tuple[int, ...] | None:
    """Return the order of each letter, 0 for infinite, if each relator is a power of one."""
    return tuple(letter_orders(g, relators)) if all(len(set(word)) == 1 for word in relators) else None


def free_factors(g: int, relators: Sequence[Word]) -> Iterator[Powers]:
    """Yield the relators of each set of letters that no relator joins to others."""
    letters = DisjointSet(g)
    for word in relators:
        for signed in set(word):
            letters.union(word[0] // 2, signed // 2)
    factors: dict[int, Powers] = {}
    for root, exponent in map(root_of, relators):
        powers, name = factors.setdefault(letters.find(root[0] // 2), {}), min(root, inverse(root))
        powers[name] = gcd(powers.get(name, 0), exponent)
    yield from factors.values()


def _vertices(cells: Collection[Word]) -> int:
    """Return how many the corners make, when the cells are glued along their letters."""
    corners = DisjointSet({signed ^ turned for word in cells for signed in word for turned in (0, 1)})
    for word in cells:
        for before, after in zip(word, word[1:] + word[:1]):
            corners.union(before ^ 1, after)
    return int(corners.number_of_subsets())


def is_closed_surface(g: int, relators: Sequence[Word]) -> bool:
    """Return whether one relator glues a surface with one vertex, other than the projective plane."""
    is_quadratic = len(relators) == 1 and Counter(x // 2 for x in relators[0]) == dict.fromkeys(range(g), 2)
    return g > 1 and is_quadratic and _vertices(relators) == 1


def has_cone_points(powers: Powers) -> bool:
    """Return whether the relators glue an orbifold that is not spherical, so that each root has its exponent as order."""
    long = [root for root in powers if len(root) > 1]
    if len(powers) == 1 or len(long) != 1:
        return len(powers) == 1
    uses = Counter(signed // 2 for root in powers for signed in root)
    if 1 in uses.values():  # the long root is then part of a basis
        return True
    if set(uses.values()) != {2}:
        return False
    return bool(_vertices(powers) - len(uses) + sum(1 / QQ(exponent) for exponent in powers.values()) <= 0)


def is_infinite_orbifold(powers: Powers) -> bool:
    """Return ``True`` if it has cone points, and is not a cyclic group in disguise, as ``<a, b | a = b, a^3>`` is."""
    uses = Counter(signed // 2 for root in powers for signed in root)
    is_cyclic = 1 in uses.values() and len(uses) == len(powers) and sum(k > 1 for k in powers.values()) <= 1
    return has_cone_points(powers) and not is_cyclic


def orbifold_signature(g: int, relators: Sequence[Word]) -> tuple[int, list[int]] | None:
    """Return the genus and the orders of the cone points, if the relators glue a closed orientable orbifold."""
    powers = dict(map(root_of, relators))
    long = [root for root in powers if len(root) > 1]
    if len(long) != 1 or len(powers) < len(relators):
        return None
    cones, used = {root[0] // 2 for root in powers if len(root) == 1}, Counter(signed // 2 for signed in long[0])
    if (
        len(cones) + 1 != len(powers)
        or len(set(long[0])) < len(long[0])
        or any(used[x] != 2 - (x in cones) for x in range(g))
    ):
        return None
    return ((g - len(cones)) // 2, sorted(powers.values())) if _vertices(powers) == 1 else None


def sl2z_letters(g: int, relators: Sequence[Word]) -> tuple[Word, Word] | None:
    """Return words for ``S`` and ``T``, if the relators are one of the usual presentations of SL2Z."""
    if g != 2 or sum(map(len, relators)) > 40:
        return None
    ours = set(map(cyclic_name, relators))
    for (turn, shift, known), (x, y), s, t in product(_SL2Z, [(0, 2), (2, 0)], (0, 1), (0, 1)):
        images = [(x + s,), (y + t,)]
        if {cyclic_name(value_at(word, images)) for word in known} == ours:
            return value_at(turn, images), value_at(shift, images)
    return None
