"""Proofs that a group is infinite which say nothing of its subgroups: two theorems on relators, and the derived series."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import reduce
from math import prod

from sage.arith.misc import prime_divisors

from ...core.graphs.folding import canonical
from ...core.graphs.stallings import intersect
from ...core.graphs.table import Table
from ...core.presentations.kinds import Powers, free_factors
from ...core.words.free_words import Word, syllables
from ..homology.abelian_covers import homology_cover
from ..homology.invariants import abelianisation
from .golod_shafarevich import inequality_tried
from .reasons import Reason
from .small_cancellation import infinite_by_small_cancellation

# Judgements, in letters times states: the largest cover, and the most that is done in one turn.
_LARGEST_COVER, _IN_A_TURN = 40_000, 400


def _is_infinite_triangle(powers: Powers) -> bool:
    """Baumslag, Morgan and Shalen: ``<a, b | a^p, b^q, w^r>``, if ``w`` does not shorten in the free product."""
    orders = {root[0] // 2: exponent for root, exponent in powers.items() if len(root) == 1}
    if len(powers) != 3 or len(orders) != 2 or sum(Fraction(1, exponent) for exponent in powers.values()) > 1:
        return False
    word = max(powers, key=len)
    if {signed // 2 for signed in word} != set(orders):
        return False
    return all(exponent % orders[x] for x, exponent in syllables(word))


def theorem_on_relators(g: int, relators: Sequence[Word]) -> Reason | None:
    """Return one that proves the group infinite. The relators are cyclically reduced."""
    if len(relators) >= 3 and (powers := next(filter(_is_infinite_triangle, free_factors(g, relators)), None)):
        figures = {"exponents": tuple(sorted(powers.values())), "relators": relators}
        return Reason("a generalised triangle group (Baumslag, Morgan and Shalen)", figures)
    if condition := infinite_by_small_cancellation(g, relators):
        return Reason("small cancellation", {"condition": condition, "relators": relators})
    return None


def by_homology(cover: Table) -> Reason:
    return Reason("a subgroup of finite index with an infinite abelianisation", None, cover)


def core_within(cover: Table, relators: Sequence[Word]) -> Table | None:
    """Return the core of a subgroup that is not normal, unless it is too large to go down from."""
    core, letters = cover, sum(map(len, relators)) + cover.g
    for state in range(1, cover.n):
        if (core := intersect(core, canonical(cover, cover.g, state))).n * letters > _LARGEST_COVER:
            return None
    return core if core.n > cover.n else None


def derived_series_tried(cover: Table, relators: Sequence[Word]) -> Iterator[Reason | None]:
    """Go down from a subgroup, each time to the kernel of its homology modulo all primes. Each turn is paid for first."""
    letters = sum(map(len, relators)) + cover.g
    while True:
        yield from [None] * (cover.n * letters // _IN_A_TURN)
        homology = abelianisation(cover, relators)
        if homology.rank:
            yield by_homology(cover)
            return
        factors = homology.invariant_factors()
        if not factors or factors[-1] > _LARGEST_COVER**2:
            return
        ranks = {int(p): sum(order % p == 0 for order in factors) for p in prime_divisors(factors[-1])}
        for p, rank in ranks.items():
            yield from inequality_tried(cover, relators, p, rank)
        if cover.n * letters * prod(p**rank for p, rank in ranks.items()) > _LARGEST_COVER:
            return
        yield None
        cover = reduce(intersect, (homology_cover(cover, relators, p) for p in ranks))
