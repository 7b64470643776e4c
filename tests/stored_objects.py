"""
One object of each stored kind, by name, and what each one answers.

A folder of ``stored/`` holds the files that one release wrote, and in ``answers.json`` what that release
answered. Nothing there is ever made again: every later release must open the files and answer alike.
To add a kind, add it here and give its file and its answers a new folder.
"""

from helpers import F, algebra
from sage.all import (
    GF,
    GL,
    QQ,
    SL,
    BraidGroup,
    CombinatorialFreeModule,
    CyclotomicField,
    NumberField,
    PermutationGroup,
    QuadraticField,
    Zmod,
    parent,
)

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
        "board_cells": board.cells(),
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
    modular = si.presented_group("<a, b | a^2, b^3>")
    found |= {
        "presented_subgroup": si.Subgroup(modular, "b, aba"),
        "braid_subgroup": si.Subgroup.from_permutations(BraidGroup(3), ["(1,2)", "(2,3)"]),
        "unordered_presented_subgroups": si.Subgroups(modular, index=6),
        "unordered_presented_classes": si.Subgroups(modular, max_index=6).conjugacy_class_representatives(),
        "presented_normal_subgroups": si.Subgroups(modular, max_index=24).normal_subgroups(),
        "all_presented_subgroups": si.Subgroups(modular),
    }
    torus, submodules = si.presented_group("<a, b | abAB>").algebra(GF(3)), si.RightSubmodules(algebra(GF(3)), 2, 2)
    found |= {
        "presented_ideal": si.RightIdeal(torus, "a^2 - 2, b - a"),
        "unordered_related_ideals": si.RightIdeals(algebra(GF(3)), 2, relations="ab = -ba"),
        "unordered_presented_ideals": si.RightIdeals(torus, 2).maximal_ideals(),
        "two_sided_ideal": si.two_sided_ideal(algebra(QQ, invertible=False), "ab - ba = 1"),
        "finite_submodule": submodules[1000],
        "infinite_submodule": si.RightSubmodule(algebra(QQ), 3, [["a", "b - 1/2", 0], [1, 0, 2]]),
        "submodules": submodules,
        "submodule_cell": submodules.cells()[3],
        "submodule_cells": submodules.cells(),
        "all_submodules": submodules[0].parent(),
    }
    found["morphism"] = si.FreeGroupMorphism(F, "a->ab, b->a")
    maps = si.Homomorphisms(modular, PermutationGroup(["(1,2)", "(1,2,3,4)"]))
    constraints = {"cycle_types": {"ab": "3^4"}, "genus": 0, "torsion_free": True, "avoiding": "abab"}
    found |= {
        "unordered_constrained_subgroups": si.Subgroups(modular, index=12, containing="(ab)^3", **constraints),
        "unordered_dessins": si.Subgroups(F, 5, cycle_types={"ab": [5]}).conjugacy_class_representatives(),
        "constrained_normal_subgroups": si.Subgroups(modular, max_index=60, torsion_free=True).normal_subgroups(),
        "subgroups_of_a_subgroup": si.Subgroups(si.Subgroup(F, "a^2, b, abA"), index=2),
        "large_subgroup": si.Subgroup.kernel(F, [Zmod(3000)(1), Zmod(3000)(7)]),
        "subgroup_by_an_action": si.Subgroups(modular, index=660).normal_subgroups()[0],
        "homomorphism": maps(["(1,2)", "(2,3,4)"]),
        "representation": si.Homomorphisms(F, SL(2, 4))([[[1, 1], [0, 1]], [[1, 0], [GF(4, "a").gen(), 1]]]),
        "unordered_homomorphisms": maps,
        "unordered_representations": si.Homomorphisms(modular, SL(2, 4)).conjugacy_class_representatives(),
        "unordered_kernels": maps.kernels(),
        "isomorphism_classes": S.isomorphism_classes(),
    }
    triangle, related = si.AutomaticGroup("<a, b | a^2, b^3, (ab)^7>"), algebra(GF(2))
    cosets = si.Subgroup(modular, "b, aba")
    found |= {
        "automatic_group": triangle,
        "automatic_element": triangle("abababab"),
        "ball": triangle.ball(4),
        "ideal_of_an_automatic_group": si.RightIdeal(triangle.algebra(GF(3)), "a - 1, b - 1"),
        "subgroup_of_infinite_index": si.Subgroup(modular, "ab"),
        "unordered_related_submodules": si.RightSubmodules(related, 2, 2, relations="aba = bab"),
        "module": cosets.representation(GF(4)),
        "module_of_a_subgroup": cosets.representation(QQ).restriction(cosets).socle(),
        "all_modules": si.Representations(related, relations="aba = bab"),
        "unordered_modules": si.Representations(related, 3, relations="aba = bab").indecomposables(),
        "unordered_congruence_subgroups": si.Subgroups(modular, index=7, congruence=True),
        "unordered_constrained_in_a_subgroup": si.Subgroups(cosets, index=3, torsion_free=True),
    }
    found |= {
        "group_on_points": si.presented_group(PermutationGroup(["(1,2)", "(2,3)"])),
        "subgroup_on_points": si.Subgroup(PermutationGroup(["(1,2)", "(2,3)"]), "(1,3)"),
        "ideal_with_relations": si.RightIdeal(related, "a^2 - 1, b - a", relations="ab = ba"),
        "submodule_with_relations": si.RightSubmodule(related, 2, [], relations="a = 1, b^2 = 1"),
        "unordered_subgroups_with_torsion": si.Subgroups(modular, index=7, congruence=False, torsion_free=False),
        "wide_automatic_group": si.AutomaticGroup("<a, b | aba = bab>"),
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
    hecke = si.PresentedAlgebra(QQ["q"].fraction_field(), "<s, t | (s - q)(s + 1), (t - q)(t + 1), sts = tst>")
    found |= {
        "presented_algebra": hecke,
        "all_normal_words": si.PresentedAlgebra(QQ, "<x, y | xy>").basis(),
        "resolution": si.Representations(algebra(GF(2)), relations="a^2, b^3, abab")
        .simples()[0]
        .projective_resolution(3),
        "ideals_up_to": si.RightIdeals(algebra(GF(3)), max_codimension=2),
        "unordered_modules_up_to": si.Representations(algebra(GF(2)), max_dimension=2).simples(),
        "counted_maps": si.Homomorphisms("<a, b | abAB>", GL(9, 2)),
        "presented_element": hecke("tsts"),
        "normal_words": si.PresentedAlgebra(algebra(GF(3)), "ab = 2ba", degrees=[1, 2], limit=10**8).basis(3),
        "two_sided_by_generators": si.two_sided_ideal(algebra(QQ), "a^2 = b^2 = (ab)^3 = 1", limit=10**8),
    }
    simple = si.Representations(si.PresentedAlgebra(QQ, "<x | x^3>")).simples()[0]
    found |= {
        "loewy_layers": simple.projective_cover().loewy_layers(),
        "almost_split_sequence": simple.almost_split_sequence(),
        "ext_algebra": simple.ext_algebra(4),
    }
    for name, K in fields.items():
        scalar = K.gen() + 3 * K(2) ** -1
        found[f"finite_ideal_{name}"] = si.RightIdeal(algebra(K), [{"aa": 1, "1": scalar}, "b - 1", "ab + a"])
        found[f"infinite_ideal_{name}"] = si.RightIdeal(algebra(K), [{"a": 1, "B": scalar, "ba": 2}, "ab - ba"])
    return found


# The questions are fixed by the files of answers: a new one needs a new folder.
QUESTIONS = [
    *["cardinality", "gens", "given_gens", "index", "codimension", "matrices", "permutations", "words", "relations"],
    *["to_permutation", "vertices", "edges", "root", "torus_rank", "affine_dimension", "polynomial", "first", "last"],
    "images",
]


def plain(value):
    """Return an answer as text that does not depend on the order in which a Sage prints the terms of a sum."""
    if isinstance(value, tuple | list):
        return [plain(item) for item in value]
    if hasattr(value, "nrows"):
        return [str(entry) for entry in value.list()]
    if isinstance(parent(value), CombinatorialFreeModule):
        return sorted(f"{word}: {scalar}" for word, scalar in value.monomial_coefficients().items())
    return repr(value)


def answer(x, question):
    if question == "repr":
        return repr(x)
    if question == "sample":
        return plain([(x.rank(member), member) for member in x[:: max(1, x.cardinality() // 5)]])
    return plain(getattr(x, question)())


def check(loaded, answers):
    if "repr" in answers:  # that parent has had subgroups of infinite index too, since before it said so
        answers = answers | {
            "repr": answers["repr"].replace("Subgroups of finite index", "Finitely generated subgroups")
        }
    if "with a basis of 1 element" in answers.get("repr", ""):  # such an ideal now shows its generators
        answers = answers | {"repr": f"Two-sided ideal (-b*a + a*b - 1) of {loaded.ring()}"}
    assert {question: answer(loaded, question) for question in answers} == answers
