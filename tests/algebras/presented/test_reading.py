"""What a presented algebra reads, and what it refuses for having two readings."""

import pytest
from helpers import algebra
from sage.all import (
    GF,
    QQ,
    ClusterQuiver,
    DiGraph,
    FreeAlgebra,
    Infinity,
    IwahoriHeckeAlgebra,
    NumberField,
    PolynomialRing,
    QuaternionAlgebra,
    SymmetricGroup,
    TermOrder,
    Zmod,
    dumps,
    loads,
    matrix,
    polygen,
)

import sage_ideals as si
from sage_ideals import PresentedAlgebra

FREE = FreeAlgebra(QQ, 2, "x,y")


@pytest.mark.parametrize("power", ["x⁻¹⁰", "x^-10", "x^(-10)", "x^{−10}", "x**-10", "(x^2)^-5", "1/x^10", "x⁻¹x⁻⁹"])
def test_negative_powers(power):
    B = PresentedAlgebra(QQ, f"<x, y | y = {power}>")
    assert B is PresentedAlgebra(QQ, "<x, y | y = x^-10>")
    assert B(power) * B.gen(0) ** 10 == 1


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        ("<x, y | xy = yx = 1>", "x"),
        ("<x | x^3 = 2>", "1 + x"),
        ("<x, y | (xy)^2 = y^2 = 1>", "x"),
        ("<x, y | x^2>", "1 - x"),
    ],
)
def test_a_text_takes_the_inverses_that_exist(text, unit):
    B = PresentedAlgebra(QQ, text)
    assert B(f"({unit})^-1") * B(unit) == 1
    assert B.quotient(f"({unit})^-1 = 1")(unit) == 1
    assert f"({unit})^-1 - 1" in si.two_sided_ideal(B, f"{unit} - 1")


def test_a_text_takes_the_inverses_in_sages_algebras():
    H = IwahoriHeckeAlgebra("A2", QQ(2)).T()
    assert si.RightIdeal(H, []).action("T1^-1 * T1") == 1


@pytest.mark.parametrize(
    ("cause", "call"),
    [
        ("x has no inverse", lambda: PresentedAlgebra(QQ, "<x, y | xy = 1>")("x^-1")),
        ("only a letter", lambda: PresentedAlgebra(QQ, "<x, y | (xy)^-1 = 1>")),
        ("name is taken", lambda: PresentedAlgebra(QQ, "<x, x_inv | x^-1 = 1>")),
        ("a list or a commutator", lambda: PresentedAlgebra(FREE, "[x+y,x]")),
        ("a list or a commutator", lambda: PresentedAlgebra(FREE, "[x,y,y]")),
        ("a list or a commutator", lambda: si.RightIdeal(FREE, "[x+y,x]")),
        ("a list or a commutator", lambda: si.two_sided_ideal(FREE, "[x,y,y]")),
        ("new item or go on", lambda: PresentedAlgebra(FREE, "x*y\n-y*x")),
        ("new item or go on", lambda: PresentedAlgebra(QQ, "<x, y | x*y\n - y*x>")),
        ("break the relation", lambda: PresentedAlgebra(QQ, "<x,y | x=y>").hom({"x": 1, "y": 2}, QQ)),
        ("and not to 5", lambda: PresentedAlgebra(FREE).hom({"x": 1, "y": 2, "xy": 5}, QQ)),
        ("name an arrow or count", lambda: si.kac_polynomial(DiGraph([(1, 2, 3)]), [1, 1])),
        ("valued quiver", lambda: si.kac_polynomial(ClusterQuiver(["B", 2]), [1, 1])),
        (
            "is not a field",
            lambda: si.RightIdeals(FreeAlgebra(QQ, 1, "x"), 1).an_element().change_ring(QuaternionAlgebra(GF(5), 2, 3)),
        ),
    ],
)
def test_refusals(cause, call):
    with pytest.raises(ValueError, match=cause):
        call()


def test_what_has_one_reading():
    assert PresentedAlgebra(FREE, "Comm(x+y, x)") is PresentedAlgebra(QQ, "<x, y | [x+y,x]>")
    assert PresentedAlgebra(QQ["x,y"], "[x^2, x + y, y^3]").dimension() == 2
    for K in (GF(3), Zmod(3).field(), GF(9)):
        assert PresentedAlgebra(K, "xy = yx", names=("x", "y")).is_commutative()


@pytest.mark.parametrize(
    "A",
    [
        FreeAlgebra(QQ, 2, "x,y", degrees=(1, 2)),
        FreeAlgebra(QQ, 2, "x,y", degrees=(1, 2), implementation="letterplace"),
        PolynomialRing(QQ, "x,y", order=TermOrder("wdeglex", (1, 2))),
    ],
    ids=["free", "letterplace", "polynomials"],
)
def test_the_degrees_of_sages_letters_are_kept(A):
    assert PresentedAlgebra(A, "xy = yx").hilbert_series(5).list() == [1, 1, 2, 2, 3]
    assert loads(dumps(si.two_sided_ideal(A, "xy = yx"))).quotient_algebra().hilbert_series(5).list() == [1, 1, 2, 2, 3]


def test_heavy_letters():
    text, t = "<x, y | xy = yx>", QQ["t"].gen()
    assert PresentedAlgebra(QQ, text, degrees=[10**6, 1]).dimension() is Infinity
    assert PresentedAlgebra(QQ, text, degrees=[10**6, 1]).hilbert_series().denominator().exponents() == [
        0,
        1,
        10**6,
        10**6 + 1,
    ]
    finite = PresentedAlgebra(QQ, text, degrees=[10**6, 1]).quotient("x^2, y^2")
    assert [each.degree() for each in finite.basis()] == [0, 1, 10**6, 10**6 + 1]
    for weights in ([2, 3], [7, 2], [50, 9]):
        assert PresentedAlgebra(QQ, text, weights).hilbert_series() == 1 / (1 - t ** weights[0]) / (1 - t ** weights[1])


def test_printing_takes_a_small_share_of_the_limit():
    B = PresentedAlgebra(QQ, "<x,y | xy = yx + y, x^-1 x = 1>")
    assert repr(B.gen(0)) == "x (mod relations)"
    assert B._rewriting.stated.steps < B._rewriting.limit / 10


def test_quivers():
    kronecker = DiGraph([(0, 1)] * 3, multiedges=True)
    for quiver in (cluster := ClusterQuiver(matrix([[0, 3], [-3, 0]])), cluster.digraph()):
        assert si.kac_polynomial(quiver, [2, 2]) == si.kac_polynomial(kronecker, [2, 2])
    assert PresentedAlgebra(DiGraph(3).path_semigroup().algebra(QQ)).hilbert_series() == 3


def test_algebras_that_sage_takes_for_equal():
    x, y = (R := GF(2)["x,y"]).gens()
    quotients = [R.quotient([x**2, y**3], names=names) for names in ("a,b", "b,a")]
    assert [PresentedAlgebra(A)("a^2") == 0 for A in quotients] == [True, False]
    assert [si.RightIdeal(A, ["a"]).codimension() for A in quotients] == [3, 2]
    assert [PresentedAlgebra(QuaternionAlgebra(QQ, 2, 3, names=names))("u^2") for names in ("u,v,w", "v,u,w")] == [2, 3]


def test_quaternions_over_a_finite_field_do_not_commute():
    H = QuaternionAlgebra(GF(5), 1, 2)
    i = H.gens()[0]
    assert not PresentedAlgebra(H).is_commutative()
    assert si.two_sided_ideal(H, [1 + i]) * si.two_sided_ideal(H, [1 - i]) == si.two_sided_ideal(H, [1])


@pytest.mark.parametrize(("square", "dimension"), [(-1, 4), (7, 2)])
def test_quaternions_over_a_relative_number_field(square, dimension):
    L = (K := NumberField(polygen(QQ) ** 2 - 2, "r")).extension(polygen(K) ** 2 - 3, "s")
    B = PresentedAlgebra(L, f"<i, j | i^2 = -1, j^2 = {square}, ij = -ji>")
    assert [M.dimension() for M in si.Representations(B).simples()] == [dimension]


def test_simple_modules_over_a_large_field():
    assert [M.dimension() for M in si.Representations(SymmetricGroup(3).algebra(GF(2**31 - 1))).simples()] == [1, 1, 2]


@pytest.mark.parametrize(("relations", "invertible"), [("a^2, b^3", True), ("a^2 + a + 1, b^2 - b", False)])
def test_another_order_gets_its_own_count_or_a_refusal(relations, invertible):
    def sets(q):
        ideals = si.RightIdeals(algebra(GF(q), 2, invertible), 2, relations=relations)
        return (
            ideals,
            ideals.maximal_ideals(),
            si.Representations(algebra(GF(q), 2, invertible), 2, relations=relations).simples(),
        )

    answered = 0
    for own, q in ((7, 5), (5, 7), (5, 25), (7, 13), (7, 2), (5, 3)):
        for S, other in zip(sets(own), sets(q)):
            for count in (S.counting_polynomial, S.counting_polynomial()):
                try:
                    value = count(q)
                except ValueError:
                    continue
                answered += 1
                assert value == other._count_by_search()
    assert answered >= (15 if invertible else 3)


def test_cells_with_relations():
    for S in (
        si.RightIdeals(algebra(GF(3)), 2, relations="a^2, b^3"),
        si.RightSubmodules(algebra(GF(2)), 2, 2, relations="aba = bab"),
    ):
        counts = {cell: sum(x in S for x in cell) for cell in S._without_relations.cells()}
        assert list(S.cells().items()) == [pair for pair in counts.items() if pair[1]]
