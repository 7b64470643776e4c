"""The chief factors that are not abelian, to order 100,000, each with a permutation group for all its automorphisms."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any, NamedTuple

from sage.arith.misc import prime_powers
from sage.rings.finite_rings.finite_field_constructor import GF

from ...support import limits
from ...support.gap import gap_function, require_package

Rows = list[list[int]]
_PRIMITIVE = """function(degree, order)
    return List(GeneratorsOfGroup(OnePrimitiveGroup(NrMovedPoints, degree, Size, order)), x -> ListPerm(x, degree) - 1);
end"""
# The order of each simple group besides the PSL(2, q), and the degree and order of a primitive action of its automorphisms.
_OTHERS = {
    "A7": (2520, 7, 5040),
    "PSL(3,3)": (5616, 52, 11232),
    "PSU(3,3)": (6048, 28, 12096),
    "M11": (7920, 11, 7920),
    "A8": (20160, 8, 40320),
    "PSL(3,4)": (20160, 105, 241920),
    "PSU(4,2)": (25920, 27, 51840),
    "Sz(8)": (29120, 65, 87360),
    "PSU(3,4)": (62400, 65, 249600),
    "M12": (95040, 144, 190080),
}


class ChiefFactor(NamedTuple):
    """A power of a simple group. Two may have one order, so the name tells them apart."""

    name: str
    order: int
    copies: int
    automorphisms: Callable[[], Rows]


def _semilinear(q: int) -> Rows:
    """Return generators of the semilinear maps of the projective line, whose last point is infinity."""
    K = GF(q)
    place, unit = {x: number for number, x in enumerate(K)}, K.multiplicative_generator()
    moves: list[Callable[[Any], Any]] = [
        lambda x: x + 1,
        lambda x: unit * x,
        *[lambda x: x ** K.characteristic()] * (K.degree() > 1),
    ]
    return [
        *([*(place[move(x)] for x in K), q] for move in moves),
        [*(place[1 / x] if x else q for x in K), place[K.zero()]],
    ]


def _primitive(degree: int, order: int) -> Rows:
    require_package("primgrp", "a search for normal subgroups of index 2,520 or more")
    return [list(map(int, row)) for row in gap_function(_PRIMITIVE)(degree, order).sage()]


def _wreathed(automorphisms: Callable[[], Rows]) -> Rows:
    rows = automorphisms()
    first, second = range(n := len(rows[0])), range(n, 2 * n)
    return [*([*row, *second] for row in rows), [*second, *first]]


def _simple() -> Iterator[ChiefFactor]:
    for q in map(int, prime_powers(5, 64)):
        yield ChiefFactor(f"PSL(2,{q})", q * (q * q - 1) // (1 + q % 2), 1, partial(_semilinear, q))
    for name, (order, *action) in _OTHERS.items():
        yield ChiefFactor(name, order, 1, partial(_primitive, *action))


@cache
def chief_factors() -> list[ChiefFactor]:
    """No cube fits, as 60^3 is too large."""
    simple = list(_simple())
    squares = [
        ChiefFactor(f"{each.name}^2", each.order**2, 2, partial(_wreathed, each.automorphisms)) for each in simple
    ]
    return [each for each in simple + squares if each.order * each.copies <= limits.NORMAL_INDEX]
