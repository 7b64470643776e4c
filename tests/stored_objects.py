"""
One object of each stored kind, by name.

The files in ``stored/format_1`` hold these and are never made again: every later release must open them.
To add a kind, add it here and save its one file.
"""

from helpers import F, algebra
from sage.all import GF, QQ, CyclotomicField, NumberField, QuadraticField

import sage_ideals as si


def objects():
    theta = si.IndecomposablePermutation("325461")
    R, H, S = theta.to_congruence(), theta.to_subgroup(F), si.RightIdeals(algebra(GF(3)), 2)
    board, subgroups, x = si.FerrersMatrices(GF(4), [2, 3, 3], rank=2), si.Subgroups(F, index=4), QQ["x"].gen()
    found = {
        "permutation": theta,
        "permutations": si.IndecomposablePermutations(4),
        "hook_diagram": si.hook_diagram(theta),
        "board": board,
        "board_cell": board.cell({1: 2, 3: 1}),
        "code": R.code(),
        "codes": si.PrefixCodes(3, "xyz"),
        "all_codes": R.code().parent(),
        "tree_count": R.code().tree_count(),
        "congruence": R,
        "congruences": si.RightCongruences(3),
        "regular_congruences_on_a_tree": R.code().congruences(regular=True),
        "all_congruences": R.parent(),
        "subgroup": H,
        "typed_subgroup": si.Subgroup(F, "a^2, a^3, bab"),
        "subgroups": subgroups,
        "classes": subgroups.conjugacy_class_representatives(),
        "normal_subgroups": subgroups.normal_subgroups(),
        "all_subgroups": H.parent(),
        "hypermap": theta.to_hypermap(),
        "all_hypermaps": theta.to_hypermap().parent(),
        "ideal": S[100],
        "ideals": S,
        "ideals_on_a_tree": R.code().ideals(algebra(GF(2), invertible=False)),
        "cell": S.cell("321"),
        "cells": S.cells(),
        "maximal_ideals": S.maximal_ideals(),
        "all_ideals": S[0].parent(),
        "whole_algebra": si.RightIdeal(algebra(QQ), [1]),
        "free_algebra_ideal": si.RightIdeal(algebra(QQ, invertible=False), "ab - 1/2, ba"),
    }
    fields = {
        "gf9": GF(9),
        "gf9_named": GF(9, "w", modulus=[1, 0, 1]),
        "large_prime": GF(1009),
        "large_power": GF(3**20),
        "rationals": QQ,
        "quadratic": QuadraticField(2, "r"),
        "cyclotomic": CyclotomicField(5),
        "cubic": NumberField(x**3 - 2, "c"),
    }
    for name, K in fields.items():
        scalar = K.gen() + 3 * K(2) ** -1
        found[f"finite_ideal_{name}"] = si.RightIdeal(algebra(K), [{"aa": 1, "1": scalar}, "b - 1", "ab + a"])
        found[f"infinite_ideal_{name}"] = si.RightIdeal(algebra(K), [{"a": 1, "B": scalar, "ba": 2}, "ab - ba"])
    return found


def behaviour(x):
    """Return what an object prints and computes."""
    facts = [repr(x)]
    for method in ("cardinality", "gens", "given_gens", "to_permutation", "vertices", "first"):
        try:
            facts.append(getattr(x, method)())
        except (AttributeError, ValueError):
            facts.append(None)
    return facts


def check(loaded, expected):
    assert loaded == expected and hash(loaded) == hash(expected) and type(loaded) is type(expected)
    assert behaviour(loaded) == behaviour(expected)
