"""Random access, memory, the cost of importing, and the use of a second core."""

import compileall
import operator
import time
from functools import partial

from measure import agree, all_cores, duration, in_new_process, timed
from sage.all import GF, FreeAlgebra, FreeGroup, set_random_seed

import sage_ideals
from sage_ideals import IndecomposablePermutations, RightCongruences, RightIdeals, Subgroups

F = FreeGroup("a,b")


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
            figures.append(f"n = {n:,}: {duration(seconds)}")
        report.note(f"unrank and rank, {name}", "; ".join(figures))


def samples(report):
    set_random_seed(0)
    for name, make, sizes in (
        ("subgroup", partial(Subgroups, F), (10**5, 10**6)),
        ("ideal, q = 3", partial(RightIdeals, F.algebra(GF(3))), (200, 600)),
    ):
        report.note(
            f"a random {name}", "; ".join(f"n = {n:,}: {duration(timed(make(n).random_element, 1)[0])}" for n in sizes)
        )


def memory(report):
    count, seconds, growth = in_new_process(
        """
from sage.all import FreeGroup
from sage_ideals import Subgroups
sum(1 for H in Subgroups(FreeGroup(2), index=6))
before, began = peak(), now()
print(sum(1 for H in Subgroups(FreeGroup(2), index=10)), now() - began, peak() / before - 1)
"""
    )
    agree("the subgroups of index 10", count, 31_998_903)
    report.at_most(
        f"growth of memory while iterating the subgroups of index 10 ({duration(seconds)})", 100 * growth, 1, "%"
    )


def one_large_subgroup(report):
    index, held = in_new_process(
        """
import gc, psutil
from sage.all import FreeGroup
from sage_ideals import Subgroups
def used():
    gc.collect()
    return psutil.Process().memory_info().rss / 1e6
Subgroups(FreeGroup(2), index=1000).random_element()
before, H = used(), Subgroups(FreeGroup(2), index=10**7).random_element()
print(H.index(), used() - before)
"""
    )
    agree("the index", index, 10**7)
    report.at_most("memory that a subgroup of index 10^7 holds", held, 200, " MB")


def importing(report):
    compileall.compile_dir(sage_ideals.__path__[0], quiet=1)  # as pip has done for Sage
    program = """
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
    with all_cores():
        two, total = timed(lambda: S.map_reduce(descents, operator.add, 0), 2, time.perf_counter)
    agree("map_reduce", total, expected)
    report.faster("map_reduce on all cores, by the wall clock", two, "a plain loop", one, 1.7)


BENCHMARKS = [random_access, samples, memory, one_large_subgroup, importing, second_core]
