"""Presented algebras, as rings and with their ideals."""

from itertools import product
from random import Random

import pytest
from helpers import algebra
from sage.all import (
    GF,
    QQ,
    ZZ,
    AlgebrasWithBasis,
    DiGraph,
    FreeAlgebra,
    Infinity,
    IwahoriHeckeAlgebra,
    SymmetricGroup,
    TestSuite,
    dumps,
    latex,
    loads,
    matrix,
    set_random_seed,
)

from sage_ideals import PresentedAlgebra, Representations, RightIdeal, RightIdeals, UndecidedError, two_sided_ideal

RATIONAL_FUNCTIONS = QQ["q"].fraction_field()
SKLYANIN = "<x, y, z | yz + 2zy + 3xx, zx + 2xz + 3yy, xy + 2yx + 3zz>"
SQUARE = DiGraph({1: {2: ["a"], 3: ["c"]}, 2: {4: ["b"]}, 3: {4: ["d"]}}).path_semigroup()


RINGS = {
    "Sklyanin": lambda: PresentedAlgebra(QQ, SKLYANIN, limit=10**7),
    "Weyl": lambda: PresentedAlgebra(GF(7), "<x, d | [d, x] = 1>"),
    "torus": lambda: PresentedAlgebra(algebra(RATIONAL_FUNCTIONS), "ab = q ba"),
    "square": lambda: PresentedAlgebra(SQUARE.algebra(GF(9)), "ab = cd"),
    "Hecke": lambda: PresentedAlgebra(IwahoriHeckeAlgebra("B2", QQ(3)).T()),
    "permutations": lambda: PresentedAlgebra(SymmetricGroup(4).algebra(GF(2))),
    "polynomials": lambda: PresentedAlgebra(GF(2**61 - 1)["x,y"], "x^2 = y^3"),
    "two parameters": lambda: PresentedAlgebra(QQ["p,q"].fraction_field(), "<x, y | yx = p xy + x/q>"),
    "zero": lambda: PresentedAlgebra(QQ, "<x, y | xy = 1, yx = 2>"),
    "no letter": lambda: PresentedAlgebra(QQ, "< | >"),
    "removed letter": lambda: PresentedAlgebra(QQ, "<x, y, z | x = 2, z = xy + 1>"),
}


@pytest.mark.parametrize("name", RINGS)
def test_it_is_a_ring(name):
    set_random_seed(0)
    B = RINGS[name]()
    TestSuite(B).run(raise_on_failure=True)
    assert B in AlgebrasWithBasis(B.base_ring()) and loads(dumps(B)) is B and latex(B)
    for _ in range(10):
        x, y, z = (B.random_element() for _ in range(3))
        assert (x * y) * z == x * (y * z) and B(x.lift() * y.lift()) == x * y == B(str(x * y))
        assert hash(x * y) == hash(loads(dumps(x * y)))
    t = B["t"].gen()
    assert ((t + x) * (t + y))[0] == x * y == (matrix(B, [[x, 0]]) * matrix(B, [[y], [z]]))[0, 0]
    assert B.hom(B.gens(), B)(x) == x and B.opposite().hilbert_series(4) == B.hilbert_series(4)


@pytest.mark.parametrize("name", ["Hecke", "permutations"])
def test_the_product_is_that_of_sages_algebra(name):
    B = RINGS[name]()
    words = B.basis().list()
    assert len(words) == B.ambient().dimension()
    assert all((x * y).lift() == x.lift() * y.lift() for x, y in product(words[::3], words))


def test_the_limit_bounds_the_work_and_no_answer_is_guessed():
    B = PresentedAlgebra(QQ, SKLYANIN, limit=10**5)
    for question in (B.dimension, B.hilbert_series, B.groebner_basis, B.gelfand_kirillov_dimension):
        with pytest.raises(UndecidedError, match=r"elements at degree.*larger limit="):
            question()
    assert B._rewriting.stated.steps < 3 * 10**5 and B.basis(9).cardinality() == 55
    C = PresentedAlgebra(QQ, "<a, b | aba = bab + a>", limit=10**6)
    assert C("b(aba - bab - a)a^5") == 0 and "mod relations" in str(C("ab"))
    for question in (lambda: C("a") == C("b"), C("ab").lift, lambda: hash(C("a"))):
        with pytest.raises(UndecidedError):
            question()
    trefoil = PresentedAlgebra(algebra(QQ), "aba = bab")
    assert trefoil("a") != trefoil("b") and trefoil("(ab)^3").is_central() and trefoil.dimension() is Infinity


@pytest.mark.parametrize("invertible", [False, True])
@pytest.mark.parametrize("K", [QQ, GF(4), GF(101)], ids=str)
def test_certificates_multiply_out(K, invertible):
    A, random = algebra(K, 2, invertible), Random(0)
    for gens in ("a^2 = b^3 = (ab)^2 = 1", "aba = bab, a^2 = a + 1", "ab = 1, ba = 0", "ab + ba = aa"):
        I = two_sided_ideal(A, gens)
        B = I.quotient_algebra()
        for _ in range(4):
            f = PresentedAlgebra(A)("".join(random.choices("ab", k=5))).lift()
            f = f - I.reduce(f) if gens != "ab + ba = aa" or not invertible else f * I.gens()[0] * f
            assert sum(u * I.gens()[i] * v for u, i, v in I.express(f)) == f and f in I and B(f) == 0
    with pytest.raises(ValueError, match="not in the ideal"):
        two_sided_ideal(A, "a^2 = 1").express("a")


def test_sums_and_products_of_ideals():
    A = algebra(GF(3), 2, False)
    I, J = two_sided_ideal(A, "a, b"), two_sided_ideal(A, "a^2, b^2, ab + ba")
    assert [(I * I).codimension(), (I * I * I).codimension(), (I + J).codimension()] == [3, 7, 1]
    assert I * I * I < J < I * I and J.to_right_ideal() == J.to_right_ideal().largest_two_sided_ideal()
    # J is free as a right ideal, of rank 5, so J/JI has dimension 5 and J/JJ has dimension 20.
    assert ((J * I).codimension(), (J * J).codimension()) == (9, 24) and J == J.to_right_ideal() == J == A.ideal(
        J.gens()
    ) != I
    with pytest.raises(NotImplementedError, match="need have none"):
        two_sided_ideal(A, "a") * two_sided_ideal(A, "a")


@pytest.mark.parametrize(
    ("A", "relations"),
    [(algebra(GF(2), 2, False), "ab = ba + a"), (algebra(GF(3)), "a^2, b^3"), (SQUARE.algebra(GF(2)), "ab = cd")],
)
def test_it_has_the_modules_that_relations_give(A, relations):
    B = PresentedAlgebra(A, relations)
    for n in (1, 2, 3):
        ours, theirs = RightIdeals(B, n), RightIdeals(A, n, relations=relations)
        assert ours.cardinality() == theirs.cardinality() == len(ours.list())
        assert {I.matrices() for I in ours} == {I.matrices() for I in theirs}
        assert Representations(B, n).list() == Representations(A, n, relations).list()
    assert RightIdeal(B, ours[0].gens()) == ours[0]


def test_a_quiver_has_its_vertices_in_degree_zero():
    B = PresentedAlgebra(SQUARE.algebra(QQ), "ab = cd")
    assert str(B.basis().list()) == "[e_1, e_2, e_3, e_4, a, b, c, d, a*b]" and B.hilbert_series(4).list() == [4, 4, 1]
    assert B.quotient("e_4").basis().list() == [B.quotient("e_4")(x) for x in ("e_1", "e_2", "e_3", "a", "c")]
    loops = DiGraph({1: {1: ["a", "b"], 2: ["c"]}}).path_semigroup().algebra(QQ)
    assert PresentedAlgebra(loops, "aba = bab").hilbert_series(6).list() == [2, 3, 6, 11, 19, 32]


@pytest.mark.parametrize(
    ("cause", "call"),
    [
        ("write the letters too", lambda: PresentedAlgebra(QQ, "xy = yx")),
        ("one degree for each", lambda: PresentedAlgebra(QQ, "<x, y | xy>", [1])),
        ("a degree", lambda: PresentedAlgebra(QQ, "<x, y | xy>", [1, 0])),
        ("in that order", lambda: PresentedAlgebra(QQ, "<x, y | xy>", names=("y", "x"))),
        ("not a field", lambda: PresentedAlgebra(FreeAlgebra(ZZ, 2, "x,y"))),
        ("'a\\*b = 1'.*'a\\*b = 0'", lambda: two_sided_ideal(algebra(QQ), "ab")),
        ("break the relation", lambda: PresentedAlgebra(QQ, "<x | xx>").hom([1])),
        ("degree 2", lambda: PresentedAlgebra(QQ, "<x | xxx>").quadratic_dual()),
    ],
)
def test_the_error_names_the_cause(cause, call):
    with pytest.raises((TypeError, ValueError), match=cause):
        call()
