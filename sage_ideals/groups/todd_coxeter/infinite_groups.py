"""Proofs that a group is infinite which say nothing of its subgroups: two theorems on relators, and the derived series."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import reduce
from math import prod

from sage.arith.misc import prime_divisors
from sage.rings.finite_rings.finite_field_constructor import GF

from ...core.graphs.stallings import intersect
from ...core.graphs.table import Table, cycle_lengths
from ...core.linear.dense import arithmetic_of
from ...core.presentations.kinds import Powers, free_factors
from ...core.words.free_words import Word, inverse, root_of, syllables
from ..homology.abelian_covers import homology_cover
from ..homology.invariants import abelianisation
from ..homology.ranks import characters_modulo
from ..homology.relation_matrix import RelationMatrix

_LONGEST_PIECE = 40  # longer ones would be allowed in long relators, but cost memory to rule out
# Judgements, in letters times states: the largest cover, and the most that is done in one turn.
_LARGEST_COVER, _IN_A_TURN = 40_000, 400
_LARGEST_MATRIX = 10**6  # entries, for the relations of degree 2


def _is_infinite_triangle(powers: Powers) -> bool:
    """Baumslag, Morgan and Shalen: ``<a, b | a^p, b^q, w^r>``, if ``w`` does not shorten in the free product."""
    orders = {root[0] // 2: exponent for root, exponent in powers.items() if len(root) == 1}
    if len(powers) != 3 or len(orders) != 2 or sum(Fraction(1, exponent) for exponent in powers.values()) > 1:
        return False
    word = max(powers, key=len)
    if {signed // 2 for signed in word} != set(orders):
        return False
    return all(exponent % orders[x] for x, exponent in syllables(word))


def _has_small_cancellation(g: int, relators: Sequence[Word]) -> bool:
    """
    A finite group with ``C'(1/6)`` is cyclic. By Greendlinger's lemma a word that is 1 holds over half of a relator, so
    two letters do not commute if each relator has 8 letters or more.
    """
    if g < 2 or (shortest := min(map(len, relators), default=0)) < 8:
        return False
    length, seen = min(-(-shortest // 6), _LONGEST_PIECE + 1), set[Word]()
    for word in relators:
        period = len(root_of(word)[0])
        for each in (word, inverse(word)):
            round_again = each + each[:length]
            for i in range(period):
                if (part := round_again[i : i + length]) in seen:
                    return False
                seen.add(part)
    return True


def theorem_on_relators(g: int, relators: Sequence[Word]) -> str | None:
    """Return the name of one that proves the group infinite. The relators are cyclically reduced."""
    if len(relators) >= 3 and any(map(_is_infinite_triangle, free_factors(g, relators))):
        return "a generalised triangle group"
    return "small cancellation" if _has_small_cancellation(g, relators) else None


def _quadratic_relations(cover: Table, relators: Sequence[Word], p: int) -> int:
    """Return how many independent relations begin in degree 2 of Magnus's expansion, on a least set of pro-p generators."""
    import numpy

    relations, n = RelationMatrix(cover, relators), cover.n
    columns, width = numpy.array(relations.columns_of_edges()).reshape(cover.g, n), relations.width
    values, free = characters_modulo(relations, p)
    values = numpy.vstack([values, [0] * len(free)]).astype("int64")  # the edges of the tree have the column -1
    rows, blocks = numpy.array(cover.rows()), []
    for word in relators:
        states, sums = numpy.arange(n), numpy.zeros((n, width + 1), "int64")
        linear, quadratic = numpy.zeros((n, len(free)), "int64"), numpy.zeros((n, len(free), len(free)), "int64")
        for x in word:
            edges, states = columns[x // 2][rows[x][states] if x & 1 else states], rows[x][states]
            step = (-1) ** x * values[edges]
            sums[range(n), edges] += (-1) ** x
            quadratic = (quadratic + (linear + (x & 1) * step)[:, :, None] * step[:, None, :]) % p
            linear = (linear + step) % p
        blocks.append(numpy.hstack([sums[:, :width] % p, quadratic.reshape(n, -1)]))
    whole = arithmetic_of(GF(p)).of_ordinals(numpy.vstack(blocks).astype("u4"))
    return whole.rank() - (width - len(free))


def _has_infinite_p_quotient(cover: Table, relators: Sequence[Word], p: int, d: int) -> bool:
    """Golod and Shafarevich's inequality, with the relations of degree 2 counted apart as Newman does."""
    lifts = sum(len(cycle_lengths(cover.action(root_of(word)[0]))) for word in relators)
    total = lifts - cover.loops + d

    def holds(quadratic: int) -> bool:
        points = (Fraction(k, 20 * d) for k in range(20, min(41, 20 * d)))
        return any(1 - d * t + quadratic * t**2 + (total - quadratic) * t**3 < 0 for t in points)

    is_affordable = p <= _LARGEST_COVER and cover.n * len(relators) * (cover.loops + d * d) <= _LARGEST_MATRIX
    return holds(total) or (is_affordable and holds(0) and holds(_quadratic_relations(cover, relators, p)))


def derived_series_tried(cover: Table, relators: Sequence[Word]) -> Iterator[str | None]:
    """Go down from a subgroup, each time to the kernel of its homology modulo all primes. Each turn is paid for first."""
    letters = sum(map(len, relators)) + cover.g
    while True:
        homology = abelianisation(cover, relators)
        if homology.rank:
            yield f"the homology of a subgroup of index {cover.n}"
            return
        factors = homology.invariant_factors()
        if not factors or factors[-1] > _LARGEST_COVER**2:
            return
        ranks = {int(p): sum(order % p == 0 for order in factors) for p in prime_divisors(factors[-1])}
        for p, rank in ranks.items():
            if _has_infinite_p_quotient(cover, relators, p, rank):
                yield f"Newman's criterion modulo {p}, in a subgroup of index {cover.n}"
                return
        if (size := cover.n * letters * prod(p**rank for p, rank in ranks.items())) > _LARGEST_COVER:
            return
        yield from [None] * (1 + size // _IN_A_TURN)
        cover = reduce(intersect, (homology_cover(cover, relators, p) for p in ranks))
