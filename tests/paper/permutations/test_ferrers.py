from itertools import combinations_with_replacement, permutations

import brute_force
import pytest
from sage.all import GF, QQ, ZZ, Partition, matrix

from sage_ideals import FerrersMatrices, haglund_polynomial, hook_statistic, q_rook_number

q = ZZ["q"].gen()


def boards(rows, columns):
    return [shape for n in range(1, rows + 1) for shape in combinations_with_replacement(range(columns + 1), n)]


@pytest.mark.parametrize("order", [2, 3])
def test_every_rank_inside_3_by_3_matches_brute_force(order):
    for shape in boards(3, 3):
        expected = brute_force.matrices_on_board(GF(order), shape)
        for rank in range(5):
            S = FerrersMatrices(GF(order), shape, rank=rank)
            listed = [tuple(each.list()) for each in S]
            assert set(listed) == expected.get(rank, set())
            assert len(listed) == len(set(listed)) == S.cardinality() == haglund_polynomial(shape, order, rank)


@pytest.mark.parametrize("n", range(1, 7))
def test_theorem_2_product_equals_the_sum_over_permutations(n):
    weights = {p: q ** hook_statistic(list(p)) for p in permutations(range(1, n + 1))}
    for shape in combinations_with_replacement(range(n + 1), n):
        total = sum(weight for p, weight in weights.items() if all(map(int.__le__, p, shape)))
        assert haglund_polynomial(shape) == (q - 1) ** n * total


def test_rook_numbers_and_cells_match_the_placements():
    for shape in boards(4, 4):
        for k in range(5):
            placements = list(brute_force.rook_placements(shape, k))
            attacked = [len(brute_force.attacked_cells(shape, rooks)) for rooks in placements]
            assert q_rook_number(shape, k) == sum(q ** (sum(shape) - k - p) for p in attacked)
            assert haglund_polynomial(shape, rank=k) == (q - 1) ** k * sum(q**p for p in attacked)
            cells = list(FerrersMatrices(QQ, shape, rank=k).cells())
            assert [{i - 1: j - 1 for i, j in cell.rooks().items()} for cell in cells] == placements
            assert [cell.affine_dimension() for cell in cells] == attacked


def test_elimination_sorts_the_matrices_into_cells():
    S = FerrersMatrices(GF(3), [2, 3, 3])
    for cell in S.cells():
        sigma = cell.permutation()
        assert cell.cardinality() == 2**3 * 3 ** hook_statistic(sigma)
        assert cell[0] == matrix(GF(3), sigma.to_matrix().transpose())
        assert all(S.permutation(each) == sigma and cell.point(*cell.coordinates(each)) == each for each in cell[::17])


def test_large_board():
    shape = [min(40, i + 5) for i in range(40)]
    for rank in (None, 31):
        S = FerrersMatrices(GF(9), shape, rank=rank)
        each = S.random_element()
        assert each.rank() == (rank or 40) and all(j < shape[i] for i, j in each.nonzero_positions())
        assert S[S.rank(each)] == each


@pytest.mark.parametrize("shape", [[2, 3, 3], (3, 3, 2), Partition([3, 3, 2])], ids=repr)
def test_forms_of_a_shape(shape):
    assert FerrersMatrices(GF(2), shape) is FerrersMatrices(GF(2), [2, 3, 3])
    assert haglund_polynomial(shape, 2) == 72 and q_rook_number(shape, 3, 1) == 4


@pytest.mark.parametrize(("shape", "rank"), [([2, 3, 3], 3), ([1, 2, 4, 4], 2), ([1, 1], 2), ([2], 0)])
def test_the_cells_are_a_ranked_set(shape, rank):
    cells = FerrersMatrices(GF(3), shape, rank=rank).cells()
    listed = list(cells)
    assert cells.cardinality() == len(listed) == len(list(brute_force.rook_placements(shape, rank)))
    assert [cells[i] for i in range(len(listed))] == listed and list(map(cells.rank, listed)) == list(
        range(len(listed))
    )


def test_the_cells_still_serve_as_an_iterator():
    S = FerrersMatrices(GF(3), [2, 3, 3])
    cells = S.cells()
    assert [next(cells), next(cells), *cells] == S.cells().list() and next(S.cells()) == S.cells()[0]
