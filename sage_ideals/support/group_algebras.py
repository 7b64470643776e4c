"""The algebra of a presented group, made without asking whether the group is finite."""

from typing import NoReturn

from sage.algebras.group_algebra import GroupAlgebra_class
from sage.groups.finitely_presented import FinitelyPresentedGroup

from .aliases import SageAlgebra, SageField, SageGroup


def _cannot_tell() -> NoReturn:
    raise NotImplementedError


def group_algebra(G: SageGroup, K: SageField) -> SageAlgebra:
    """Return ``G.algebra(K)``. Sage asks GAP whether its basis is finite, which may never end, but it accepts no answer too."""
    if not isinstance(G, FinitelyPresentedGroup) or not G.relations():
        return G.algebra(K)
    G.is_finite = _cannot_tell
    try:
        return G.algebra(K)
    finally:
        del G.is_finite


def group_of(A: object) -> SageGroup | None:
    """Return the group of a group algebra. Sage's class serves monoids too, and those have none."""
    return A.group() if isinstance(A, GroupAlgebra_class) and hasattr(A, "group") else None
