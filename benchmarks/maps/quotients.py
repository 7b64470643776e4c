"""Finite quotients and normal subgroups, against GAP's GQuotients and LINS. Each side starts from new groups."""

from collections import Counter
from functools import partial

from cases import FIGURE_EIGHT, fresh, load_gap_package, triangle
from measure import agree, duration, timed
from sage.all import PSL, AlternatingGroup, FreeGroup, MathieuGroup, SymmetricGroup, libgap

from sage_ideals import Homomorphisms, Subgroups

F, SURFACE = FreeGroup("a,b"), "<a,b,c,d | [a,b][c,d]>"
MAPS = {
    **{f"the figure-eight onto PSL(2,{q})": (FIGURE_EIGHT, partial(PSL, 2, q)) for q in (7, 13, 31, 61)},
    "the figure-eight onto A_9": (FIGURE_EIGHT, partial(AlternatingGroup, 9)),
    "F_2 onto A_5": (F, partial(AlternatingGroup, 5)),
    "F_2 onto PSL(2,7)": (F, partial(PSL, 2, 7)),
    "the surface of genus 2 onto S_4": (SURFACE, partial(SymmetricGroup, 4)),
    "the surface of genus 2 onto A_5": (SURFACE, partial(AlternatingGroup, 5)),
    "(2,3,23) onto M24": (triangle(2, 3, 23), partial(MathieuGroup, 24)),
    "(2,7,7) onto A_8": (triangle(2, 7, 7), partial(AlternatingGroup, 8)),
    "(2,7,7) onto PSL(3,4)": (triangle(2, 7, 7), partial(PSL, 3, 4)),
}


def against_gquotients(report):
    def count_kernels(G, Q):
        return Homomorphisms(G, Q).epimorphisms().kernels().cardinality()

    agree("a first case, which loads the code", count_kernels(F, PSL(2, 3)), len(F.gap().GQuotients(PSL(2, 3))))
    long = []
    for name, (data, target) in MAPS.items():
        ours, count = timed(partial(count_kernels, fresh(data), target()), 1)
        theirs, maps = timed(partial(libgap.GQuotients, fresh(data).gap(), libgap(target())), 1)
        agree(name, count, len(maps))
        ratio = report.faster(f"the {count:,} kernels of {name}", ours, "GQuotients", theirs, 0.5)
        long += [ratio] * (theirs > 0.5)
    report.mean(f"the {len(long)} cases that take GAP over half a second", "GQuotients", long, 30)


def indices_of_normal_subgroups(G, n):
    return Counter(N.index() for N in Subgroups(G, max_index=n).normal_subgroups())


def against_lins(report):
    load_gap_package("lins")
    indices_of_normal_subgroups(fresh(triangle(2, 3, 5)), 60)
    ratios = []
    for orders, n in (((2, 3, 7), 20_000), ((2, 3, 8), 10_000), ((2, 4, 5), 10_000)):
        G = fresh(triangle(*orders))
        ours, indices = timed(partial(indices_of_normal_subgroups, G, n), 1)
        theirs, found = timed(partial(libgap.LowIndexNormalSubs, G.gap(), n), 1)
        agree("normal subgroups", indices, Counter(libgap.Index(G.gap(), N).sage() for N in found))
        name = f"the {len(found)} normal subgroups of ({','.join(map(str, orders))}) to index {n:,}"
        ratios.append(report.faster(name, ours, "LINS", theirs))
    report.mean("these three", "LINS", ratios, 10)


def against_small_groups(report):
    def in_gap():
        counts = Counter()
        for n in range(1, 51):
            groups = (Q for Q in libgap.AllSmallGroups(n) if len(Q.MinimalGeneratingSet()) <= 2)
            counts[n] = sum((Q.EulerianFunction(2) / Q.AutomorphismGroup().Size()).sage() for Q in groups)
        return counts

    (ours, indices), (theirs, expected) = timed(partial(indices_of_normal_subgroups, fresh(F), 50), 1), timed(in_gap, 1)
    agree("normal subgroups", indices, expected)
    report.faster(f"the {indices.total():,} normal subgroups of F_2 to index 50", ours, "GAP's small groups", theirs, 5)


def hurwitz_groups(report):
    seconds, indices = timed(partial(indices_of_normal_subgroups, fresh(triangle(2, 3, 7)), 100_000), 1)
    report.note(f"the {indices.total()} normal subgroups of (2,3,7) to index 100,000", duration(seconds))


BENCHMARKS = [against_gquotients, against_lins, against_small_groups, hurwitz_groups]
