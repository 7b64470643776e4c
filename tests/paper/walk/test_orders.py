"""The orders of enumeration are promised. Each is checked against the manual's definition, on words."""

import pytest
from helpers import algebra, free_group
from sage.all import GF, QQ, matrix

from sage_ideals import FerrersMatrices, PrefixCodes, RightCongruences, RightIdeals, Subgroups, twisted_key


def choices(relations, prefixes, alphabet):
    """At each edge in dictionary order, a leaf comes before an edge of the tree, and leaves compare by their targets."""
    edges = sorted([*relations, *prefixes[1:]])
    return [(0, twisted_key(relations[edge], alphabet)) if edge in relations else (1,) for edge in edges]


def walk_key(R):
    return choices(R.relations(), R.code().prefixes(), R.alphabet())


@pytest.mark.parametrize(("n", "alphabet"), [(4, "ab"), (3, "abc")])
def test_the_order_of_the_walk(n, alphabet):
    congruences = [walk_key(R) for R in RightCongruences(n, alphabet)]
    subgroups = [walk_key(H.to_congruence()) for H in Subgroups(free_group(len(alphabet)), index=n + 1)]
    codes = [choices(dict.fromkeys(C.words(), ""), C.prefixes(), alphabet) for C in PrefixCodes(n + 1, alphabet)]
    assert all(keys == sorted(keys) for keys in (congruences, subgroups, codes))


def test_cells_follow_their_subgroups_and_codes():
    assert [cell.subgroup() for cell in RightIdeals(algebra(QQ, 3), 3).cells()] == Subgroups(free_group(3), 3).list()
    assert [cell.code() for cell in RightIdeals(algebra(QQ, 3, invertible=False), 3).cells()] == PrefixCodes(
        3, "abc"
    ).list()


def test_where_each_coordinate_stands():
    """The rows of the leaves a^2, ab, b: multiples of earlier rows come first, then free entries in twisted order."""
    cell = RightIdeals(algebra(QQ), 2).cell("321")
    assert cell.point([2, 3, 5], [7, 11, 13]).matrices() == (
        matrix([[0, 1], [2, 7]]),
        matrix([[13 * 3, 13 * 11 + 5], [3, 11]]),
    )
    free = RightIdeals(algebra(QQ, invertible=False), 2).cell("aa, ab, b")
    assert free.point([], range(2, 8)).matrices() == (matrix([[0, 1], [2, 3]]), matrix([[6, 7], [4, 5]]))
    board = FerrersMatrices(QQ, [2, 3], rank=2).cell({1: 2, 2: 3})
    assert board.point([2, 3], [5, 7, 11]) == matrix([[5, 2, 0], [7 * 5 + 11, 7 * 2, 3]])


@pytest.mark.parametrize("K", [GF(4), GF(9), GF(512)], ids=str)
def test_field_elements_follow_from_integer(K):
    listed = [I.matrices()[0][0, 0] for I in RightIdeals(algebra(K, 1), 1)]
    assert listed == [K.from_integer(code) for code in range(1, K.order())]
