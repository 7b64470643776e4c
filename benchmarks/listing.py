"""Listing against libsemigroups, low_index, GAP and plain Sage. Every object is really formed."""

from itertools import product

import libsemigroups_pybind11 as semigroups
import low_index
from measure import agree, duration, timed
from sage.all import GF, ZZ, FreeGroup, MatrixSpace, PowerSeriesRing, libgap, matrix
from sage.combinat.q_analogues import q_factorial

from sage_ideals import IndecomposablePermutations, RightCongruences, RightIdeal, RightIdeals, Subgroups

F = FreeGroup("a,b")
SLICE = 100_000


def as_tables(sets):
    return sum(len(S.tables(start, start + SLICE)) for S in sets for start in range(0, S.cardinality(), SLICE))


def as_elements(sets):
    return sum(1 for S in sets for _ in S)


def sims(index, inverses):
    semigroups.ReportGuard(False)
    rules = semigroups.Presentation([0, 1, 2, 3] if inverses else [0, 1])
    rules.contains_empty_word(True)
    if inverses:
        semigroups.presentation.add_inverse_rules(rules, [2, 3, 0, 1])
    return sum(1 for _ in semigroups.Sims1(rules).iterator(index))


def compare(report, work, ours, peer, theirs, target):
    (our_time, our_count), (their_time, their_count) = ours, theirs
    agree(work, our_count, their_count)
    report.faster(work, our_time / our_count, peer, their_time / their_count, target)


def subgroups(report):
    sets = [Subgroups(F, index=n) for n in range(1, 10)]
    peer = timed(lambda: sims(9, inverses=True), 2)
    compare(report, "subgroups to index 9, as tables", timed(lambda: as_tables(sets)), "Sims1", peer, 30)
    compare(report, "subgroups to index 9, as elements", timed(lambda: as_elements(sets)), "Sims1", peer, 2)


def classes(report):
    sets = [Subgroups(F, index=n).conjugacy_class_representatives() for n in range(1, 10)]

    def peer(index):
        return timed(lambda: len(low_index.permutation_reps(2, [], [], index, num_threads=1)))

    compare(report, "conjugacy classes to index 9, as tables", timed(lambda: as_tables(sets)), "low_index", peer(9), 20)
    ours = timed(lambda: as_elements(sets[:8]), 5)
    compare(report, "conjugacy classes to index 8, as elements", ours, "low_index", peer(8), 3)
    gap = timed(lambda: len(libgap.LowIndexSubgroupsFpGroup(libgap.FreeGroup(2), 8)), 1)
    compare(report, "conjugacy classes to index 8, as elements", ours, "GAP", gap, 500)


def normal_subgroups(report):
    figures = []
    for n in (12, 16, 20):
        seconds, listed = timed(lambda n=n: list(iter(Subgroups(F, index=n).normal_subgroups())), 1)
        agree("normal subgroups", len(listed), sum(len(libgap.GQuotients(F, G)) for G in libgap.AllSmallGroups(n)))
        figures.append(f"n = {n}: {duration(seconds)}")
    report.note("normal subgroups", "; ".join(figures))


def congruences(report):
    sets = [RightCongruences(n) for n in range(1, 7)]
    peer = timed(lambda: sims(6, inverses=False))
    compare(report, "right congruences to index 6, as tables", timed(lambda: as_tables(sets)), "Sims1", peer, 5)


def ideals_by_hand(K, n):
    """What one writes without this package: all pairs of invertible matrices, each in the basis that it spins."""
    invertible = [each for each in MatrixSpace(K, n) if each.is_invertible()]
    found = set()
    for a, b in product(invertible, repeat=2):
        basis, pending = [], [a.parent().one()[0]]
        while pending:
            v = pending.pop()
            if matrix([*basis, v]).rank() > len(basis):
                basis.append(v)
                pending += [v * b, v * a]
        if len(basis) == n:
            change = matrix(basis)
            back = ~change
            found.add((tuple((change * a * back).list()), tuple((change * b * back).list())))
    return found


def ideals(report):
    seconds, found = timed(lambda: ideals_by_hand(GF(2), 3), 1)
    listed = {tuple(tuple(each.list()) for each in I.matrices()) for I in RightIdeals(F.algebra(GF(2)), 3)}
    agree("ideals by hand", listed, found)
    for q, n in ((2, 4), (3, 3)):
        S = RightIdeals(F.algebra(GF(q)), codimension=n)
        for form, work, target in (
            ("as tables", lambda S=S: as_tables([S]), 20_000),
            ("as elements", lambda S=S: as_elements([S]), 1_000),
            ("with matrices()", lambda S=S: sum(1 for I in S if I.matrices()), 100),
        ):
            ours, count = timed(work, 2)
            agree(form, count, S.cardinality())
            report.faster(f"ideals, q = {q}, n = {n}, {form}", ours / count, "by hand", seconds / len(found), target)


def every_ideal_of_codimension_5(report):
    A = F.algebra(GF(2))
    S, step = RightIdeals(A, codimension=5), 1_000_000

    def work():
        count, sample = 0, {}
        for start in range(0, S.cardinality(), step):
            tables = S.tables(start, start + step)
            place = start // step * 7919 % len(tables)
            count, sample[start + place] = count + len(tables), tables[place].copy()
        return count, sample

    seconds, (count, sample) = timed(work, 1)
    agree("the ideals of codimension 5", count, 304_414_720)
    for place, matrices in sample.items():
        agree("a sampled ideal", S.rank(RightIdeal.from_matrices(A, matrices)), place)
    report.note(f"all {count:,} ideals, q = 2, n = 5, as tables", f"{duration(seconds)}; {len(sample)} checked")


def polynomial(report):
    def by_series():
        series = PowerSeriesRing(ZZ["q"], "t")([q_factorial(n) for n in range(101)], 101)
        return -(~series)[100]

    ours, value = timed(IndecomposablePermutations(100).inversion_polynomial)
    theirs, expected = timed(by_series, 1)
    agree("P_100", value, expected)
    report.faster("P_100(q)", ours, "series inversion", theirs, 40)


BENCHMARKS = [subgroups, classes, normal_subgroups, congruences, ideals, every_ideal_of_codimension_5, polynomial]
