"""Inputs that are inside the limits, and that a plain method would choke on."""

from collections import Counter
from itertools import product
from random import Random

import pytest
from helpers import a, algebra, b
from sage.all import GF, QQ, Infinity, QuadraticField, divisors, dumps, loads, matrix, sigma
from scipy.stats import chisquare

import sage_ideals as si
from sage_ideals import RightIdeals, Subgroups, two_sided_ideal
from sage_ideals.groups.formulas.sampling import sample_from_counts


def test_long_powers_have_measures_and_ranks():
    assert si.expected_fixed_points(a**1999) == 2 and si.expected_fixed_points(a**1998 * b) == 1
    assert si.expected_fixed_points(a**1680, with_threshold=True) == (len(divisors(1680)), 1680)
    assert si.primitivity_rank(a**5000) == 1 and len(si.critical_extensions(b * a**5000 / b)) == 19
    for call in (lambda: si.primitivity_rank(a**2500 * b**2500), si.Subgroup(a.parent(), [a**5000]).fringe):
        with pytest.raises(OverflowError, match=r"whitehead_minimize$"):
            call()


def test_a_long_relation_is_checked_and_a_longer_one_refused():
    A = algebra(GF(3))
    # The exponent of GL_2(3) is 24.
    assert set(RightIdeals(A, 2, relations="a^10000 - 1")) == set(RightIdeals(A, 2, relations="a^8 - 1"))
    with pytest.raises(OverflowError, match="letters in the relations"):
        RightIdeals(A, 2, relations="a^100001 - 1").first()


@pytest.mark.parametrize(("orders", "n"), [((2, 3), 6), ((2, 5), 8), ((4, 0), 3), ((2, 2, 3), 4), ((6, 1, 4), 4)])
def test_samples_from_the_counts_are_uniform(orders, n):
    names, random = "abc"[: len(orders)], Random(0)
    S = Subgroups(f"<{','.join(names)} | {','.join(f'{x}^{k}' for x, k in zip(names, orders))}>", n)
    counts = Counter(sample_from_counts(orders, n, random) for _ in range(20 * len(S)))
    assert set(counts) == {H._table for H in S} and chisquare(list(counts.values())).pvalue > 1e-4


def test_samples_where_transitive_actions_are_rare():
    S = Subgroups("<a,b | a^2, b^31>", index=60)
    assert S.cardinality() == 1800 and S.random_element() in S
    assert S.conjugacy_class_representatives().random_element() in S


@pytest.mark.parametrize("text", ["<a,b | [a,b]>", "<a | a^12>", "<a,b | a^2, b^2>", "<a,b | b>", "<a | a>"])
def test_short_formulas_agree_with_the_search(text):
    for n, bound in product((0, 1, 2, 9, 12), ("index", "max_index")):
        S = Subgroups(text, **{bound: n})
        assert S.cardinality() == sum(1 for _ in S)
    assert Subgroups(text, index=10**9).cardinality() in (sigma(10**9), 10**9 + 1, 1, 0)
    assert Subgroups("<a,b | [a,b]>", index=10**9).cardinality() == 2497558338


@pytest.mark.parametrize("K", [QQ, GF(4), QuadraticField(2, "r")], ids=str)
def test_infinite_codimension_is_said_to_be_so(K):
    B = algebra(K, invertible=False)
    I, J = two_sided_ideal(B, "ab = aa"), two_sided_ideal(B, "a^40")
    assert "abba - a^4" in I and "ab - ba" not in I and "b a^41 b" in J and "a^39 b a" not in J
    assert loads(dumps(I)) == I and "abba - a^4" in loads(dumps(I))
    if K is QQ:
        assert two_sided_ideal(B, "aba = bab", limit=100).codimension() is Infinity


@pytest.mark.parametrize("q", [257, 289, 512])
def test_the_search_over_larger_fields(q):
    K = GF(q)
    found = {tuple(I.matrices()[0].list()) for I in RightIdeals(algebra(K, 1), 2, relations="a^6 + a^5 + a + 1")}
    x = K["x"].gen()
    factors = [f for f in divisors(x**6 + x**5 + x + 1) if f.degree() == 2]
    assert found == {tuple(matrix(K, [[0, 1], [-f[0], -f[1]]]).list()) for f in factors} and found
    assert RightIdeals(algebra(K), 1, relations="ab - 1").cardinality() == q - 1
