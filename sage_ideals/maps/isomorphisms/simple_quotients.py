"""The maps of a presented group onto the simple groups that are not abelian."""

from collections.abc import Iterator
from functools import cache

from sage.libs.gap.libgap import libgap

from ...core.presentations.presentation import presentation_of
from ...support import limits
from ...support.aliases import GroupLike, IntegerLike, SageGroup
from ...support.arguments import read_size
from ...support.gap import gap_generators_restored
from ...support.interrupts import guarded
from ..homomorphisms.homomorphism import Homomorphism
from ..homomorphisms.homomorphism_sets import maps_onto

__all__ = ["simple_quotients"]


@cache
def _named(name: str, rows: tuple[tuple[int, ...], ...]) -> SageGroup:
    from sage.groups.perm_gps.permgroup import PermutationGroup

    group = PermutationGroup(list(map(list, rows)), canonicalize=False)
    group.rename(name)
    return group


def simple_groups(most: int) -> Iterator[SageGroup]:
    """Yield them by order, from GAP's list, as permutations."""
    listed = libgap.SimpleGroupsIterator(60, most) if most >= 60 else libgap([]).Iterator()
    while True:
        with gap_generators_restored():
            if listed.IsDoneIterator():
                return
            group = listed.NextIterator()
            degree = group.LargestMovedPoint()
            rows = tuple(tuple(map(int, each.ListPerm(degree).sage())) for each in group.GeneratorsOfGroup())
        yield _named(str(group.Name()), rows)


@guarded
def simple_quotients(G: GroupLike, max_order: IntegerLike) -> list[tuple[SageGroup, Homomorphism]]:
    """
    Return the pairs of a simple group that is not abelian and a map onto it, one for each kernel, by order.

    The time grows as the order to the power of one less than the number of letters, once those are as few as can be found.

    INPUT:

    - ``G`` -- a free group, or any :func:`presented_group`
    - ``max_order`` -- positive integer; the largest order of a simple group

    .. SEEALSO:: :class:`Homomorphisms`, :func:`is_isomorphic_group`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: found = simple_quotients('<a, b | a^2, b^3, (ab)^7>', 2000)
        sage: [Q for Q, _ in found]
        [PSL(2,7), PSL(2,8), PSL(2,13), PSL(2,13), PSL(2,13)]
        sage: found[0][1].kernel().index()
        168
    """
    from ...support.progress import Bar

    limits.require(
        most := read_size(max_order, "max_order", 1),
        limits.TARGET_ORDER,
        "elements in the finite group",
        "take a smaller max_order",
    )
    presentation = presentation_of(G)
    groups, done = list(simple_groups(most)), 0
    found: list[tuple[SageGroup, Homomorphism]] = []
    with Bar() as bar:
        for Q in groups:
            maps = maps_onto(presentation, Q)
            found += [(Q, each) for each in maps._elements(images for images, _ in maps.kernels()._first_maps)]
            bar.show((done := done + Q.order()) / sum(each.order() for each in groups), len(found))
    return found
