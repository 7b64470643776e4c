"""An object keeps its context, and gives the same answers however its group or algebra was written."""

import operator
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers import F, algebra
from sage.all import GF, QQ, RR, SL, SL2Z, FreeAlgebra, PermutationGroup, SymmetricGroup, dumps, loads

import sage_ideals as si
from sage_ideals import Representation, Representations, RightIdeal, RightIdeals, Subgroups

MODULAR, TREFOIL = "<a, b | a^2, b^3>", "<a, b | aba = bab>"
LINE = FreeAlgebra(GF(2), 1, "x")


def ext(I):
    return I.representation().ext_dimension(I.representation())


def test_an_ideal_remembers_its_relations():
    """K[x]/x^3 is projective over itself, and each shorter block has one self-extension for each end."""
    zero, square, x = (RightIdeal(LINE, gens, relations="x^3") for gens in ([], "x^2", "x"))
    same = [
        zero,
        loads(dumps(zero)),
        zero + zero,
        zero & x,
        x * square,
        "x" * square,
        zero.colon(1),
        RightIdeal(LINE, zero),
    ]
    same += [zero.largest_two_sided_ideal(), zero.isomorphism_representative(), zero.lift() + zero, zero.lift() & zero]
    same += [zero.representation().annihilator([1, 0, 0]), RightIdeals(LINE, 3, relations="x^3")[0]]
    same += [RightIdeals(LINE, 3, relations="x^3")(zero.lift()), RightIdeal(LINE, zero.lift(), relations="x^3")]
    assert same == [zero] * len(same) and set(map(ext, same)) == {0}
    assert ext(zero.change_ring(GF(4))) == 0 and ext(square) == 1 and ext(square.lift()) == 2
    assert square * square == zero != square.lift() * square.lift()
    assert zero.representation() in Representations(LINE, 3, relations="x^3")
    assert ext(zero & RightIdeal(LINE, "x - 1")) == 4


def test_the_relations_change_nothing_else():
    I = RightIdeal(LINE, [], relations="x^2")
    plain = RightIdeal(LINE, "x^2")
    assert (I.ring(), I, hash(I), I.gens(), I.rank()) == (LINE, plain, hash(plain), plain.gens(), plain.rank())
    assert (ext(I), ext(plain), ext(I.lift()), ext(RightIdeals(LINE, 2)(I)), ext(I)) == (0, 2, 2, 2, 0)


def test_a_worker_sees_the_relations():
    S, zero = RightIdeals(LINE, 2, relations="x^2"), RightIdeal(LINE, [], relations="x^2")
    with ThreadPoolExecutor(1) as pool:
        assert S.map_reduce(lambda I: [I], operator.add, [], executor=pool)[0].representation() == zero.representation()


def test_a_submodule_remembers_its_relations():
    M = si.RightSubmodule(LINE, 2, [], relations="x^2")
    same = [M, loads(dumps(M)), M + M, M.intersection(M), si.RightSubmodules(LINE, 2, 4, relations="x^2")[0]]
    assert set(map(ext, same)) == {0} and ext(M.lift()) == 8 and M.lift() == M and hash(M.lift()) == hash(M)


def _trefoil_ideals(K):
    """Yield the ideal of one parabolic representation, reached in each way."""
    matrices, A = [[[1, 1], [0, 1]], [[1, 0], [-1, 1]]], algebra(K)
    plain = RightIdeal.from_matrices(A, matrices)
    for relations in (TREFOIL, "aba = bab", "abaBAB", "2*bab - 2*aba", "BABaba"):
        yield RightIdeal(A, plain.gens(), relations=relations)
        yield RightIdeals(A, 2, relations=relations)(plain)
        yield Representation(A, matrices, relations=relations).annihilator([1, 0])
    yield RightIdeal.from_matrices(si.AutomaticGroup(TREFOIL).algebra(K), matrices)
    yield si.Homomorphisms(TREFOIL, SL(2, K))(matrices).ideal([1, 0])
    yield RightIdeal(A, plain.gens(), relations=TREFOIL).restriction().extension()
    yield RightIdeal(A, plain.gens(), relations=TREFOIL).image("a->b, b->a").image("a->b, b->a")


def test_each_way_to_one_module_gives_the_same_values():
    ideals = list(_trefoil_ideals(GF(5)))
    first = ideals[0].representation()
    for I in ideals:
        M, t = I.representation(), GF(5)["t"].gen()
        assert I.twisted_alexander_polynomial() == M.twisted_alexander_polynomial() == t**2 + 1
        assert (I.homology_dimension(), M.homology_dimension(), ext(I)) == (0, 0, 2)
        assert M == first and M.is_isomorphic(first) and M in Representations(algebra(GF(5)), 2, relations=TREFOIL)
    assert (ideals[0].lift().homology_dimension(), ext(ideals[0].lift())) == (2, 5)


def test_homology_needs_the_algebra_of_a_group():
    with pytest.raises(TypeError, match="no relations but equations of words"):
        RightIdeal(algebra(GF(5)), [], relations="a = 2, b = 3").homology_dimension()


def test_modules_of_two_groups_do_not_mix():
    trivial = Subgroups(F, 1)[0].representation(GF(3))
    first, second = (trivial.restriction(H) for H in Subgroups(F, 2)[:2])
    ours, theirs = (Subgroups(PermutationGroup([x]), 1)[0].representation(GF(3)) for x in ("(1,2)", "(3,4)"))
    concrete = [Representation(PermutationGroup([x]), ours.matrices()) for x in ("(1,2)", "(3,4)")]
    for M, N in ((first, second), (ours, theirs), concrete, (concrete[0], theirs)):
        assert M != N
        for method in (M.is_isomorphic, M.direct_sum, M.tensor, M.homomorphisms, M.ext_dimension):
            with pytest.raises(TypeError, match="two algebras"):
                method(N)
    assert first.is_isomorphic(trivial.restriction(Subgroups(F, 2)[0])) and concrete[0].is_isomorphic(ours)


def test_an_integral_q_is_an_integer():
    searched = sum(1 for _ in RightIdeals(algebra(GF(5)), 2, relations=MODULAR))
    assert {si.number_of_right_ideals(2, q, group=MODULAR) for q in (5, QQ(5), RR(5), 5.0)} == {searched} == {33}
    for count in (si.number_of_right_ideals, si.number_of_representations, si.number_of_maximal_right_ideals):
        assert count(2, 5.0) == count(2, QQ(5)) == count(2)(5)


def test_a_polynomial_that_depends_on_the_residue_needs_one():
    with pytest.raises(ValueError, match=r"depends on q modulo 6.*\[1, 5\]"):
        si.number_of_right_ideals(2, group=MODULAR)
    with pytest.raises(ValueError, match="7 is not 5 modulo 6"):
        si.number_of_right_ideals(2, 7, group=MODULAR, residue=5)
    with pytest.raises(ValueError, match="5 is not 1 modulo 6"):
        si.number_of_right_ideals(2, 5, group=MODULAR, residue=1)
    dihedral = si.number_of_right_ideals(2, group="<a, b | a^2, b^2>")
    assert dihedral(3) == dihedral.subs(q=3) == loads(dumps(dihedral))(3) == 22
    with pytest.raises(ValueError, match="prime to 2"):
        dihedral(4)


def test_false_is_a_constraint():
    assert [len(Subgroups(MODULAR, n, congruence=False)) for n in range(6, 11)] == [0, 28, 16, 108, 250]
    for keyword in ("congruence", "torsion_free"):
        for G, options in ((MODULAR, {"index": 12}), (SL2Z, {"max_index": 12, "genus": 0})):
            yes, no, both = (Subgroups(G, **options, **{keyword: flag}) for flag in (True, False, None))
            assert set(no) == {H for H in both if not getattr(H, f"is_{keyword}")()} == set(both) - set(yes)
            assert loads(dumps(no)) is no and no.random_element() in no and yes[0] not in no
            assert (
                sum(len(H.conjugates()) for H in no.conjugacy_class_representatives())
                == sum(no.passports().values())
                == len(no)
            )
            assert set(no.normal_subgroups()) == {H for H in no if H.is_normal()}


WRITTEN = {
    "SL2Z": [
        SL2Z,
        "<a, b | a^4, a^2 = b^3>",
        "<x, y | y^6, x^2 y^3>",
        "<a, b | aba = bab, (aba)^4>",
        "<a, b, c | a^4, a^2 = b^3, c = ab>",
    ],
    "modular": [MODULAR, "<a, b, c | a^2, b^3, c = ab>", "<s, t | s^2, (st)^3>", "<a, b | aba = bab, (ab)^3>"],
    "triangle": ["<a, b | a^2, b^4, (ab)^5>", "<a, b | a^5, b^4, (aB)^2>", "<a, b, c | a^2, b^4, c^5, c = ab>"],
    "finite": [SymmetricGroup(4), "<a, b | a^2, b^3, (ab)^4>", si.AutomaticGroup("<a, b | a^4, b^2, (ab)^3>")],
}


@pytest.mark.parametrize("name", WRITTEN)
def test_each_way_to_one_group_gives_the_same_values(name):
    def values(G):
        classes = Subgroups(G, max_index=10).conjugacy_class_representatives()
        genera = [H.genus() if name != "finite" else 0 for H in classes]
        found = [
            (H.index(), genus, H.abelian_invariants(), H.monodromy_order(), ext(H.ideal(GF(2))))
            for H, genus in zip(classes, genera)
        ]
        if name != "finite":
            for genus in (0, 1):
                assert len(Subgroups(G, max_index=10, genus=genus).conjugacy_class_representatives()) == genera.count(
                    genus
                )
        return sorted(found), len(si.Homomorphisms(G, SL(2, 3))), len(RightIdeals(algebra_of(G), 2)), si.group_order(G)

    def algebra_of(G):
        return Subgroups(G, 1)[0].ideal(GF(3)).ring()

    first, *others = map(values, WRITTEN[name])
    assert others == [first] * len(others)


def test_the_genus_is_that_of_the_surface():
    assert {H.genus() for H in Subgroups("<a, b | a^4, a^2 = b^3>", 8)} == {0}
    assert [H.genus() for H in Subgroups(SL2Z, 9)] == [H.to_arithmetic_subgroup().genus() for H in Subgroups(SL2Z, 9)]
    assert {(H.genus(), H.betti_number()) for H in Subgroups("<a, b, c, d | [a,b][c,d]>", 3)} == {(4, 8)}
    assert len(Subgroups("<a, b, c, d | [a,b][c,d]>", 2, genus=3)) == 15
