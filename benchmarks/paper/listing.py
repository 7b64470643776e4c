"""Listing against libsemigroups, low_index, GAP and plain Sage. Every object is really formed."""

from itertools import product

import libsemigroups_pybind11 as semigroups
import low_index
from measure import agree, duration, timed
from sage.all import GF, ZZ, FreeGroup, MatrixSpace, PowerSeriesRing, libgap
from sage.combinat.q_analogues import q_factorial

from sage_ideals import IndecomposablePermutations, RightCongruences, RightIdeal, RightIdeals, Subgroups

F = FreeGroup("a,b")
SLICE = 100_000


def as_tables(sets):
    return sum(len(S.tables(start, start + SLICE)) for S in sets for start in range(0, S.cardinality(), SLICE))


def as_elements(sets):
    return sum(1 for S in sets for _ in S)


def sims(index, inverses, count_only=False):
    semigroups.ReportGuard(False)
    rules = semigroups.Presentation([0, 1, 2, 3] if inverses else [0, 1])
    rules.contains_empty_word(True)
    if inverses:
        semigroups.presentation.add_inverse_rules(rules, [2, 3, 0, 1])
    search = semigroups.Sims1(rules)
    return search.number_of_congruences(index) if count_only else sum(1 for _ in search.iterator(index))


def compare(report, work, ours, peer, theirs, target):
    (our_time, our_count), (their_time, their_count) = ours, theirs
    agree(work, our_count, their_count)
    report.faster(work, our_time / our_count, peer, their_time / their_count, target)


def subgroups(report):
    sets = [Subgroups(F, index=n) for n in range(1, 10)]
    peer = timed(lambda: sims(9, inverses=True), 2)
    counted = timed(lambda: sims(9, inverses=True, count_only=True), 2)
    compare(report, "subgroups to index 9, as tables", timed(lambda: as_tables(sets)), "Sims1, counting", counted, None)
    compare(report, "subgroups to index 9, as elements", timed(lambda: as_elements(sets)), "Sims1", peer, 2)


def classes(report):
    sets = [Subgroups(F, index=n).conjugacy_class_representatives() for n in range(1, 10)]

    def peer(index):
        return timed(lambda: len(low_index.permutation_reps(2, [], [], index, num_threads=1)))

    theirs = peer(9)
    as_lists = timed(lambda: sum(len(S.tables().tolist()) for S in sets))
    compare(report, "conjugacy classes to index 9, as lists of lists", as_lists, "low_index", theirs, None)
    in_array = timed(lambda: sum(len(S.tables()) for S in sets))
    compare(report, "the same, ours in an array", in_array, "low_index", theirs, 20)
    compare(report, "the same, ours as elements", timed(lambda: as_elements(sets), 5), "low_index", theirs, 20)
    ours = timed(lambda: as_elements(sets[:8]), 5)
    compare(report, "conjugacy classes to index 8, as elements", ours, "low_index", peer(8), None)
    gap = timed(lambda: len(libgap.LowIndexSubgroupsFpGroup(libgap.FreeGroup(2), 8)), 1)
    compare(report, "the same", ours, "GAP", gap, 500)


def congruences(report):
    sets = [RightCongruences(n) for n in range(1, 7)]
    peer = timed(lambda: sims(6, inverses=False, count_only=True))
    compare(
        report, "right congruences to index 6, as tables", timed(lambda: as_tables(sets)), "Sims1, counting", peer, None
    )
    peer = timed(lambda: sims(6, inverses=False))
    compare(report, "right congruences to index 6, as elements", timed(lambda: as_elements(sets)), "Sims1", peer, None)


def normal_forms(q, n):
    """What one writes without this package: the paper's normal forms for two letters, row by row, as tuples."""
    units = [tuple(int(i == j) for j in range(n)) for i in range(n)]
    spans = [[(*start, *[0] * (n - m)) for start in product(range(q), repeat=m)] for m in range(n + 1)]
    rows = [[None] * n, [None] * n]

    def extend(pending, m, reached):
        if not pending:
            if m == n:
                yield tuple(rows[0]), tuple(rows[1])
            return
        (state, letter), rest = pending[0], pending[1:]
        choices = [(row, rest, m) for row in spans[m] if row not in reached[letter]] if rest or m == n else []
        for row, later, states in choices + ([(units[m], ((m, 0), (m, 1), *rest), m + 1)] if m < n else []):
            rows[letter][state], wider = row, list(reached)
            if any(x == letter for _, x in later) or states < n:
                multiples = [[c * x for x in row] for c in range(q)]
                wider[letter] = {tuple((x + y) % q for x, y in zip(u, v)) for u in reached[letter] for v in multiples}
            yield from extend(later, states, wider)

    return extend(((0, 0), (0, 1)), 1, [{(0,) * n}] * 2)


def ideals(report):
    listed = {
        tuple(tuple(map(tuple, each)) for each in table) for table in RightIdeals(F.algebra(GF(2)), 3).tables().tolist()
    }
    agree("ideals in plain Python", listed, set(normal_forms(2, 3)))
    for q, n in ((2, 4), (3, 3)):
        S, space = RightIdeals(F.algebra(GF(q)), codimension=n), MatrixSpace(GF(q), n)
        plain = timed(lambda q=q, n=n: sum(1 for _ in normal_forms(q, n)), 2)
        name = f"ideals, q = {q}, n = {n}"
        compare(report, f"{name}, as tables", timed(lambda S=S: as_tables([S])), "plain Python", plain, None)
        compare(report, f"{name}, as elements", timed(lambda S=S: as_elements([S])), "plain Python", plain, None)
        ours = timed(lambda S=S: sum(1 for I in S if I.matrices()), 1)
        plain = timed(lambda q=q, n=n, space=space: sum(1 for pair in normal_forms(q, n) if list(map(space, pair))), 1)
        compare(report, f"{name}, with matrices()", ours, "plain Python", plain, 5)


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
    report.faster("the polynomial P_100(q), whole", ours, "series inversion", theirs, 40)


BENCHMARKS = [subgroups, classes, congruences, ideals, every_ideal_of_codimension_5, polynomial]
