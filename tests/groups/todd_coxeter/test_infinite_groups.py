"""The proofs that a group is infinite, against enumeration and GAP, at the edges of their theorems."""

from itertools import islice, pairwise, product
from random import Random

import pytest
from sage.all import QQ, FreeGroup, Infinity, libgap, polygen, prod

from sage_ideals import Subgroup, Subgroups, group_order
from sage_ideals.core.graphs.conjugacy import whole_group
from sage_ideals.core.presentations.presentation import presentation_of
from sage_ideals.core.words.free_words import reduced, split_conjugate
from sage_ideals.groups.todd_coxeter.enumeration import table_within
from sage_ideals.groups.todd_coxeter.golod_shafarevich import MagnusExpansion, inequality_tried
from sage_ideals.groups.todd_coxeter.infinite_groups import derived_series_tried, theorem_on_relators
from sage_ideals.groups.todd_coxeter.small_cancellation import infinite_by_small_cancellation


def cyclically_presented(n, word):
    F = FreeGroup(n)
    return F / [F([(x // abs(x)) * ((abs(x) - 1 + i) % n + 1) for x in word]) for i in range(n)]


def random_relator(random, g, length):
    word = ()
    while len(word) < length:
        word = split_conjugate(reduced((*word, random.randrange(2 * g))))[1]
    return word


def test_the_cases_that_no_small_cover_settles():
    random, F = Random(1), FreeGroup(2)
    long = [F([(x // 2 + 1) * (-1) ** x for x in random_relator(random, 2, 100)]) for _ in range(2)]
    for G in (
        "<a, b | a^101, b^103, (ab)^107>",
        F / long,
        cyclically_presented(7, [1, 6, -5]),
    ):
        assert group_order(G, 10**6) is Infinity
    assert group_order("<a, b, c | aaCac, acbbACb, ABabccc>", 10**6) == 6561


def test_no_finite_triangle_group_is_called_infinite():
    """The words include those that shorten in the free product, such as ``a^2 b`` where ``a^2 = 1``."""
    words = [(0, 2), (0, 0, 2), (0, 0, 0, 2), (0, 2, 0, 3), (0, 2, 2, 0), (0, 2, 2, 2, 1, 2), (0, 2, 0, 2, 0, 3)]
    finite = proved = 0
    for p, q, r, word in product((1, 2, 3, 4), (2, 3, 4, 6), (1, 2, 3, 5, 6), words):
        relators = [(0,) * p, (2,) * q, word * r]
        is_finite, is_proved = table_within(2, relators, [], 3000) is not None, bool(theorem_on_relators(2, relators))
        assert not (is_finite and is_proved), relators
        finite, proved = finite + is_finite, proved + is_proved
    assert finite > 200 and proved > 100


def test_small_cancellation_at_its_edge():
    surface = (0, 2, 1, 3, 4, 6, 5, 7)
    assert theorem_on_relators(4, [surface]) and theorem_on_relators(2, [(0,) * 8, (2,) * 9])
    for g, relators in [(1, [(0,) * 9]), (2, [(0,) * 9, (0, 3)]), (2, [(0,) * 9, (2,) * 9, (0,) * 9 + (0, 2)])]:
        assert table_within(g, relators, [], 1000) is not None and not theorem_on_relators(g, relators)


def test_no_finite_group_has_an_infinite_derived_series():
    random, finite = Random(0), 0
    for _ in range(400):
        g = random.choice([2, 2, 3])
        relators = [random_relator(random, g, random.randint(1, 6)) * random.choice([1, 2, 2, 3]) for _ in range(g + 1)]
        if table_within(g, relators, [], 3000) is not None:
            finite += 1
            assert not any(islice(derived_series_tried(whole_group(g), relators), 500)), relators
    assert finite > 100


@pytest.mark.parametrize(("order", "p"), [(16, 2), (32, 2), (27, 3), (81, 3), (125, 5)])
def test_relations_of_low_degree_against_the_jennings_series(order, p):
    for group in list(libgap.AllSmallGroups(order))[1::2]:
        fp = group.IsomorphismFpGroup().Image()
        g = len(fp.GeneratorsOfGroup())
        relators = [
            tuple(2 * (abs(x) - 1) + (x < 0) for x in word.LetterRepAssocWord().sage())
            for word in fp.RelatorsOfFpGroup()
        ]
        sizes, t = [each.Size().sage() for each in group.JenningsSeries()] + [1], polygen(QQ)
        layers = prod(
            ((1 - t ** (p * k)) // (1 - t**k)) ** (a // b).log(p) for k, (a, b) in enumerate(pairwise(sizes), 1)
        )
        expansion = MagnusExpansion(whole_group(g), relators, p)
        assert (expansion.d, expansion.d**2 - expansion.quadratic_relations) == (layers[1], layers[2])
        assert expansion.cubic_relations()[1] == layers[3]
        assert not any(derived_series_tried(whole_group(g), relators))


def test_newmans_criterion_needs_the_relations_of_degree_two_counted():
    cubes, commutators = [(x,) * 3 for x in (0, 2, 4)], [(0, 2, 1, 3), (0, 4, 1, 5), (2, 4, 3, 5)]
    assert any(inequality_tried(whole_group(3), cubes, 3, 3))
    assert not any(inequality_tried(whole_group(3), cubes + commutators, 3, 3))


@pytest.mark.parametrize("p", [2, 3])
def test_homology_covers_are_gaps(p):
    G = presentation_of("<a, b | a^2, b^3, (ab)^12>").group
    for H in [H for n in (1, 2, 3, 4) for H in Subgroups(G, index=n).conjugacy_class_representatives()]:
        cover = H.homology_cover(p)
        assert cover.index() == H.index() * p ** sum(x % p == 0 for x in H.gap().AbelianInvariants().sage())
        assert all(x**p in cover and x * y / x / y in cover for x, y in product(H.gens(), repeat=2))
        assert cover.is_normal(H)
    H = Subgroup(FreeGroup("a, b"), "aa, baB")
    assert H.homology_cover(p).index(H) == p**2 and H.homology_cover(p).rank() == p**2 + 1
    with pytest.raises(ValueError, match="must be a prime"):
        H.homology_cover(4)


def test_the_expansion_of_a_cover_against_the_jennings_series():
    """The subgroup is the normal Sylow subgroup, so most of its edges are solved for."""
    for order, p in ((24, 2), (48, 2), (96, 2), (54, 3), (162, 3)):
        for group in list(libgap.AllSmallGroups(order))[::3][:12]:
            if not group.IsNormal(sylow := group.SylowSubgroup(p)):
                continue
            onto = group.IsomorphismFpGroup()
            G = presentation_of(onto.Image())
            H = Subgroup(
                G.group,
                [onto.Image(x).UnderlyingElement().LetterRepAssocWord().sage() for x in sylow.GeneratorsOfGroup()],
            )
            sizes, t = [each.Size().sage() for each in sylow.JenningsSeries()] + [1], polygen(QQ)
            layers = prod(
                ((1 - t ** (p * k)) // (1 - t**k)) ** (a // b).log(p) for k, (a, b) in enumerate(pairwise(sizes), 1)
            )
            assert MagnusExpansion(H._table, G.relators, p).cubic_relations()[1] == layers[3]


def test_fibonaccis_group_on_nine_letters():
    order, why = group_order(cyclically_presented(9, [1, 2, -3]), certificate=True)
    assert (order, why["prime"], why["generators"], why["subgroup"].index()) == (Infinity, 5, 18, 152)
    assert why["subgroup"].betti_number(5) == 18 and why["relations by degree"][2] == 72  # as Newman found


def test_each_condition_of_small_cancellation_is_seen_and_none_in_a_finite_group():
    seen, finite = set(), 0
    cases = [(n, word) for n in range(2, 9) for k in (2, 3, 4) for word in product(range(2 * n), repeat=k - 1)]
    for n, word in cases:
        relators = [split_conjugate(reduced((x + 2 * i) % (2 * n) for x in (0, *word)))[1] for i in range(n)]
        if all(relators) and (condition := infinite_by_small_cancellation(n, relators)):
            seen.add(condition)
            assert table_within(n, relators, [], 300) is None, relators
    random = Random(0)
    for _ in range(4000):
        g = random.randint(1, 4)
        relators = [random_relator(random, g, random.randint(1, 5)) * random.choice([1, 1, 1, 2, 3]) for _ in range(g)]
        if table_within(g, relators, [], 300) is not None:
            finite += 1
            assert not infinite_by_small_cancellation(g, relators), relators
    assert seen == {"C(6)", "C(4)-T(4)", "C(3)-T(6)"} and finite > 1000


def test_a_certificate_can_be_checked():
    order, why = group_order(G := "<a, b, c | aaCac, acbbACb, ABabccc>", certificate=True)
    assert Subgroup(G, [why["generator"]]).index() == why["index"] == order // why["order of the generator"]
    order, why = group_order(cyclically_presented(7, [1, 6, -5]), certificate=True)
    assert order is Infinity and 0 in why["subgroup"].gap().AbelianInvariants().sage()
    why = group_order("<x, y, z | x = yz, y^101, z^103, x^107>", certificate=True)[1]
    assert why["relators"][0].parent().ngens() == len(why["letters"])
    assert group_order("<x, y | x^101, y^103, (xy)^107>", certificate=True)[1]["exponents"] == (101, 103, 107)
