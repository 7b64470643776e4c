"""The indecomposable modules of a finite group whose Sylow subgroup for the characteristic is cyclic."""

from dataclasses import dataclass
from itertools import accumulate
from math import lcm

from sage.rings.integer import Integer

from ...core.graphs.stallings import cycle_type
from ...core.graphs.trees import spanning_tree
from ...core.presentations.presentation import Presentation
from ...core.words.free_words import Word, polynomial_product
from ...groups.finite.finite_groups import regular_table
from ...support.aliases import SageField
from ...support.group_algebras import group_algebra
from ..meataxe.hard_cases import factors_of
from ..meataxe.meataxe import meataxe_of
from ..modules.generating import quotient_of
from ..modules.module import Letters, Module
from ..rings.algebra import Algebra

_MOST_MODULES = 24  # the time of a draw grows exponentially with their number


@dataclass(frozen=True)
class Indecomposables:
    """The last ones are ``projective``. Each has the ``degree`` of the field of its endomorphisms modulo the radical."""

    modules: list[Module]
    projective: int
    degrees: list[int]
    hom_dimensions: list[list[int]]


def _sylow_generator(group: Presentation, p: int) -> tuple[Word, int] | None:
    table = regular_table(group)
    order = int(p ** Integer(table.n).valuation(p))
    words = spanning_tree(table).words("take a smaller group")
    found = [word for word in words if set(cycle_type(table, word)) == {order}]
    return (min(found, key=len), order) if found and order <= _MOST_MODULES else None


def indecomposables(group: Presentation, K: SageField) -> Indecomposables | None:
    """
    Return ``None`` if they are many. They are infinitely many unless the Sylow subgroup is cyclic (Higman).

    Each is a summand of the module induced from a Jordan block of its generator `x`, which is `KG / (x - 1)^k KG`.
    """
    if (sylow := _sylow_generator(group, K.characteristic())) is None:
        return None
    (x, order), algebra = sylow, Algebra(group_algebra(group.group, K))
    meataxe = meataxe_of(algebra)
    powers = list(accumulate([{x: K.one(), (): -K.one()}] * order, polynomial_product))
    found: list[Letters] = []
    projective = 0
    for power in reversed(powers):
        induced = quotient_of(algebra, 1, [[power]], [], None).finite("a sample")
        for part, _ in meataxe.summands(induced.letters):
            if not any(meataxe.isomorphism(part, each) for each in found):
                found.append(part)
        if len(found) > _MOST_MODULES:
            return None
        projective = projective or len(found)
    found = [
        each
        for part in (found[projective:], found[:projective])
        for each in sorted(part, key=lambda each: -each[0].nrows)
    ]
    maps = [[meataxe.homomorphisms(source, target) for target in found] for source in found]
    # An endomorphism has one eigenvalue up to conjugacy, and those of a basis generate the field.
    degrees = [lcm(*(factors_of(each)[0][0].degree() for each in row[i])) for i, row in enumerate(maps)]
    modules = [Module.of_letters(algebra, each) for each in found]
    return Indecomposables(modules, projective, degrees, [list(map(len, row)) for row in maps])
