"""Subgroups of finitely presented groups, against low_index, GAP and SnapPy. Ours are iterated as elements."""

import json
import operator
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path
from statistics import geometric_mean

from low_index.benchmark import examples
from measure import agree, duration, timed
from sage.all import factor, libgap, set_random_seed
from scale import in_new_process

from sage_ideals import Subgroups, presented_group

KNOT = "<a, b | aaabABBAb>"
CENSUS_SEED = 2026


def peer(*request, timeout=None):
    """Return the answer of ``peers.py``, or ``None`` if it takes longer than ``timeout`` seconds."""
    command = [sys.executable, Path(__file__).with_name("peers.py"), json.dumps(request)]
    try:
        return json.loads(subprocess.run(command, capture_output=True, check=True, timeout=timeout).stdout)
    except subprocess.TimeoutExpired:
        return None


def list_classes(rank, relators, index):
    G = presented_group(f"<{', '.join('abcdefghij'[:rank])} | {', '.join(relators)}>")
    return timed(lambda: sum(1 for _ in Subgroups(G, max_index=index).conjugacy_class_representatives()))


def low_indexs_own_list(report):
    ratios = []
    for case in examples:
        index, relators = case["index"], (case["short relators"], case["long relators"])
        while (answer := peer("low_index", case["rank"], *relators, index, timeout=30)) is None:
            index -= 1
        ours, count = list_classes(case["rank"], operator.add(*relators), index)
        agree(case["group"], count, answer[1])
        ratios.append(answer[0] / ours)
        name = case["group"].removeprefix("Fundamental group of ")[:40]
        report.faster(f"{name}, to index {index}", ours, "low_index", answer[0], 8)
    report.at_least("low_index's own list: geometric mean", geometric_mean(ratios), 150, "x")


def census(report):
    ratios, times = {}, []
    for name, rank, relators, index, theirs, expected in peer("census", CENSUS_SEED, 100):
        ours, count = list_classes(rank, relators, index)
        agree(name, count, expected)
        ratios[f"{name} to index {index}"] = theirs / ours
        times.append(theirs)
    worst = min(ratios, key=ratios.get)
    report.at_least("100 census manifolds: geometric mean", geometric_mean(ratios.values()), 50, "x")
    report.note("their range", f"{ratios[worst]:.1f}x for {worst}, to {max(ratios.values()):,.0f}x")
    report.note("low_index's time for one, geometric mean", duration(geometric_mean(times)))


def homology_of_covers(report):
    def in_gap():
        free = libgap.FreeGroup(2)
        a, b = free.GeneratorsOfGroup()
        return [
            tuple(H.AbelianInvariants().sage())
            for H in (free / [a**3 * b / a / b**2 / a * b]).LowIndexSubgroupsFpGroup(10)
        ]

    classes = Subgroups(KNOT, max_index=10).conjugacy_class_representatives()
    ours, found = timed(lambda: [H.abelian_invariants() for H in classes])
    gap, expected = timed(in_gap, 1)
    agree("homology, by GAP", Counter(found), Counter(expected))
    snappy, divisors = peer("homology", "m004", 10)
    powers = ([0] * each.count(0) + [p**e for order in each if order for p, e in factor(order)] for each in divisors)
    agree("homology, by SnapPy", Counter(found), Counter(tuple(sorted(each)) for each in powers))
    report.faster(f"H_1 of the {len(found)} covers of the figure-eight to degree 10", ours, "GAP", gap, 10)
    report.faster("the same", ours, "SnapPy", snappy, 10)


def hurwitz_groups(report):
    S = Subgroups("<a, b | a^2, b^3, (ab)^7>", max_index=1100).normal_subgroups()
    seconds, indices = timed(lambda: [N.index() for N in S], 1)
    agree("the Hurwitz groups", indices, [1, 168, 504, 1092, 1092, 1092])
    report.note("normal subgroups of the (2,3,7) group to index 1,100", duration(seconds))


def formulas(report):
    set_random_seed(0)
    modular = presented_group("<a, b | a^2, b^3>")
    for name, call in (
        ("the count for the modular group, index 1,000", Subgroups(modular, 1000).cardinality),
        ("the count for the surface of genus 2, index 30", Subgroups("<a,b,c,d | [a,b][c,d]>", 30).cardinality),
        ("a random subgroup of the modular group, index 100,000", Subgroups(modular, 100_000).random_element),
    ):
        report.note(name, duration(timed(call, 1, time.perf_counter)[0]))


def search_on_two_cores(report):
    S = Subgroups(KNOT, max_index=21).conjugacy_class_representatives()
    one, expected = timed(lambda: Counter(H.index() for H in S), 1, time.perf_counter)
    two, counts = timed(lambda: S.distribution(lambda H: H.index()), 1, time.perf_counter)
    agree("a search on two cores", counts, expected)
    report.faster("covers of the figure-eight to degree 21, on all cores", two, "a plain loop", one, 1.8)


def memory_of_a_search(report):
    count, growth = in_new_process(
        """
import re
from sage.all import FreeGroup
def peak(): return int(re.search("VmHWM:(.*)kB", open("/proc/self/status").read())[1])
FreeGroup(2)
before = peak()
from sage_ideals import Subgroups
S = Subgroups("<a, b | a^2, b^3>", max_index=30).conjugacy_class_representatives()
print(S.cardinality() and sum(1 for H in S), (peak() - before) / 1000)
"""
    )
    report.at_most(f"memory above Sage's, over {count:,.0f} classes", growth, 200, " MB")


BENCHMARKS = [
    low_indexs_own_list,
    census,
    homology_of_covers,
    hurwitz_groups,
    formulas,
    search_on_two_cores,
    memory_of_a_search,
]
