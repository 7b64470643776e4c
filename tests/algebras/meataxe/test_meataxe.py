"""Both back ends of the MeatAxe, on modules whose structure is known by construction."""

import pytest
from helpers import F, algebra, run_python
from sage.all import GF, QQ, QuadraticField, QuaternionGroup, block_diagonal_matrix, matrix, random_matrix

from sage_ideals import Representation, RightIdeal


def in_a_random_basis(matrices):
    K, n = matrices[0].base_ring(), matrices[0].nrows()
    while not (change := random_matrix(K, n)).is_invertible():
        pass
    return [change * each * ~change for each in matrices]


def copies(matrices, count):
    return [block_diagonal_matrix([each] * count, subdivide=False) for each in matrices]


@pytest.mark.parametrize("q", [2, 257, 289, 512, 2**31 - 1, 3**11])
def test_isomorphisms_over_each_kind_of_finite_field(q):
    K = GF(q)
    block, one = matrix(K, [[1, 1], [0, 1]]), matrix.identity(K, 2)
    (X,), Y = copies([block], 3), block_diagonal_matrix([block, block, one], subdivide=False)
    M = Representation(F, [X, X**2])
    for _ in range(12 if q < 1000 else 2):
        N = Representation(F, in_a_random_basis([X.T, X.T**2]))
        is_isomorphic, T = M.is_isomorphic(N, certificate=True)
        assert is_isomorphic and T.is_invertible() and all(x * T == T * y for x, y in zip(M.matrices(), N.matrices()))
        assert [each.dimension() for each in N.indecomposable_summands()] == [2] * 3 and N.socle().dimension() == 3
    assert M.is_isomorphic(Representation(F, [Y, Y**2]), certificate=True) == (False, None)


def test_a_certificate_by_summands():
    """Over GF(2) a random map between sums of many simple modules is hardly ever invertible."""
    A = algebra(GF(2), 4, invertible=False)
    diagonals = [matrix.diagonal(GF(2), [i >> bit & 1 for i in range(16)], sparse=False) for bit in range(4)]
    M, N = Representation(A, diagonals), Representation(A, in_a_random_basis(diagonals))
    _, T = M.is_isomorphic(N, certificate=True)
    assert T.is_invertible() and all(x * T == T * y for x, y in zip(M.matrices(), N.matrices()))


def test_quotients_past_codimension_8():
    """The sums differ in one summand, and all four spaces of maps have one dimension."""
    A = algebra(QQ, 2, invertible=False)

    def ideal(*slopes):
        parts = [(matrix(QQ, [[k, 1], [0, k]]), matrix(QQ, [[0, slope], [0, 0]])) for k, slope in enumerate(slopes)]
        return RightIdeal.from_matrices(
            A, [block_diagonal_matrix(each, subdivide=False) for each in zip(*parts)], [1, 0] * 5
        )

    assert not ideal(1, 1, 1, 1, 1).has_isomorphic_quotient(ideal(1, 1, 1, 1, 2))
    assert ideal(1, 1, 1, 1, 2).has_isomorphic_quotient(ideal(1, 1, 1, 1, 2).colon("a + 1"))


@pytest.mark.parametrize("K", [QQ, QuadraticField(-1, "i")], ids=["QQ", "Gauss"])
@pytest.mark.parametrize(("size", "count"), [(2, 2), (2, 3), (3, 2)])
def test_copies_of_a_simple_module(K, size, count):
    A = algebra(K, invertible=False)
    for _ in range(6 if K is QQ else 3):
        while not (simple := Representation(A, [random_matrix(K, size) for _ in "ab"])).is_absolutely_simple():
            pass
        M = Representation(A, in_a_random_basis(copies(simple.matrices(), count)))
        for parts in (M.composition_factors(), M.indecomposable_summands()):
            assert len(parts) == count and all(map(simple.is_isomorphic, parts))
        assert (M.is_simple(), M.is_indecomposable(), M.radical().dimension()) == (False, False, 0)


def test_the_rational_algebra_of_the_quaternion_group():
    M = RightIdeal(QuaternionGroup().algebra(QQ), []).representation()
    assert (M.radical().dimension(), M.socle().dimension()) == (0, 8)
    assert [each.dimension() for each in M.indecomposable_summands()] == [1, 1, 1, 1, 4]
    assert M.composition_factors()[-1].is_simple() and not M.composition_factors()[-1].is_absolutely_simple()


def test_many_copies_need_little_memory():
    program = """
import resource
from sage.all import *
from sage_ideals import *
one, change = matrix.identity(GF(3), 300), GL(200, 3).random_element().matrix()
X = change * block_diagonal_matrix([matrix(GF(3), [[1, 1], [0, 1]])] * 100, subdivide=False) * ~change
before = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
for M in (Representation(FreeGroup(2), [one, one]), Representation(FreeGroup(2), [X, X])):
    print(len(M.indecomposable_summands()), M.is_indecomposable())
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before < 400_000)
"""
    assert run_python(program).split() == ["300", "False", "100", "False", "True"]
