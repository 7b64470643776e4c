"""Sage's and SnapPy's own objects are read as what they are."""

import pytest
from helpers import IMPORT_SNAPPY, F, run_python
from sage.all import (
    GF,
    GL,
    PSL,
    QQ,
    SL,
    SL2Z,
    AbelianGroup,
    AffineGroup,
    BooleanPolynomialRing,
    CoxeterGroup,
    DescentAlgebra,
    FiniteSetMaps,
    FreeAlgebra,
    Gamma0,
    Gamma1,
    Knots,
    Link,
    MathieuGroup,
    MatrixGroup,
    NilCoxeterAlgebra,
    Permutation,
    PermutationGroup,
    Permutations,
    PolynomialRing,
    RightAngledArtinGroup,
    SymmetricGroup,
    SymmetricGroupAlgebra,
    WeylGroup,
    Zmod,
    cartesian_product,
    dumps,
    graphs,
    libgap,
    loads,
    matrix,
)

import sage_ideals as si
from sage_ideals import RightIdeal, Subgroup, Subgroups

CONCRETE = {
    "symmetric": lambda: SymmetricGroup(4),
    "from 0": lambda: graphs.CycleGraph(6).automorphism_group(),
    "on tuples": lambda: graphs.Grid2dGraph(2, 2).automorphism_group(),
    "on letters": lambda: PermutationGroup([[("a", "b")], [("b", "c", "d")]]),
    "Weyl": lambda: WeylGroup("B3"),
    "Coxeter": lambda: CoxeterGroup(["I", 5]),
}


@pytest.mark.parametrize("name", CONCRETE)
def test_a_group_takes_its_own_elements_and_subgroups(name):
    G = CONCRETE[name]()
    for _ in range(3):
        gens = [G.random_element() for _ in range(2)]
        members = {G.one()}
        while (larger := members | {x * y for x in members for y in gens}) != members:
            members = larger
        H, theirs = Subgroup(G, gens), G.subgroup(gens)
        for each in (H, loads(dumps(H)), Subgroups(G, H.index())(theirs), Subgroup(si.AutomaticGroup(G), theirs)):
            assert {x for x in G if x in each} == members and each == theirs and each.order() == len(members)
        assert (H == G) == (H.index() == 1) and H <= G
    assert [si.is_trivial_word(G, x) for x in G] == [x.is_one() for x in G]


def test_permutations_in_each_form():
    S = SymmetricGroup(4)
    H = Subgroup(S, ["x1"])
    assert H == S.subgroup([S.gen(1)]) != Subgroup(S, ["x0"]) and S.gen(0) in Subgroup(S, ["x0", "x1"])
    for form in (
        "(1,2)",
        ["(1 2)"],
        [[(1, 2)]],
        [[2, 1, 3, 4]],
        Permutation([2, 1]),
        S.gen(1),
        S.gen(1).gap(),
        "(1,2), ()",
        "(1,2)\n(1,2)",
    ):
        assert Subgroup(S, form) == H
    assert Subgroup(S, [(3, 4)]) == S.subgroup([(3, 4)]) and SymmetricGroup(5)((1, 5)) not in H
    with pytest.raises(ValueError, match="may be a permutation or the letters of a word"):
        Subgroup(S, [(1, 2)])
    assert Subgroup.kernel(S, S.hom([S("(1,2)")] * 2, codomain=S)) == S.commutator()
    assert si.Homomorphisms(S, S)(S.gens())(S("(1,3)")) == S("(1,3)")
    assert Subgroup(PermutationGroup(["(1,2)"]), []) != Subgroup(PermutationGroup(["(3,4)"]), [])
    assert S.gen(0) not in Subgroup(F, "a, b") and Subgroup(F, "a") != S


def test_a_module_restricts_to_its_groups_own_subgroups():
    for G in (SymmetricGroup(4), SL(2, 3)):
        theirs, regular = G.subgroup([G.gen(0)]), RightIdeal(G.algebra(GF(5)), []).representation()
        fixed = regular.restriction(theirs)
        assert len(fixed.homomorphisms(fixed)) == G.order() ** 2 / theirs.order()


def test_arithmetic_subgroups_compare():
    assert Subgroup(SL2Z, Gamma0(6)) == Gamma0(6) != Subgroup(SL2Z, Gamma1(6)) and Subgroup(SL2Z, "s, t") == SL2Z
    assert Subgroup(SL2Z, "t") == MatrixGroup([matrix([[1, 1], [0, 1]])]) and Subgroup(SL2Z, "t") != Gamma0(6)


def test_slopes_and_cusps_are_not_guessed():
    K = Knots().from_table(4, 1)
    W, ((m, l),) = Subgroups(K, 1)[0], si.peripheral_words(K)
    for filling in ([(3, 1)], (3, 1), [[3, 1]], [None]):
        with pytest.raises(ValueError, match="slopes or the letters"):
            W.homology(filling=filling)
    assert W.abelian_invariants(filling=[m**3 * l]) == (3,)
    for pair in ((m, l), [str(m), str(l)]):
        with pytest.raises(ValueError, match="one cusp, or one word for each"):
            W.cusps(pair)
    assert [len(W.cusps(each)) for each in ([(m, l)], [[m], [l]], [f"{m}, {l}"], [m])] == [1, 2, 1, 1]


def test_a_diagram_with_a_curl():
    L = Link([[8, 5, 2, 4], [3, 1, 4, 6], [5, 3, 6, 2], [1, 8, 7, 7]])
    assert len(Subgroups(L, 5)) == len(Subgroups("<a, b | aba = bab>", 5))
    assert si.group_order(si.presented_group(L, filling=(1, 1))) == 120


SNAPPY = """
from sage_ideals import *
def cusps(data, n):
    return sorted(len(H.cusps(data)) for H in Subgroups(data, n).conjugacy_class_representatives())
def theirs(M, n):
    return sorted(sum(cover.cusp_info("is_complete")) for cover in M.covers(n))
for M in snappy.NonorientableCuspedCensus[:12]:
    assert all(cusps(M, n) == theirs(M, n) for n in (2, 3, 4)), M
for name in ("m004(5,1)", "m125(5,2)(0,0)", "m129(0,0)(4,3)", "m125", "m004(1,0)", "3_1"):
    M = snappy.Manifold(name)
    assert all(cusps(M, n) == cusps(M.fundamental_group(), n) for n in (1, 2, 3)), M
    assert cusps(M, 1) == [sum(M.cusp_info("is_complete"))]
try:
    print(cusps(snappy.Manifold("m000").fundamental_group(), 2))
except UndecidedError as error:
    print(error)
print(cusps(snappy.Link("4_1"), 5))
"""


def test_snappys_cusps_and_links():
    refusal, counts = run_python(IMPORT_SNAPPY + SNAPPY).splitlines()
    assert "pass the manifold" in refusal and counts == "[1, 2, 2, 3]"


ALGEBRAS = {
    "descents": (lambda: DescentAlgebra(QQ, 3).D(), 4),
    "another basis of them": (lambda: DescentAlgebra(QQ, 4).B(), 8),
    "monoid": (lambda: FiniteSetMaps(2).algebra(GF(2)), 4),
    "affine group": (lambda: AffineGroup(1, GF(5)).algebra(GF(2)), 20),
    "product": (lambda: cartesian_product([SymmetricGroup(2), SymmetricGroup(3)]).algebra(QQ), 12),
    "nil-Coxeter": (lambda: NilCoxeterAlgebra(WeylGroup("A2")), 6),
    "Boolean": (lambda: BooleanPolynomialRing(3, "x,y,z"), 8),
}


@pytest.mark.parametrize("name", ALGEBRAS)
def test_the_regular_module_multiplies_as_the_algebra_does(name):
    A, dimension = ALGEBRAS[name][0](), ALGEBRAS[name][1]
    zero = RightIdeal(A, [])
    assert zero.codimension() == dimension
    for x, y in ((A.random_element(), A.random_element()) for _ in range(5)):
        assert (
            zero.reduce(x) == x
            and zero.action(x) * zero.action(y) == zero.action(x * y)
            and x * y in RightIdeal(A, [x])
        )


def test_a_local_order_is_refused():
    R = PolynomialRing(QQ, 2, "x,y", order="ds")
    for A in (R, R.quotient(["x - x^2", "y"])):
        with pytest.raises(ValueError, match="local term order"):
            RightIdeal(A, [])


def test_a_change_of_the_product_is_noticed():
    A = SymmetricGroupAlgebra(QQ, 3)
    f = A([2, 1, 3]) - 1

    def is_right(I):
        return all(f * g in I for g in A.basis()) and not all(g * f in I for g in A.basis())

    before = RightIdeal(A, [f])
    assert is_right(before)
    stored = dumps(before)
    try:
        Permutations.options.mult = "r2l"
        after = RightIdeal(A, [f])
        assert is_right(after)
        for call in (lambda: f in before, before.gens, lambda: before + after, lambda: loads(stored)):
            with pytest.raises(ValueError, match=r"Permutations\.options\.mult"):
                call()
    finally:
        Permutations.options._reset()
    assert is_right(before) and is_right(loads(stored))


def test_a_bracket_in_a_free_algebra_is_that_of_lie():
    A = FreeAlgebra(QQ, 3, "e,f,h")
    assert RightIdeal(A, "[e,f] - h") == RightIdeal(A, "Comm(e,f) - h") == RightIdeal(A, "ef - fe - h")
    assert RightIdeal(A, "[e,f,h] + 1") == RightIdeal(A, "(ef - fe)h - h(ef - fe) + 1")
    assert len(si.RightIdeals(FreeAlgebra(GF(3), 3, "e,f,h"), 2, relations="[e,f]=h, [h,e]=2e, [h,f]=-2f")) == 4


def test_other_groups_and_conversions():
    R = RightAngledArtinGroup(graphs.PathGraph(3))
    for H in Subgroups(R, 2):
        assert all(x.parent() is R for x in H.gens()) and Subgroup(R, H.gens()) == H == H.to_sage_subgroup()
    W = si.AutomaticGroup("<a, b | a^2, b^3, abab>")
    assert libgap(W).Size() == 6 and libgap(W.gen(0)) in libgap(W)


def test_the_combinatorial_maps_are_the_conversions():
    program = """
import sage.all, sage.combinat.combinatorial_map as maps
maps.combinatorial_map = maps.combinatorial_map_wrapper
from sage_ideals import Subgroup
print(*sorted(name for name, each in vars(Subgroup).items() if isinstance(each, maps.CombinatorialMap)))
"""
    assert run_python(program).split() == ["to_congruence", "to_permutation"]


FINITE_GROUPS = {
    "abelian": lambda: AbelianGroup([4, 6]),
    "a subgroup of an abelian group": lambda: (A := AbelianGroup([4, 6])).subgroup([A.gen(0) ** 2 * A.gen(1)]),
    "matrices": lambda: SL(2, 3),
    "matrices over GF(4)": lambda: GL(2, 4),
    "rational matrices": lambda: MatrixGroup([matrix([[0, -1], [1, 0]]), matrix([[0, 1], [1, 0]])]),
    "GAP's polycyclic": lambda: libgap.SmallGroup(24, 3),
    "GAP's matrices": lambda: libgap.SL(2, 3),
    "GAP's permutations": lambda: libgap.AlternatingGroup(4),
    "listed": lambda: Permutations(4),
}


@pytest.mark.parametrize("name", FINITE_GROUPS)
def test_any_finite_group_is_read_with_its_elements(name):
    G = FINITE_GROUPS[name]()
    is_gaps = not hasattr(G, "cardinality")
    members, order = (
        list(G.Elements() if is_gaps else G.gens() if "subgroup" in name else G),
        G.Size().sage() if is_gaps else G.cardinality(),
    )
    assert si.group_order(si.presented_group(G)._plain if hasattr(si.presented_group(G), "_plain") else G) == order
    for x in members[:: 1 + len(members) // 12]:
        assert si.Subgroup(G, [x]).index() * next(k for k in range(1, 99) if x**k == x**0) == order


def test_finite_groups_compare_and_take_their_own_subgroups():
    assert si.is_isomorphic_group(SL(2, 3), libgap.SmallGroup(24, 3))
    assert not si.is_isomorphic_group(SL(2, 3), libgap.SmallGroup(24, 12))
    assert si.is_isomorphic_group(Zmod(6), AbelianGroup([2, 3]))
    G, A, small = SL(2, 3), AbelianGroup([4, 6]), libgap.SmallGroup(24, 3)
    assert si.Subgroup(G, G.center()).index() == 12
    assert si.Subgroup(A, A.subgroup([A.gen(0) ** 2])).index() == 12
    assert si.Subgroup(small, small.SylowSubgroup(2)).index() == 3
    with pytest.raises(TypeError):
        si.Subgroup(G, [matrix(GF(3), [[2, 0], [0, 1]])])


def test_a_large_permutation_group_needs_no_enumeration():
    G = MathieuGroup(24)
    H = si.Subgroup(G, G.stabilizer([1, 2, 3], "OnSets"))
    assert (H.index(), H.normal_closure().index()) == (2024, 1)


def test_a_derived_subgroup_that_is_not_finitely_generated():
    kernels = si.Homomorphisms("<a, b | aBAbaBabAB>", PSL(2, 7)).epimorphisms().kernels()
    with pytest.raises(ValueError, match="not finitely generated"):
        kernels[0].derived_subgroup()


def test_gaps_matrices():
    theirs = libgap.SL(2, 4).GeneratorsOfGroup()
    M = si.Representation(F, theirs)
    assert [libgap(each) for each in M.matrices()] == list(theirs)
    assert si.Representation(F.algebra(GF(16)), list(theirs)).action("ab").trace() ** 4 == M.action("ab").trace()
    assert si.Representation(F, libgap([[[0, 1], [1, 0]], [[1, 1], [0, 1]]])).base_ring() is QQ
    with pytest.raises(TypeError, match="another field"):
        si.Representation(F.algebra(GF(8)), theirs)
