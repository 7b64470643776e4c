"""The homology of large covers, against GAP, Sage's Smith form and Fox's formula for cyclic covers."""

from itertools import pairwise
from math import log, prod
from random import Random

import pytest
from helpers import random_group
from sage.all import GF, ZZ, Zmod, lucas_number2, matrix, span

from sage_ideals import Subgroup, Subgroups, presented_group

KNOT = presented_group("<a, b | aBAbaBabAB>")


def congruence_cover(p):
    K = GF(p)
    images = [matrix(K, [[1, 1], [0, 1]]), matrix(K, [[1, 0], [K.zeta(6), 1]])]
    return Subgroup.from_preimage(KNOT, images, span([[0, 1]], K))


def agrees_with_gap(H):
    expected = tuple(H.gap().AbelianInvariants().sage())
    factors = [order for order in H.homology().invariants() if order]
    assert H.abelian_invariants() == expected and H.betti_number() == expected.count(0)
    assert all(y % x == 0 for x, y in pairwise(factors)) and prod(factors) == prod(filter(None, expected))
    for p in (2, 3, 5, 2**31 - 1, 2**61 - 1):
        assert H.betti_number(p) == sum(order % p == 0 for order in expected)


@pytest.mark.parametrize("p", [7, 31, 103, 199, 307, 409, 601])
def test_congruence_covers_agree_with_gap(p):
    agrees_with_gap(congruence_cover(p))


@pytest.mark.parametrize(
    "text",
    [
        "<a,b | ababaBAAB ab, ababAbbAb ab>",
        "<a,b | a^2, b^3, (ab)^8>",
        "<a,b | a^4, (aBAbaBabAB)>",
        "<a,b,c | a^3, b^3, c^2, (aB)^3, (bc)^5, (ac)^2>",
        "<a,b | a^3 b^2 A b^4, b^6>",
    ],
)
def test_large_intersections_of_small_covers_agree_with_gap(text):
    """These have many relations to spare, and torsion with many repeated factors."""
    random, covers = Random(0), Subgroups(text, max_index=10).list()
    for _ in range(4):
        H = random.choice(covers)
        for other in random.choices(covers, k=6):
            H = meet if (meet := H & other).index() <= 500 else H
        agrees_with_gap(H)


@pytest.mark.parametrize("seed", range(20))
def test_random_groups_agree_with_gap(seed):
    G, n = random_group(seed)
    S = Subgroups(G, max_index=n)
    H = S.random_element() & S.random_element() & S.random_element()
    agrees_with_gap(H if H.index() * max(len(word.Tietze()) for word in G.relations()) < 5000 else S.random_element())


def test_cyclic_covers_have_the_torsion_of_fox():
    def cyclic(n):
        return Subgroup.kernel(KNOT, [Zmod(n)(1)] * 2)

    assert sorted(cyclic(10).homology().invariants()) == [0, 55, 275]
    lucas = ZZ(lucas_number2(1009, 1, -1))
    assert sorted(cyclic(1009).homology().invariants()) == [0, lucas, lucas] and lucas.ndigits() == 211
    with pytest.raises(OverflowError, match=r"homology\(\) need not"):
        cyclic(1009).abelian_invariants()


@pytest.mark.parametrize(("p", "rank", "logarithm"), [(1009, 5, 91.8), (2011, 2, 222.1)])
def test_known_large_covers(p, rank, logarithm):
    H = congruence_cover(p)
    orders = H.homology().invariants()
    assert H.betti_number() == orders.count(0) == rank
    assert round(log(prod(map(int, filter(None, orders)))), 1) == logarithm


def test_a_characteristic_is_zero_or_prime():
    with pytest.raises(ValueError, match="prime"):
        congruence_cover(7).betti_number(4)


def test_a_large_cover_of_a_surface_stays_sparse():
    H = Subgroup.kernel("<a, b, c, d | [a,b][c,d]>", [Zmod(10**5)(k) for k in (1, 7, 300, 41)])
    assert H.betti_number() == H.betti_number(3) == 2 * 10**5 + 2
