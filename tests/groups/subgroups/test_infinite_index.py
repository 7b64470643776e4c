"""Subgroups of infinite index in presented groups, against free groups that lie in them."""

from random import Random

import pytest
from helpers import F, random_letters
from sage.all import Infinity, dumps, loads
from word_problems import HEINEKEN

from sage_ideals import Subgroup, Subgroups, UndecidedError, group_order

SURFACE, HURWITZ, MODULAR = "<a, b, c, d | abABcdCD>", "<a, b | a^2, b^3, (ab)^7>", "<a, b | a^2, b^3>"
# Two elements that generate a free group: a handle, Sanov's matrices, and high powers of two hyperbolic elements.
FREE_PAIRS = [
    (SURFACE, "a", "b"),
    (MODULAR, "(ab)^2", "(aB)^2"),
    ("<a, b | a^4, b^5, (ab)^6>", "(aB)^3", "(a^2 b^2)^3"),
]


@pytest.mark.parametrize("seed", range(18))
def test_inside_a_free_subgroup_all_is_as_in_the_free_group(seed):
    (G, *pair), random = FREE_PAIRS[seed % 3], Random(seed)

    def spelled(word):
        return "1" + "".join(f"*({pair[abs(x) - 1]})^{x // abs(x)}" for x in F(word).Tietze())

    def image(H):
        return Subgroup(G, [spelled(word) for word in H.gens()])

    words = [F(random_letters(random, random.randint(1, 4))) for _ in range(3)]
    H, L = Subgroup(F, words[:2]), Subgroup(F, [words[0] ** 2 * words[1], words[2]])
    ours, theirs = image(H), image(L)
    assert ours.index() is Infinity or (G == MODULAR and H.index() < Infinity)
    for word in [*(F(random_letters(random, 5)) for _ in range(10)), *(H.random_element(3) for _ in range(5))]:
        assert (spelled(word) in ours) == (word in H)
    assert (ours <= theirs, theirs <= ours, ours == theirs) == (H <= L, L <= H, H == L)
    assert ours & theirs == image(H & L) and ours.join(theirs) == image(H.join(L))
    assert (ours & theirs).index(ours) == (H & L).index(H) and loads(dumps(ours)) == ours


def test_what_only_the_relators_show():
    first, second = Subgroup(SURFACE, "a, b"), Subgroup(SURFACE, "c, d")
    assert first & second == Subgroup(SURFACE, ["abAB"]) == Subgroup(SURFACE, ["dcDC"]) != first
    assert hash(Subgroup(SURFACE, ["abAB"])) == hash(Subgroup(SURFACE, ["dcDC"])) and first.join(second).index() == 1
    assert [Subgroup(HURWITZ, words).order() for words in (["ab"], ["a"], [], ["[a,b]"], ["(ab)^7"])] == [
        7,
        2,
        1,
        Infinity,
        1,
    ]
    assert Subgroup(HURWITZ, ["(ab)^7"]).is_trivial() and Subgroup(HURWITZ, ["ab"]) ** "a" == Subgroup(HURWITZ, ["ba"])
    assert Subgroup(HURWITZ, "[a,b]^3, [a,bab]^5").index() is Infinity


@pytest.mark.parametrize("G", ["<a, b | aba = bab>", "<a, b | abAB>"])
def test_a_letter_in_groups_that_are_not_hyperbolic(G):
    H = Subgroup(G, ["a"])
    assert H.index() is Infinity and "a^5" in H and "b" not in H and H.gens() == H.given_gens()
    assert H.is_normal() == ("abAB" in G) and Subgroup(G, ["a^2"]) < H and H in Subgroups(G)


def test_with_subgroups_of_finite_index():
    H = Subgroup(MODULAR, ["ab"])
    for L in Subgroups(MODULAR, index=4):
        width = next(k for k in range(1, 5) if f"(ab)^{k}" in L)
        assert H & L == L & H == Subgroup(MODULAR, [f"(ab)^{width}"]) and (H <= L) == (width == 1) and not L <= H
        assert L.join(H) == H.join(L) == Subgroup(MODULAR, [*L.gens(), "ab"]) and H != L and L != H
    assert H not in Subgroups(MODULAR, index=4)
    with pytest.raises(ValueError, match="needs finite index"):
        H.homology()


def test_the_stallings_graph():
    graph = Subgroup(SURFACE, "a b^2 c, c d A, b^3").coset_graph()
    assert (graph.order(), graph.size()) == (7, 9)
    # Two loops that only the relator tells to be one.
    assert Subgroup(SURFACE, "abAB, dcDC").coset_graph() == Subgroup(SURFACE, ["abAB"]).coset_graph()


@pytest.mark.slow
def test_heinekens_group_is_infinite():
    assert group_order(HEINEKEN, limit=4 * 10**6) is Infinity


def test_what_is_not_proved_is_not_said():
    with pytest.raises(UndecidedError, match="limit of 1,000 cosets"):
        Subgroup(HEINEKEN.replace("a", "x"), ["x"], limit=1000)
