"""A permutation group as the target of homomorphisms, and their kernels."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from ...core.graphs.table import Table
from ...support import limits
from ...support.gap import gap_function, gap_generators_restored, seed_gap
from ...support.interrupts import guarded
from .map_search import NumberedGroup
from .regular import RegularAction

Images = tuple[int, ...]  # the number in the group of each letter's image
_CHAIN = """function(rows)
    local group, chain, levels;
    group := Group(List(rows, row -> PermList(row + 1)));
    levels := [];
    chain := MinimalStabChain(group);
    while IsBound(chain.stabilizer) do
        if Length(chain.orbit) > 1 then Add(levels, [chain.orbit[1] - 1, Length(chain.orbit)]); fi;
        chain := chain.stabilizer;
    od;
    return levels;
end"""
_CLASSES = """rows -> List(ConjugacyClasses(Group(List(rows, row -> PermList(row + 1)))),
    class -> [ListPerm(Representative(class), Length(rows[1])) - 1, Size(class)])"""
_RUN_THROUGH = 4 * 10**6  # elements, to which running through them finds the classes about as soon as GAP does


class PermutationTarget:
    """The group that some rows generate. Its elements have numbers, which depend on the rows alone."""

    @guarded
    def __init__(self, rows: Sequence[Sequence[int]]) -> None:
        self._rows, self.degree, self.order = list(map(list, rows)), len(rows[0]), 1
        levels = gap_function(_CHAIN)(self._rows).sage()
        for _, size in levels:
            self.order *= int(size)
        way_round = "take a smaller group, or one of smaller degree"
        limits.require(self.order, limits.TARGET_ORDER, "elements in the finite group", way_round)
        limits.require(
            self.degree * sum(size for _, size in levels),
            limits.CHAIN_ENTRIES,
            "entries in its stabiliser chain",
            way_round,
        )
        self.base = [int(point) for point, _ in levels]

    @cached_property
    def numbered(self) -> NumberedGroup:
        return NumberedGroup(self._rows, self.base, self.order)

    @cached_property
    @guarded
    def class_orders(self) -> list[int]:
        """The order of the elements in each class. This makes the group ready for a search."""
        found = []
        if self.order > _RUN_THROUGH:
            with gap_generators_restored():
                seed_gap(1)
                found = gap_function(_CLASSES)(self._rows).sage()
        self.numbered.find_classes([self.numbered.number(row) for row, _ in found], [size for _, size in found])
        return self.numbered.class_orders()

    def regular_action(self, images: Images, order: int) -> RegularAction:
        rows = map(self.numbered.permutation, images)
        return RegularAction(Table([point for row in rows for point in row], len(images)), order, self.base)

    def with_distinct_kernels(self, maps: Iterable[tuple[Images, int]]) -> Iterator[tuple[Images, int]]:
        """Yield the first map with each kernel. Each comes with the order of its image, which is found if it is given as 0."""
        group, alike = self.numbered, dict[tuple[int, int], list[Images]]()
        for images, known in maps:
            order = known or group.order_generated_by(images)
            earlier = alike.setdefault((order, group.look(images)), [])
            if not any(group.have_one_kernel(images, other, order) for other in earlier):
                earlier.append(images)
                yield images, order
