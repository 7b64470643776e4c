from collections import Counter
from itertools import combinations

import brute_force
import pytest
from helpers import algebra
from sage.all import GF, QQ, QuadraticField, QuaternionAlgebra, block_matrix, companion_matrix, matrix, prod

from sage_ideals import (
    RightIdeal,
    RightIdeals,
    number_of_absolutely_simple_modules,
    number_of_commutative_ideals,
    number_of_maximal_right_ideals,
)

# g, n, q: all, maximal, two-sided, commuting
TABLE = {
    (2, 2, 2): (16, 13, 7, 7),
    (2, 2, 3): (360, 302, 52, 52),
    (2, 3, 2): (1088, 926, 27, 27),
    (2, 4, 2): (290816, 263214, 142, 127),
    (3, 2, 2): (104, 97, 20, 20),
}


@pytest.mark.parametrize(
    ("g", "n", "q"), [pytest.param(*row, marks=[pytest.mark.long] * (row[1] > 3)) for row in TABLE]
)
def test_table_by_filtering_and_by_formula(g, n, q):
    S, (total, maximal, two_sided, commuting) = RightIdeals(algebra(GF(q), g), n), TABLE[g, n, q]
    kinds = Counter(S.distribution(lambda I: (I.is_two_sided(), I.letters_commute())))
    assert kinds == Counter(
        {(False, False): total - two_sided, (True, False): two_sided - commuting, (True, True): commuting}
    )
    assert S.maximal_ideals().cardinality() == number_of_maximal_right_ideals(n, rank=g)(q) == maximal
    assert g != 2 or number_of_commutative_ideals(n)(q) == commuting
    if n < 4:
        assert sum(1 for _ in S.maximal_ideals()) == maximal
        absolutely = sum(I.is_absolutely_simple() for I in S)
        assert absolutely * (q - 1) == (q**n - 1) * number_of_absolutely_simple_modules(n, q, rank=g)


@pytest.mark.parametrize(
    ("g", "n", "q", "invertible"), [(2, 2, 2, False), (2, 2, 3, False), (1, 4, 2, False), (1, 3, 4, True)]
)
def test_formula_beyond_the_table(g, n, q, invertible):
    S = RightIdeals(algebra(GF(q), g, invertible), n).maximal_ideals()
    assert sum(1 for _ in S) == S.cardinality() == S.counting_polynomial()(q)


@pytest.mark.parametrize(
    ("K", "n"),
    [(GF(2), 3), (GF(4), 2), pytest.param(GF(9, "w", modulus=[1, 0, 1]), 2, marks=pytest.mark.long)],
    ids=str,
)
def test_meataxe_agrees_with_brute_force(K, n):
    S = RightIdeals(algebra(K), n)
    for I in [*S[:: S.cardinality() // 20], *S[:10]]:
        assert I.is_maximal() == brute_force.is_simple(I.matrices())


@pytest.mark.parametrize("K", [GF(2), GF(8), GF(1000003), GF(3**11), QQ, QuadraticField(2)], ids=str)
def test_composition_factors_of_a_triangular_module(K):
    A = algebra(K)
    simple = RightIdeal.from_matrices(A, [[[0, 1], [1, 0]], [[1, 1], [0, 1]]])
    line = RightIdeal(A, [{"a": 1, "1": -K.gen()}, "b - 1"])
    I = simple.intersection(line).intersection(RightIdeal.from_matrices(A, simple.matrices(), [0, 1]))
    factors = I.composition_factors()
    assert simple.is_absolutely_simple() and not I.is_maximal() and [J.codimension() for J in factors] == [1, 2, 2]
    assert factors[0] == line and all(J.is_maximal() and J.has_isomorphic_quotient(simple) for J in factors[1:])


def test_composition_factors_multiply_the_characteristic_polynomials():
    for I in RightIdeals(algebra(GF(2)), 4)[::9001]:
        factors = I.composition_factors()
        assert all(brute_force.is_simple(J.matrices()) for J in factors)
        assert prod(J.action("a + ab").charpoly() for J in factors) == I.action("a + ab").charpoly()


def test_isomorphism_agrees_with_brute_force():
    ideals = [*RightIdeals(algebra(GF(2)), 2), *RightIdeals(algebra(GF(2), invertible=False), 2)[::3]]
    for I, J in combinations(ideals, 2):
        if I.ring() is J.ring():
            assert I.has_isomorphic_quotient(J) == brute_force.are_isomorphic(I.matrices(), J.matrices())


def test_isomorphism_where_only_the_last_resort_decides():
    """Two extensions in opposite orders have maps both ways, and no isomorphism."""
    for K in (GF(3), QQ):
        A = algebra(K)
        I, J = (RightIdeal.from_matrices(A, [[[x, 0], [0, -x]], [[1, 1], [0, 1]]]) for x in (1, -1))
        assert not I.has_isomorphic_quotient(J)


def test_the_quaternions_are_simple_but_not_absolutely():
    A = algebra(QQ)
    I = RightIdeal.from_matrices(A, [each.matrix() for each in QuaternionAlgebra(-1, -1).gens()[:2]])
    assert not I.is_absolutely_simple() and I.is_two_sided() and not I.letters_commute()
    assert I.is_maximal()


def test_a_non_split_extension_over_the_rationals():
    x, y, one = matrix(QQ, [[0, 1], [1, 0]]), matrix(QQ, [[1, 1], [0, 1]]), matrix.identity(QQ, 2)
    I = RightIdeal.from_matrices(algebra(QQ), [block_matrix([[x, 0], [0, x]]), block_matrix([[y, one], [0, 2 * y]])])
    assert [J.codimension() for J in I.composition_factors()] == [2, 2]


def test_two_sided_ideals_by_their_definition():
    A = algebra(GF(2))
    letters = [A(x) for x in A.group().gens()]
    for I in RightIdeals(A, 3)[::29]:
        assert I.is_two_sided() == all(x * f in I for x in letters for f in I.gens())
        J = I.largest_two_sided_ideal()
        assert J <= I and J.is_two_sided() and all(I.action(f) == 0 for f in J.gens())
        words = {"": I.action(1)}
        for _ in range(8):
            words.update(
                {word + x: value * I.action(x) for word, value in words.items() for x in "ab" if word + x not in words}
            )
        assert J.codimension() == matrix([value.list() for value in words.values()]).rank()
    assert RightIdeal(A, "a - 1").largest_two_sided_ideal() == RightIdeal(A, []) and RightIdeal(A, []).is_two_sided()


@pytest.mark.parametrize("K", [GF(3), GF(4), GF(2**31 - 1), QQ], ids=str)
def test_a_jordan_block_has_equal_factors(K):
    block = matrix(K, 40, 40, lambda i, j: j - i in (0, 1))
    I = RightIdeal.from_matrices(algebra(K), [block, block**2])
    assert I.composition_factors() == [RightIdeal(algebra(K), "a - 1, b - 1")] * 40 and not I.is_maximal()


def test_composition_factors_are_the_same_in_every_call():
    S = RightIdeals(algebra(GF(3)), 3).maximal_ideals()
    I = S.random_element().intersection(S.random_element()).intersection(S.random_element())
    assert len({tuple(I.composition_factors()) for _ in range(10)}) == 1


@pytest.mark.parametrize(
    "K", [GF(2), GF(131), GF(9, "w", modulus=[1, 0, 1]), GF(1009), GF(2**31 - 1), GF(3**11)], ids=str
)
def test_absolute_simplicity_and_isomorphism_by_their_definitions(K):
    A = algebra(K)
    companion = companion_matrix(K["x"].irreducible_element(3), format="bottom")
    ideals = [
        RightIdeal.from_matrices(A, [companion, companion**2]),
        *(RightIdeals(A, 3).random_element() for _ in range(4)),
    ]
    assert ideals[0].is_maximal() and not ideals[0].is_absolutely_simple()
    for I in ideals:
        assert I.is_absolutely_simple() == (I.largest_two_sided_ideal().codimension() == 9)
        assert I.has_isomorphic_quotient(RightIdeal.from_matrices(A, I.matrices(), I.vector("ab")))
        assert not I.has_isomorphic_quotient(RightIdeal.from_matrices(A, [companion, companion**0]))


@pytest.mark.parametrize("K", [GF(3), GF(4), QQ], ids=str)
def test_powers_and_shared_prefixes_act_as_matrices_do(K):
    I = RightIdeal.from_matrices(algebra(K), [[[0, 1, 0], [0, 0, 1], [1, 1, 0]], [[1, 1, 0], [0, 1, 1], [0, 0, 1]]])
    x, y = I.matrices()
    text = "a^2001 + a^2000 b - (aB)^333 a + a^77 + a^1000 b^-99 + (aB)^100 + 1"
    expected = x**2001 + x**2000 * y - (x * ~y) ** 333 * x + x**77 + x**1000 * y**-99 + (x * ~y) ** 100 + 1
    assert I.action(text) == expected and I.vector(text) == expected[0]
