"""The low-index search, against low_index, GAP and published counts."""

import operator
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from hashlib import sha256

import brute_force
import low_index
import pytest
from helpers import IMPORT_SNAPPY, F, random_group, run_python
from sage.all import libgap, sigma
from sage.categories.sets_cat import EmptySetError
from scipy.stats import chisquare

from sage_ideals import Subgroup, Subgroups, presented_group
from sage_ideals.groups.low_index.low_index import LowIndexSearch

MODULAR, KNOT = presented_group("<a, b | a^2, b^3>"), presented_group("<a, b | aaabABBAb>")


def class_of(rows):
    return min(brute_force.pointed_action(rows, base) for base in range(len(rows[0])))


@pytest.mark.parametrize("seed", range(150))
def test_classes_are_those_of_low_index(seed):
    G, n = random_group(seed)
    relators = [list(map(int, word.Tietze())) for word in G.relations() if word.Tietze()]
    theirs = low_index.permutation_reps(G.ngens(), [], relators, n, num_threads=1)
    S = Subgroups(G, max_index=n)
    classes = S.conjugacy_class_representatives().list()
    assert sorted(class_of(H.to_snappy()) for H in classes) == sorted(map(class_of, theirs))
    everything = [L for H in classes for L in H.conjugates()]
    assert Counter(iter(S)) == Counter(everything) and len(set(everything)) == len(everything) == S.cardinality()
    assert set(Subgroups(G, index=n)) == {H for H in everything if H.index() == n}
    assert set(S.normal_subgroups()) == {H for H in classes if H.is_normal()}
    walk = Subgroups(G.free_group(), index=n).conjugacy_class_representatives()
    assert all(H.lift() in walk for H in classes if H.index() == n)


@pytest.mark.parametrize("seed", range(1000, 1040))
def test_classes_and_homology_are_those_of_gap(seed):
    G, n = random_group(seed)
    theirs = {Subgroup(G, H).conjugacy_representative(): H for H in G.gap().LowIndexSubgroupsFpGroup(n // 2 + 1)}
    assert set(Subgroups(G, max_index=n // 2 + 1).conjugacy_class_representatives()) == set(theirs)
    for H, in_gap in list(theirs.items())[-10:]:
        expected = tuple(in_gap.AbelianInvariants().sage())
        assert H.abelian_invariants() == expected == H.as_finitely_presented_group().abelian_invariants()
        assert Subgroup(G, H.gap()) == H == Subgroup(G, H.gens())


@pytest.mark.parametrize(
    ("text", "n"), [("<a,b | a^2, b^3, (ab)^7>", 30), ("<a,b | a^2, b^3, (ab)^5>", 70), ("<a,b | [a,b]>", 20)]
)
def test_past_the_reach_of_vectors(text, n):
    G = presented_group(text)
    theirs = {Subgroup(G, H).conjugacy_representative() for H in G.gap().LowIndexSubgroupsFpGroup(n)}
    assert set(Subgroups(G, max_index=n).conjugacy_class_representatives()) == theirs


def test_homology_is_that_of_gap():
    large = [Subgroups(KNOT, 12).conjugacy_class_representatives(), Subgroups(KNOT, 144).normal_subgroups()[:3]]
    for H in (*large[0], *large[1], Subgroup("<a, b | a^70001 b^3, b^70003 a^-5>", "a, b")):
        if H.index() > 1:
            # Where the torsion is large, GAP does not split it into prime powers.
            orders = H.gap().AbelianInvariants().sage()
            powers = sorted(p**e for order in orders if order for p, e in order.factor())
            assert H.abelian_invariants() == (0,) * orders.count(0) + tuple(powers)


def test_very_long_relators_are_enumerated():
    """As 3 is prime to 70003, b is a power of a."""
    assert Subgroup("<a, b | a^70001 b^3, b^70003 a^-5>", "a").index() == 1
    assert Subgroup("<a, b | a^4001 = b^2, [a,b], a^4000>", []).index() == 8000


@pytest.mark.parametrize("vectors", [True, False])
def test_each_engine_lists_in_the_recorded_order(vectors):
    """The digest is that of the vector engine, so a processor without AVX2 still compares the scalar one with it."""
    digest = sha256()
    for G, n in [*map(random_group, range(100)), (KNOT, 10), (presented_group("<a,b,c | aaBcbbcAc, b^4>"), 6)]:
        search = LowIndexSearch(G.ngens(), Subgroups(G)._presentation.relators, 1, n, False, vectors=vectors)
        digest.update(repr([list(map(tuple, search.tables(10**6))), search.probe((), 1)]).encode())
    assert digest.hexdigest()[:16] == "81fa101cb49d5a27"


def test_published_counts():
    """A005133 for the modular group, and Mednykh's numbers for the surface of genus two."""
    expected = [1, 1, 4, 8, 5, 22, 42, 40, 120, 265]
    for count in (lambda S: S.cardinality(), lambda S: sum(1 for _ in S)):
        assert [count(Subgroups(MODULAR, index=n)) for n in range(1, 11)] == expected
        for relator in ("[a,b][c,d]", "abcdABCD"):
            assert [count(Subgroups(f"<a,b,c,d | {relator}>", index=n)) for n in range(1, 5)] == [1, 15, 220, 5275]
        assert count(Subgroups("<a,b | abAB>", index=12)) == sigma(12)
        assert count(Subgroups(F, max_index=5)) == 1 + 3 + 13 + 71 + 461
        assert count(Subgroups(F, max_index=5).conjugacy_class_representatives()) == 1 + 3 + 7 + 26 + 97
    for text in ("<a,b,c,d | abABcCdD>", "<a,b,c | abcABC>", "<a,b | a^4, a^6, b^9>", "<a,b,c | a^2, c^6>"):
        assert Subgroups(text, index=4).cardinality() == sum(1 for _ in Subgroups(text, index=4))


def test_counts_far_beyond_listing():
    """Stothers: the number is odd just at the indices 2^k - 3 and twice those."""
    assert [Subgroups(MODULAR, index=n).cardinality() % 2 for n in (509, 1000, 1018)] == [1, 0, 1]
    # Nearly every action of a surface group is transitive, and there are about 2 n!^(2g-1) of them.
    ratio = Subgroups("<a,b,c,d | [a,b][c,d]>", index=30).cardinality() / (2 * 30 * libgap.Factorial(30).sage() ** 2)
    assert 0.99 < ratio < 1.01


@pytest.mark.parametrize(
    ("text", "bounds"),
    [
        ("<a,b | a^2, b^3>", {"index": 6}),
        ("<a,b | a^2, b^3>", {"max_index": 5}),
        ("<a,b | a^4, b^6>", {"index": 4}),
        ("<a,b | a^2, b^2>", {"index": 6}),
        ("<a,b,c | a^2, b, c^2>", {"index": 5}),
        ("<a,b | a^2>", {"index": 3}),
        ("<a,b | aba = bab>", {"index": 6}),
    ],
)
def test_samples_are_uniform(text, bounds):
    for S in (Subgroups(text, **bounds), Subgroups(text, **bounds).conjugacy_class_representatives()):
        counts = Counter(S.random_element() for _ in range(25 * len(S)))
        assert set(counts) == set(S) and (len(counts) == 1 or chisquare(list(counts.values())).pvalue > 1e-4)


def test_samples_far_beyond_listing():
    for text in ("<a,b | a^2, b^3>", "<a,b | a^2, b^2>", "<a | a^100000>"):
        H = Subgroups(text, index=100_000).random_element()
        assert H.index() == 100_000 and Subgroup.from_permutations(text, H.to_snappy()) == H
    for text, n in (("<a | a^7>", 100_000), ("<a,b | a^5, b^7>", 4), ("<a,b | a^2, b^3, (ab)^7>", 5)):
        with pytest.raises(EmptySetError):
            Subgroups(text, index=n).random_element()


@pytest.mark.parametrize("n", [17, 18])
def test_normal_subgroups_keep_the_order_of_the_walk(n):
    S, up_to = Subgroups(F, index=n).normal_subgroups(), Subgroups(F, max_index=n - 1).normal_subgroups()
    assert up_to.list() == [N for k in range(n) for N in Subgroups(F, index=k).normal_subgroups()]
    assert [N._table for N in S] == S._walk.cursor(None, S._pruning).tables(10**6)


@pytest.mark.parametrize(
    ("text", "n"), [("<a,b | >", 24), ("<a,b | a^2, b^3>", 60), ("<a,b | a^2, b^6>", 120), ("<a,b | aaabABBAb>", 80)]
)
def test_normal_subgroups_are_the_kernels_that_gap_finds(text, n):
    G = presented_group(text)
    maps = [phi for Q in libgap.AllSmallGroups(n) for phi in G.gap().GQuotients(Q)]
    assert Counter(iter(Subgroups(G, index=n).normal_subgroups())) == Counter(Subgroup.kernel(G, phi) for phi in maps)


def test_the_first_hurwitz_groups():
    S = Subgroups("<a,b | a^2, b^3, (ab)^7>", max_index=1100).normal_subgroups()
    assert [N.index() for N in S] == [1, 168, 504, 1092, 1092, 1092]
    assert [len(N.abelian_invariants()) // 2 for N in S[1:4]] == [3, 7, 14]


@pytest.mark.parametrize("which", ["subgroups", "conjugacy_class_representatives", "normal_subgroups"])
def test_the_sets_have_what_all_sets_have(which, tmp_path):
    S = Subgroups(presented_group("<a,b | a^4, (ab)^6>"), max_index=8)
    S = S if which == "subgroups" else getattr(S, which)()
    listed = list(iter(S))
    for i in sorted({*range(0, len(listed), len(listed) // 7), len(listed) - 1}, key=lambda i: i % 5):
        assert S[i] == listed[i] and S.rank(listed[i]) == i and S[i : i + 3] == listed[i : i + 3] and listed[i] in S
    tables = [[row + [-1] * (8 - len(row)) for row in H.to_snappy()] for H in listed]
    assert S.tables(len(listed) // 2).tolist() == tables[len(listed) // 2 :] and S.list() == listed
    culprit = listed[-2]
    with pytest.raises(ZeroDivisionError):
        S.map_reduce(lambda H: [H] * (1 // (H != culprit)), operator.add, [], checkpoint=tmp_path / "job", key="all")
    with ThreadPoolExecutor(2) as pool:
        assert S.map_reduce(lambda H: [H], operator.add, [], pool, tmp_path / "job", key="all") == listed


def test_a_real_snappy_builds_the_covers():
    program = """
from sage.all import *
from sage_ideals import *
for name in ("m004", "m003(-3,1)", "t12345", "L6a4"):
    M = snappy.Manifold(name)
    for form in (M.fundamental_group(), repr(M.fundamental_group()), M.fundamental_group().magma_string()):
        assert presented_group(form) is presented_group(M.fundamental_group())
    ours = Subgroups(M.fundamental_group(), index=5).conjugacy_class_representatives()
    homologies = [M.cover(H.to_snappy()).homology() for H in ours]
    assert sorted(map(str, homologies)) == sorted(str(N.homology()) for N in M.covers(5))
    for H, homology in zip(ours, homologies):
        orders = [int(order) for order in homology.elementary_divisors()]
        powers = [p**e for order in orders if order for p, e in factor(order)]
        assert list(H.abelian_invariants()) == sorted([0] * orders.count(0) + powers)
    print(len(ours) > 0, end=" ")
"""
    assert run_python(IMPORT_SNAPPY + program) == "True " * 4
