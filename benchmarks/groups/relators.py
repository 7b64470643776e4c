"""Subgroups of finitely presented groups, against low_index. Ours are iterated as elements."""

import json
import operator
import subprocess
import sys
import time
from collections import Counter
from pathlib import Path

from cases import fresh
from low_index.benchmark import examples
from measure import agree, all_cores, duration, in_new_process, timed
from sage.all import set_random_seed

from sage_ideals import Subgroups, presented_group

KNOT = "<a, b | aaabABBAb>"
CENSUS_SEED = 2026


def command_for(request):
    return [sys.executable, Path(__file__).parent.with_name("peers.py"), json.dumps(request)]


def peer(*request, timeout=None):
    """Return the answer of ``peers.py``, or ``None`` if it takes longer than ``timeout`` seconds."""
    try:
        return json.loads(subprocess.run(command_for(request), capture_output=True, check=True, timeout=timeout).stdout)
    except subprocess.TimeoutExpired:
        return None


def peer_in_turns(*request):
    """Yield the peer's cases. It waits after each, so that both sides meet the same load on the host."""
    with subprocess.Popen(command_for(request), stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        for line in process.stdout:
            yield json.loads(line)
            print(file=process.stdin, flush=True)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)


def list_classes(rank, relators, index):
    text = f"<{', '.join('abcdefghij'[:rank])} | {', '.join(relators)}>"
    return timed(
        lambda G: sum(1 for _ in Subgroups(G, max_index=index).conjugacy_class_representatives()),
        fresh=lambda: fresh(text),
    )


def low_indexs_own_list(report):
    ratios = []
    for case in examples:
        index, relators = case["index"], (case["short relators"], case["long relators"])
        while (answer := peer("low_index", case["rank"], *relators, index, timeout=30)) is None:
            index -= 1
        ours, count = list_classes(case["rank"], operator.add(*relators), index)
        agree(case["group"], count, answer[1])
        name = case["group"].removeprefix("Fundamental group of ")[:40]
        ratios.append(report.faster(f"{name}, to index {index}", ours, "low_index", answer[0], 8, only_if_lost=True))
    report.mean(f"low_index's own {len(ratios)} cases", "low_index", ratios, 150)


def census(report):
    ratios = []
    for name, rank, relators, index, theirs, expected in peer_in_turns("census", CENSUS_SEED, 100):
        ours, count = list_classes(rank, relators, index)
        agree(name, count, expected)
        ratios.append(report.faster(f"{name}, to index {index}", ours, "low_index", theirs, only_if_lost=True))
    report.mean("100 random census manifolds", "low_index, as SnapPy calls it", ratios, 50)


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
    with all_cores():
        two, counts = timed(lambda: S.distribution(lambda H: H.index()), 1, time.perf_counter)
    agree("a search on two cores", counts, expected)
    report.faster(
        "covers of the figure-eight to degree 21, on all cores, by the wall clock", two, "a plain loop", one, 1.8
    )


def memory_of_a_search(report):
    count, growth = in_new_process(
        """
from sage.all import FreeGroup
FreeGroup(2)
before = peak()
from sage_ideals import Subgroups
S = Subgroups("<a, b | a^2, b^3>", max_index=30).conjugacy_class_representatives()
print(S.cardinality() and sum(1 for H in S), peak() - before)
"""
    )
    report.at_most(f"memory above Sage's, over {count:,.0f} classes", growth, 200, " MB")


BENCHMARKS = [
    low_indexs_own_list,
    census,
    formulas,
    search_on_two_cores,
    memory_of_a_search,
]
