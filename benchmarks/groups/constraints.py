"""The search under constraints, against filtering the plain search with NumPy, and against GAP's Origami package."""

from functools import partial

import numpy
from cases import MODULAR, fresh, load_gap_package
from measure import agree, duration, timed
from sage.all import CoxeterMatrix, FreeGroup, libgap

from sage_ideals import Subgroup, Subgroups

F = FreeGroup("a,b")


def classes(G, n, **constraints):
    return Subgroups(G, n, **constraints).conjugacy_class_representatives()


def listed(data, n, **constraints):
    return timed(lambda G: len(classes(G, n, **constraints).tables()), fresh=partial(fresh, data))


def fixed_points(tables, word):
    """Return how many cosets a word with no inverse fixes, in each table."""
    start = numpy.arange(tables.shape[2], dtype=tables.dtype)
    images = tables[:, word[0] - 1]
    for x in word[1:]:
        images = numpy.take_along_axis(tables[:, x - 1], images, axis=1)
    return (images == start).sum(axis=1)


def filtered(data, n, wanted):
    """Count the classes in which each word has so many fixed points."""

    def work(G):
        tables = classes(G, n).tables()
        for word, count in wanted.items():
            tables = tables[fixed_points(tables, word) == count]
        return len(tables)

    return timed(work, 1, fresh=partial(fresh, data))


def compare(report, work, ours, peer, theirs, target=None):
    agree(work, ours[1], theirs[1])
    report.faster(f"the {ours[1]:,} {work}", ours[0], peer, theirs[0], target)


def dessins(report):
    ours = listed(F, 23, cycle_types=[([1], "2^8"), ([2], "4^4 2^2"), ([1, 2], [23])])
    theirs = filtered("<a,b | a^2, b^4, (ab)^23>", 23, {(1,): 7, (2,): 3, (2, 2): 7, (1, 2): 0})
    compare(report, "dessins with the passport of M23", ours, "filtering", theirs)
    some = classes(F, 23, cycle_types={"a": "2^8", "b": "4^4 2^2", "ab": [23]})[:300]
    ours, orders = timed(lambda: [H.monodromy_order() for H in some], 1)
    theirs, expected = timed(lambda: [H.monodromy_group().order() for H in some], 1)
    agree("monodromy orders", orders, expected)
    report.faster("the order of the group of one", ours / len(some), "GAP", theirs / len(some), 20)


def torsion_free(report):
    ours, theirs = listed(MODULAR, 30, torsion_free=True), filtered(MODULAR, 30, {(1,): 0, (2,): 0})
    compare(report, "torsion-free classes of the modular group, index 30", ours, "filtering", theirs)
    seconds, count = timed(
        lambda G: Subgroups(G, 42, torsion_free=True, genus=0).cardinality(), fresh=partial(fresh, MODULAR)
    )
    agree("the rooted planar cubic maps", count, 11_824_384)
    report.faster(f"counting its {count:,} of genus 0 and index 42", seconds, "all of index 30", theirs[0], 1)


def coxeter_groups(report):
    def linear(p, q, r):
        return CoxeterMatrix([[1, p, 2, 2], [p, 1, q, 2], [2, q, 1, r], [2, 2, r, 1]])

    # One element of each class of prime order in the finite parabolic subgroups of [5,3,5].
    torsion = [(1,), (1, 2), (2, 3), (3, 4), (1, 3), (1, 4), (2, 4), (1, 2, 3) * 5, (2, 3, 4) * 5]
    ours = listed(linear(5, 3, 5), 120, torsion_free=True)
    theirs = filtered(linear(5, 3, 5), 120, dict.fromkeys(torsion, 0))
    compare(report, "torsion-free classes of [5,3,5], index 120", ours, "filtering", theirs, 20)
    seconds, count = listed(linear(4, 3, 5), 240, torsion_free=True)
    report.note(f"the {count} of [4,3,5], index 240", duration(seconds))


def origamis(report):
    load_gap_package("origami")
    in_stratum = {"cycle_types": [([1, 2, -1, -2], [3])]}
    theirs = timed(lambda: len(libgap.AllOrigamisInStratum(8, [2])), 1)
    compare(report, "origamis in H(2) with 8 squares", listed(F, 8, **in_stratum), "GAP's Origami", theirs)
    seconds, count = listed(F, 40, **in_stratum)
    report.note(f"the {count:,} with 40 squares", duration(seconds))
    rows = [[*range(2, 30), 1, 30], [30, *range(2, 30), 1]]
    H = Subgroup.from_permutations(F, rows)
    ours, index = timed(lambda: H.orbit_stabilizer(["a->ab", "b->ba"]).index())
    theirs, expected = timed(lambda: libgap.Origami(*map(libgap.PermList, rows)).VeechGroup().Index().sage(), 1)
    agree("the index of a Veech group", index, expected)
    report.faster(f"the Veech group, of index {index:,}, of one with 30 squares", ours, "GAP's Origami", theirs)


def congruence(report):
    def count(**more):
        return timed(
            lambda G: sum(1 for _ in classes(G, 42, torsion_free=True, genus=0, **more)), fresh=lambda: fresh(MODULAR)
        )

    (ours, found), (search, _) = count(congruence=True), count()
    agree("Sebbar's list, which has none of index 42", found, 0)
    report.faster(
        "congruence=True on the torsion-free classes of genus 0 and index 42", ours, "listing them all", search, 0.5
    )


BENCHMARKS = [dessins, torsion_free, congruence, coxeter_groups, origamis]
