"""
Jobs whose half-done checkpoints are kept in ``stored/``.

They use installed functions only, whose fingerprints hold in every version of Python.
"""

import operator

from helpers import F, algebra
from sage.all import GF

import sage_ideals as si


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
