"""Comparing groups, simplifying them, and their closures and simple quotients."""

import sys
from itertools import combinations
from random import Random

import pytest
from helpers import ROOT, F
from sage.all import (
    GF,
    PSL,
    QQ,
    BraidGroup,
    CoxeterMatrix,
    FreeGroup,
    Knots,
    Link,
    SymmetricGroup,
    libgap,
    matrix,
    prod,
)

import sage_ideals as si
from sage_ideals import (
    Representation,
    Subgroup,
    Subgroups,
    UndecidedError,
    is_isomorphic_group,
    is_trivial_word,
    presented_group,
)

sys.path.append(str(ROOT / "benchmarks/maps"))
from pairs import after_tietze_moves, stirred_braid

MODULAR, EIGHT = "<a, b | a^2, b^3>", "<a, b | aaabABBAb>"


def substituted(word, images):
    lists = [list(each.Tietze()) for each in images]
    return [y for x in word.Tietze() for y in (lists[x - 1] if x > 0 else [-z for z in reversed(lists[-x - 1])])]


def check_maps(G, H, there, back):
    """The word problem is solved by other code than that which found the maps."""
    for source, target, images, inverse in ((G, H, there, back), (H, G, back, there)):
        assert len(images) == source.ngens()
        assert all(is_trivial_word(target, substituted(word, images)) for word in source.relations())
        assert all(is_trivial_word(source, [*substituted(image, inverse), -x]) for x, image in enumerate(images, 1))


def moved(G, seed):
    g, relators = after_tietze_moves(G.ngens(), [word.Tietze() for word in G.relations()], 12, Random(seed))
    return FreeGroup(g) / relators


@pytest.mark.parametrize(
    ("G", "H"),
    [
        ("<x, y | xyx = yx^2y>", "<a, b | a^2 = b^3>"),
        (EIGHT, "<a, b | aBAbaBabAB>"),
        (EIGHT, Knots().from_table(4, 1)),
        (Link(BraidGroup(3)([1, 1, 1, 2, 2, 2])), Link(BraidGroup(3)([1, 1, 1, -2, -2, -2]))),
        ("<a, b, c, d | abABcdCD>", "<a, b, c, d | abcdABCD>"),
        (SymmetricGroup(5), CoxeterMatrix(["A", 4])),
        ("<a | a^6>", "<a, b | a^2, b^3, abAB>"),
        (F, "<a, b, c | abc>"),
    ],
    ids=str,
)
def test_an_isomorphism_comes_with_maps_that_are_inverse(G, H):
    G, H = presented_group(G), presented_group(H)
    answer, maps = is_isomorphic_group(G, H, certificate=True)
    assert answer is True
    check_maps(G, H, *maps)


@pytest.mark.parametrize("seed", range(6))
def test_random_moves_are_undone(seed):
    G = presented_group([MODULAR, EIGHT, "<a, b, c | a^2, b^3, c^7, abc>"][seed % 3])
    H = moved(G, seed)
    check_maps(G, H, *is_isomorphic_group(G, H, True)[1])
    check_maps(H, *si.simplification(H))
    assert presented_group(H, simplified=True).ngens() == 2


def test_knots_are_sorted():
    knots = [Knots().from_table(*key) for key in ((3, 1), (4, 1), (5, 1), (5, 2), (6, 1), (6, 2), (6, 3))]
    assert not any(is_isomorphic_group(*pair) for pair in combinations(knots, 2))
    for K in knots:
        strands, word = stirred_braid(K.braid(), Random(0))
        assert is_isomorphic_group(K, Link(BraidGroup(strands)(word)))
    name, *values = is_isomorphic_group(knots[1], knots[2], True)[1]
    for K, value in zip(knots[1:3], values):
        covers = presented_group(K).gap().LowIndexSubgroupsFpGroup(n := int(name.split()[-1]))
        theirs = [each.AbelianInvariants().sage() for each in covers if each.IndexInWholeGroup() == n]
        assert sorted((x.count(0), prod(filter(None, x))) for x in theirs) == sorted(
            (x.count(0), prod(filter(None, x))) for x in value
        )


def test_the_groups_of_order_16_are_gaps():
    groups = [presented_group(libgap.SmallGroup(16, i).IsomorphismFpGroup().Image()) for i in range(1, 15)]
    assert not any(is_isomorphic_group(*pair) for pair in combinations(groups, 2))
    assert all(is_isomorphic_group(G, moved(G, 0)) for G in groups[1:])
    assert is_isomorphic_group("<a, b | a^2, b^3, (ab)^5>", "<a, b | a^2, b^3, (ab)^7>") is False


def test_equal_invariants_never_give_true():
    with pytest.raises(UndecidedError, match=r"no difference in these.*larger limit="):
        is_isomorphic_group("<a, b | a^25, Bab = a^6>", "<a, b | a^25, Bab = a^11>", limit=3 * 10**8)


def test_simple_quotients_are_gaps():
    found = si.simple_quotients(EIGHT, 1100)
    assert [Q.order() for Q, _ in found] == [168] * 4 + [360] * 2 + [504] * 2 + [1092] * 6
    assert len({rho.kernel() for _, rho in found}) == 14 and all(rho.is_surjective() for _, rho in found)
    assert len(presented_group(EIGHT).gap().GQuotients(PSL(2, 7).gap())) == 4 and si.simple_quotients(EIGHT, 59) == []


@pytest.mark.parametrize("G", [SymmetricGroup(4), MODULAR, "<a, b | a^2, b^4, (ab)^5>"], ids=str)
def test_closures_are_gaps(G):
    for H in Subgroups(G, max_index=6).conjugacy_class_representatives():
        whole = H.ambient().gap()
        assert H.normal_closure() == max(
            (N for N in Subgroups(G, max_index=6).normal_subgroups() if H <= N), key=Subgroup.index
        )
        if 0 not in H.abelian_invariants():
            D = H.derived_subgroup()
            assert D <= H and D.index() == whole.Index(H.gap().DerivedSubgroup())
            assert all(list((~x * ~y * x * y).Tietze()) in D for x, y in combinations(H.gens(), 2))


def test_closures_of_infinite_index():
    heisenberg = "<a, b | [a, [a, b]], [b, [a, b]]>"
    assert Subgroup(heisenberg, "a, b").derived_subgroup().gens()[0].Tietze() == (-1, -2, 1, 2)
    assert Subgroup(F, "ab").derived_subgroup().is_trivial() and Subgroup(F, "a, bb").normal_closure().index() == 2
    for call in (
        Subgroup(F, "a").normal_closure,
        Subgroup(F, "a, b").derived_subgroup,
        Subgroup(MODULAR, "a, b").derived_subgroup().derived_subgroup,
    ):
        with pytest.raises(ValueError, match="not finitely generated"):
            call()


def test_an_order_that_is_not_found_says_what_was_learned():
    with pytest.raises(UndecidedError, match=r"abelianisation is C19; .* order 19; and up to index \d\d"):
        si.group_order("<a, b | BaaaabaaB, abaBaabaBabab>", limit=10**5)


@pytest.mark.parametrize("braid", [[1, -2, 1, -2, 1], [1, -2] * 3], ids=["Whitehead", "Borromean"])
def test_alexander_polynomials_of_links(braid):
    G = presented_group(Link(BraidGroup(3)(braid)))
    sums = [[w.Tietze().count(x) - w.Tietze().count(-x) for x in range(1, G.ngens() + 1)] for w in G.relations()]
    degrees = matrix(sums).right_kernel_matrix().columns()
    f = Representation(G, [matrix(QQ, [[1]])] * G.ngens()).twisted_alexander_polynomial(degrees)
    assert f == prod(t - 1 for t in f.parent().gens())
    for rho in si.Homomorphisms(G, SymmetricGroup(3)).epimorphisms().conjugacy_class_representatives()[:3]:
        several, one = (rho.twisted_alexander_polynomial(each, GF(7)) for each in (degrees, list(map(sum, degrees))))
        diagonal = one.numerator().parent()(several([one.numerator().parent().gen()] * f.parent().ngens()))
        assert one == (diagonal and diagonal.shift(-diagonal.valuation()).monic())


def test_abelian_groups_and_the_alexander_polynomial():
    commuting = "<x, y, z | [x,y], [x,z], [y,z], "
    G, H = (presented_group(commuting + rest) for rest in ("(xy)^18, (xy^5)^12>", "x^6, y^144>"))
    verdict, (there, back) = is_isomorphic_group(G, H, certificate=True)
    check_maps(G, H, there, back)
    assert verdict
    verdict, (name, ours, theirs) = is_isomorphic_group("<a | >", "<a, b | a^17 = b^19>", certificate=True)
    t = theirs.parent().gen()
    assert (verdict, name, ours) == (False, "the Alexander polynomial", 1)
    assert theirs * (t**17 - 1) * (t**19 - 1) == (t**323 - 1) * (t - 1)


def test_a_dear_alexander_polynomial_leaves_the_others_their_turns():
    """The two differ in a cover of small index, and Fox's matrix has too many minors."""
    cubes = ", ".join(f"{x}^3" for x in "bcdefgh")
    verdict, (name, _, _) = is_isomorphic_group(
        f"<a, b, c, d, e, f, g, h | {cubes}>", f"<a, b, c, d, e, f, g, h | {cubes}, [a,b]>", True, limit=10**9
    )
    assert not verdict and "homology" in name
