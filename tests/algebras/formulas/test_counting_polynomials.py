"""The formulas for surfaces, free products and quivers, against the search."""

import pytest
from helpers import algebra
from sage.all import GF, GL, QQ, SL2Z, ZZ, DiGraph, FreeAlgebra, SymmetricGroup, dumps, libgap, loads

import sage_ideals as si
from sage_ideals import Homomorphisms, PresentedAlgebra, Representations, RightIdeals, RightSubmodules

GENUS = {1: "<a, b | abAB>", 2: "<a, b, c, d | abABcdCD>", 3: "<a, b, c, d, e, f | abABcdCDefEF>"}
MODULAR = "<a, b | a^2, b^3>"
q = ZZ["q"].gen()


def of_group(G, order):
    G = si.presented_group(G)
    return G.free_group().algebra(GF(order)), G


def ideals(G, n, order):
    A, G = of_group(G, order)
    return RightIdeals(A, n, relations=G)


def searched(S):
    return S._count_by_search()


@pytest.mark.parametrize(
    ("genus", "n", "order"),
    [
        *[(2, 1, 9), (2, 2, 2), (2, 2, 3), (3, 1, 4), (3, 2, 2), (2, 3, 2)],
        *[pytest.param(*each, marks=pytest.mark.long) for each in [(2, 2, 4), (2, 2, 5), (3, 2, 3)]],
    ],
)
def test_the_ideals_of_a_surface(genus, n, order):
    S = ideals(GENUS[genus], n, order)
    assert (
        S._formula()
        == searched(S)
        == S.counting_polynomial()(order)
        == si.number_of_right_ideals(n, order, group=GENUS[genus])
    )


@pytest.mark.parametrize(
    ("G", "n", "order"),
    [
        *[
            (GENUS[2], 2, 2),
            (GENUS[3], 2, 2),
            (GENUS[1], 2, 3),
            (GENUS[1], 3, 2),
            (MODULAR, 2, 5),
            (MODULAR, 3, 5),
            (MODULAR, 2, 7),
        ],
        *[
            (SL2Z, 2, 5),
            ("<a, b | a^3>", 2, 2),
            ("<a, b | a^3>", 3, 2),
            ("<a, b | a^3, b^5>", 4, 2),
            ("<a, b, c | a^2, b^3, abab>", 2, 5),
        ],
        *[pytest.param(*each, marks=pytest.mark.long) for each in [(GENUS[2], 2, 3), (GENUS[2], 3, 2)]],
    ],
    ids=str,
)
def test_the_simple_modules(G, n, order):
    S = ideals(G, n, order)
    simples = [I for I in S.isomorphism_classes() if I.is_maximal()]
    absolute = si.number_of_absolutely_simple_modules(n, order, group=G)
    assert absolute == sum(I.is_absolutely_simple() for I in simples)
    assert absolute == si.number_of_absolutely_simple_modules(n, group=G, residue=order)(order)
    assert S.maximal_ideals().counting_polynomial()(order) == searched(S.maximal_ideals())
    A, G = of_group(G, order)
    assert Representations(A, n, G).simples().counting_polynomial(order) == len(simples)


def test_the_torus_gives_the_polynomials_of_kassel_and_reutenauer():
    from sage_ideals.algebras.formulas.surfaces import Surface

    assert all(Surface(1, n, QQ["q"].gen()).submodules(1) == si.number_of_commutative_ideals(n) for n in range(1, 13))


@pytest.mark.parametrize(("genus", "n", "order"), [(1, 2, 3), (1, 3, 2), (2, 2, 2)])
def test_submodules_of_rank_two(genus, n, order):
    A, G = of_group(GENUS[genus], order)
    S = RightSubmodules(A, 2, n, relations=G)
    assert S.counting_polynomial()(order) == searched(S)


def test_other_presentations_of_a_surface():
    for G in ("<a, b, c, d | abcdABCD>", "<a, b, c, d, e | abAB = e, e = dcDC>"):
        assert si.number_of_right_ideals(3, group=G) == si.number_of_right_ideals(3, group=GENUS[2])


@pytest.mark.parametrize(("genus", "n", "order"), [(1, 3, 3), (2, 2, 4), (2, 3, 3), (3, 4, 2), (2, 2, 7)])
def test_maps_to_a_linear_group_by_its_character_table(genus, n, order):
    Q = GL(n, order)
    degrees = [each[0].sage() for each in libgap.GL(n, order).Irr()]
    assert Homomorphisms(GENUS[genus], Q).cardinality() == Q.order() * sum(
        (Q.order() / d) ** (2 * genus - 2) for d in degrees
    )


def test_a_linear_group_that_is_too_large_to_search():
    S = Homomorphisms(GENUS[1], GL(6, 5))
    assert S.cardinality() == GL(6, 5).order() * libgap.GL(6, 5).NrConjugacyClasses().sage() and loads(dumps(S)) is S
    with pytest.raises(OverflowError, match="too large to search"):
        S.first()


KRONECKER, LOOPED = DiGraph({1: {2: ["a", "b"]}}), DiGraph({1: {1: ["a"], 2: ["b"]}})
WRITTEN = {
    "plane": lambda K: (K["x,y"], None),
    "plane by relations": lambda K: (FreeAlgebra(K, 2, "x,y"), "xy = yx"),
    "presented plane": lambda K: (PresentedAlgebra(K, "<x, y | xy - yx>"), None),
    "presented torus": lambda K: (PresentedAlgebra(algebra(K), "ab = ba"), None),
    "presented free algebra": lambda K: (PresentedAlgebra(K, "<x, y | >"), None),
    "idempotents": lambda K: (PresentedAlgebra(K, "<x, y | xx = x, yy = y>"), None),
    "quiver": lambda K: (KRONECKER.path_semigroup().algebra(K), None),
    "presented quiver": lambda K: (PresentedAlgebra(LOOPED.path_semigroup().algebra(K)), None),
}


@pytest.mark.parametrize("name", WRITTEN)
def test_one_polynomial_serves_other_fields(name):
    def sets(order):
        A, relations = WRITTEN[name](GF(order))
        return [RightIdeals(A, n, relations=relations) for n in range(4 if order == 2 else 3)]

    for order in (2, 3, 4):
        assert [S.counting_polynomial()(order) for S, _ in zip(sets(2), sets(order))] == list(
            map(searched, sets(order))
        )


def test_without_a_formula_the_error_names_the_kinds_that_have_one():
    S = ideals("<a, b | aba = bab>", 2, 2)
    for each in (S, S.maximal_ideals(), S.isomorphism_classes(), Representations(SymmetricGroup(3).algebra(GF(2)), 2)):
        with pytest.raises(ValueError, match=r"no formula is implemented.*There is one for"):
            each.counting_polynomial()
    with pytest.raises(NotImplementedError, match=r"no sampler applies to the factor < a, b \|"):
        RightIdeals(algebra(GF(2), 3), 200, relations="aba = bab, c^3").random_element()


@pytest.mark.parametrize(
    ("graph", "vector"),
    [
        (KRONECKER, (2, 2)),
        (LOOPED, (2, 1)),
        (LOOPED, (2, 2)),
        (DiGraph({1: {1: ["a", "b"]}}), (2,)),
        (DiGraph({1: {2: ["a", "b"]}, 2: {3: ["c"]}}), (2, 2, 1)),
    ],
)
def test_kacs_polynomial_counts_our_own_listing(graph, vector):
    for order in (2, 3):
        S = Representations(graph.path_semigroup().algebra(GF(order)), vector).indecomposables()
        listed = [*iter(S)]
        # It stays indecomposable over every extension just when no endomorphism has an eigenvalue outside the field.
        absolute = [M for M in listed if all(f.charpoly().roots() for f in M.homomorphisms(M))]
        assert (si.kac_polynomial(graph, vector)(order), S.counting_polynomial()(order)) == (len(absolute), len(listed))


def test_a_wild_quiver_has_the_degree_that_kac_proved():
    graph = DiGraph([(1, 2), (1, 2), (2, 3), (2, 3)], multiedges=True)
    f = si.kac_polynomial(graph, (5, 5, 5))
    assert (
        f.is_monic()
        and f.degree() == 1 - (75 - 100)
        and min(f) > 0
        and f == si.kac_polynomial(graph.reverse(), {1: 5, 2: 5, 3: 5})
    )


def test_all_sizes_up_to_a_bound(tmp_path):
    A = algebra(GF(2))
    for make, name in ((RightIdeals, "codimension"), (Representations, "dimension")):
        S, parts = make(A, relations="a^3", **{f"max_{name}": 3}), [make(A, n, relations="a^3") for n in range(4)]
        members = [x for each in parts for x in each]
        assert S.list() == members == [S[i] for i in range(len(S))] and [S.rank(x) for x in members] == list(
            range(len(S))
        )
        assert S.random_element() in S and make(A, 4, relations="a^3").first() not in S and loads(dumps(S)) is S
        for _ in range(2):
            counts = S.distribution(getattr(type(members[0]).__bases__[0], name), checkpoint=tmp_path / name)
            assert counts == {n: len(each) for n, each in enumerate(parts) if len(each)}
        with pytest.raises(TypeError, match="not both"):
            make(A, 2, **{f"max_{name}": 3})
