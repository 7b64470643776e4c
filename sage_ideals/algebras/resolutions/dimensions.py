"""Projective and global dimensions. Each is infinite only with a proof."""

from collections.abc import Sequence
from graphlib import CycleError, TopologicalSorter

from sage.matrix.constructor import matrix
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ...support.aliases import SageInteger, SageMatrix
from ...support.errors import UndecidedError
from ..modules.module import Letters
from .finite_algebra import FiniteAlgebra
from .minimal_resolution import MinimalResolution

_WITH_ORDINALS, _OTHERWISE = 10**6, 2 * 10**5  # the default limits; each takes some seconds to reach


class Allowance:
    """A search may examine modules until the squares of their dimensions add up to a limit."""

    def __init__(self, structure: FiniteAlgebra, limit: int | None, question: str) -> None:
        self.limit = limit or (_WITH_ORDINALS if structure.algebra.scalars.has_ordinals else _OTHERWISE)
        self._question, self._spent, self._modules = question, 0, 0

    def spend(self, dimension: int) -> None:
        self._spent, self._modules = self._spent + dimension**2, self._modules + 1
        if self._spent > self.limit:
            raise UndecidedError(
                f"{self._question} is not decided: the search met {self._modules:,} modules, the last of dimension"
                f" {dimension:,}, and reached its limit of {self.limit:,} with no end in sight; pass a larger limit="
            )


def cartan_matrix(structure: FiniteAlgebra) -> SageMatrix:
    return matrix(ZZ, len(structure.vertices), len(structure.vertices), structure.cartan_rows())


def _is_self_injective(structure: FiniteAlgebra) -> bool:
    if structure.is_group_algebra:
        return True
    injectives = list(map(structure.injective, structure.vertices))
    if sorted(map(structure.size, structure.vertices)) != sorted(each[0].nrows for each in injectives):
        return False
    return not any(MinimalResolution(structure, each).tops(1) for each in injectives)


def _by_summands(structure: FiniteAlgebra, module: Letters, allowance: Allowance) -> SageInteger:
    """Lead from each indecomposable module to the summands of its syzygy. A cycle never ends."""
    known, leads = [module], dict[int, set[int]]()

    def number(letters: Letters) -> int:
        alike = (i for i, each in enumerate(known) if structure.meataxe.isomorphism(each, letters))
        if (found := next(alike, len(known))) == len(known):
            known.append(letters)
        return found

    for i, each in enumerate(known):
        resolution = MinimalResolution(structure, each)
        allowance.spend(resolution.dimension(0))
        syzygy = resolution.syzygy(1)[0]
        leads[i] = {number(part) for part, _ in structure.meataxe.summands(syzygy)}
        try:
            order = list(TopologicalSorter(leads).static_order())
        except CycleError:
            return Infinity
    lengths: dict[int, int] = {}
    for i in order:
        lengths[i] = max((1 + lengths[j] for j in leads[i]), default=0)
    return Integer(lengths[0])


def _soon_ends(resolution: MinimalResolution, allowance: Allowance) -> SageInteger | None:
    for i in range(2 * len(resolution.structure.basic) + 2):
        if not resolution.tops(i + 1):
            return Integer(i)
        if 100 * resolution.size(i + 1) > allowance.limit:
            break
    return None


def _has_loop(resolution: MinimalResolution) -> bool:
    """Igusa, Liu and Paquette: over a split algebra, a simple module that extends itself has no finite resolution."""
    is_split = set(resolution.structure.end_dimensions) == {1}
    return is_split and len(resolution.condensed) == 1 and resolution.tops(0)[0] in resolution.tops(1)


def projective_dimension(structure: FiniteAlgebra, modules: Sequence[Letters], limit: int | None) -> SageInteger:
    """Return the largest among some modules."""
    allowance = Allowance(structure, limit, "the homological dimension")
    resolutions = [MinimalResolution(structure, each) for each in modules]
    if not any(each.tops(1) for each in resolutions):
        return Integer(0)
    # Over a local or a self-injective algebra, only projective modules have a finite resolution.
    if len(structure.basic) == 1 or any(map(_has_loop, resolutions)) or _is_self_injective(structure):
        return Infinity
    longest, undecided = Integer(0), None
    for module, resolution in zip(modules, resolutions):
        try:
            length = _soon_ends(resolution, allowance)
            longest = max(longest, _by_summands(structure, module, allowance) if length is None else length)
        except UndecidedError as error:
            undecided, allowance = (
                undecided or error,
                Allowance(structure, allowance.limit // 4 + 1, "the homological dimension"),
            )
        if longest is Infinity:
            return Infinity
    if undecided:
        raise undecided
    return longest


def global_dimension(structure: FiniteAlgebra, limit: int | None) -> SageInteger:
    if abs(cartan_matrix(structure).det()) != 1:  # Eilenberg: finite resolutions would invert it over the integers
        return Infinity
    return projective_dimension(structure, structure.simples, limit)
