"""
The table of pairings: every kind of group, field, set and element, and small arguments for every method.

A new kind or method joins this table. ``test_pairings.py`` fails until it does.
"""

import operator
from functools import cache, partial

from helpers import F, algebra
from sage.all import (
    GF,
    GL,
    QQ,
    SL,
    SL2Z,
    AbelianGroup,
    BraidGroup,
    CoxeterGroup,
    CoxeterMatrix,
    DiGraph,
    DihedralGroup,
    FreeGroup,
    FunctionField,
    Gamma0,
    Infinity,
    IwahoriHeckeAlgebra,
    Knot,
    Knots,
    LaurentPolynomialRing,
    Link,
    MatrixSpace,
    Permutations,
    QuadraticField,
    SymmetricGroup,
    SymmetricGroupAlgebra,
    WeylGroup,
    Zmod,
    graphs,
    libgap,
    polygen,
    tmp_filename,
)

import sage_ideals as si

MODULAR, TREFOIL = "<a, b | a^2, b^3>", "<a, b | aba = bab>"
OTHER_MODULUS = GF(9, "z", modulus=polygen(GF(3)) ** 2 + polygen(GF(3)) + 2)

GROUPS = {
    "free": lambda: F,
    "cyclic": lambda: FreeGroup("a"),
    "no letter": lambda: "< | >",
    "modular": lambda: MODULAR,
    "redundant letter": lambda: "<a, b, c | a^2, b^3, abc>",
    "finite": lambda: "<a, b | a^2, b^3, abab>",
    "triangle": lambda: "<a, b | a^2, b^3, (ab)^7>",
    "torus": lambda: "<a, b | abAB>",
    "surface": lambda: "<a, b, c, d | abABcdCD>",
    "GAP's": lambda: si.presented_group(TREFOIL).gap(),
    "braids": lambda: BraidGroup(3),
    "Coxeter matrix": lambda: CoxeterMatrix(["A", 2]),
    "permutations": lambda: SymmetricGroup(3),
    "matrix group": lambda: SL(2, 2),
    "abelian group": lambda: AbelianGroup([6]),
    "GAP's finite group": lambda: libgap.SmallGroup(6, 1),
    "SL2Z": lambda: SL2Z,
    "knot": lambda: Knots().from_table(3, 1),
    "unknot": lambda: Knot([]),
    "link": lambda: Link(BraidGroup(2)([1, 1])),
    "automatic": lambda: si.AutomaticGroup(MODULAR),
}
FIELDS = {
    "GF(2)": lambda: GF(2),
    "GF(4)": lambda: GF(4),
    "other modulus": lambda: OTHER_MODULUS,
    "GF(257)": lambda: GF(257),
    "QQ": lambda: QQ,
    "number field": lambda: QuadraticField(2, "r"),
    "function field": lambda: FunctionField(QQ, "u"),
}
TARGETS = {
    "permutations": lambda: SymmetricGroup(3),
    "one point": lambda: SymmetricGroup(1),
    "tuples for points": lambda: graphs.Grid2dGraph(2, 2).automorphism_group(),
    "matrices": lambda: SL(2, 2),
    "matrices with another modulus": lambda: SL(2, OTHER_MODULUS),
    "matrices over a ring": lambda: SL(2, Zmod(4)),
    "Weyl": lambda: WeylGroup(["A", 2]),
    "Coxeter": lambda: CoxeterGroup(["I", 5]),
    "GAP's polycyclic": lambda: libgap.SmallGroup(12, 1),
    "GAP's cyclotomic": lambda: libgap.eval("Group([[E(4)]])"),
    "abelian": lambda: AbelianGroup([4, 6]),
    "additive": lambda: Zmod(6),
    "presented": lambda: si.presented_group("<x, y | x^2, y^3, xyxy>"),
    "automatic": lambda: si.AutomaticGroup("<x, y | x^2, y^3, xyxy>"),
    "listed": lambda: Permutations(3),
}


SQUARE = DiGraph({1: {2: ["a"], 3: ["c"]}, 2: {4: ["b"]}, 3: {4: ["d"]}}).path_semigroup()
PRESENTED = {
    "graded": lambda: si.PresentedAlgebra(GF(2), "<x, y | xy = yx, y^2>"),
    "without a grading": lambda: si.PresentedAlgebra(QQ, "<x, d | dx - xd = 1>"),
    "of a quiver": lambda: si.PresentedAlgebra(SQUARE.algebra(GF(2)), "ab = cd"),
    "of a group": lambda: si.PresentedAlgebra(algebra(GF(2)), "a^2, b^3, abab"),
    "with a parameter": lambda: si.PresentedAlgebra(QQ["q"].fraction_field(), "<x, y | yx = q xy, x^2, y^2>"),
    "that is zero": lambda: si.PresentedAlgebra(QQ, "<x | x, x - 1>"),
    "on no letter": lambda: si.PresentedAlgebra(GF(3), "< | >"),
}
ALGEBRAS = {
    "path algebra": lambda: DiGraph({1: {2: ["a", "b"]}}).path_semigroup().algebra(GF(2)),
    "path algebra with a cycle": lambda: DiGraph({1: {2: ["a"]}, 2: {1: ["b"]}}).path_semigroup().algebra(GF(2)),
    "algebra of permutations": lambda: DihedralGroup(3).algebra(GF(2)),
    "algebra of matrices": lambda: SL(2, 2).algebra(GF(3)),
    "symmetric group algebra": lambda: SymmetricGroupAlgebra(GF(2), 3),
    "Hecke algebra": lambda: IwahoriHeckeAlgebra("A2", GF(3)(2)).T(),
    "polynomial ring": lambda: GF(2)["x,y"],
    "Laurent ring": lambda: LaurentPolynomialRing(GF(3), "x"),
    "quotient ring": lambda: GF(3)["t"].quotient(polygen(GF(3), "t") ** 3),
    "presented algebra": lambda: PRESENTED["graded"](),
    "presented algebra of a path algebra": lambda: PRESENTED["of a quiver"](),
    "presented quotient of a group algebra": lambda: PRESENTED["of a group"](),
    "algebra with a basis": lambda: MatrixSpace(GF(2), 2),
}


def last_of(make):
    return lambda: make().last()


def _of_group(name, group):
    def subgroups():
        return si.Subgroups(group(), max_index=2)

    yield f"subgroups of {name}", subgroups
    yield f"subgroup of {name}", last_of(subgroups)
    yield f"ideal of {name}", lambda: subgroups().last().ideal(GF(2)) if name != "no letter" else None
    yield f"map from {name}", lambda: si.Homomorphisms(group(), SymmetricGroup(3)).last()
    yield f"module of {name}", lambda: subgroups().last().representation(GF(3))
    if name not in ("no letter", "knot", "link"):
        yield f"first letter in {name}", lambda: si.Subgroup(group(), [[1]])
    if name in ("free", "no letter", "modular", "finite", "triangle", "SL2Z", "unknot"):
        yield f"automatic {name}", lambda: si.AutomaticGroup(group())
        yield f"element of automatic {name}", lambda: si.AutomaticGroup(group()).an_element()


def _of_field(name, field):
    for kind, invertible in (("group algebra", True), ("free algebra", False)):

        def ring(invertible=invertible):
            return algebra(field(), 2, invertible)

        yield (
            f"ideals of the {kind} over {name}",
            lambda ring=ring: si.RightIdeals(ring(), 1 if name != "GF(257)" else 0),
        )
        yield (
            f"finite ideal of the {kind} over {name}",
            lambda ring=ring: si.RightIdeal(ring(), "a^2 - 1, b - a, ab - 1, ba - 1, b^2 - 1"),
        )
        yield f"infinite ideal of the {kind} over {name}", lambda ring=ring: si.RightIdeal(ring(), "ab - 1")
    yield (
        f"finite submodule over {name}",
        lambda: si.RightSubmodule(algebra(field()), 2, [["a - 1", 0], ["b - 1", 0], [1, -1]]),
    )
    yield f"infinite submodule over {name}", lambda: si.RightSubmodule(algebra(field()), 2, [["a", "b"]])
    yield f"module over {name}", lambda: si.Subgroup(MODULAR, Gamma0(2)).representation(field())
    yield f"board over {name}", lambda: si.FerrersMatrices(field(), [1], rank=1)


def _of_algebra(name, ring):
    yield f"ideals of the {name}", lambda: si.RightIdeals(ring(), 2)
    yield f"ideal of the {name}", lambda: si.RightIdeals(ring(), 2).last()
    yield f"submodule of the {name}", lambda: si.RightSubmodules(ring(), 2, 2).last()
    yield f"modules of the {name}", lambda: si.Representations(ring(), 2)
    yield f"module of the {name}", lambda: si.Representations(ring(), 2).first()


def _of_presented(name, ring):
    yield f"ring {name}", ring
    yield f"element of the ring {name}", lambda: ring().an_element()
    yield f"two-sided ideal of the ring {name}", lambda: si.two_sided_ideal(ring(), [ring().an_element() ** 2])
    yield f"{'empty ' * (name == 'that is zero')}normal words of the ring {name}", lambda: ring().basis(0)


def _of_target(name, target):
    yield f"maps to {name}", lambda: si.Homomorphisms("<a | a^2>", target())
    yield f"map to {name}", lambda: si.Homomorphisms(MODULAR, target()).last()


def _others():
    A, theta, W = algebra(GF(2)), si.IndecomposablePermutation("231"), partial(si.AutomaticGroup, MODULAR)
    ideals, related = partial(si.RightIdeals, A, 2), partial(si.RightIdeals, A, 2, relations=TREFOIL)
    submodules, board = partial(si.RightSubmodules, A, 2, 1), partial(si.FerrersMatrices, GF(2), [1, 2])
    maps, in_subgroup = (
        partial(si.Homomorphisms, TREFOIL, SymmetricGroup(3)),
        partial(si.Subgroups, si.Subgroups(F, 2)[0], 2),
    )
    sets = {
        "free": partial(si.Subgroups, F, 3),
        "constrained": partial(si.Subgroups, MODULAR, 6, torsion_free=True, genus=0),
        "empty": partial(si.Subgroups, MODULAR, 5, torsion_free=True),
        "sifted": partial(si.Subgroups, SL2Z, 4, genus=0),
        "finite group's": partial(si.Subgroups, SymmetricGroup(4), max_index=2000),
        "relative": in_subgroup,
        "congruence": partial(si.Subgroups, SL2Z, max_index=7, congruence=True),
        "not congruence": partial(si.Subgroups, MODULAR, max_index=7, congruence=False),
        "with torsion": partial(si.Subgroups, MODULAR, 6, torsion_free=False),
        "constrained relative": lambda: si.Subgroups(si.Subgroup(MODULAR, Gamma0(2)), 2, torsion_free=True),
    }
    for name, make in sets.items():
        yield f"{name} subgroups", make
        yield f"{name} classes", lambda make=make: make().conjugacy_class_representatives()
        yield f"{name} normal subgroups", lambda make=make: make().normal_subgroups()
    yield from {
        "all subgroups": lambda: si.Subgroups(F),
        "all presented subgroups": lambda: si.Subgroups(MODULAR),
        "subgroup by an action": lambda: si.Homomorphisms(F, SymmetricGroup(3)).epimorphisms()[0].kernel(),
        "trivial subgroup of infinite index": lambda: si.Subgroup(MODULAR, []),
        "epimorphisms": lambda: maps().epimorphisms(),
        "classes of maps": lambda: maps().conjugacy_class_representatives(),
        "kernels": lambda: maps().kernels(),
        "map of free groups": lambda: si.FreeGroupMorphism(F, "a->ab"),
        "ball": lambda: W().ball(2),
        "empty sphere": lambda: si.AutomaticGroup("<a | a^2>").sphere(2),
        "all ideals": lambda: si.RightIdeals(A),
        "ideals with relations": related,
        "ideals of an automatic group": lambda: si.RightIdeals(W().algebra(GF(2)), 2),
        "maximal ideals": lambda: ideals().maximal_ideals(),
        "maximal ideals with relations": lambda: related().maximal_ideals(),
        "isomorphism classes": lambda: related().isomorphism_classes(),
        "ideal with relations": lambda: related().last(),
        "submodule with relations": lambda: si.RightSubmodules(A, 2, 2, relations=TREFOIL).last(),
        "all ideals with relations": lambda: si.RightIdeals(A, relations=TREFOIL),
        "whole algebra": lambda: si.RightIdeal(A, [1]),
        "cells": lambda: ideals().cells(),
        "cell": lambda: ideals().cells()[0],
        "pattern": lambda: ideals().cells()[0].pattern(),
        "two-sided ideal": lambda: si.two_sided_ideal(algebra(QQ, invertible=False), "ab - ba = 1"),
        "resolution": lambda: si.Representations(PRESENTED["of a quiver"]()).simples()[0].projective_resolution(2),
        "all modules in finite dimension": lambda: si.Representations(PRESENTED["of a group"]()),
        "ideals up to a codimension": lambda: si.RightIdeals(A, max_codimension=2),
        "modules up to a dimension": lambda: si.Representations(A, max_dimension=2),
        "ideals of a surface": lambda: si.RightIdeals(algebra(GF(2), 4), 2, relations="abABcdCD"),
        "counted maps": lambda: si.Homomorphisms("<a, b | abAB>", GL(9, 2)),
        "all normal words": lambda: PRESENTED["graded"]().basis(),
        "all modules": lambda: si.Representations(A),
        "indecomposable modules": lambda: si.Representations(A, 2, relations=TREFOIL).indecomposables(),
        "simple modules": lambda: si.Representations(A, 2).simples(),
        "modules of dimension 0": lambda: si.Representations(A, 0),
        "zero module": lambda: si.Representations(A, 0).first(),
        "Loewy layers": lambda: (
            si.Representations(si.PresentedAlgebra(QQ, "<x | x^2>")).projectives()[0].loewy_layers()
        ),
        "almost split sequence": lambda: (
            si.Representations(si.PresentedAlgebra(QQ, "<x | x^2>")).simples()[0].almost_split_sequence()
        ),
        "module of a subgroup": lambda: si.Representations(A, 2).last().restriction(si.Subgroups(F, 2)[0]),
        "submodule with its inclusion": lambda: si.Representations(A, 2).first().socle(),
        "arithmetic subgroup": lambda: si.Subgroup(SL2Z, Gamma0(3)),
        "subgroup of a filling": lambda: si.Subgroups(si.presented_group(Knots().from_table(3, 1), (-1, 1)), 5).first(),
        "all submodules": lambda: si.RightSubmodules(A, 2),
        "submodules": submodules,
        "submodules with relations": partial(si.RightSubmodules, A, 2, 2, relations=TREFOIL),
        "submodule of an automatic group": lambda: si.RightSubmodules(W().algebra(GF(2)), 2, 2).last(),
        "cells of submodules": lambda: submodules().cells(),
        "cell of submodules": lambda: submodules().cells()[0],
        "cells of a board": lambda: board().cells(),
        "cell of a board": lambda: board().cells()[0],
        "permutation": lambda: theta,
        "permutations": lambda: si.IndecomposablePermutations(3),
        "hypermap": theta.to_hypermap,
        "all hypermaps": lambda: theta.to_hypermap().parent(),
        "congruence": theta.to_congruence,
        "all congruences": lambda: theta.to_congruence().parent(),
        "congruences": lambda: si.RightCongruences(2),
        "regular congruences": lambda: si.RegularRightCongruences(2),
        "code": lambda: si.PrefixCodes(2)[0],
        "all codes": lambda: si.PrefixCodes(2)[0].parent(),
        "codes": lambda: si.PrefixCodes(2),
        "tree count": lambda: si.PrefixCodes(2)[0].tree_count(),
    }.items()


KINDS = dict(_others())
for table, kinds_of in ((GROUPS, _of_group), (FIELDS, _of_field), (ALGEBRAS, _of_algebra), (TARGETS, _of_target)):
    for name, make in table.items():
        KINDS |= dict(kinds_of(name, make))
for name, make in PRESENTED.items():
    KINDS |= dict(_of_presented(name, make))
del KINDS["ideal of no letter"]


@cache
def example(name):
    return KINDS[name]()


# ---- Arguments ----


def member(x):
    return x.an_element() if x else None


def word(x):
    return [1] if not isinstance(x, si.RightSubmodule) else [[1]] * x.parent()._m


def generator(x):
    return x.gens()[0] if x.gens() else int(not isinstance(x, si.TwoSidedIdeal))


def field_of(x):
    return getattr(x, "base_ring", lambda: None)() or GF(2)


def itself(x):
    return (x,)


def constant(*arguments):
    return lambda x: arguments


def identity(x):
    return {}


def _for(*pairs):
    """Choose by the class of the object; the last is for all others."""
    *special, default = pairs
    return lambda x: next((make for cls, make in special if isinstance(x, cls)), default)(x)


def _vector(x):
    return ([1, 0][: 2 if hasattr(x.codomain(), "degree") else 0] + [0] * (getattr(x.codomain(), "degree", int)() - 2),)


# For our own methods that need any, by name.
ARGUMENTS = {
    **dict.fromkeys(
        [
            "conjugate_intersections",
            "has_isomorphic_quotient",
            "intersection",
            "is_conjugate",
            "is_subgroup",
            "join",
            "quotient_homomorphisms",
        ],
        itself,
    ),
    "conjugacy_class": lambda x: (member(x),),
    **dict.fromkeys(["direct_sum", "ext_dimension", "extensions", "homomorphisms", "is_isomorphic", "tensor"], itself),
    "annihilator": lambda x: ([1] * x.dimension(),),
    "submodule": lambda x: ([[1] * min(x.dimension(), 99)],),
    "restriction": _for(
        (si.Representation, lambda x: (si.Subgroups(x.parent()._group("it").group, 1)[0],)), constant()
    ),
    "representation": _for((si.RightIdeal | si.RightSubmodule, constant()), constant(GF(2))),
    **dict.fromkeys(["algebraic_closure", "complement", "is_free_factor"], itself),
    **dict.fromkeys(
        ["colon", "conjugate", "coset_action", "coset_representative", "cycle_type", "vector", "action"],
        lambda x: (word(x),),
    ),
    **dict.fromkeys(["express", "express_in_given_gens"], lambda x: (generator(x),)),
    **dict.fromkeys(["image", "preimage"], _for((si.Subgroup | si.RightIdeal, lambda x: ({},)), constant())),
    **dict.fromkeys(["orbit", "orbit_stabilizer", "orbits"], constant([{}])),
    **dict.fromkeys(["ball", "sphere"], constant(2)),
    **dict.fromkeys(["distribution", "generating_polynomial"], constant(bool)),
    **dict.fromkeys(["is_parent_of", "next"], lambda x: (member(x),)),
    "rank": _for((si.Subgroup | si.RightIdeal | si.RightSubmodule, constant()), lambda x: (member(x),)),
    "reduce": _for((si.RightCongruence, constant("ab")), (si.TwoSidedIdeal, constant(1)), lambda x: (word(x),)),
    "unrank": constant(0),
    **dict.fromkeys(["projective_resolution", "ext_algebra", "partial_groebner_basis"], constant(2)),
    "hochschild_dimension": constant(1),
    "homology_cover": constant(2),
    "differential": constant(1),
    "betti_numbers": _for((si.PresentedAlgebra, constant(2, 3)), constant()),
    **dict.fromkeys(["monomial", "coefficient"], constant("1")),
    "quo": lambda x: (x.gens()[:1],),
    "hom": lambda x: (x.gens(),),
    "from_vector": lambda x: ([0] * min(x.dimension(), 99),),
    "map_reduce": constant(bool, operator.add, 0),
    "ideal": _for((si.Subgroup, constant(GF(2))), (si.PresentedAlgebra, lambda x: x.gens()[:1]), _vector),
    "principal_ideal": constant(1),
    "ideals": constant(algebra(GF(2))),
    **dict.fromkeys(["change_ring", "base_extend"], lambda x: (field_of(x),)),
    "from_base_ring": constant(1),
    "is_subring": itself,
    "cell": _for(
        (si.RightIdeals, lambda x: (x.an_element().cell().subgroup() if x._algebra.invertible and x._n else "a, b",)),
        (si.FerrersMatrices, constant({1: 1})),
        (si.RightSubmodules, lambda x: (member(x),)),
        constant(),
    ),
    "coordinates": _for((si.RightIdeal, constant()), lambda x: (member(x),)),
    "point": lambda x: ([1] * x.torus_rank(), [0] * x.affine_dimension()),
    "from_graph": lambda x: (x.ambient(), x.coset_graph()),
    "from_permutations": lambda x: (x.ambient(), x.permutations()),
    "from_preimage": lambda x: (x.ambient(), x.ambient().gens(), x),
    "kernel": _for((si.Subgroup, lambda x: (x.ambient(), x.permutations())), constant()),
    "from_automaton": lambda x: (x.to_automaton(),),
    "from_table": constant({"a": [1, 0], "b": [0, 1]}),
    "from_binary_tree": lambda x: (x.to_binary_tree(),),
    "from_dyck_word": lambda x: (x.to_dyck_word(),),
    "from_prefixes": lambda x: (x.prefixes(),),
    "from_ranks_and_lengths": lambda x: (x.branch_ranks(), x.branch_lengths()),
    "permutation": lambda x: () if hasattr(x, "torus_rank") else (member(x),),
    "quotient": _for(
        (si.AutomaticGroup, constant([[1]])),
        (si.PresentedAlgebra, lambda x: (x.gens()[:1],)),
        (si.Representation, lambda x: (x.socle(),)),
        constant(),
    ),
    "mu": lambda x: (x.words()[0],),
    "from_matrices": lambda x: (x.ring(), x.matrices()),
    "homology_dimension": _for(
        (si.RightIdeal | si.Representation, constant()), lambda x: (GF(2),) if hasattr(x.codomain(), "domain") else ()
    ),
}


def small_table(x):
    """A table has an entry for each pair, so a finite ring of hundreds of elements gets that of its prime field."""
    is_large = isinstance(x, si.PresentedAlgebra) and x.base_ring().is_finite() and 100 < x.cardinality() < Infinity
    return ("letters", [x(i) for i in range(x.characteristic())]) if is_large else ()


# For Sage's, where the object itself will not do for each argument.
INHERITED_ARGUMENTS = {
    **dict.fromkeys(["addition_table", "multiplication_table"], small_table),
    **dict.fromkeys(["save", "dump"], lambda x: (tmp_filename(),)),
    **dict.fromkeys(["algebra", "base_extend"], constant(GF(2))),
    **dict.fromkeys(["coerce"], lambda x: (x.an_element(),)),
    **dict.fromkeys(["powers"], constant(2)),
    **dict.fromkeys(["extend_domain"], lambda x: (x.domain(),)),
    **dict.fromkeys(["extend_codomain"], lambda x: (x.codomain(),)),
    "inject_variables": constant({}, False),
    "map": constant(bool),
    "rename": constant(None),
    "unrank_range": constant(0, 1),
    "unrank": constant(0),
}

# The public functions, each on a group, a field or nothing.
ON_GROUPS = {
    "presented_group": si.presented_group,
    "group_order": lambda G: si.group_order(G, certificate=True),
    "simplification": si.simplification,
    "is_isomorphic_group": lambda G: si.is_isomorphic_group(G, si.presented_group(G, simplified=True), True),
    "simple_quotients": lambda G: si.simple_quotients(G, 60),
    "permutation_group": si.permutation_group,
    "is_trivial_word": lambda G: si.is_trivial_word(G, [1, 1]),
    "are_conjugate": lambda G: si.are_conjugate(G, [1], [-1], True, 10**8),
    "random_subgroup": lambda G: si.random_subgroup(G, 3),
    "braid_automorphisms": si.braid_automorphisms,
    "peripheral_words": si.peripheral_words,
    "number_of_absolutely_simple_modules": lambda G: si.number_of_absolutely_simple_modules(2, group=G),
    "number_of_right_ideals": lambda G: si.number_of_right_ideals(2, group=G),
}
ON_FIELDS = {
    "anti_automorphism": lambda K: si.anti_automorphism(algebra(K), "ab + 1"),
    "two_sided_ideal": lambda K: si.two_sided_ideal(algebra(K), "a = 1, b^2 = 1"),
    "syzygies": lambda K: si.syzygies(algebra(K), "a - 1, a^2 - 1"),
}
ALONE = {
    **{name: partial(getattr(si, name), 2) for name in si.__all__ if name.startswith("number_of_")},
    **{
        name: partial(getattr(si, name), [2, 3, 1])
        for name in [
            "hook_diagram",
            "hook_statistic",
            "hooks",
            "indecomposable_factors",
            "left_to_right_maxima",
            "reduced_permutation",
            "standardization",
            "versions",
        ]
    },
    **{name: partial(getattr(si, name), "ab") for name in ("dictionary_key", "twisted_key")},
    **{
        name: partial(getattr(si, name), F([1, 1, 2, 2]))
        for name in [
            "critical_extensions",
            "expected_fixed_points",
            "is_primitive_word",
            "primitivity_rank",
            "whitehead_minimize",
        ]
    },
    "expected_fixed_vectors": partial(si.expected_fixed_vectors, F([1, 1]), GF(2)),
    "automorphism_between": partial(si.automorphism_between, F([1]), F([1, 2])),
    "kac_polynomial": partial(si.kac_polynomial, DiGraph([(1, 2)]), [1, 1]),
    "haglund_polynomial": partial(si.haglund_polynomial, [1, 2]),
    "q_rook_number": partial(si.q_rook_number, [1, 2], 1),
    "inversion_series": partial(si.inversion_series, 3),
    "shifted_concatenation": partial(si.shifted_concatenation, [1], [2, 1]),
    "twist": partial(si.twist, [[1, 2], [3]]),
}
