"""The elements of a permutation group or of a Coxeter group, as words in the letters of its presentation."""

import re
from collections.abc import Callable, Hashable, Sequence
from functools import cached_property, lru_cache
from itertools import combinations
from typing import Any

from sage.combinat.permutation import Permutation
from sage.groups.finitely_presented import FinitelyPresentedGroup
from sage.groups.perm_gps.permgroup_element import PermutationGroupElement
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.structure.unique_representation import UniqueRepresentation

from ...support.aliases import GapObject, PlainData, SageGroup, SageGroupElement, Unread, WordLike
from ...support.arguments import brief
from ...support.errors import ambiguous, outside
from ...support.facts import Facts, with_facts
from ...support.gap import gap_generators_restored, seed_gap
from ...support.storage import Stored
from ..words.free_groups import word_from_gap
from ..words.free_words import Word
from ..words.lists import may_be_word

Rows = tuple[tuple[int, ...], ...]

CYCLES = re.compile(r"\s*(?:\(\s*[0-9]+(?:[\s,]+[0-9]+)+\s*\)\s*|\(\s*[0-9]*\s*\)\s*)+")


def is_permutation(x: object) -> bool:
    return isinstance(x, PermutationGroupElement | Permutation) or (isinstance(x, GapElement) and bool(x.IsPerm()))


class PresentedPermutationGroup(Stored, UniqueRepresentation, FinitelyPresentedGroup):
    """Sage's presented group, which also knows how its letters move ``points``. Two such groups may share their relators."""

    _kind = "presented permutation group"

    def __init__(self, plain: SageGroup, points: tuple[Hashable, ...], rows: Rows) -> None:
        self._plain, self._points, self._rows = plain, points, rows
        self._readers: list[Callable[[WordLike], Word | None]] = []  # of the groups that act so, if they are others
        FinitelyPresentedGroup.__init__(self, plain.free_group(), plain.relations())
        with_facts(self, Facts(faithful_rows=rows))

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._plain, self._points, self._rows

    @cached_property
    def _places(self) -> dict[Hashable, int]:
        return {point: place for place, point in enumerate(self._points)}

    @cached_property
    def _from_free_group(self) -> GapObject:
        letters = [libgap.PermList([p + 1 for p in row]) for row in self._rows]
        return libgap.GroupWithGenerators(letters).EpimorphismFromFreeGroup()

    def _cycles_of(self, x: Unread) -> Sequence[Sequence[Hashable]] | None:
        """Return ``None`` for what is not written as a permutation."""
        if isinstance(x, GapElement) and x.IsPerm():  # as in gap(), GAP's points are the places of ours
            cycles = libgap.Cycles(x, x.MovedPoints()).sage()
            return [[self._points[p - 1] if p <= len(self._points) else None for p in cycle] for cycle in cycles]
        if is_permutation(x):
            return [cycle for cycle in x.cycle_tuples() if len(cycle) > 1]
        if isinstance(x, str):
            texts = re.findall(r"\(([^)]*)\)", x) if CYCLES.fullmatch(x) else None
            return texts and [cycle for text in texts if len(cycle := list(map(int, re.findall("[0-9]+", text)))) > 1]
        if not isinstance(x, list | tuple) or not x:
            return None
        if all(isinstance(cycle, tuple) for cycle in x) and not all(cycle in self._places for cycle in x):
            return x
        is_hashable = all(isinstance(point, Hashable) for point in x)
        if len(x) < 2 or not is_hashable or len(set(x)) < len(x) or not set(x) <= self._places.keys():
            return None
        if isinstance(x, list) and len(x) < len(self._points):
            return None
        if may_be_word(x, self.ngens()):
            fault = f"{brief(x)} may be a permutation or the letters of a word"
            raise ambiguous(ValueError(f"{fault}: pass an element of the group, or text such as '(1,2)' or 'x0*x1'"))
        if isinstance(x, tuple):
            return [x]
        cycles = Permutation([self._places[point] + 1 for point in x]).cycle_tuples()
        return [[self._points[p - 1] for p in cycle] for cycle in cycles]

    def _word_of(self, x: WordLike) -> Word | None:
        if (word := next((w for read in self._readers if (w := read(x)) is not None), None)) is not None:
            return word
        if (cycles := self._cycles_of(x)) is None:
            return None
        moved = [point for cycle in cycles for point in cycle]
        if len(set(moved)) < len(moved):
            raise ValueError(f"the cycles of {brief(x)} are not disjoint")
        row = list(range(1, len(self._points) + 1))
        if set(moved) <= self._places.keys():
            for cycle in cycles:
                for point, image in zip(cycle, (*cycle[1:], *cycle[:1])):
                    row[self._places[point]] = self._places[image] + 1
            if (word := _spelled(self, tuple(row))) is not None:
                return word
        raise outside(ValueError(f"{brief(x)} is not in the permutation group"))


@lru_cache(maxsize=2**16)
def _spelled(group: PresentedPermutationGroup, row: tuple[int, ...]) -> Word | None:
    with gap_generators_restored():
        seed_gap(1)
        if (x := libgap.PermList(list(row))) not in group._from_free_group.Range():
            return None
        return word_from_gap(group._from_free_group.PreImagesRepresentative(x), len(group._rows))


def reduced_words(W: SageGroup, product_of: Callable[[Any, Any], Any]) -> Callable[[SageGroupElement], Word]:
    """Sage multiplies some permutations from the left, and spells some from the right; a trial shows which."""
    places, s = {node: 2 * x for x, node in enumerate(W.index_set())}, W.simple_reflections()
    pairs = ((i, j) for i, j in combinations(places, 2) if W.coxeter_matrix()[i, j] != 2)
    step = next((1 if product_of(s[i], s[j]).reduced_word()[0] == i else -1 for i, j in pairs), 1)
    return lambda w: tuple(places[node] for node in w.reduced_word())[::step]
