"""The formulas in every characteristic and with a central letter, against the search."""

import pytest
from sage.all import GF, BraidGroup, DiGraph, FreeAlgebra, Knots

from sage_ideals import (
    PresentedAlgebra,
    Representations,
    RightIdeals,
    RightSubmodules,
    number_of_right_ideals,
    presented_group,
)

MODULAR, TREFOIL, KLEIN = "<a, b | a^2, b^3>", "<a, b | aba = bab>", "<a, b | abAb>"
LOOPS = DiGraph({1: {1: ["y"], 2: ["a", "b"]}, 2: {2: ["z"]}}, loops=True, multiedges=True).path_semigroup()


def group(text, q):
    G = presented_group(text)
    return PresentedAlgebra(G.free_group().algebra(GF(q)), G)


def algebra(text, q):
    return PresentedAlgebra(GF(q), text)


# Each with the largest codimension that the search soon reaches.
ALGEBRAS = {
    "modular, 2": (lambda: group(MODULAR, 2), 6),
    "modular, 3": (lambda: group(MODULAR, 3), 4),
    "modular, 4": (lambda: group(MODULAR, 4), 3),
    "three factors": (lambda: group("<a, b, c | a^2, b^2, c^4>", 2), 3),
    "a free letter": (lambda: group("<a, b | a^6>", 2), 3),
    "a semisimple factor": (lambda: group("<a, b, c | a^5, b^2, c^3, bcbc>", 5), 2),
    "one factor": (lambda: group("<a | a^12>", 2), 8),
    "squares zero": (lambda: algebra("<x, y | xx, yyy>", 2), 4),
    "a square zero and a free letter": (lambda: algebra("<x, y | xx>", 3), 3),
    "a repeated factor": (lambda: algebra("<x, y | (xx + x + 1)^2 x, yy - y>", 2), 4),
    "trefoil, 5": (lambda: group(TREFOIL, 5), 3),
    "trefoil, 7": (lambda: group(TREFOIL, 7), 2),
    "a torus knot": (lambda: group("<a, b | a^3 = b^5>", 2), 5),
    "three roots": (lambda: group("<a, b, c | a^2 = b^-2, c^4 = b^2>", 3), 3),
    "Klein": (lambda: group(KLEIN, 3), 4),
    "F x Z": (lambda: group("<a, z, b | [a,z], [z,b]>", 2), 3),
    "a product with Z": (lambda: group("<a, b, z | a^2, b^2, [a,z], [b,z]>", 3), 3),
    "a root and a free letter": (lambda: group("<a, b | a^3 b = b a^3>", 2), 4),
    "a free algebra": (lambda: algebra("<x, z, y | xz = zx, yz = zy>", 2), 3),
    "an idempotent": (lambda: algebra("<x, y, z | xx = x, xz = zx, yz = zy>", 2), 3),
    "a quiver": (lambda: PresentedAlgebra(LOOPS.algebra(GF(2)), "ya = az, yb = bz"), 4),
}


@pytest.mark.parametrize("name", ALGEBRAS)
def test_the_formula_is_the_search(name):
    make, top = ALGEBRAS[name]
    A = make()
    q = A.base_ring().order()
    for n in range(1, top + 1):
        S = RightIdeals(A, n)
        assert S._formula() == S._count_by_search()
        if n <= 3:
            assert S.counting_polynomial()(q) == S.cardinality()
        if n <= min(3, top - 1):
            submodules = RightSubmodules(A, 2, codimension=n)
            assert submodules._formula() == submodules._count_by_search()
            assert S.maximal_ideals().counting_polynomial(q) == sum(I.is_maximal() for I in S)
        if n <= min(3, top - 1) and name != "a quiver":
            simples = Representations(A, n).simples()
            assert simples.counting_polynomial()(q) == sum(1 for _ in simples)


def test_however_the_group_is_written():
    for G in (TREFOIL, "<x, y | x^2 y^3>", BraidGroup(3), Knots().from_table(3, 1)):
        assert number_of_right_ideals(6, 5, group=G) == 1472603288
    assert number_of_right_ideals(8, 3, group=KLEIN) == number_of_right_ideals(8, 3, group="<a, b | aabb>") == 1445892
    B = PresentedAlgebra(presented_group("<a, b | >").algebra(GF(5)), "aba = bab")
    assert RightIdeals(B, 6).cardinality() == 1472603288


@pytest.mark.parametrize(
    "text",
    ["<a, b, c | a^2 = b^2, b^2 = c^2, c^2 = a^-2>", "<a, b, c | a^2 = b^2, b^4 = c^2>", "<a, b | a^2 b^2 = b^2 a^2>"],
)
def test_what_only_looks_central_is_searched(text):
    S = RightIdeals(group(text, 3), 2)
    assert number_of_right_ideals(2, 3, group=text) == sum(1 for _ in S) and S._formula() is None
    with pytest.raises(ValueError, match="no formula is implemented"):
        number_of_right_ideals(2, group=text)


def test_a_polynomial_says_where_it_holds():
    f = RightIdeals(group(MODULAR, 4), 2).counting_polynomial()
    assert f(16) == 3 * 17**2 and "4 modulo 6" in f.condition()
    assert number_of_right_ideals(4, 2, group=TREFOIL) == 206  # by the search
    for polynomial, q in ((f, 8), (f, 7), (number_of_right_ideals(2, group=KLEIN), 4)):
        with pytest.raises(ValueError, match="the polynomial needs"):
            polynomial(q)
    assert RightIdeals(FreeAlgebra(GF(2), 2, "x,y"), 2, relations="xx").counting_polynomial()(4) == sum(
        1 for _ in RightIdeals(FreeAlgebra(GF(4), 2, "x,y"), 2, relations="xx")
    )
