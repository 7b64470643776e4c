"""Random access, memory, the cost of importing, and the use of a second core."""

import compileall
import operator
import subprocess
import sys
import time
from functools import partial

from measure import agree, duration, timed
from sage.all import GF, FreeAlgebra, FreeGroup, set_random_seed

import sage_ideals
from sage_ideals import IndecomposablePermutations, RightCongruences, RightIdeals, Subgroups

F = FreeGroup("a,b")


def in_new_process(program):
    done = subprocess.run([sys.executable, "-c", program], check=True, capture_output=True, text=True)
    return [float(figure) for figure in done.stdout.split()]


def random_access(report):
    for name, make, sizes in (
        ("permutations", IndecomposablePermutations, (100, 1000)),
        ("subgroups", partial(Subgroups, F), (100, 1000)),
        ("right congruences", RightCongruences, (100, 1000)),
        ("ideals of K[F], q = 3", partial(RightIdeals, F.algebra(GF(3))), (50, 200)),
        ("ideals of K<a,b>, q = 3", partial(RightIdeals, FreeAlgebra(GF(3), 2, "a,b")), (50, 200)),
    ):
        figures = []
        for n in sizes:
            S = make(n)
            index = S.cardinality() * 2 // 7
            seconds, back = timed(lambda S=S, index=index: S.rank(S[index]), 1)
            agree(name, back, index)
            figures.append(f"n = {n}: {duration(seconds)}")
        report.note(f"unrank and rank, {name}", "; ".join(figures))


def samples(report):
    set_random_seed(0)
    for name, make, sizes in (
        ("subgroup", partial(Subgroups, F), (10**5, 10**6)),
        ("ideal, q = 3", partial(RightIdeals, F.algebra(GF(3))), (200, 600)),
    ):
        report.note(
            f"a random {name}", "; ".join(f"n = {n}: {duration(timed(make(n).random_element, 1)[0])}" for n in sizes)
        )


def memory(report):
    count, seconds, growth = in_new_process(
        """
import re, time
from sage.all import FreeGroup
from sage_ideals import Subgroups
# getrusage would report the peak of the parent process, which hides any growth.
def peak(): return int(re.search("VmHWM:(.*)kB", open("/proc/self/status").read())[1])
sum(1 for H in Subgroups(FreeGroup(2), index=6))
before, began = peak(), time.process_time()
print(sum(1 for H in Subgroups(FreeGroup(2), index=10)), time.process_time() - began, peak() / before - 1)
"""
    )
    agree("the subgroups of index 10", count, 31_998_903)
    report.at_most(f"growth of memory over index 10 ({duration(seconds)})", 100 * growth, 1, "%")


def importing(report):
    compileall.compile_dir(sage_ideals.__path__[0], quiet=1)  # as pip has done for Sage
    program = """
from time import process_time as now
start = now(); import sage.all
middle = now(); import sage_ideals
print(middle - start, now() - middle)
"""
    theirs, ours = map(min, zip(*(in_new_process(program) for _ in range(5))))
    report.at_most(f"import, on top of Sage's {duration(theirs)}", 100 * ours / theirs, 10, "%")


def second_core(report):
    S = IndecomposablePermutations(10)

    def descents(theta):
        return theta.number_of_descents()

    one, expected = timed(lambda: sum(map(descents, S)), 2, time.perf_counter)
    two, total = timed(lambda: S.map_reduce(descents, operator.add, 0), 2, time.perf_counter)
    agree("map_reduce", total, expected)
    report.faster("map_reduce on all cores, by the wall clock", two, "a plain loop", one, 1.7)


BENCHMARKS = [random_access, samples, memory, importing, second_core]
