"""The action of a finite group on cosets, by GAP."""

from typing import Any

from sage.combinat.permutation import Permutation
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.structure.element import Element, Matrix, get_coercion_model

from ..core import _limits as limits
from ..core._folding import canonical
from ..core._tree import Table
from ..permutations._reading import read_permutation

_COSETS = 5 * 10**6


def _in_gap(element: Any) -> Any:
    """Return an element of a group as GAP's, which knows when two are equal."""
    from sage.groups.abelian_gps.abelian_group_element import AbelianGroupElement
    from sage.groups.libgap_wrapper import ElementLibGAP
    from sage.groups.perm_gps.permgroup_element import PermutationGroupElement
    from sage.modules.fg_pid.fgp_element import FGP_Element

    if isinstance(element, Permutation | str | list | tuple):
        return libgap.PermList(read_permutation(element))
    if isinstance(element, Matrix):
        if not element.is_invertible():
            raise ValueError("an image of a letter is a singular matrix")
        return libgap(element)
    if isinstance(element, AbelianGroupElement):
        return _rotation(element.exponents(), element.parent().gens_orders())
    if isinstance(element, FGP_Element):
        return _rotation(element.vector(), element.parent().invariants())
    if isinstance(element, GapElement | ElementLibGAP | PermutationGroupElement) or hasattr(element, "gap"):
        return element if isinstance(element, GapElement) else element.gap()
    raise TypeError(f"{limits.brief(element)} is not an element of a permutation, matrix, abelian or presented group")


def _rotation(exponents: Any, orders: Any) -> Any:
    """Return an element of a product of cyclic groups as a permutation, with one cycle for each factor."""
    if 0 in orders:
        raise ValueError("this needs a finite group, and the abelian group is infinite")
    limits.require(sum(orders), _COSETS, "cosets", "take a smaller group")
    images: list[int] = []
    for exponent, order in zip(exponents, orders):
        images += [len(images) + 1 + (i + int(exponent)) % int(order) for i in range(order)]
    return libgap.PermList(images)


def coset_table(images: list[Any], subgroup: Any) -> Table:
    """Return the table of the words whose image lies in ``subgroup``, or is 1 if that is ``None``."""
    generators = (
        []
        if subgroup is None
        else list(subgroup.GeneratorsOfGroup() if isinstance(subgroup, GapElement) else subgroup.gens())
    )
    members = [*images, *generators]
    if all(isinstance(x, Element) and not isinstance(x, Permutation | GapElement) for x in members):
        # Two Sage groups may write the same element differently in GAP.
        members = list(map(get_coercion_model().common_parent(*members), members))
    members = list(map(_in_gap, members))
    elements = members[: len(images)]
    group = libgap.Group(elements)
    if not group.IsFinite():
        raise ValueError("this needs a finite image, and the images generate an infinite group")
    stabiliser = libgap.Intersection(group, libgap.Group([group.One(), *members[len(images) :]]))
    n = int(group.Index(stabiliser))
    limits.require(n, _COSETS, "cosets", "work in the finite group, such as monodromy_group()")
    cosets = group.RightTransversal(stabiliser)
    action = [libgap.Permutation(x, cosets, libgap.OnRight).ListPerm(n).sage() for x in elements]
    base = int(cosets.PositionCanonical(group.One())) - 1
    return canonical([int(point) - 1 for row in action for point in row], len(images), base)
