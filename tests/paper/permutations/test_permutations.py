from itertools import pairwise, permutations

import brute_force
import numpy
import pytest
from helpers import F
from sage.all import ZZ, Permutation, Permutations, PowerSeriesRing, SymmetricGroup, SymmetricGroupAlgebra, libgap
from sage.combinat.q_analogues import q_factorial

from sage_ideals import (
    IndecomposablePermutation,
    IndecomposablePermutations,
    RegularRightCongruences,
    RightCongruence,
    Subgroup,
    Subgroups,
    hook_statistic,
    hooks,
    indecomposable_factors,
    inversion_series,
    left_to_right_maxima,
    reduced_permutation,
    shifted_concatenation,
    twisted_key,
    versions,
)

q = ZZ["q"].gen()


@pytest.mark.parametrize("n", range(9))
def test_listing_and_polynomial_match_brute_force(n):
    S, expected = IndecomposablePermutations(n), brute_force.indecomposables(n)
    assert [list(theta) for theta in S] == expected == S.tables().tolist()
    assert S.cardinality() == len(expected)
    assert S.inversion_polynomial() == sum(q ** Permutation(p).number_of_inversions() for p in expected)


def test_membership_is_sages_full_support():
    S = IndecomposablePermutations(5)
    assert all((p in S) == p.has_full_support() for p in Permutations(5))


def test_series_is_that_of_a_free_monoid():
    series = inversion_series(25)
    assert 1 / (1 - series) == PowerSeriesRing(ZZ["q"], "t")([q_factorial(n) for n in range(25)], 25)


@pytest.mark.parametrize("n", range(1, 8))
def test_theorem_3_goes_round(n):
    thetas = IndecomposablePermutations(n + 1).list()
    congruences = [theta.to_congruence() for theta in thetas]
    assert congruences == RegularRightCongruences(n).list()
    assert [R.to_permutation() for R in congruences] == thetas
    assert [H.to_permutation() for H in Subgroups(F, index=n)] == thetas


@pytest.mark.parametrize("n", [*range(1, 7), 60])
def test_theorem_3_is_the_papers_definition(n):
    S = RegularRightCongruences(n)
    for R in S if n < 7 else [S.random_element() for _ in range(20)]:
        phi = R.relations()
        phi[min(phi)] = "a^-1"
        targets = sorted([*R.code().prefixes(), "a^-1"], key=twisted_key)
        assert [targets.index(phi[c]) + 1 for c in sorted(phi)] == R.to_permutation()
        assert RightCongruence(R.relations()) == R


def test_theorem_3_goes_round_at_size_10000():
    for _ in range(3):
        theta = IndecomposablePermutation(Permutations(10_000).random_element())
        H = theta.to_subgroup(F)
        assert H.index() == 9_999
        assert Subgroup.from_permutations(F, H.permutations()).to_permutation() == theta


@pytest.mark.parametrize("n", [*range(8), 150])
def test_hooks_maxima_and_factors(n):
    for p in map(
        list, permutations(range(1, n + 1)) if n < 8 else (Permutations(n).random_element() for _ in range(10))
    ):
        union = {cell for row in range(1, n + 1) for cell in hooks(p, row)}
        assert sorted(union) == hooks(p)
        assert hook_statistic(p) == len(union) == 2 * Permutation(p).number_of_inversions() + len(versions(p))
        maxima, factors = left_to_right_maxima(p), indecomposable_factors(p)
        k = len(maxima)
        lemma_8 = hook_statistic(reduced_permutation(p)) + k * n - k * (k + 1) // 2 + sum(j - i for i, j in maxima)
        assert hook_statistic(p) == lemma_8
        assert (len(factors) <= 1) == all(j >= i for (_, j), (i, _) in pairwise(maxima))  # Lemma 7
        assert shifted_concatenation(*factors) == p
        assert all(IndecomposablePermutation(list(factor)) == factor for factor in factors)


def test_works_wherever_a_permutation_does():
    theta, plain = IndecomposablePermutation("321"), Permutation([3, 2, 1])
    assert isinstance(theta, Permutation) and theta == plain == theta and hash(theta) == hash(plain)
    results = [theta * theta, theta**2, theta**0, theta.reverse(), theta.complement(), theta * plain, plain * theta]
    assert all(result == [1, 2, 3] and not isinstance(result, IndecomposablePermutation) for result in results)
    assert ~theta == theta**-1 == theta.inverse() == plain
    assert theta.rank() == plain.rank() and theta.reduced_word() == plain.reduced_word()
    assert SymmetricGroup(3)(theta) == SymmetricGroup(3)(plain)
    assert SymmetricGroupAlgebra(ZZ, 3)(theta) ** 2 == 1
    assert not isinstance(theta.apply_simple_reflection(1), IndecomposablePermutation)


FORMS = [
    [3, 2, 5, 4, 6, 1],
    "325461",
    "3 2 5 4 6 1",
    "3,2,5,4,6,1",
    " [3, 2, 5, 4, 6, 1]\n",
    "(1,3,5,6)",
    "(1 3 5 6)(2)(4)",
    [(1, 3, 5, 6)],
    Permutation([3, 2, 5, 4, 6, 1]),
    SymmetricGroup(6)("(1,3,5,6)"),
    libgap.PermList([3, 2, 5, 4, 6, 1]),
    numpy.array([3, 2, 5, 4, 6, 1]),
]


@pytest.mark.parametrize("form", FORMS, ids=repr)
def test_forms_of_a_permutation(form):
    S = IndecomposablePermutations(6)
    assert IndecomposablePermutation(form) == S(form) == S[S.rank(form)] == [3, 2, 5, 4, 6, 1]
    assert form in S and hook_statistic(form) == 22 and reduced_permutation(form) == [2, 3, 1]
    assert indecomposable_factors(form) == [[3, 2, 5, 4, 6, 1]]
    assert Subgroup.from_permutations(F, [form, "(1,2,3,4,5,6)"]).index() == 6
