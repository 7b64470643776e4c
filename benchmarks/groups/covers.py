"""The homology of covers of the figure-eight knot."""

import sys
from collections import Counter

from cases import FIGURE_EIGHT, fresh
from groups.relators import KNOT, peer
from measure import agree, duration, in_new_process, timed
from sage.all import GF, Knots, factor, libgap, matrix, span

from sage_ideals import Subgroup, Subgroups, peripheral_words


def congruence_cover(p):
    """Return the cover of index ``p + 1`` from the parabolic representation over ``GF(p)``."""
    K = GF(p)
    images = [matrix(K, [[1, 1], [0, 1]]), matrix(K, [[1, 0], [K.zeta(6), 1]])]
    return Subgroup.from_preimage(fresh(FIGURE_EIGHT), images, span([[0, 1]], K))


def small_covers(report):
    def in_gap():
        free = libgap.FreeGroup(2)
        a, b = free.GeneratorsOfGroup()
        return [
            tuple(H.AbelianInvariants().sage())
            for H in (free / [a**3 * b / a / b**2 / a * b]).LowIndexSubgroupsFpGroup(10)
        ]

    ours, found = timed(
        lambda G: [H.abelian_invariants() for H in Subgroups(G, max_index=10).conjugacy_class_representatives()],
        fresh=lambda: fresh(KNOT),
    )
    gap, expected = timed(in_gap, 1)
    agree("homology, by GAP", Counter(found), Counter(expected))
    snappy, divisors = peer("homology", "m004", 10)
    agree("homology, by SnapPy", Counter(found), Counter(tuple(prime_powers(each)) for each in divisors))
    report.faster(f"the {len(found)} covers to degree 10, with their homology", ours, "GAP", gap, 10)
    report.faster("the same", ours, "SnapPy", snappy, 10)


def large_cover(report):
    ours, found = timed(Subgroup.abelian_invariants, fresh=lambda: congruence_cover(2011))
    # GAP gets the subgroup with its coset table.
    theirs, expected = timed(lambda H: H.AbelianInvariants().sage(), 1, fresh=lambda: congruence_cover(2011).gap())
    agree("the homology at index 2,012", list(found), expected)
    report.faster("the homology of the congruence cover of index 2,012", ours, "GAP", theirs, 10)


def growth_of_homology(report):
    for question, primes in (("homology().ngens()", (5011, 10009, 20011)), ("betti_number()", (20011, 50023))):
        figures = [
            in_new_process(
                f"""
sys.path.insert(0, given)
from groups.covers import congruence_cover
H, began = congruence_cover({p}), now()
H.{question}
print(now() - began, peak())
""",
                sys.path[0],
            )
            for p in primes
        ]
        name = question.removesuffix(".ngens()")
        times = "; ".join(duration(seconds) for seconds, _ in figures)
        report.note(f"{name} at index {'; '.join(f'{p + 1:,}' for p in primes)}", times)
        report.at_most("peak memory of the last, with Sage's", figures[-1][1], 4000, " MB")


def prime_powers(divisors):
    return sorted([0] * divisors.count(0) + [p**e for order in divisors if order for p, e in factor(order)])


def branched_covers(report):
    def invariants(K):
        meridians, covers = [m for m, _ in peripheral_words(K)], Subgroups(K, index=8).conjugacy_class_representatives()
        return sorted([len(H.cusps(K)), list(H.abelian_invariants(filling=meridians))] for H in covers)

    first = [(3, 1), (4, 1), (5, 1), (5, 2), (6, 1), (6, 2), (6, 3), (7, 1), (7, 2), (7, 3)]
    for which, names in (
        ("the first ten knots", first),
        ("the ten knots 8_1, 8_3, ..., 8_19", [(8, k) for k in range(1, 20, 2)]),
    ):
        knots = [Knots().from_table(*name) for name in names]
        theirs, expected = peer("branched", [[list(map(int, crossing)) for crossing in K.pd_code()] for K in knots], 8)
        ours, found = timed(lambda knots=knots: list(map(invariants, knots)), 1)
        agree(which, found, [sorted([cusps, prime_powers(each)] for cusps, each in covers) for covers in expected])
        work = f"cusps and filled homology of the {sum(map(len, found)):,} covers of degree 8 of {which}"
        report.faster(work, ours, "SnapPy", theirs, 10)
    plain, _ = timed(Subgroup.homology, 1, fresh=lambda: congruence_cover(5011))
    filled, _ = timed(lambda H: H.homology(filling=[[1]]), 1, fresh=lambda: congruence_cover(5011))
    report.note("the homology at index 5,012: plain; branched", f"{duration(plain)}; {duration(filled)}")


BENCHMARKS = [branched_covers, small_covers, large_cover, growth_of_homology]
