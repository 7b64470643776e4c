"""Relations, presentations and lists of integers: each has one meaning, or is refused."""

import numpy
import pytest
from helpers import F, a, algebra, b
from sage.all import GF, QQ, latex, vector

from sage_ideals import RightIdeal, RightIdeals, RightSubmodule, Subgroup, presented_group, syzygies, two_sided_ideal

A, Q, B = algebra(GF(3)), algebra(QQ), algebra(GF(3), invertible=False)
TORUS = presented_group("<a, b | abAB>")


@pytest.mark.parametrize(
    "relations",
    [
        *["abAB", "Comm(a, b)", "[a,b]^1", "[1, 2, -1, -2]", "ab = ba", "ab - ba", "⟨a, b ∣ abAB⟩", latex(TORUS)],
        *[[[1, 2, -1, -2]], a * b / a / b, [(a * b / a / b).gap()], [A(a * b) - A(b * a)], TORUS.gap(), "abAB, aA"],
    ],
    ids=str,
)
def test_a_bare_word_of_a_group_is_a_relator(relations):
    assert RightIdeals(A, 2, relations=relations).cardinality() == 52
    assert RightIdeal(A, "a^2 - 1, b^3 - 1", relations=relations).codimension() == 6


def test_an_element_still_vanishes():
    assert RightIdeals(A, 2, relations=[a**2, b**3]).cardinality() == 17
    for relations in ([A(a)], "2*a", [{a: 1}], "a = 0"):
        assert RightIdeals(A, 2, relations=relations).cardinality() == 0
    assert RightIdeals(B, 1, relations="ab").cardinality() == 5 and two_sided_ideal(A, "ab = 0").codimension() == 0


@pytest.mark.parametrize(
    "call",
    [
        *[lambda g=g: syzygies(Q, g) for g in ([[1, 1], [2, 2]], [(1,), (2,)], "[1,1], [2,2]", numpy.array([[1, 2]]))],
        lambda: syzygies(Q, [1, 2]),
        lambda: RightIdeals(A, 2, relations=[1, 2, -1, -2]),
        lambda: RightIdeals(A, 2, relations="a^2, 1"),
        lambda: two_sided_ideal(B, [1, 2]),
        lambda: two_sided_ideal(A, "ab"),
        lambda: RightSubmodule(Q, 1, ["[2]"]),
        *[
            lambda text=text: presented_group(f"<a,b|{text}>")
            for text in ("[ a^2, b^3, (a*b)^5 ]", "[a^2,b^3,(a*b)^5]", "[a^2, b^3]", "[ a^2, b ]")
        ],
    ],
)
def test_two_readings_are_refused(call):
    with pytest.raises(ValueError, match="may be"):
        call()


def test_one_reading_is_taken():
    for rows in ([["1", "1"], ["2", "2"]], [[1, 0], [2, 0]], [vector([3, 3]), vector([6, 6])], "[1,0], [2,0]"):
        assert syzygies(Q, rows) == RightSubmodule(Q, 2, [[2, -1]])
    assert syzygies(Q, [[1], [1, 2]]) == syzygies(Q, "a, ab")
    x, y = F.gap().GeneratorsOfGroup()
    for text, relator in (("[a,b]", x.Comm(y)), ("[a,b,b]", x.Comm(y).Comm(y)), ("[a^2,b]", (x**2).Comm(y))):
        assert [word.gap() for word in presented_group(f"<a,b|{text}>").relations()] == [relator]


@pytest.mark.parametrize(
    "text",
    [
        "Finitely presented group G on 2 generators\nRelations\n    a^2 = Id(G)\n",
        "Finitely presented group G on 2 generators / Relations / a^2 = Id(G)",
        *["<a,b | a^2 = Id(G)>", "<a,b ∣ a^2>", "<a,b | [ a^2 ]>", r"\langle a,b \mid a^2 \rangle"],
        *[r"$\left\langle a, b \;\middle|\; a \cdot a^{1} \right\rangle$", "\\langle a,b \\mid a^2 \rangle"],
    ],
    ids=repr,
)
def test_as_magma_and_latex_write_it(text):
    assert presented_group(text) is F / [a**2]


def test_more_of_magma():
    relations = "\n  $.1^2 = Id($)\n  $.2^3 = Id($)\n  ($.1 * $.2)^5 =\n   Id($)"
    assert Subgroup("Finitely presented group on 2 generators\nRelations" + relations, []).index() == 60
    assert Subgroup(F, "a, Id(F)") == Subgroup(F, "a")
    assert presented_group("<i, d, g | Id(G)>").relations()[0].Tietze() == (-1, 2, -3)
    for text in ("<α, β | α^2>", r"\langle \alpha \mid \alpha^2 \rangle", "<a | α>"):
        with pytest.raises(ValueError, match="must be ASCII"):
            presented_group(text)
