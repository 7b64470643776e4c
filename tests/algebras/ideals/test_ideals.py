"""The sets of ideals and their cells."""

from collections import Counter

import brute_force
import pytest
from helpers import F, algebra, free_group
from sage.all import GF, GL, QQ, ZZ, MatrixSpace, QuadraticField, matrix, vector

from sage_ideals import (
    IndecomposablePermutations,
    PrefixCodes,
    RightIdeal,
    RightIdeals,
    Subgroups,
    hook_statistic,
    number_of_right_ideals,
)

q = ZZ["q"].gen()


@pytest.mark.parametrize(
    ("n", "g", "order", "invertible"),
    [(*case, True) for case in [(2, 2, 2), (2, 2, 3), (3, 2, 2), (2, 3, 2), (3, 1, 2)]]
    + [pytest.param(2, 2, 4, True, marks=pytest.mark.long)]
    + [(*case, False) for case in [(1, 2, 3), (2, 2, 2), (2, 2, 3), (2, 3, 2), (3, 1, 2)]],
)
def test_the_sets_are_those_of_brute_force(n, g, order, invertible):
    S = RightIdeals(algebra(GF(order), g, invertible), codimension=n)
    listed = [brute_force.annihilator(I.matrices()) for I in S]
    assert len(listed) == len(set(listed)) == S.cardinality() == S.counting_polynomial()(order)
    assert set(listed) == brute_force.ideals(GF(order), n, g, invertible)


@pytest.mark.parametrize(
    ("order", "g", "invertible", "counts"),
    [
        (2, 2, True, [1, 16, 1088, 290816]),
        (3, 2, True, [4, 360, 283824, 1922950368]),
        (4, 2, True, [9, 2592, 11280384, 752690921472]),
        (2, 3, True, [1, 104, 195328, 6081118208]),
        (2, 2, False, [4, 96, 8704, 2801664]),
    ],
)
def test_table_of_counts(order, g, invertible, counts):
    sets = [RightIdeals(algebra(GF(order), g, invertible), n) for n in range(1, 5)]
    assert [S.cardinality() for S in sets] == [S.counting_polynomial()(order) for S in sets] == counts
    assert [S.rank(S[-1]) + 1 for S in sets] == counts


@pytest.mark.parametrize(
    ("n", "g", "first", "numbers"),
    [(2, 3, 3, [3, 3, 1]), (3, 3, 8, [9, 21, 26, 22, 13, 5, 1]), (2, 4, 4, [4, 6, 4, 1])],
)
def test_table_of_cells(n, g, first, numbers):
    S = RightIdeals(algebra(QQ, g), n)
    assert Counter(cell.affine_dimension() for cell in S.cells()) == dict(enumerate(numbers, first))
    assert S.counting_polynomial() == sum(
        (q - 1) ** cell.torus_rank() * q ** cell.affine_dimension() for cell in S.cells()
    )


@pytest.mark.parametrize("n", range(1, 7))
def test_theorem_1_and_the_dimension_of_a_cell(n):
    S, thetas = RightIdeals(algebra(QQ), n), IndecomposablePermutations(n + 1)
    dimensions = [(n + 1) * (n - 2) // 2 + theta.number_of_inversions() for theta in thetas]
    assert [cell.affine_dimension() for cell in S.cells()] == dimensions
    assert number_of_right_ideals(n) == (q - 1) ** (n + 1) * sum(q**d for d in dimensions)
    assert number_of_right_ideals(n) * q ** (n + 1) == (q - 1) ** (n + 1) * sum(q ** hook_statistic(p) for p in thetas)


def test_theorem_1_at_codimension_40():
    expected = (q - 1) ** 41 * q ** (41 * 38 // 2) * IndecomposablePermutations(41).inversion_polynomial()
    assert number_of_right_ideals(40) == expected
    assert [number_of_right_ideals(40, value) for value in (0, 1, -1, 9, QQ((1, 2)))] == [
        expected(value) for value in (0, 1, -1, 9, QQ((1, 2)))
    ]


def test_free_algebra_cells_count_the_pairs_p_before_c():
    for n in range(1, 7):
        S = RightIdeals(algebra(QQ, invertible=False), n)
        dimensions = [sum(p < c for p in C.prefixes() for c in C.words()) for C in PrefixCodes(n)]
        assert [(S.cell(C).torus_rank(), S.cell(C).affine_dimension()) for C in PrefixCodes(n)] == [
            (0, d) for d in dimensions
        ]
        assert S.counting_polynomial() == sum(q**d for d in dimensions)


def test_example_over_gf3():
    first = [[0, 1, 0, 0, 0], [2, 1, 0, 0, 0], [0, 0, 0, 1, 0], [1, 2, 1, 0, 0], [0, 1, 1, 2, 2]]
    second = [[0, 0, 1, 0, 0], [1, 1, 0, 0, 0], [0, 0, 0, 0, 1], [2, 2, 1, 1, 0], [1, 0, 2, 1, 1]]
    I = RightIdeal.from_matrices(algebra(GF(3)), [first, second])
    assert I.matrices() == (matrix(GF(3), first), matrix(GF(3), second))
    assert RightIdeal.from_matrices(I.ring(), {"b": GL(5, 3)(second), "a": GL(5, 3)(first)}) == I
    assert I.cell().subgroup().to_permutation() == [3, 2, 5, 4, 6, 1] and I.cell().affine_dimension() == 16


FIELDS = [GF(2), GF(3), GF(4), GF(9, "w", modulus=[1, 0, 1]), GF(256), GF(257), GF(3**20), GF(2**61 - 1)]


@pytest.mark.parametrize("K", FIELDS, ids=str)
@pytest.mark.parametrize(("g", "invertible"), [(1, True), (2, True), (3, True), (2, False)])
def test_a_random_ideal_is_consistent(K, g, invertible):
    A = algebra(K, g, invertible)
    S = RightIdeals(A, 5)
    I = S.random_element()
    assert I in S and I in I.cell() and I.cell().point(*I.coordinates()) == I == S[S.rank(I)]
    assert all(each.parent() is MatrixSpace(K, 5) and each.is_immutable() for each in I.matrices())
    assert len(I.gens()) == I.rank() == 5 * (g - 1) + 1 and all(f.parent() is A and f in I for f in I.gens())
    while not (change := MatrixSpace(K, 5).random_element()).is_invertible():
        pass
    assert RightIdeal.from_matrices(A, [~change * each * change for each in I.matrices()], change[0]) == I
    word = "abcabbc"
    letters = [letter for letter in word if letter in "abc"[:g]]
    image = I.quotient().gen(0)
    for letter in letters:
        image *= I.matrices()["abc".index(letter)]
    remainder = I.reduce("".join(letters))
    assert I.vector(remainder) == image and I.reduce(remainder) == remainder
    assert RightIdeal(A, I.gens()) == I and 1 not in I


@pytest.mark.parametrize("K", [GF(2), GF(4), QQ, QuadraticField(5)], ids=str)
def test_a_subgroups_ideal_is_the_origin_of_its_cell(K):
    A = algebra(K, 3)
    for H in Subgroups(free_group(3), index=3)[::7]:
        I, cell = H.ideal(K), RightIdeals(A, 3).cell(H)
        assert I == RightIdeal(A, [A(h) - 1 for h in H.gens()]) and I.cell() is cell and cell.subgroup() == H
        assert I.coordinates() == ((1,) * 7, (0,) * cell.affine_dimension())
        assert I.matrices() == tuple(p.to_matrix().transpose().change_ring(K) for p in H.permutations())


def test_generic_point_specialises_to_every_point():
    for cell in RightIdeals(algebra(QQ), 3).cells():
        units = [QQ(i + 2) / 3 for i in range(cell.torus_rank())]
        scalars = [QQ(i) - 3 for i in range(cell.affine_dimension())]
        generic, I = cell.generic_point(), cell.point(units, scalars)
        assert (
            tuple(matrix(QQ, 3, [entry(*units, *scalars) for entry in each.list()]) for each in generic) == I.matrices()
        )
        assert all(each.determinant().is_unit() for each in generic)
        assert I.cell() is cell and I.coordinates() == (tuple(units), tuple(scalars))


def test_ideals_come_cell_by_cell():
    S = RightIdeals(algebra(GF(3)), 2)
    assert S.list() == [I for cell in S.cells() for I in cell]
    for cell in S.cells():
        coordinates = [[int(x) for part in I.coordinates() for x in part] for I in cell]
        assert coordinates == sorted(coordinates) and all(I.cell() is cell for I in cell)


def test_restriction_is_onto_the_ideals_with_invertible_letters():
    restricted = [I.restriction() for I in RightIdeals(algebra(GF(3)), 2)]
    everything = RightIdeals(algebra(GF(3), invertible=False), 2)
    assert set(restricted) == {J for J in everything if all(each.is_invertible() for each in J.matrices())}
    assert [J.extension() for J in restricted] == RightIdeals(algebra(GF(3)), 2).list()


@pytest.mark.parametrize("K", [GF(3), QQ], ids=str)
def test_codimension_0(K):
    A = algebra(K)
    S = RightIdeals(A, 0)
    (I,) = S
    assert I == RightIdeal(A, [1]) == S.random_element() == RightIdeal.from_matrices(A, [[], []])
    assert (I.gens(), I.rank(), I.reduce("ab"), S.cells().list(), S.counting_polynomial()) == ((A.one(),), 1, 0, [], 1)
    assert (
        "a" in I and I.express("a") == (A(F.gen(0)),) and I.action("a").nrows() == 0 and I.vector("a") == vector(K, 0)
    )


def test_large_codimension():
    for A in (algebra(GF(3)), algebra(GF(4), 3), algebra(GF(2), invertible=False)):
        S = RightIdeals(A, 50)
        I = S.random_element()
        assert next(iter(S)).codimension() == 50 and S[S.rank(I)] == I and len(repr(I)) < 80
    I = RightIdeals(algebra(GF(3)), 200).random_element()
    assert all(each in GL(200, GF(3)).matrix_space() and each.rank() == 200 for each in I.matrices())
