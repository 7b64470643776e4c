"""
Jobs whose half-done checkpoints are kept in ``stored/``.

They use installed functions only, whose fingerprints hold in every version of Python.
"""

import operator

from helpers import F, algebra
from sage.all import GF, QQ, SymmetricGroup

import sage_ideals as si
from sage_ideals.maps.homomorphisms.homomorphism import Homomorphism


def jobs():
    """Return each job as its set, the name of the method, and the arguments."""
    thetas, subgroups = si.IndecomposablePermutations(6), si.Subgroups(F, index=5)
    classes, maximal = subgroups.conjugacy_class_representatives(), si.RightIdeals(algebra(GF(2)), 3).maximal_ideals()
    return {
        "permutations": (thetas, "map_reduce", [si.hook_statistic, operator.add, 0]),
        "ranks": (subgroups, "map_reduce", [subgroups.rank, operator.add, 0]),
        "classes": (classes, "distribution", [si.Subgroup.is_normal]),
        "normal_subgroups": (si.Subgroups(F, 12).normal_subgroups(), "distribution", [si.Subgroup.to_permutation]),
        "maximal_ideals": (maximal, "distribution", [si.RightIdeal.is_absolutely_simple]),
    }


def later_jobs():
    """Return those of format 2: methods of each former mixin, on each kind of searched set."""
    knot, A = si.Subgroups("<a, b | aaabABBAb>", max_index=9), algebra(GF(2))
    modular, related = si.Subgroups("<a, b | a^2, b^3>", max_index=60), si.RightIdeals(A, 4, relations="aba = bab")
    H = si.Subgroup(F, "a^2, b^3, ab")
    return jobs() | {
        "maximal": (si.Subgroups(F, index=5), "distribution", [si.Subgroup.is_maximal]),
        "homology": (knot.conjugacy_class_representatives(), "distribution", [si.Subgroup.abelian_invariants]),
        "indices": (knot, "distribution", [si.Subgroup.index]),
        "meets": (si.Subgroups(F, index=4), "distribution", [H.is_conjugate]),
        "malnormal": (si.Subgroups(F, index=4), "distribution", [si.Subgroup.is_malnormal]),
        "chief_factors": (modular.normal_subgroups(), "distribution", [si.Subgroup.to_hypermap]),
        "with_relations": (related, "distribution", [si.RightIdeal.is_two_sided]),
        "codes": (si.RightIdeals(A, 3), "distribution", [si.RightIdeal.code]),
        "large_field": (
            si.RightIdeals(algebra(GF(257), 1), 1, relations="a^64 = 1").maximal_ideals(),
            "distribution",
            [si.RightIdeal.lift],
        ),
    }


def jobs_of_format_3():
    """Return one job on each kind of set that has a cutting of its own."""
    maps = si.Homomorphisms("<a, b | a^2, b^3>", SymmetricGroup(5))
    dessins = si.Subgroups(F, index=8, cycle_types={"ab": [8]}, genus=1).conjugacy_class_representatives()
    return {name: later_jobs()[name] for name in ("permutations", "maximal", "homology", "chief_factors")} | {
        "dessins": (dessins, "distribution", [si.Subgroup.monodromy_order]),
        "homomorphisms": (maps, "distribution", [Homomorphism.is_surjective]),
        "kernels": (maps.kernels(), "distribution", [si.Subgroup.index]),
        "isomorphism_classes": (
            si.RightIdeals(algebra(GF(2)), 3).isomorphism_classes(),
            "distribution",
            [si.RightIdeal.is_maximal],
        ),
    }


def jobs_on_given_letters():
    """Return jobs that release 1.0.0 cut on the letters as given, where a new search takes another way."""
    knot = si.presented_group("<a, b, c, d | ab = ca, cd = ac, ba = db, dc = bd>")
    finite = si.Subgroups("<a, b | a^2, b^3, (ab)^7, [a, b]^4>", max_index=56)
    return {
        "knot": (si.Subgroups(knot, max_index=7), "distribution", [si.Subgroup.abelian_invariants]),
        "knot_maps": (si.Homomorphisms(knot, SymmetricGroup(6)), "distribution", [Homomorphism.is_surjective]),
        "knot_ideals": (
            si.RightIdeals(algebra(GF(3), 4), 2, relations=knot),
            "distribution",
            [si.RightIdeal.is_maximal],
        ),
        "finite": (finite, "distribution", [si.Subgroup.index]),
    }


def jobs_that_hold_changed_objects():
    """Return jobs of release 1.1 whose functions hold what is stored otherwise since. The last few now have other answers."""
    A, Qq = algebra(GF(2)), QQ["q"].fraction_field()
    related, words = si.RightIdeals(A, 2, relations="aba = bab"), si.AutomaticGroup("<a, b | >").ball(3)
    submodules, free = si.RightSubmodules(A, 2, 2, relations="aba = bab"), si.RightIdeals(A, 2)
    two_sided = {
        "modulo_a_prime": si.two_sided_ideal(algebra(GF(7)), "ab = 3ba"),
        "rational": si.two_sided_ideal(algebra(QQ), "2ab = 3ba"),
        "over_gf4": si.two_sided_ideal(algebra(GF(4)), "ab = ba, aB = Ba, Ab = bA, AB = BA"),
        "finite": si.two_sided_ideal(algebra(QQ), "a^2 = b^2 = (ab)^3 = 1"),
    }
    hecke = si.Representation(algebra(Qq), [[[Qq.gen(), 1], [0, -1]], [[-1, 0], [Qq.gen(), Qq.gen()]]])
    return {f"two_sided_{name}": (words, "distribution", [I.__contains__]) for name, I in two_sided.items()} | {
        "related_ideal": (related, "distribution", [related[0].has_isomorphic_quotient]),
        "related_submodule": (submodules, "distribution", [submodules[0].__le__]),
        "related_and_free": (free, "distribution", [related[1].__eq__]),
        "rational_functions": (words, "map_reduce", [hecke.action, operator.add, 0]),
        "changed_homology": (related, "distribution", [si.RightIdeal.homology_dimension]),
        "changed_product": (free, "distribution", [related[1].__mul__]),
        "changed_reduce": (words, "map_reduce", [two_sided["rational"].reduce, operator.add, 0]),
    }
