"""The images of letters, in whatever kind of group: as permutations, matrices, coordinates or GAP's elements."""

from itertools import islice
from math import lcm
from typing import Any

from sage.categories.number_fields import NumberFields
from sage.combinat.permutation import Permutation
from sage.groups.abelian_gps.abelian_group_element import AbelianGroupElement
from sage.groups.libgap_wrapper import ElementLibGAP
from sage.groups.matrix_gps.matrix_group import MatrixGroup_base
from sage.groups.perm_gps.permgroup_element import PermutationGroupElement
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.matrix.constructor import matrix
from sage.rings import abc
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Element, Matrix, RingElement, get_coercion_model, parent
from sage.structure.element import Vector as SageVectorBase

from ...support.aliases import GapObject, SageGroup, SageGroupElement, SageMatrix
from ...support.arguments import brief, is_array, is_integer
from ...support.fields import over_prime_field
from ...support.gap_fields import has_other_modulus, matrix_from_gap


def is_written_permutation(x: object) -> bool:
    if isinstance(x, GapElement):
        return bool(x.IsList()) and all(value.IsInt() for value in x)
    if is_array(x):
        return x.ndim == 1  # type: ignore[attr-defined]
    if isinstance(x, list | tuple):
        return all(is_integer(item) or isinstance(item, tuple) for item in x)
    return isinstance(x, Permutation | str | range)


def matrix_of(x: SageGroupElement) -> SageMatrix:
    if isinstance(x, ElementLibGAP) and has_other_modulus(K := x.parent().base_ring()):
        return matrix_from_gap(x.gap(), K)
    return x.matrix()


def generating_matrices(group: SageGroup) -> list[SageMatrix]:
    return list(map(matrix_of, group.gens() or [group.one()]))


def additive_generators(group: Any) -> list[Any] | None:
    """Return generators under addition, if there are finitely many. Those of a ring, an ideal or a space may be too few."""
    from sage.modules.fg_pid.fgp_module import FGP_Module_class
    from sage.modules.free_module import FreeModule_generic
    from sage.rings.ideal import Ideal_generic

    if isinstance(group, FGP_Module_class):
        return list(group.gens())
    if isinstance(group, FreeModule_generic | Ideal_generic):
        scalars = additive_generators(group.ring() if isinstance(group, Ideal_generic) else group.base_ring())
        return scalars and [scalar * x for x in group.gens() for scalar in scalars]
    if group is ZZ or isinstance(group, abc.IntegerModRing):
        return [group.one()]
    return group.gen().powers(group.degree()) if isinstance(group, FiniteField) else None


def _characteristic(x: Any) -> int:
    ring = x.base_ring() if isinstance(x, Matrix | SageVectorBase) else x.parent()
    return int(ring.characteristic()) if isinstance(x, RingElement | Matrix | SageVectorBase) else 0


def _as_matrix(x: Any) -> Any:
    """Return rows, a member of a matrix group or a root of unity as a matrix, and anything else as it is."""
    if isinstance(x, list | tuple) or is_array(x):
        return matrix([[int(entry) if is_integer(entry) else entry for entry in row] for row in x])
    if isinstance(parent(x), MatrixGroup_base) or type(x).__name__ == "ArithmeticSubgroupElement":
        return matrix_of(x)
    is_number = isinstance(x, RingElement) and not isinstance(x, GapElement) and x.parent() is not ZZ
    return matrix([[x]]) if is_number and not x.parent().characteristic() else x


def in_one_group(members: list[Any]) -> list[Any]:
    """Return the members in a common parent: two Sage groups may write the same element differently in GAP."""
    members = [Integer(x) if is_integer(x) else _as_matrix(x) for x in members]
    if not all(isinstance(x, Element) and not isinstance(x, GapElement) for x in members):
        return members
    try:
        if len(set(map(_characteristic, members)) - {0}) > 1:  # Sage would take them to a common quotient
            raise TypeError
        members = list(map(get_coercion_model().common_parent(*members), members))
    except TypeError:
        raise TypeError(f"the elements {brief(members)} do not lie in one group") from None
    if isinstance(members[0], Matrix):
        ring = members[0].base_ring()
        if not ring.is_exact():
            raise ValueError(f"the matrices are over {ring}, which is not exact")
        members = [x.change_ring(QQ) if ring is ZZ else x for x in members]
        if not all(x.is_invertible() for x in members):
            raise ValueError("an image of a letter is a singular matrix")
    elif isinstance(members[0].parent(), FiniteField) and all(members):
        raise ValueError(
            "elements of a finite field may add or multiply: give elements of Zmod(p), or vectors, to add them,"
            " and 1 by 1 matrices to multiply them"
        )
    return members


def coordinates(x: Any) -> tuple[list[int], list[int]] | None:
    """Return a member of a finitely generated abelian group as its coordinates and their moduli, 0 for infinite."""
    from sage.modules.fg_pid.fgp_element import FGP_Element

    if isinstance(x, AbelianGroupElement):
        return list(x.exponents()), list(x.parent().gens_orders())
    if isinstance(x, FGP_Element):
        return list(x.vector()), list(x.parent().invariants())
    if not isinstance(x, RingElement | SageVectorBase) or isinstance(x, GapElement):
        return None
    entries, ring = (list(x), x.base_ring()) if isinstance(x, SageVectorBase) else ([x], x.parent())
    if isinstance(ring, FiniteField) and ring.degree() > 1:
        entries = [digit for entry in entries for digit in entry.polynomial().padded_list(ring.degree())]
    elif ring is not ZZ and not isinstance(ring, abc.IntegerModRing):
        return None
    return list(map(int, entries)), [int(ring.characteristic())] * len(entries)


def over_rationals(matrices: list[SageMatrix]) -> list[SageMatrix] | None:
    """Return matrices of algebraic numbers with each entry written as a block."""
    ring = matrices[0].base_ring()
    if isinstance(ring, abc.AlgebraicField_common):
        from sage.rings.qqbar import number_field_elements_from_algebraics

        field, entries, _ = number_field_elements_from_algebraics([x for each in matrices for x in each.list()])
        n, ring, listed = matrices[0].nrows(), field, iter(entries)
        matrices = [matrix(field, n, n, list(islice(listed, n * n))) for _ in matrices]
    elif isinstance(ring, abc.UniversalCyclotomicField):
        from sage.rings.number_field.number_field import CyclotomicField

        ring = CyclotomicField(lcm(*(int(x.conductor()) for each in matrices for x in each.list())))
        matrices = [each.apply_map(ring, ring) for each in matrices]
    return list(map(over_prime_field, matrices)) if ring in NumberFields() else None


def _in_gap(x: Any) -> GapObject | None:
    if isinstance(x, GapElement | ElementLibGAP | PermutationGroupElement):
        return x if isinstance(x, GapElement) else x.gap()
    if not isinstance(x, Element):
        raise TypeError(f"{brief(x)} is not an element of a group")
    return None


def in_gap(members: list[Any]) -> list[GapObject] | None:
    """Return the members of one group as GAP's, or ``None`` if GAP has no such group."""
    are_matrices = all(isinstance(x, Matrix) for x in members)
    found = [libgap(x) if isinstance(x, Matrix) and not are_matrices else _in_gap(x) for x in members]
    return None if any(x is None for x in found) else found
