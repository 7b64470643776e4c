"""Counts of the maps to a finite group that need no search."""

from math import prod

from sage.libs.gap.libgap import libgap
from sage.rings.integer import Integer

from ...core.presentations.presentation import Presentation
from ...support.aliases import SageInteger
from ...support.gap import gap_generators_restored
from .plans import best_plan
from .targets import Target, gap_permutation


def _by_characters(genus: int, orders: list[int], target: Target) -> SageInteger:
    """Frobenius's formula, summed over the classes that each cone point may take."""
    with gap_generators_restored():
        table = libgap.Group(list(map(gap_permutation, target._rows))).CharacterTable()
        characters = [each.ValuesOfClassFunction() for each in table.Irr()]
    classes = list(zip(table.OrdersClassRepresentatives().sage(), table.SizesConjugacyClasses().sage()))
    cones = [libgap([size * (power % order == 0) for order, size in classes]) for power in orders]
    terms = (
        prod((each * cone).sage() / each[0].sage() for cone in cones) * each[0].sage() ** (2 - 2 * genus)
        for each in characters
    )
    return Integer(Integer(target.order) ** (2 * genus - 1) * sum(terms))


def number_of_maps(presentation: Presentation, target: Target) -> SageInteger | None:
    """Return it for a free product of cyclic groups, and for an orbifold unless the search is cheaper than the characters."""
    if not presentation.relators:
        return Integer(target.order) ** presentation.g
    classes = list(zip(target.class_orders, target.numbered.class_sizes()))
    if presentation.free_product is not None:
        powers = presentation.free_product[1]
        return Integer(prod(sum(size for order, size in classes if power % order == 0) for power in powers))
    if presentation.orbifold is None:
        return None
    table = 10**6 + 100 * len(classes) ** 3 + target.order * len(classes) // 20  # in steps of the search
    if best_plan(presentation, target).candidates(target) <= table:
        return None
    return _by_characters(*presentation.orbifold, target)
