"""One group, written in several ways: the time from a poor presentation beside that from the best one."""

from cases import MODULAR, fresh
from measure import agree, in_new_process, timed
from sage.all import GF, PSL, BraidGroup, Knot, Knots, Link, MathieuGroup, PermutationGroup, SymmetricGroup, libgap

from sage_ideals import Homomorphisms, RightIdeals, Subgroups, permutation_group, presented_group

NAMED = [(8, 19), (9, 42), (10, 132), (10, 152), (10, 161), (10, 123)]
OTHERS = [(n, k) for n, step, last in ((8, 4, 21), (9, 7, 49), (10, 15, 165)) for k in range(1, last + 1, step)]


def classes(n, **options):
    return lambda G: Subgroups(G, index=n, **options).conjugacy_class_representatives().cardinality()


def compare(report, work, count, poor, best, only_if_lost=False):
    """The allowance is twice the time from the best presentation, and a tenth of a second."""
    (ours, found), (theirs, expected) = (timed(count, 2, fresh=lambda G=G: fresh(G)) for G in (poor, best))
    agree(work, found, expected)
    return report.faster(work, ours, "the allowance", 2 * theirs + 0.1, 1, only_if_lost)


def knots(report):
    ratios = []
    for name in NAMED + OTHERS:
        G = presented_group(Knots().from_table(*name))
        work = "covers of degree 7 of the knot {}_{}, by Wirtinger's relators".format(*name)
        ratios.append(compare(report, work, classes(7), G, G.simplified(), only_if_lost=True))
    report.mean(f"covers of degree 7 of {len(ratios)} knots, by Wirtinger's relators", "the allowance", ratios, 1)


def other_work(report):
    braid = presented_group(Link(BraidGroup(3)([1, 1, 1, -2, 1, -2, -2, 1, 1, -2, 1, -2])))
    torus, redundant = presented_group(Knot(BraidGroup(2)([1] * 11))), "<a, b, c | a^2, b^3, abc>"

    def ideals(G):
        return RightIdeals(G.free_group().algebra(GF(2)), 3, relations=G).cardinality()

    def maps(G):
        return Homomorphisms(G, PSL(2, 13)).cardinality()

    def subgroups(G):
        return Subgroups(G, index=60).cardinality()

    compare(report, "maps from a closed braid's group to PSL(2,13)", maps, braid, braid.simplified())
    compare(report, "ideals of codimension 3 for the torus knot T(2,11)", ideals, torus, "<a, b | a^2 = b^11>")
    compare(report, "index 60 in the modular group, with a third letter", subgroups, redundant, MODULAR)
    compare(report, "its torsion-free classes of index 12", classes(12, torsion_free=True), redundant, MODULAR)


def finite_groups(report):
    libgap.LoadPackage("tomlib")  # GAP is far quicker with the tables of marks, and we load them
    for name, Q, n in (("M12", MathieuGroup(12), 144), ("S_8", SymmetricGroup(8), 120), ("PSL(2,31)", PSL(2, 31), 500)):
        G, copies = presented_group(Q), (Q.gens() + (Q.one(),) * k for k in range(9))

        def copy(copies=copies):
            return PermutationGroup(next(copies), canonicalize=False)

        def count(G, n=n):
            return Subgroups(G, max_index=n).conjugacy_class_representatives().cardinality()

        theirs, expected = timed(
            lambda H, n=n: len(H.LowIndexSubgroups(n)), 2, fresh=lambda Q=Q: libgap.Group(Q.gens())
        )
        work = f"classes to index {n} in {name}"
        ours, found = timed(count, 2, fresh=lambda copy=copy: presented_group(copy()))
        agree(name, found, expected)
        report.faster(f"{work}, from permutations", ours, "GAP on permutations", theirs, 0.66)
        enumeration, _ = timed(permutation_group, 2, fresh=lambda G=G: fresh(G))
        ours, found = timed(count, 2, fresh=lambda G=G: fresh(G))
        agree(name, found, expected)
        report.faster(f"{work}, from its relators", ours, "the allowance", 1.5 * theirs + enumeration, 1)


def large_action(report):
    (growth,) = in_new_process("""
import numpy
from sage.all import FreeGroup
from sage_ideals import Subgroup
F, rows = FreeGroup(2), [numpy.random.default_rng(seed).permutation(2 * 10**6) for seed in (0, 1)]
before = peak()
assert Subgroup.from_permutations(F, rows).index() == 2 * 10**6
print(peak() - before)
""")
    report.at_most("memory to read an action on 2,000,000 points from NumPy", growth, 150, " MB")


BENCHMARKS = [knots, other_work, finite_groups, large_action]
