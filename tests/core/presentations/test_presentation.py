"""No answer depends on how a group is written."""

from collections import Counter
from random import Random

import pytest
from helpers import F, algebra, random_group, random_letters, run_python
from sage.all import GF, PSL, BraidGroup, FreeGroup, Infinity, Knot, Knots, Link, MathieuGroup, SymmetricGroup, libgap

import sage_ideals as si
from sage_ideals import Homomorphisms, RightIdeal, RightIdeals, RightSubmodules, Subgroup, Subgroups, presented_group
from sage_ideals.core.presentations.presentation import presentation_of
from sage_ideals.core.sets.sources import Joined
from sage_ideals.groups.finite.finite_groups import is_known_infinite
from sage_ideals.groups.finite_quotients.plans import first_plan
from sage_ideals.groups.low_index.searching import search_for
from sage_ideals.groups.subgroups.routes import InFiniteGroup, _on_fewer_points

MODULAR, REDUNDANT = "<a, b | a^2, b^3>", "<a, b, c | a^2, b^3, abc>"
KNOWN = [MODULAR, "<a, b | aba = bab>", "<a, b | a^2, b^3, (ab)^5>", "<a, b | abAB>", "<a, b | aaabABBAb>"]


def rewritten(G, random, moves=6):
    """Return the group after random Tietze moves, and the old letters as words in the new."""
    g, relators = G.ngens(), [list(word.Tietze()) for word in G.relations()]
    letters = [[x] for x in range(1, g + 1)]

    def back(word):
        return [-x for x in reversed(word)]

    for _ in range(moves):
        move = random.choice(["letter", "letter", "basis", "product"])
        if move == "letter":
            relators.append([*random_letters(random, random.randint(0, 3), g), -(g := g + 1)])
        elif move == "basis" and g > 1:
            x, y = random.sample(range(1, g + 1), 2)
            images = {x: [x, y], -x: [-y, -x]}
            relators, letters = (
                [[z for u in word for z in images.get(u, [u])] for word in each] for each in (relators, letters)
            )
        elif len(relators) > 1:
            i, j = random.sample(range(len(relators)), 2)
            by = random_letters(random, 1, g)
            relators[i] = relators[i] + by + relators[j] + back(by)
    free = FreeGroup(g, "y")
    return free / list(map(free, relators)), letters


@pytest.mark.parametrize("seed", range(40))
def test_tietze_moves_change_nothing(seed):
    G = presented_group(KNOWN[seed % 5]) if seed < 15 else random_group(seed)[0]
    other, letters = rewritten(G, Random(seed))
    n, Q = 4 if G.ngens() < 3 else 3, SymmetricGroup(3)

    def in_old_letters(H):
        return Subgroup.from_permutations(G, [H.coset_action(word) for word in letters])

    ours, theirs = Subgroups(G, max_index=n), Subgroups(other, max_index=n)
    assert Counter(map(in_old_letters, theirs)) == Counter(ours) and theirs.cardinality() == ours.cardinality()
    assert in_old_letters(theirs.random_element()) in ours
    classes = [
        Counter((H.index(), H.abelian_invariants()) for H in S.conjugacy_class_representatives())
        for S in (ours, theirs)
    ]
    assert classes[0] == classes[1] and all(
        H == H.conjugacy_representative() for H in theirs.conjugacy_class_representatives()
    )
    assert set(map(in_old_letters, theirs.normal_subgroups())) == set(ours.normal_subgroups())
    assert Subgroup(other, (H := theirs.last()).gens()) == H
    constrained = [
        Subgroups(group, index=n, avoiding=[word], containing=[word * 2])
        for group, word in ((G, [1]), (other, letters[0]))
    ]
    assert Counter(map(in_old_letters, constrained[1])) == Counter(constrained[0])
    assert Counter(tuple(map(rho, letters)) for rho in Homomorphisms(other, Q)) == Counter(
        rho.images() for rho in Homomorphisms(G, Q)
    )
    ideals = [RightIdeals(group.free_group().algebra(GF(2)), 2, relations=group) for group in (G, other)]
    assert ideals[0].cardinality() == ideals[1].cardinality() == len(set(ideals[1]))
    assert all(I in ideals[1] and RightIdeal.from_matrices(I.ring(), I.matrices()) == I for I in ideals[1][:5])


@pytest.mark.parametrize("seed", range(8))
def test_kinds_and_orders_survive(seed):
    def other(text):
        return rewritten(presented_group(text), Random(seed), 4)[0]

    assert Subgroups(other(MODULAR), index=60).cardinality() == Subgroups(MODULAR, index=60).cardinality()
    assert Subgroups(other(MODULAR), index=12, torsion_free=True).cardinality() == 60
    assert Subgroups(other(MODULAR), index=500).random_element().index() == 500
    surface = "<a, b, c, d | abABcdCD>"
    assert Subgroups(other(surface), index=20).cardinality() == Subgroups(surface, index=20).cardinality()
    assert si.group_order(other("<a, b | a^2, b^3, (ab)^7, [a,b]^8>")) == 10752


@pytest.mark.parametrize(
    ("knot", "count"), [((8, 19), 43), ((9, 42), 27), ((10, 132), 17), ((10, 152), 15), ((10, 161), 24)]
)
def test_sages_knots(knot, count):
    S = Subgroups(Knots().from_table(*knot), index=7).conjugacy_class_representatives()
    assert S.cardinality() == count and S._route._problem.form.g <= 4
    as_given = search_for(S._query.on(S._query.presentation.as_given), False)
    assert knot[0] == 10 or set(as_given.tables(100)) == {H._table for H in S}


def test_a_link_has_no_torsion_in_any_process(tmp_path):
    S = Subgroups(Knots().from_table(8, 18), index=3, torsion_free=True)
    assert S.cardinality() == Subgroups(Knots().from_table(8, 18), index=3).cardinality()
    S.save(str(tmp_path / "set"))
    program = "import sys; from sage.all import *; print(all(H.is_torsion_free() for H in load(sys.argv[1])))"
    assert run_python(program, tmp_path / "set.sobj") == "True\n"


def test_the_unknot():
    assert si.group_order(Knot([])) is Infinity and Subgroups(Knot([]), index=5).cardinality() == 1


def test_constraints_are_carried_along():
    for asked in ({"genus": 0}, {"genus": 1, "torsion_free": True}, {"cycle_types": {"ab": [6, 6]}}):
        assert (
            Subgroups(REDUNDANT, index=12, **asked).cardinality() == Subgroups(MODULAR, index=12, **asked).cardinality()
        )
    G = "<a, b, c | a^2, b^3, abaB = c>"  # the modular group again, on other letters
    assert Counter(H.genus() for H in Subgroups(G, index=9))[1] == Subgroups(G, index=9, genus=1).cardinality() > 0


def test_maps_keep_the_representatives_of_their_classes():
    link = Link(BraidGroup(3)([1, 1, 1, -2, 1, -2, -2, 1, 1, -2, 1, -2]))
    assert Homomorphisms(link, PSL(2, 13)).cardinality() == 3888612
    S = Homomorphisms(Knots().from_table(10, 161), PSL(2, 19)).conjugacy_class_representatives()
    first = first_plan(S._presentation)
    assert S._plan is not first and all(rho in S for rho in S)
    assert Counter(rho._table for rho in S) == Counter(first.search(S._target, False, False).tables(10**5))


@pytest.mark.parametrize("K", [GF(2), GF(3)], ids=str)
def test_ideals_and_submodules_of_a_torus_knot(K):
    G = presented_group(Knot(BraidGroup(2)([1] * 11)))
    for make, n in ((RightIdeals, 3), (lambda A, n, relations: RightSubmodules(A, 2, n, relations), 2)):
        S = make(G.free_group().algebra(K), n, relations=G)
        assert S.cardinality() == make(algebra(K), n, relations="a^2 = b^11").cardinality() and all(x in S for x in S)


@pytest.mark.parametrize("G", [SymmetricGroup(5), "<a, b | a^2, b^3, (ab)^7, [a,b]^4>"], ids=str)
def test_a_faithful_action_gives_what_the_search_does(G, monkeypatch):
    # So the search is chosen wherever it can be.
    monkeypatch.setattr("sage_ideals.groups.subgroups.routes._START_OF_GAP", 10**10)
    for asked in ({}, {"containing": [[1]]}, {"avoiding": [[2]]}):
        searched, found = Subgroups(G, max_index=170, **asked), Subgroups(G, max_index=1100, **asked)
        assert isinstance(found._route, InFiniteGroup) and not isinstance(searched._route, InFiniteGroup)
        assert Counter(found) == Counter(searched) == Counter(found.map_reduce(lambda H: [H], list.__add__, []))
        assert Counter(found.conjugacy_class_representatives()) == Counter(searched.conjugacy_class_representatives())


@pytest.mark.parametrize(
    ("relators", "points"),
    [("a^2, b^5, (ab)^4, [a,b]^3", 5), ("a^2, b^3, (ab)^7, [a,b]^4", 7), ("a^2, b^17, abab", 34)],
)
def test_an_action_on_fewer_points_is_faithful(relators, points):
    G = presented_group(f"<a, b | {relators}>")
    assert _on_fewer_points(Subgroup(G, [])._table, presentation_of(G).as_given).n == points


@pytest.mark.slow
def test_m12():
    for G in (MathieuGroup(12), "<a, b, c | a^11, b^2, c^2, (ab)^3, (ac)^3, (bc)^10, cbcbabcbc a^-5>"):
        assert Subgroups(G, max_index=144).conjugacy_class_representatives().cardinality() == 13


@pytest.mark.parametrize(
    ("relators", "is_infinite"),
    [("a^2, b^3", True), ("a^2, b^2", True), ("a^2, (ab)^3", True), ("a^6, b", False), ("a^2, a^3, b^4", False)],
)
def test_a_free_product_is_seen_to_be_infinite(relators, is_infinite):
    assert is_known_infinite(presentation_of(presented_group(f"<a, b | {relators}>"))) == is_infinite


def test_one_presentation_for_a_group():
    assert presentation_of(MODULAR) is presentation_of(presented_group(MODULAR)) is Subgroups(MODULAR)._presentation


@pytest.mark.parametrize(
    ("m", "n", "K", "invertible"),
    [(2, 2, GF(2), True), (3, 1, GF(3), True), (2, 2, GF(2), False), (1, 2, GF(3), True), (2, 0, GF(2), True)],
)
def test_submodules_with_relations_by_filtering(m, n, K, invertible):
    A = algebra(K, invertible=invertible)
    S = RightSubmodules(A, m, n, relations="ab = ba")
    expected = [M for M in RightSubmodules(A, m, n) if (lambda x, y: x * y == y * x)(*M.matrices())]
    assert Counter(S) == Counter(expected) and len(S.tables()) == len(expected)
    assert si.RightSubmodule(A, m, expected[-1].gens(), relations="ab = ba") == expected[-1]


def test_a_free_group_is_no_relation():
    A = algebra(GF(2))
    assert RightIdeals(A, 2, relations=F) is RightIdeals(A, 2) and RightSubmodules(
        A, 2, 1, relations=F
    ) is RightSubmodules(A, 2, 1)
    assert RightIdeal(A, "a - 1", relations=F) == RightIdeal(A, "a - 1")


@pytest.mark.parametrize(
    "G", [MODULAR, "<a, b | aba = bab>", "<a, b | a^2, b^2>", "<a, b | abAB>", "<a, b | a^2, b^3, abab>"]
)
def test_the_elements_of_an_ideal_can_be_printed_and_tested(G):
    I = Subgroups(G, index=3)[1].ideal(GF(2))
    elements = [*I.gens(), *I.given_gens(), I.gen(1), I.random_element()]
    assert all(x in I and str(x) for x in elements) and str(I.reduce("ab + 1")) and I.reduce(I.gen(0)) == 0


def test_coefficients_as_gap_prints_them():
    K = GF(16)
    A, z = algebra(K), K.gen()
    assert RightIdeal(A, ["(Z(2)^0)*a*b+(Z(2^2))*b+Z(2^4)^3*<identity ...>+0*Z(2)*a"]) == RightIdeal(
        A, [{"ab": 1, "b": z**5, "1": z**3}]
    )
    for K in (GF(7), GF(9), GF(2**17), GF(65537)):
        x = libgap.Z(K.order()) ** 5
        assert RightIdeal(algebra(K), [f"a - ({x})"]) == RightIdeal(
            algebra(K), [{"a": 1, "1": -(K.multiplicative_generator() ** 5)}]
        )
    for ring, text, cause in [
        (algebra(GF(4)), "Z(3)*a", "not in Finite Field"),
        (algebra(GF(9, "w", modulus=[1, 0, 1])), "Z(9)*a", "not Conway's"),
        (FreeGroup("y,z").algebra(GF(2)), "Z(2)*y", "may be a scalar of GAP's or a product"),
    ]:
        with pytest.raises(ValueError, match=cause):
            RightIdeal(ring, [text])


def test_numpys_permutations_need_no_lists():
    import tracemalloc

    import numpy

    rows = numpy.array([numpy.random.default_rng(seed).permutation(200_000) for seed in (1, 2)])
    tracemalloc.start()
    H = Subgroup.from_permutations(F, rows + 1)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert H == Subgroup.from_permutations(F, rows.tolist()) and peak < 60 * 200_000
    with pytest.raises(ValueError, match="the value 2 is repeated"):
        Subgroup.from_permutations(F, numpy.array([[0, 2, 2], [0, 1, 2]]))


@pytest.mark.parametrize("steps", [10**3, 10**4, 10**5, 10**7])
@pytest.mark.parametrize("entries", [1, 100, 10**5])
def test_a_search_goes_on_from_its_head_start(steps, entries, monkeypatch):
    monkeypatch.setattr("sage_ideals.groups.subgroups.routes._START_OF_GAP", steps)
    monkeypatch.setattr("sage_ideals.groups.subgroups.routes._HELD_ENTRIES", entries)
    uses = (lambda S: list(iter(S)), lambda S: S.cardinality(), lambda S: S.tables(3, 40).tolist(), lambda S: S[37])
    for kind in (lambda S: S, lambda S: S.conjugacy_class_representatives()):
        S = kind(Subgroups("<a, b | aaabABBAb>", max_index=9))
        for use in uses:
            forget(S)
            assert isinstance(S._route.all_tables(S._lists_conjugates), Joined)  # which uses up the head start
            from_the_root = use(S)
            forget(S)
            assert use(S) == from_the_root


def forget(S):
    for name in ("_route", "_counted"):
        vars(S).pop(name, None)
    S._kept = None
