"""Homology with coefficients, against Shapiro's lemma and Sage's Fox calculus."""

from random import Random

import pytest
from helpers import F, algebra, random_group, run_python
from sage.all import (
    GF,
    QQ,
    SL,
    CyclotomicField,
    Knots,
    LaurentPolynomialRing,
    Zmod,
    block_matrix,
    matrix,
    prod,
)

from sage_ideals import Homomorphisms, RightIdeal, Subgroup, Subgroups, presented_group

KNOT = presented_group("<a, b | aBAbaBabAB>")


def normalised(above, below):
    def monic(f):
        return f.polynomial_construction()[0].monic() if f else f.polynomial_construction()[0]

    return monic(above) / monic(below)


def by_fox_derivatives(G, matrices, degrees):
    """Wada's definition, for a presentation with one relator fewer than letters."""
    free, R = G.free_group(), LaurentPolynomialRing(matrices[0].base_ring(), "t")
    images = [R.gen() ** d * x.change_ring(R) for x, d in zip(matrices, degrees)]
    inverses = [R.gen() ** -d * (~x).change_ring(R) for x, d in zip(matrices, degrees)]
    one, left_out = images[0] ** 0, next(x for x, d in enumerate(degrees) if d)

    def value(element):
        terms = (
            c * prod((images[x - 1] if x > 0 else inverses[-x - 1] for x in word.Tietze()), one) for word, c in element
        )
        return sum(terms, 0 * one)

    others = [x for number, x in enumerate(free.gens()) if number != left_out]
    fox = block_matrix([[value(relator.fox_derivative(x)) for x in others] for relator in G.relations()])
    return normalised(fox.det(), (images[left_out] - one).det())


@pytest.mark.parametrize("seed", range(25))
def test_shapiros_lemma(seed):
    G, n = random_group(seed)
    S = Subgroups(G, max_index=n)
    for H in (S.random_element() for _ in range(3)):
        for K in (QQ, GF(2), GF(3), GF(4)):
            assert H.lift().ideal(K).homology_dimension(G) == H.betti_number(K.characteristic())


def test_the_parabolic_representation():
    K = CyclotomicField(6)
    for field, s in ((K, K.gen()), (GF(13), GF(13).zeta(6)), (GF(4), GF(4).gen())):
        I, t = RightIdeal.from_matrices(F.algebra(field), [[[1, 1], [0, 1]], [[1, 0], [s, 1]]]), field["t"].gen()
        assert I.twisted_alexander_polynomial(KNOT) == t**2 - 4 * t + 1


@pytest.mark.parametrize("name", [(3, 1), (5, 2), (7, 4), (8, 19), (9, 42), (10, 124), (10, 100)])
def test_the_trivial_representation_gives_the_alexander_polynomial(name):
    knot = Knots().from_table(*name)
    expected = knot.alexander_polynomial().change_ring(QQ)
    for G in (presented_group(knot), knot.fundamental_group()):
        I = RightIdeal(G.free_group().algebra(QQ), [{x: 1, 1: -1} for x in G.free_group().gens()])
        assert I.twisted_alexander_polynomial(G) == normalised(expected, expected.parent().gen() - 1)


@pytest.mark.parametrize(
    ("text", "degrees"),
    [
        ("<a,b | aBAbaBabAB>", [1, 1]),
        ("<a,b | a^2 = b^3>", [3, 2]),
        ("<a,b | aaabABBAb>", [0, 1]),
        ("<a,b | Aba = b^2>", [1, 0]),
        ("<a,b | abAB>", [2, -1]),
        ("<a,b | [a,b]^2>", [1, 1]),
        ("<a,b,c | aba = bab, bcb c b = cbc b c>", [1, 1, 1]),
        ("<a,b,c | [a,b]^2 c^3, [c,a][c,b]^2>", [1, -2, 0]),
    ],
)
def test_representations_agree_with_fox_derivatives(text, degrees):
    G, random = presented_group(text), Random(0)
    for Q in (SL(2, 3), SL(2, 5), SL(3, 2)):
        maps = Homomorphisms(G, Q).conjugacy_class_representatives().list()
        for rho in random.sample(maps, min(6, len(maps))):
            matrices = [x.matrix() for x in rho.images()]
            assert rho.twisted_alexander_polynomial(degrees) == by_fox_derivatives(G, matrices, degrees)
    for H in random.sample(Subgroups(G, max_index=5).list(), 4):
        I = H.lift().ideal(QQ)
        expected = by_fox_derivatives(G, I.matrices(), degrees)
        redundant = [*G.relations(), prod(G.relations()) ** 2, ~G.relations()[0]]
        assert I.twisted_alexander_polynomial(G, degrees) == expected
        assert I.twisted_alexander_polynomial(redundant, degrees) == expected


def test_dimension_100():
    """For a cyclic cover, the invariant is a product over the roots of unity."""
    K = GF(101)
    t, I = K["t"].gen(), Subgroup.kernel(F, [Zmod(100)(1)] * 2).ideal(K)
    assert I.twisted_alexander_polynomial(KNOT) == prod((t * t - 3 * z * t + z * z) / (t - z) for z in K if z)
    assert I.homology_dimension(KNOT) == Subgroup.kernel(KNOT, [Zmod(100)(1)] * 2).betti_number(101)


def test_a_free_group_has_the_homology_of_a_graph():
    x = matrix(QQ, 4, lambda i, j: (i + 1) ** j)
    assert (
        RightIdeal.from_matrices(algebra(QQ), [x, matrix.companion(QQ["t"].gen() ** 4 + 2)]).homology_dimension() == 4
    )


def test_errors_name_their_cause():
    I = RightIdeal(algebra(QQ), "a + 1, b - 1")
    for cause, call in {
        r"relation '-b\*a\*b \+ a\*b\*a' = 0": lambda: I.homology_dimension("a^2, aba = bab"),
        "Betti number of the group is 2.*degrees=": lambda: I.twisted_alexander_polynomial("abAB"),
        "no twisted Alexander polynomial": lambda: I.twisted_alexander_polynomial("a^2, b^3"),
        r"'a\^2' has degree 2": lambda: I.twisted_alexander_polynomial("a^2", [1, 1]),
        "all zero": lambda: I.twisted_alexander_polynomial("a^2", [0, 0]),
        "algebra of a group": RightIdeal(algebra(QQ, invertible=False), "a, b").homology_dimension,
        "matrix group": Homomorphisms(F, SL(2, 2).as_permutation_group())[0].homology_dimension,
    }.items():
        with pytest.raises((ValueError, TypeError), match=cause):
            call()


def test_the_ideal_of_a_subgroup_never_asks_gap_whether_the_group_is_finite(tmp_path):
    start = """
import resource, sys
from sage.all import *
from sage_ideals import *
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
"""
    make = """
H = Subgroups("<a, b | a^2, b^3, (ab)^7>", 7)[0]
print(H.ideal(QQ).change_ring(GF(2)).homology_dimension() == H.betti_number(2))
save(H.ideal(GF(3)), sys.argv[1])
"""
    assert run_python(start + make, tmp_path / "ideal.sobj") == "True\n"
    assert run_python(start + "print(load(sys.argv[1]).codimension())", tmp_path / "ideal.sobj") == "7\n"
