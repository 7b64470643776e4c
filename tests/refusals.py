"""
The refusals that are meant, in the table of pairings. Any other is a fault.

Each is a part of its message, and a test of the object that it may refuse. The test gets the object's name in the table
and the object.
"""

import re

from sage.all import Infinity
from sage.groups.free_group import FreeGroup_class

import sage_ideals as si


def always(kind, x):
    return True


def named(pattern):
    return lambda kind, x: re.search(pattern, kind)


def unless(pattern):
    return lambda kind, x: not re.search(pattern, kind)


def of_infinite_index(kind, x):
    return x.index() is Infinity


def _relators(x):
    group = x.ambient() if isinstance(x, si.Subgroup) else x.ring().group()
    return not isinstance(group, FreeGroup_class)


def _letters(x):
    return x.ambient().ngens()


_INFINITE_FIELD = named("QQ|number field|function field")
_NO_GROUP = "free algebra|path algebra|Hecke|polynomial ring|quotient ring|with a basis|presented algebra"
_FINITE_DIMENSION = "of (finite|Coxeter matrix|permutations|matrix group|abelian group|GAP's finite group)$|Hecke|algebra of (perm|matr)|quotient ring|with a basis|path algebra$|ring (of a|with a)"
_MODULAR = "modular|redundant letter|SL2Z|automatic|arithmetic|trivial subgroup of infinite"

MEANT = {
    # What Sage offers on all its objects.
    "a group has no base ring|a set has no generators|has no scalars to extend|cannot substitute in": always,
    "is no number|no section|use cayley_graph|this is for a monoid|for commutative rings alone|need not form an ideal": always,
    "subspaces are those of|1 need not be a normal word|standard involution|needs tensor products": always,
    "write a tensor product as|a module is made by|call the map on a word|this map is not canonical": always,
    # Sizes.
    "needs finite index": of_infinite_index,
    "needs finite codimension": lambda kind, x: x.codimension() is Infinity,
    "needs a finite field": _INFINITE_FIELD,
    "exists for two generators only": lambda kind, x: _letters(x) != 2,
    "out of range: the set has 0|there is no element|None is not a (word|scalar)|expected a subgroup, not None": named(
        "empty|(not congruence|with torsion) normal"
    ),
    "the group is infinite": unless("finite$|no letter|Coxeter matrix|permutations|(matrix|abelian|finite) group"),
    "there is no generator number 0": lambda kind, x: not x.gens(),
    "unknown letter 1|needs (an algebra with )?at least one generator": named("no letter"),
    "of codimension 0, lies in no cell": named("whole algebra"),
    "not a value of a permutation|needs a code of size 0": named(r"ideals .* GF\(257\)"),  # of codimension 0
    "too many letters to fold in pictures": named("by an action"),
    # Kinds of group.
    "needs a free group, and this group has relators": lambda kind, x: x is not None and _relators(x),
    "is known only in free groups and surface groups": unless("surface|torus"),
    "a random folded graph needs a free group|expected a free group": unless("^free$|^cyclic$"),
    "needs the modular group|the cusps need peripheral=": unless(_MODULAR),
    "cusps need a knot or link": unless("knot|link"),
    "not a congruence subgroup": of_infinite_index,
    "the subgroup is not normal": lambda kind, x: any(
        y not in x for y in x.conjugate([1]).gens() + x.conjugate([2]).gens() + x.conjugate([-_letters(x)]).gens()
    ),
    "is not finitely generated: it is a nontrivial": lambda kind, x: (
        x.index() is Infinity or 0 in x.abelian_invariants()
    ),
    "has infinite index, and adding": named("knot|link|braids|GAP's|SL2Z|arithmetic"),
    "the first Betti number of the group is [02-9]": unless("knot|braids|GAP's$|cyclic$|Laurent|with relations"),
    "no formula is implemented": named(
        "^triangle$|with relations|classes|automatic group|indecomposable modules|^(ideals|modules) of the (?!(free|group) algebra over|path algebra)"
    ),
    "too large to search|too many elements to list": named("counted maps"),
    "the polynomial depends on q": named(f"^({_MODULAR}|abelian group|braids|GAP's$|knot)"),
    # Kinds of algebra.
    "needs a free algebra, and this one has relations": named("of the (?!(free|group) algebra over)"),
    "needs the algebra of a group|already lies in a free algebra|acts on the algebra of a free group": named(_NO_GROUP),
    "already lies in a group algebra": unless(_NO_GROUP),
    "needs the path algebra of a quiver": unless("path algebra"),
    "cannot be carried to another field": named("Hecke|quotient ring|with a basis"),
    "there is no extension": lambda kind, x: any(each.is_singular() for each in x.matrices()),
    "only if the ideal is two-sided": lambda kind, x: x.largest_two_sided_ideal() != x,
    "induction needs a module of a subgroup|was not made as a subgroup": unless("module of a subgroup"),
    "an almost split sequence ends only": lambda kind, x: x.is_projective() or not x.is_indecomposable(),
    "made for an absolutely simple module": lambda kind, x: not x.is_absolutely_simple(),
    "the zero ring has no simple module": named("that is zero"),
    "was not made as a quotient": always,
    "was not made as a submodule": unless("with its inclusion"),
    # Presented algebras.
    "needs an algebra of finite dimension|the dimension is infinite|needs finite codimension here": named(
        "ring (graded|without a grading)|all normal words|^two-sided ideal$"
    ),
    "and that of .* is infinite": lambda kind, x: not re.search(_FINITE_DIMENSION, kind),
    "infinitely many indecomposable": named("with a parameter"),
    "no inverse|first powers of|is Noetherian|zero divisors are not|order of an element is implemented": named("ring"),
    "Betti numbers need a graded": named("ring (without a grading|of a group|that is zero)"),
    "the quadratic dual needs": named("ring (without a grading|of a group|that is zero)"),
    "is not a normal word": named("ring (of a quiver|that is zero)"),
    # Kinds of finite group.
    "needs a matrix group, or a permutation group and a field": unless("to (matrices|Weyl|Coxeter|GAP's cyclotomic)"),
    "the matrices are over .* which does not lie in": named("to (matrices with|Weyl|Coxeter|GAP's cyclotomic)"),
    "the vector has length 2": named("to GAP's cyclotomic"),
    "modulo 4 is not a field": named("over a ring"),
    "Sage has no subgroups of": named("to listed"),
}


def is_meant(error, kind, x):
    return any(re.search(message, str(error)) and applies(kind, x) for message, applies in MEANT.items())
