"""Kernels and preimages in permutation groups, abelian groups and matrix groups, in time nearly linear in the index."""

from collections.abc import Sequence
from math import gcd, lcm
from typing import Any

from sage.libs.gap.libgap import libgap
from sage.matrix.constructor import matrix
from sage.rings import abc
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import Zmod
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...core.graphs.conjugacy import is_normal
from ...core.graphs.folding import canonical
from ...core.graphs.table import Table
from ...core.linear.dense import arithmetic_of
from ...support import limits
from ...support.aliases import GapObject, SageMatrix
from ...support.fields import over_prime_field
from ...support.gap import gap_function
from .orbits import by_matrices, by_permutations, by_translations

Rows = Sequence[Sequence[int]]
_WAY_ROUND = "work in the finite group, such as monodromy_group()"
_ORBIT_ENTRIES = 2 * 10**8  # 800 MB, at four bytes each
_BASE_AND_INDEX = """function(letters, subgroup)
    local whole;
    whole := Group(List(Concatenation(letters, subgroup), row -> PermList(row + 1)));
    return [BaseStabChain(StabChain(whole)) - 1,
        QuoInt(Size(SubgroupNC(whole, GeneratorsOfGroup(whole){[1 .. Length(letters)]})),
            Size(SubgroupNC(whole, GeneratorsOfGroup(whole){[Length(letters) + 1 .. Length(letters) + Length(subgroup)]})))];
end"""


def _limit(width: int) -> int:
    return min(limits.COSETS, _ORBIT_ENTRIES // max(1, width))


def _found(table: Table | None, limit: int, way_round: str = _WAY_ROUND) -> Table:
    if table is None:
        limits.refuse(limit, "cosets", way_round)
    return table


def in_permutation_group(letters: Rows, subgroup: Rows) -> Table:
    """The rows count from 0. The subgroup need not lie in the group of the letters."""
    g, degree = len(letters), len(letters[0])
    if not subgroup and degree > 1000:  # a stabiliser chain is at its slowest for a regular action
        first = canonical([p for row in letters for p in row], g)
        if first.n == degree and is_normal(first):
            return first
    base, least_index = gap_function(_BASE_AND_INDEX)(list(map(list, letters)), list(map(list, subgroup))).sage()
    limits.require(least_index, limits.COSETS, "cosets", _WAY_ROUND)
    return _found(by_permutations(letters, subgroup, base, limits.COSETS), limits.COSETS)


def in_finite_gap_group(letters: Sequence[GapObject], subgroup: Sequence[GapObject]) -> Table:
    members = [*letters, *subgroup]
    if not all(x.IsPerm() for x in members):
        members = list(map(libgap.Group(members).IsomorphismPermGroup().ImageElm, members))
    degree = max(1, int(libgap.LargestMovedPoint(members)))
    rows = [[int(p) - 1 for p in x.ListPerm(degree)] for x in members]
    return in_permutation_group(rows[: len(letters)], rows[len(letters) :])


def in_abelian_group(letters: Rows, subgroup: Rows, moduli: Sequence[int]) -> Table | None:
    """Each element is its coordinates, and a modulus may be 0. Return ``None`` if the index is infinite."""
    if subgroup:  # Smith's form gives coordinates in the quotient
        diagonal, _, change = matrix(ZZ, [*map(list, subgroup), *matrix.diagonal(ZZ, moduli)]).smith_form()
        letters, moduli = matrix(ZZ, letters) * change, diagonal.diagonal()
    columns, orders = [], []
    for column, modulus in zip(zip(*letters), moduli):
        if not modulus and any(column):
            return None
        step = gcd(int(modulus), *map(int, column)) or 1
        orders.append(int(modulus) // step or 1)
        columns.append([int(x) // step % orders[-1] for x in column])
    limits.require(lcm(*orders), limits.COSETS, "cosets", "take a smaller group")
    vectors = [[column[x] for column in columns] for x in range(len(list(letters)))]
    return _found(by_translations(vectors, orders, _limit(len(orders))), _limit(len(orders)), "take a smaller group")


def over_residues(matrices: Sequence[SageMatrix]) -> list[SageMatrix] | None:
    """Return matrices over a finite field or over the integers modulo n as such over a small one of the latter, if they fit."""
    ring = matrices[0].base_ring()
    if not isinstance(ring, FiniteField | abc.IntegerModRing) or ring.characteristic() >= 2**31:
        return None
    return [each if isinstance(ring, abc.IntegerModRing) else over_prime_field(each) for each in matrices]


def reduced_faithfully(matrices: Sequence[SageMatrix]) -> list[SageMatrix]:
    """A finite group of rational matrices is the same modulo an odd prime that divides no denominator (Minkowski)."""
    denominators, p = lcm(*(int(each.change_ring(QQ).denominator()) for each in matrices)), Integer(3)
    while denominators % p == 0:
        p = p.next_prime()
    return [each.change_ring(Zmod(p)) for each in matrices]


def _entries(each: SageMatrix) -> list[int]:
    return list(map(int, each.list()))


def stabiliser_of_rows(
    letters: Sequence[SageMatrix], rows: SageMatrix, is_span: bool = False, way_round: str = _WAY_ROUND
) -> Table:
    """The matrices are as :func:`over_residues` returns them."""
    modulus, limit = int(rows.base_ring().characteristic()), _limit(rows.nrows() * rows.ncols())
    field = arithmetic_of(GF(modulus)) if is_span else None
    return _found(
        by_matrices(_entries(rows), list(map(_entries, letters)), rows.ncols(), modulus, field, limit),
        limit,
        way_round,
    )


def on_vectors(matrices: Sequence[SageMatrix], step: int, way_round: str) -> list[list[int]]:
    """Return a faithful action: that on the orbits of each ``step``-th unit vector, which span the space over the whole field."""
    one, rows = matrices[0].parent().one(), [list[int]() for _ in matrices]
    modulus, entries = int(one.base_ring().characteristic()), list(map(_entries, matrices))
    for i in range(0, one.nrows(), step):
        orbit = by_matrices(_entries(one[i : i + 1]), entries, one.ncols(), modulus, None, limits.VECTORS)
        if orbit is None:
            limits.refuse(limits.VECTORS, "vectors in an orbit of a matrix group", way_round)
        for x, row in enumerate(rows):
            row += [len(row) + p for p in orbit.row(x)]
    return rows


def in_matrix_group(members: Sequence[SageMatrix], g: int, degree: int) -> Table:
    """The first ``g`` members are the letters, and the rest generate the subgroup. Their field has this degree over its residues."""
    if len(members) == g:
        return stabiliser_of_rows(members, members[0].parent().one()[::degree])
    rows = on_vectors(members, degree, "for the stabiliser of a line or a vector, pass that in place of the subgroup")
    return in_permutation_group(rows[:g], rows[g:])


def is_linear_object(x: Any) -> bool:
    """Return whether ``x`` is a vector or a subspace, which stands for its stabiliser."""
    from sage.modules.free_module import FreeModule_generic
    from sage.modules.free_module_element import FreeModuleElement

    return isinstance(x, FreeModule_generic | FreeModuleElement)
