"""``in`` and ``==`` answer what they can tell, and raise what they cannot."""

import pytest
from helpers import F, a, algebra, b
from sage.all import GF, QQ, FreeGroup, FunctionField, QuadraticField, QuaternionAlgebra, matrix

import sage_ideals as si
from sage_ideals import RightIdeal, RightIdeals, Subgroup, UndecidedError

A = algebra(QQ)
X, Y = A(a), A(b)
AUGMENTATION = RightIdeal(A, "a - 1, b - 1")


def test_a_division_algebra_is_not_called_a_non_member():
    K = FunctionField(QQ, "u")
    i, j, _ = QuaternionAlgebra(K, -1, -1).gens()
    I = RightIdeal.from_matrices(F.algebra(K), [i.matrix(), j.matrix()])
    with pytest.raises(UndecidedError, match="finite field"):
        assert I in RightIdeals(F.algebra(K), 4).maximal_ideals()
    assert issubclass(UndecidedError, NotImplementedError)


@pytest.mark.parametrize(
    ("x", "S"),
    [
        ((3, 1, 2), si.IndecomposablePermutations(3)),
        ("23456789101", si.IndecomposablePermutations(10)),
        (["a^1000000000000", "b"], si.PrefixCodes(2)),
        (A.ideal([X - 1, Y - 1]), RightIdeals(A, 1)),
        ({a: 0.5, F.one(): -0.5}, AUGMENTATION),
        (0.0, AUGMENTATION),
        (QQ["a,b"]("a - 1"), AUGMENTATION),
        (FreeGroup("b,a").gen(1), Subgroup(F, [a])),
        (FreeGroup("b,a").algebra(QQ).zero(), AUGMENTATION),
        ({a: GF(9, "w").gen()}, RightIdeal(algebra(GF(9)), [1])),
        (matrix([[1.0]]), si.FerrersMatrices(QQ, [1])),
    ],
    ids=str,
)
def test_a_failed_conversion_is_no_answer(x, S):
    with pytest.raises((TypeError, ValueError, OverflowError)):
        S.__contains__(x)


def test_what_can_be_told_is_told():
    K = QuadraticField(-1)
    assert algebra(K)(a) - 1 in AUGMENTATION and K.gen() * (algebra(K)(a) - 1) not in AUGMENTATION
    assert "a, ba, bb" in si.PrefixCodes(2) and matrix(K, [[2]]) in si.FerrersMatrices(QQ, [1])
    for foreign in (None, QQ, FreeGroup("s,t").gen(0), algebra(GF(5))(a) - 1, matrix(QQ, 2)):
        assert foreign not in AUGMENTATION and foreign not in Subgroup(F, F)


@pytest.mark.parametrize(
    ("ours", "gens", "side", "equal"),
    [
        ("a - 1, b - 1", [X - 1, Y - 1], "twosided", True),
        ("a - 1, b - 1", [X - 1, Y - 1], "left", True),
        ("a - 1, b - 1", [X - 1], "twosided", False),
        ("a - 1, b - 1", [X - 1, Y * (Y - 1) * X], "twosided", True),
        ("a - 1, b - 1", [X - 1, (Y - 1) * X], "left", True),
        ("a - 1, b - 1", [Y - 1, (X - 1) * Y * X], "left", False),
        ("a - 1, b - 1", [X - 1, Y**2 - 1], "twosided", False),
        ("a - 1, b - 1", [X - 2], "twosided", False),
        ("a - 1", [X - 1], "twosided", False),
        ("a^2 - 1, b - 1, ab - a", [X**2 - 1, Y - 1], "twosided", True),
        ([0], [A.zero()], "twosided", True),
        ([1], [X], "twosided", True),
    ],
)
def test_equality_with_ideals_of_other_sides(ours, gens, side, equal):
    I, theirs = RightIdeal(A, ours), A.ideal(gens, side=side)
    assert (I == theirs, I != theirs) == (equal, not equal)


def test_equality_that_no_closure_decides():
    """The quotient is the group algebra of the (2, 3, 7) group, which is perfect and infinite."""
    with pytest.raises(UndecidedError, match="did not close"):
        assert AUGMENTATION == A.ideal([X**2 - 1, Y**3 - 1, (X * Y) ** 7 - 1])
