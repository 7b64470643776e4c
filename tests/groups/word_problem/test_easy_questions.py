"""Many letters, long generators, and orders and intersections that homology decides."""

from random import Random

import pytest
from helpers import random_letters
from sage.all import GF, FreeGroup, Infinity, KleinFourGroup

from sage_ideals import AutomaticGroup, Representations, Subgroup, Subgroups, is_trivial_word, presented_group

TORUS = "<a, b | abAB>"


def surface(genus):
    free = FreeGroup(2 * genus)
    return free / [free([x for i in range(1, 2 * genus, 2) for x in (i, i + 1, -i, -i - 1)])]


def test_many_letters():
    W = AutomaticGroup(FreeGroup(250))
    assert W.sphere(3).cardinality() == 500 * 499**2 and W([250, 3, -3, 200]).Tietze() == (250, 200)
    with pytest.raises(OverflowError, match="letters for an automatic structure: the limit is 500"):
        AutomaticGroup(FreeGroup(501))


@pytest.mark.long
def test_membership_in_a_surface_of_high_genus():
    G = surface(16)
    H, relator = Subgroup(G, [[1, 32], [2]]), G.relations()[0].Tietze()
    assert [1, *relator, 32, 2] in H and [32, 1] not in H and [1, 2, -1, -2] not in H


@pytest.mark.parametrize(
    "G", ["<a, b | a^2, b^3>", "<a, b, c | a^3, b^4>", "<a, b | a^2, b^3, (ab)^7>", "<a, b, c, d | [a,b][c,d]>"]
)
def test_long_generators(G):
    random, W = Random(1), AutomaticGroup(G)
    u, v = (W.sphere(5000).random_element() for _ in range(2))
    H = Subgroup(W, [u, v])
    assert H.index() is Infinity and u * ~v * u in H and W.gen(0) not in H and u * W.gen(0) * v not in H
    for _ in range(10):  # short ones, against the subgroups of finite index above them
        words = [random_letters(random, 8, W.ngens()) for _ in range(2)]
        H = Subgroup(W, words)
        assert all(H.random_element() in H for _ in range(5))
        above = [L for L in Subgroups(W, max_index=3 if W.ngens() > 2 else 8) if all(word in L for word in words)]
        assert all(x in L for x in W.ball(3) if x in H for L in above)


def test_a_long_power():
    assert "a" not in (H := Subgroup("<a, b | a^2, b^3>", ["(ab)^5000"])) and "(BA)^10000" in H and "(ab)^2500" not in H
    assert AutomaticGroup("<a | a^20000>").order() == 20000


def test_orders():
    for G, word, order in [
        (TORUS, "ab", Infinity),
        ("<a, b | a^1009>", "a", 1009),
        ("<a, b | a^1010>", "Ba^2b", 505),
        ("<a, b | a^3, b^3, (ab)^3>", "aB", Infinity),
        ("<a, b | abAB, a^6>", "a^4", 3),
    ]:
        assert AutomaticGroup(G)(word).order() == Subgroup(G, [word]).order() == order


def test_intersections_in_homology():
    assert (Subgroup(TORUS, "ab") & Subgroup(TORUS, "a")).is_trivial()
    assert Subgroup(TORUS, "(ab)^4") & Subgroup(TORUS, "a^6 b^6") == Subgroup(TORUS, "(ab)^12")
    assert Subgroup(TORUS, "a^6 b^6").index(Subgroup(TORUS, "ba")) == 6
    G = presented_group("<a, b, c | [a,b], [a,c], [b,c]>")
    (word,) = (Subgroup(G, "ab, c") & Subgroup(G, "a, bc")).gens()
    assert is_trivial_word(G, f"{word}*CBA") or is_trivial_word(G, f"{word}*abc")


def test_a_huge_dimension_is_refused():
    with pytest.raises(OverflowError, match="the limit is"):
        Representations(KleinFourGroup().algebra(GF(2)), 10**6).cardinality()
