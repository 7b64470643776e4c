"""Words and elements as people write them."""

from random import Random

import numpy
import pytest
from helpers import F, a, algebra, b
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.all import GF, QQ, ZZ, FreeGroup, QuadraticField, libgap

from sage_ideals import RightIdeal, Subgroup

WORD = a * b**-1 * a**2
OTHER_GAP_GROUP = libgap.FreeGroup("a", "b").GeneratorsOfGroup()
WORDS = [
    *["a*b^-1*a^2", "a b^-1 a^2", "aBaa", "a*b**-1*a**2", "a*b^(-1)*a^2", "ab^{-1}a^2", "ab⁻¹a²", "a·b^−1·a^2"],
    *["  a * b ^ -1 * a ^ 2 \r\n", "[1,-2,1,1]", "a/b*a^+2", "(A^2 b A)^-1", "a\u00a0B\ta^02"],
    [1, -2, 1, 1],
    (1, 2, -2, -2, 1, 1),
    numpy.array([1, -2, 1, 1]),
    WORD,
    WORD.gap(),
    F.subgroup([WORD]).gen(0),
    OTHER_GAP_GROUP[0] / OTHER_GAP_GROUP[1] * OTHER_GAP_GROUP[0] ** 2,
]


def word(text, group=F):
    return Subgroup(group, [text]).given_gens()[0]


def element(text, A):
    return RightIdeal(A, []).reduce(text)


@pytest.mark.parametrize("form", WORDS, ids=repr)
def test_forms_of_a_word_in_every_method(form):
    H, A = Subgroup(F, [WORD]), algebra(QQ)
    assert word(form) == WORD and form in H and Subgroup(F, [form]) == H and H.conjugate(form) == H
    assert H.express(form)(H.gens()) == H.express_in_given_gens(form)([WORD]) == WORD
    assert Subgroup(F, []).coset_representative(form) == WORD and Subgroup(F, [a]).image([form, b]) == H
    assert form not in Subgroup(F, [b]).hall_completion(avoiding=[form]) and element(form, A) == A(WORD)


@pytest.mark.parametrize("form", ["1", "", " ", [], "[]", "a*a^-1", 1, "(ab)^0", "1^5", F.one()], ids=repr)
def test_forms_of_the_identity(form):
    assert word(form).is_one() and element(form, algebra(QQ)) == 1


def test_names_of_generators():
    assert word("(a*b)^2") == word("abab")
    many = FreeGroup(11, "x")
    assert word("x10x1X0^2 x1^2x2", many) == many([11, 2, -1, -1, 2, 2, 3])
    cased = FreeGroup("a,A")
    assert word("aA^-1A^2", cased) == cased([1, 2])
    assert word("sT", FreeGroup("s,t")).Tietze() == (1, -2)
    assert word("a*b", FreeGroup("a,b,ab")).Tietze() == (1, 2)


@pytest.mark.parametrize("K", [QQ, GF(5)], ids=str)
def test_forms_of_an_element_in_every_method(K):
    A = algebra(K)
    f = A(a * b) - 2 * A(~b) + 1
    I, finite = RightIdeal(A, [f]), RightIdeal(A, ["a - 2", "b - 3"])
    over_integers = F.algebra(ZZ)(a * b) - 2 * F.algebra(ZZ)(~b) + 1
    for form in [
        "a*b - 2*b^-1 + 1",
        "ab − 2B + 1",
        "+1 + -2 B - -ab",
        f,
        over_integers,
        {a * b: 1, ~b: -2, F.one(): 1},
    ]:
        assert element(form, A) == f and form in I and RightIdeal(A, [form]) == I
        assert I.express_in_given_gens(form) == (1,) and I.gens()[0] * I.express(form)[0] == f
        assert finite.action(form)[0] == finite.vector(form) == finite.vector(finite.reduce(form))
    assert element("(a-1)*(b-1)", A) == element("(a-1)(b-1)", A) == (A(a) - 1) * (A(b) - 1)
    assert element("1/2*a", A) == element("a/2", A) == element("2^-1 a", A) == K(1) / 2 * A(a)
    assert element("-a^2", A) == -A(a**2) and element("(2a)^-1", A) == K(1) / 2 * A(~a)


def test_scalars_with_names():
    A, K = algebra(GF(4)), QuadraticField(2, "r")
    assert element("(z2+1)*a", A) == (GF(4).gen() + 1) * A(a) == element("a/z2", A)
    assert element("a + a", algebra(GF(2).algebraic_closure())) == 0
    assert element("(1 + r)^-1 ra", algebra(K)) == (2 - K.gen()) * algebra(K)(a)


def random_expression(random, A, depth):
    """Return a text and its value, computed by Sage."""
    if not depth:
        name, value = random.choice(
            [("a", A(a)), ("b", A(b)), ("A", A(~a)), ("b^-2", A(b**-2)), ("3", A(3)), ("0", A(0))]
        )
        return name, value
    (left, x), (right, y) = (random_expression(random, A, random.randrange(depth)) for _ in range(2))
    return random.choice(
        [
            (f"{left} + {right}", x + y),
            (f"{left} - ({right})", x - y),
            (f"({left}) * ({right})", x * y),
            (f"-({left})a({right})", -x * A(a) * y),
            (f"({left})^3", x**3),
        ]
    )


@pytest.mark.parametrize("K", [QQ, GF(3)], ids=str)
def test_random_expressions_agree_with_sages_arithmetic(K):
    random, A = Random(0), algebra(K)
    for _ in range(300):
        text, value = random_expression(random, A, 4)
        assert element(text, A) == value == element(str(value), A), text


PIECES = [*"abAB()+-*/^{}[], 0123²⁻·−\n.", "z2", "^-1", "**", "99999999999", "^7", "(a+b)", "x", "é", "\x00", "٣"]


@settings(max_examples=1500)
@given(st.one_of(st.lists(st.sampled_from(PIECES), max_size=14).map("".join), st.text(max_size=8)))
def test_random_text_gives_a_value_or_a_clear_error(text):
    questions = [Subgroup(F, [a]), RightIdeal(algebra(GF(4)), []), RightIdeal(algebra(QQ, invertible=False), [])]
    for question in questions:
        try:
            answer = text in question
        except ValueError as error:
            assert "position" in str(error)
        except OverflowError as error:
            assert "limit" in str(error)
        else:
            assert answer in (True, False)


def test_an_error_points_at_its_place():
    with pytest.raises(ValueError) as caught:
        word("ab * c^2")
    assert str(caught.value) == "unknown letter 'c', at position 6:\n  ab * c^2\n       ^"


def test_text_is_never_run(tmp_path):
    with pytest.raises(ValueError, match="unknown letter"):
        element(f"open({str(tmp_path / 'made')!r}, 'w')", algebra(QQ))
    assert not list(tmp_path.iterdir())
