"""Finite groups that come with no action: abelian, presented, GAP's, or known only by their products."""

import operator
from collections.abc import Sequence
from functools import cached_property, partial, reduce
from itertools import accumulate

from sage.categories.groups import Groups
from sage.groups.libgap_group import GroupLibGAP
from sage.groups.libgap_wrapper import ElementLibGAP
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap

from ...core.graphs.table import Table
from ...core.presentations.presentation import presentation_of
from ...core.words.free_words import Word
from ...support import limits
from ...support.aliases import ElementLike, GapObject, GroupLike, PlainData, SageGroup, SageGroupElement
from ...support.arguments import brief
from ...support.gap import gap_generators_restored, seed_gap
from ..finite.coset_actions import orbit_table
from ..finite.finite_groups import regular_table
from ..finite.group_elements import coordinates
from ..finite.small_actions import small_faithful_action
from .targets import Target, gap_permutation


class _OfSage(Target):
    """It is stored as the group itself, and an element as a word in ``letters``."""

    def __init__(self, group: SageGroup, letters: Sequence[SageGroupElement], rows: Sequence[Sequence[int]]) -> None:
        self.group, self._letters, self._adds = group, letters, group not in Groups()
        self.description = "group", group, None
        super().__init__(rows)

    @cached_property
    def _numbers(self) -> list[int]:
        return [self.numbered.number(row) or 0 for row in self._rows]

    def number_of_plain(self, plain: PlainData) -> int | None:
        return self.numbered.value(plain, self._numbers)

    def element(self, number: int) -> SageGroupElement:
        times, back = (operator.add, operator.neg) if self._adds else (operator.mul, operator.invert)
        factors = (back(self._letters[x // 2]) if x & 1 else self._letters[x // 2] for x in self.plain(number))
        return reduce(times, factors, self.group.zero() if self._adds else self.group.one())

    def subgroup(self, numbers: Sequence[int]) -> SageGroup:
        members = list(map(self.element, numbers))
        for method in ("subgroup", "submodule", "ideal") if self._adds else ("subgroup",):
            if hasattr(self.group, method) and (method == "subgroup" or isinstance(self, OfCyclicFactors)):
                return getattr(self.group, method)(members)
        raise TypeError(
            f"Sage has no subgroups of {brief(self.group)}; kernel().quotient_group() is isomorphic to the image"
        )


class OfCyclicFactors(_OfSage):
    """Each generator turns a cycle of its own."""

    def __init__(self, group: SageGroup, generators: Sequence[SageGroupElement], orders: Sequence[int]) -> None:
        limits.require(sum(orders), limits.VECTORS, "points on which the cyclic factors act", "take a smaller group")
        *self._starts, degree = accumulate(map(int, orders), initial=0)
        rows = [
            [*range(start), *range(start + 1, start + order), start, *range(start + order, degree)]
            for start, order in zip(self._starts, orders)
        ]
        super().__init__(group, generators, rows or [[0]])

    def _exponents(self, number: int) -> list[int]:
        row = self.numbered.permutation(number)
        return [row[start] - start for start in self._starts]

    def plain(self, number: int) -> Word:
        return tuple(2 * x for x, exponent in enumerate(self._exponents(number)) for _ in range(exponent))

    def plain_element(self, x: ElementLike) -> Word:
        exponents, _ = coordinates(self.group(x)) or ((), ())
        return tuple(2 * letter for letter, exponent in enumerate(exponents) for _ in range(exponent))

    def element(self, number: int) -> SageGroupElement:
        pairs = zip(self._letters, self._exponents(number))
        if self._adds:
            return sum((exponent * x for x, exponent in pairs), self.group.zero())
        return reduce(operator.mul, (x**exponent for x, exponent in pairs), self.group.one())


class _OfRegularAction(_OfSage):
    def __init__(self, group: SageGroup, letters: Sequence[SageGroupElement], regular: Table) -> None:
        small = small_faithful_action(regular)
        super().__init__(group, letters, [small.row(x) for x in range(small.g)])

    @cached_property
    def _steps(self) -> dict[int, tuple[int, int]]:
        """The element before each, and the last letter, on a shortest way from the identity."""
        steps, found = {0: (0, 0)}, [0]
        for number in found:
            for signed in range(2 * len(self._numbers)):
                if (
                    following := self.numbered.value((0, 2 + signed % 2), (number, self._numbers[signed // 2]))
                ) not in steps:
                    steps[following] = number, signed
                    found.append(following)
        return steps

    def plain(self, number: int) -> Word:
        backwards = []
        while number:
            number, signed = self._steps[number]
            backwards.append(signed)
        return tuple(reversed(backwards))


class OfPresentedGroup(_OfRegularAction):
    def __init__(self, data: GroupLike) -> None:
        self._presentation = presentation_of(data)
        self._in_gap = data if isinstance(data, GapElement) else None
        super().__init__(self._presentation.group, (), regular_table(self._presentation))

    def plain_element(self, x: ElementLike) -> Word:
        return self._presentation.read(x)

    def element(self, number: int) -> SageGroupElement:
        if self._in_gap is None:
            return self._presentation.element(self.plain(number))
        letters = self._in_gap.GeneratorsOfGroup()
        return reduce(operator.mul, (letters[x // 2] ** (-1) ** x for x in self.plain(number)), self._in_gap.One())

    def subgroup(self, numbers: Sequence[int]) -> SageGroup:
        members = list(map(self.element, numbers))
        G = self._presentation.plain_group
        return (
            G.subgroup([G(x.Tietze()) for x in members]) if self._in_gap is None else self._in_gap.SubgroupNC(members)
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OfPresentedGroup) and self.group is other.group and self._in_gap is other._in_gap

    __hash__ = Target.__hash__


class OfListedGroup(_OfRegularAction):
    """Any other group of Sage's is run through."""

    def __init__(self, group: SageGroup) -> None:
        limits.require(group.cardinality(), limits.VECTORS, "elements to run through", "pass a permutation group")
        adds = group not in Groups()
        one, times = (group.zero(), operator.add) if adds else (group.one(), operator.mul)
        letters: list[SageGroupElement] = []
        self._words: dict[SageGroupElement, Word] = {_frozen(one): ()}

        def move(x: int, point: SageGroupElement) -> SageGroupElement:
            image = _frozen(times(point, letters[x]))
            self._words.setdefault(image, (*self._words[point], 2 * x))
            return image

        # Not every group has generators, and not all that Sage gives are right.
        for member in filter(lambda x: not letters or x not in self._words, map(_frozen, group)):
            letters.append(member)
            regular = orbit_table(_frozen(one), [partial(move, x) for x in range(len(letters))], limits.VECTORS)
            if regular is not None and regular.n == group.cardinality():
                super().__init__(group, letters, regular)
                return
        raise ValueError(f"Sage's members do not make {brief(group)}; pass a permutation group or a matrix group")

    def plain_element(self, x: ElementLike) -> Word:
        return self._words[_frozen(self.group(x))]


def _frozen(x: SageGroupElement) -> SageGroupElement:
    if hasattr(x, "set_immutable"):
        x = x + x.parent().zero()
        x.set_immutable()
    return x


class OfGapGroup(Target):
    """Images are GAP's elements, or Sage's if the group wraps GAP's. It is stored as its permutations."""

    def __init__(self, group: GapObject | SageGroup) -> None:
        self._wraps, self._in_gap = not isinstance(group, GapElement), libgap(group)
        self.group = group if self._wraps else GroupLibGAP(group)
        with gap_generators_restored():
            seed_gap(1)
            self._map = self._in_gap.IsomorphismPermGroup()
        self._degree = max(1, int(self._map.Image().LargestMovedPoint()))
        rows = tuple(map(self.plain_element, list(self._in_gap.GeneratorsOfGroup()) or [self._in_gap.One()]))
        self.description = "permutations", tuple(range(1, self._degree + 1)), rows
        super().__init__(rows)

    def plain_element(self, x: ElementLike) -> PlainData:
        x = x if isinstance(x, GapElement) else (x if isinstance(x, ElementLibGAP) else self.group(x)).gap()
        if not (x.FamilyObj().IsIdenticalObj(self._in_gap.One().FamilyObj()) and x in self._in_gap):
            raise KeyError(x)
        return tuple(int(p) - 1 for p in self._map.ImageElm(x).ListPerm(self._degree).sage())

    def element(self, number: int) -> SageGroupElement:
        x = self._map.PreImagesRepresentative(gap_permutation(self.plain(number)))
        return self.group.element_class(self.group, x) if self._wraps else x

    def subgroup(self, numbers: Sequence[int]) -> SageGroup:
        return super().subgroup(numbers) if self._wraps else self._in_gap.SubgroupNC(list(map(self.element, numbers)))
