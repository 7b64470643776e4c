"""Every form in which a finite group may come."""

from functools import lru_cache
from math import isqrt
from typing import Any

from sage.categories.commutative_additive_groups import CommutativeAdditiveGroups
from sage.categories.groups import Groups
from sage.groups.abelian_gps.abelian_group import AbelianGroup_class
from sage.groups.finitely_presented import FinitelyPresentedGroup
from sage.groups.free_group import FreeGroup_class
from sage.groups.libgap_wrapper import ParentLibGAP
from sage.groups.matrix_gps.matrix_group import MatrixGroup_base
from sage.libs.gap.element import GapElement
from sage.matrix.constructor import matrix
from sage.rings import abc
from sage.rings.integer import Integer
from sage.structure.parent import Parent

from ...core.presentations.reading import OwnGroup
from ...support.aliases import GapObject, GroupLike, PlainData
from ...support.arguments import brief
from ...support.gap_fields import matrix_from_gap, ring_of_matrices
from ...support.plain_parents import revived_scalars
from .abstract_targets import OfCyclicFactors, OfGapGroup, OfListedGroup, OfPresentedGroup
from .matrix_targets import OfMatrices, matrix_group
from .targets import OfPermutations, Target, gap_permutation


def _infinite(Q: GroupLike) -> ValueError:
    return ValueError(f"the group must be finite, unlike {brief(Q)}")


def _from_gap(Q: GapObject) -> Target:
    from sage.groups.perm_gps.permgroup import PermutationGroup

    if Q.IsPermGroup():
        return OfPermutations(PermutationGroup(gap_group=Q))
    if Q.IsMatrixGroup():
        matrices = list(Q.GeneratorsOfGroup()) or [Q.One()]
        ring = ring_of_matrices(matrices)
        return OfMatrices(matrix_group([matrix_from_gap(each, ring) for each in matrices]))
    if Q.IsFpGroup():
        return OfPresentedGroup(Q)
    if not Q.IsFinite():
        raise _infinite(Q)
    return OfGapGroup(Q)


def read_target(Q: GroupLike) -> Target:
    from sage.groups.perm_gps.permgroup import PermutationGroup_generic
    from sage.modules.fg_pid.fgp_module import FGP_Module_class

    if isinstance(Q, GapElement) and Q.IsGroup():
        return _from_gap(Q)
    if isinstance(Q, PermutationGroup_generic):
        return OfPermutations(Q)
    if isinstance(Q, MatrixGroup_base):
        return OfMatrices(Q)
    if isinstance(Q, FinitelyPresentedGroup | FreeGroup_class | OwnGroup | str) or type(Q).__name__ == "CoxeterMatrix":
        return OfPresentedGroup(Q)
    if not isinstance(Q, Parent) or not (Q in Groups() or Q in CommutativeAdditiveGroups()):
        raise TypeError(f"expected a finite group of Sage's or GAP's, not {brief(Q)}")
    if not Q.is_finite():
        raise _infinite(Q)
    if isinstance(Q, ParentLibGAP):
        return OfGapGroup(Q)
    if isinstance(Q, AbelianGroup_class):
        return OfCyclicFactors(Q, Q.gens(), Q.gens_orders())
    if isinstance(Q, FGP_Module_class):
        return OfCyclicFactors(Q, Q.smith_form_gens(), Q.invariants())
    return OfCyclicFactors(Q, [Q.one()], [Q.order()]) if isinstance(Q, abc.IntegerModRing) else OfListedGroup(Q)


@lru_cache(maxsize=8)
def revived_target(kind: str, over: Any, generators: PlainData) -> Target:
    from sage.groups.perm_gps.permgroup import PermutationGroup

    if kind == "group":
        return read_target(over)
    if kind == "matrices":
        return OfMatrices(
            matrix_group([matrix(over, isqrt(len(each)), revived_scalars(over, each)) for each in generators])
        )
    points = [Integer(p) if isinstance(p, int) else p for p in over]
    return OfPermutations(PermutationGroup(list(map(gap_permutation, generators)), domain=points, canonicalize=False))
