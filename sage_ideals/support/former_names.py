"""
Where public functions and classes stood in earlier releases.

A pickle of a function, a class or a picture names its module. A checkpoint of format 1 or 2 has hashed, for each
method that its job uses, the private class that defined it. Later formats use :func:`public_name`, so that list is closed.
"""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import FunctionType, ModuleType

# By the old folder and the new, the files that have kept their names.
_CARRIED = {
    ("automorphisms", "maps.free"): "morphism",
    ("codes", "paper.congruences"): "alphabet_family prefix_code prefix_codes tree_count",
    ("congruences", "paper.congruences"): "congruence congruence_sets",
    ("cosets", "groups.finite"): "finite_groups",
    ("drawing", "core.drawing"): "diagram drawable grid",
    ("enumeration", "core.sets"): "families finite_set ranked searched tabulated_set",
    ("enumeration", "paper.cells"): "cell",
    ("graphs", "core.graphs"): "table",
    ("ideals", "algebras.ideals"): "cells codimension_sets ideal ideal_sets left_ideals maximal_ideals two_sided",
    ("measures", "maps.free"): "fixed_points primitivity",
    ("modules", "algebras.submodules"): "submodule submodule_sets",
    ("morphisms", "maps.free"): "morphism word_orbits",
    ("morphisms", "maps.homomorphisms"): "homomorphism_sets",
    ("permutations", "paper.permutations"): "ferrers indecomposable monoid rooks statistics",
    ("quotients", "groups.finite_quotients"): "regular",
    ("representations", "algebras.representations"): "representation representation_sets",
    (
        "subgroups",
        "groups.subgroups",
    ): "hypermap index_sets low_index_sets normal_sets passports relative_sets subgroup subgroup_sets",
    ("word_problem", "groups.word_problem"): "automatic_group spheres trivial_words",
    ("words", "paper.congruences"): "prefix_code prefix_codes tree_count orders",
}
_MOVED = {
    "algebras.formulas.hua": "representations.counting",
    "algebras.formulas.ideal_counts": "ideals.counting",
    "algebras.ideals.codimension_sets": "ideals.isomorphism_classes",
    "algebras.ideals.ideal": "ideals._quotient ideals._structure ideals.operations ideals.quotient ideals.structure",
    "algebras.ideals.ideal_sets": "ideals.sets_with_relations ideals.related_sets",
    "core.drawing.diagram": "drawing._diagram",
    "core.drawing.drawable": "words._drawable",
    "core.presentations.reading": "words.presentations",
    "core.sets.families": "enumeration._families",
    "core.sets.finite_set": "enumeration.ranked_set",
    "groups.subgroups.subgroup": "subgroups._conjugacy subgroups._conversions subgroups._homomorphisms "
    "subgroups.base subgroups.conjugacy subgroups.conversions "
    "subgroups.free_factors subgroups.habits subgroups.homomorphisms "
    "subgroups.presentations",
    "maps.free.word_orbits": "automorphisms.orbits",
    "maps.homomorphisms.homomorphism": "morphisms.finite_maps",
    "paper.congruences.alphabet_family": "words._alphabet_family",
}
_MODULES = {old: new for new, olds in _MOVED.items() for old in olds.split()} | {
    f"{old}.{name}": f"{new}.{name}" for (old, new), names in _CARRIED.items() for name in names.split()
}
_RENAMED = {
    "FiniteSet": "RankedSet",
    "Picture": "_Picture",
    "RightIdeal": "OperationMethods QuotientMethods StructureMethods",
    "Subgroup": "ConjugacyMethods ConversionMethods FreeFactorMethods HabitualMethods HomomorphismMethods"
    " PresentationMethods SubgroupBase",
}
_HASHED_OWNERS = {
    "FiniteSet": {"TabulatedSet": "distribution map_reduce"},
    "RightIdeal": {
        "OperationMethods": "algebraic_closure change_ring colon complement image is_free_factor lift quotient_algebra"
        " quotient_homomorphisms",
        "QuotientMethods": "action cell code coordinates extension matrices quotient restriction vector",
        "StructureMethods": "composition_factors has_isomorphic_quotient is_absolutely_simple is_maximal is_two_sided"
        " largest_two_sided_ideal letters_commute",
    },
    "Subgroup": {
        "ConjugacyMethods": "conjugacy_representative conjugate conjugates core is_conjugate is_normal monodromy_group"
        " normalizer",
        "ConversionMethods": "coset_graph gap ideal permutations to_congruence to_hypermap to_permutation"
        " to_sage_subgroup to_snappy",
        "Drawable": "plot tikz",
        "FreeFactorMethods": "algebraic_closure algebraic_extensions commensurator complement conjugate_intersections"
        " fringe is_free_factor is_malnormal plot_algebraic_extensions vertex_words",
        "HabitualMethods": "coset_action gen is_maximal is_subgroup is_trivial ngens quotient_group random_element",
        "HomomorphismMethods": "from_preimage image kernel preimage",
        "PresentationMethods": "abelian_invariants as_finitely_presented_group lift",
    },
}


def public_name(function: FunctionType) -> str:
    """Return what a user calls a function of ours, whichever class or module defines it."""
    package, name = sys.modules["sage_ideals"], function.__name__
    owners = [each for each in package.__all__ if getattr(getattr(package, each), name, None) is function]
    # A method that several classes share is told by its name alone, since a later release may add a class.
    return f"{owners[0]}.{name}" if len(owners) == 1 else name


def name_in_format_3(function: FunctionType) -> str:
    """Release 1 did not export this class."""
    return public_name(function).removeprefix("TwoSidedIdeal.")


def name_before_format_3(function: FunctionType) -> str:
    owner, dot, method = function.__qualname__.partition(".")
    hashed = (old for old, methods in _HASHED_OWNERS.get(owner, {}).items() if method in methods.split())
    return next(hashed, "RankedSet" if owner == "FiniteSet" else owner) + dot + method


class _FormerModules(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, module = name.partition(".")
        if package != "sage_ideals":
            return None
        is_folder = any(old.startswith(module + ".") for old in _MODULES)
        return ModuleSpec(name, self, is_package=is_folder) if is_folder or module in _MODULES else None

    def exec_module(self, module: ModuleType) -> None:
        if (new := _MODULES.get(module.__name__.partition(".")[2])) is not None:
            names = vars(import_module("sage_ideals." + new))
            vars(module).update({name: value for name, value in names.items() if not name.startswith("__")})
            vars(module).update({old: names[cls] for cls in _RENAMED.keys() & names for old in _RENAMED[cls].split()})


def keep_former_modules() -> None:
    sys.meta_path.append(_FormerModules())
