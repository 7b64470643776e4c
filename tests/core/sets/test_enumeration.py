"""What every finite set promises: ranking, slices, tables and uniform samples."""

from collections import Counter

import numpy
import pytest
import sage.all
from helpers import F, a, algebra, free_group
from sage.all import GF, QQ, ZZ, libgap, matrix, set_random_seed
from scipy.stats import chi2

from sage_ideals import (
    FerrersMatrices,
    IndecomposablePermutations,
    PrefixCode,
    PrefixCodes,
    RegularRightCongruences,
    RightCongruences,
    RightIdeal,
    RightIdeals,
    Subgroup,
    Subgroups,
)

CODE = PrefixCode("aa, ab, ba, bb")
SETS = [
    IndecomposablePermutations(1),
    IndecomposablePermutations(5),
    PrefixCodes(0),
    PrefixCodes(5),
    PrefixCodes(3, "xyz"),
    RightCongruences(3),
    RightCongruences(2, "abc"),
    RightCongruences(4, "a"),
    RegularRightCongruences(4),
    CODE.congruences(),
    CODE.congruences(regular=True),
    Subgroups(F, index=4),
    Subgroups(free_group(1), index=4),
    Subgroups(free_group(3), index=3),
    Subgroups(F, index=5).conjugacy_class_representatives(),
    Subgroups(F, index=8).normal_subgroups(),
    RightIdeals(algebra(GF(2)), 0),
    RightIdeals(algebra(GF(3)), 2),
    RightIdeals(algebra(GF(2), 3), 2),
    RightIdeals(algebra(GF(4), 1), 3),
    RightIdeals(algebra(GF(257), 1), 1),
    RightIdeals(algebra(GF(2), invertible=False), 2),
    CODE.ideals(algebra(GF(2))),
    RightIdeals(algebra(GF(3)), 2).cell("321"),
    RightIdeals(algebra(QQ), 3).cells(),
    RightIdeals(algebra(GF(2)), 2).maximal_ideals(),
    FerrersMatrices(GF(2), [2, 3, 3]),
    FerrersMatrices(GF(3), [1, 2, 3], rank=2),
    FerrersMatrices(GF(4), [2, 2]).cell("12"),
]
every_set = pytest.mark.parametrize("S", SETS, ids=lambda S: repr(S)[:70])


@every_set
def test_ranks_and_slices_follow_iteration(S):
    listed = list(S)
    count = len(listed)
    assert count == len(set(listed)) == S.cardinality() and S.cardinality().parent() is ZZ
    assert [S.rank(x) for x in listed] == list(range(count))
    assert [S[i] for i in reversed(range(count))] == listed[::-1]
    assert [x for start in range(0, count + 7, 7) for x in S.iterator_range(start, start + 7)] == listed
    for part in (slice(None), slice(-3, None), slice(2, -1, 5), slice(None, None, -9), slice(5, 2), slice(0, 10**30)):
        assert S[part] == listed[part]
    assert (S.first(), S.last(), S[-count]) == (listed[0], listed[-1], listed[0])
    for index in (count, -count - 1):
        with pytest.raises(IndexError, match="out of range"):
            S[index]


@every_set
def test_samples_pass_a_chi_square_test(S):
    count = int(S.cardinality())
    draws = max(8 * count, 400)
    seen = Counter(S.random_element() for _ in range(draws))
    assert set(seen) <= set(S)
    statistic = sum(number**2 for number in seen.values()) * count / draws - draws
    assert count == 1 or 0.0005 < chi2.cdf(statistic, count - 1) < 0.9995
    samples = []
    for _ in range(2):
        set_random_seed(7)
        samples.append([S.random_element() for _ in range(5)])
    assert samples[0] == samples[1]


@every_set
def test_sages_test_suite(S):
    # Sage's test of uniformity fails one set in a hundred by design; the test above is ours.
    sage.all.TestSuite(S).run(raise_on_failure=True, skip="_test_random")


@every_set
def test_foreign_objects_are_not_members(S):
    foreigners = [None, 2.5, "?", "", b"1", (30, 1, 2), [[1], 2], {1: 2}, {"a": None}, object(), QQ, a, libgap(3), S]
    foreigners += [
        matrix(QQ, 7),
        numpy.zeros((2, 2)),
        Subgroup(F, [a]),
        RightIdeal(algebra(QQ), "a - 1"),
        iter([]),
        10**30,
    ]
    assert not any(x in S for x in foreigners)


def as_table(x):
    if hasattr(x, "transition_table"):
        return x.transition_table()
    if hasattr(x, "permutations"):
        return [[point - 1 for point in p] for p in x.permutations()]
    if hasattr(x, "matrices"):
        K = x.ring().base_ring()
        codes = {K.from_integer(code): code for code in range(K.order())}
        return [[[codes[entry] for entry in row] for row in each] for each in x.matrices()]
    return list(x)


@pytest.mark.parametrize(
    "S",
    [
        *SETS[:2],
        *SETS[5:20],
        *SETS[21:24],
        SETS[25],
        RightIdeals(algebra(GF(9)), 1),
        RightIdeals(algebra(GF(256), 1), 1),
    ],
    ids=lambda S: repr(S)[:70],
)
def test_tables_equal_the_elements(S):
    expected = [as_table(x) for x in S]
    assert S.tables().tolist() == expected
    assert (
        numpy.concatenate([S.tables(start, start + 11) for start in range(0, len(expected) + 11, 11)]).tolist()
        == expected
    )


@pytest.mark.parametrize("order", [4, 9, 251, 256])
def test_compiled_points_equal_sages_matrix_products(order):
    A = algebra(GF(order))
    S = RightIdeals(A, 4)
    start = S.cardinality() * 5 // 7
    for place, table in list(enumerate(S.tables(start, start + 3 * order), start))[::37]:
        I = RightIdeal.from_matrices(A, table)
        assert I.cell().point(*I.coordinates()) == I == S[place] and S.rank(I) == place


@pytest.mark.parametrize(
    "S",
    [IndecomposablePermutations(1000), Subgroups(free_group(3), 200), RightCongruences(300), PrefixCodes(500)],
    ids=repr,
)
def test_random_access_far_beyond_listing(S):
    x = S.random_element()
    place = S.rank(x)
    first, second = S.iterator_range(place, place + 2)
    assert first == x and S.rank(second) == place + 1


def test_sizes_at_which_nothing_can_be_counted():
    S = Subgroups(F, index=10**6)
    assert S.random_element().index() == next(iter(S)).index() == S[0].index() == 10**6
    assert Subgroups(free_group(1), index=10**6).random_element().rank() == 1
    assert Subgroups(F, index=300).conjugacy_class_representatives().random_element().index() == 300
    assert IndecomposablePermutations(40_000).first()[-1] == 1


@pytest.mark.parametrize("size", [3, ZZ(3), numpy.int64(3), numpy.uint8(3)], ids=lambda size: type(size).__name__)
def test_forms_of_a_size(size):
    assert Subgroups(F, index=size) is Subgroups(F, 3) and RightIdeals(algebra(QQ), size) is RightIdeals(algebra(QQ), 3)
    assert IndecomposablePermutations(size).cardinality() == 3 and PrefixCodes(size)[size] == PrefixCodes(3)[3]
    assert RightCongruences(size).cardinality() == 216 and len(RegularRightCongruences(size).tables(size)) == 10


def test_empty_sets():
    zero = Subgroups(F, index=0)
    empties = [zero, zero.normal_subgroups(), zero.conjugacy_class_representatives(), RightCongruences(0)]
    for S in [*empties, IndecomposablePermutations(0), RightIdeals(algebra(GF(2)), 0).maximal_ideals()]:
        assert (S.cardinality(), S.list(), len(S.tables()), S.distribution(str), S.is_empty()) == (0, [], 0, {}, True)
        with pytest.raises(ValueError, match="no element"):
            S.random_element()
