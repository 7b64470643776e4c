"""A finite group of Sage's or GAP's as permutations of points from 0, with the way there and back."""

from collections.abc import Sequence
from functools import cached_property

from sage.combinat.permutation import Permutation
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.rings.integer import Integer

from ...support.aliases import ElementLike, PlainData, SageGroup, SageGroupElement
from ...support.arguments import brief, is_integer
from ...support.errors import outside
from .maps import PermutationTarget


class Target(PermutationTarget):
    """Two are equal, and so are the numbers of their elements, if their ``description`` is: a kind, what it is over, and generators."""

    group: SageGroup
    description: tuple[PlainData, PlainData, PlainData]

    def element(self, number: int) -> SageGroupElement:
        raise NotImplementedError

    def plain(self, number: int) -> PlainData:
        """Return an element as plain data that does not depend on the numbering."""
        return tuple(self.numbered.permutation(number))

    def plain_element(self, x: ElementLike) -> PlainData:
        """Return the same for an element as a user gives it. It may lie outside the group."""
        raise NotImplementedError

    def number_of_plain(self, plain: PlainData) -> int | None:
        return self.numbered.number(list(plain) or [0])

    def number(self, x: ElementLike) -> int:
        """Sage's own conversions do not always test membership."""
        try:
            found = self.number_of_plain(self.plain_element(x))
        except (KeyError, ZeroDivisionError):
            found = None
        if found is None:
            raise outside(ValueError(f"{brief(x)} is not in {brief(self.group)}"))
        return found

    def subgroup(self, numbers: Sequence[int]) -> SageGroup:
        return self.group.subgroup(list(map(self.element, numbers)))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Target) and self.group is other.group

    def __hash__(self) -> int:
        return id(self.group)


class OfPermutations(Target):
    """Elements go to Sage as GAP's, on the places of the points: it would take a list of tuples for cycles."""

    def __init__(self, group: SageGroup) -> None:
        self.group, self._points = group, list(group.domain())
        self._places = {point: place for place, point in enumerate(self._points)}
        rows = tuple(map(self.plain_element, group.gens() or [group.one()]))
        self.description = "permutations", tuple(int(p) if isinstance(p, Integer) else p for p in self._points), rows
        super().__init__([list(row) or [0] for row in rows])

    @cached_property
    def _has_numbered_points(self) -> bool:
        return all(map(is_integer, self._points))

    def plain_element(self, x: ElementLike) -> PlainData:
        if isinstance(x, GapElement) and x.IsPerm() and self._has_numbered_points:
            x = Permutation(x.ListPerm().sage()).cycle_tuples(
                singletons=False
            )  # its points are meant, not their places
        return tuple(self._places[point] for point in self.group(x).domain())

    def plain(self, number: int) -> PlainData:
        return super().plain(number)[: len(self._points)]

    def element(self, number: int) -> SageGroupElement:
        if self._has_numbered_points:
            return self.group([self._points[place] for place in self.plain(number)], check=False)
        return self.group.element_class(gap_permutation(self.plain(number)), self.group, check=False)


def gap_permutation(row: Sequence[int]) -> GapElement:
    return libgap.PermList([place + 1 for place in row])
