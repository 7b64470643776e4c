"""Automorphisms of a group, acting on its conjugacy classes of subgroups of finite index."""

from collections.abc import Mapping, Sequence

from sage.categories.map import Map
from sage.libs.gap.element import GapElement

from ...core.graphs.folding import canonical
from ...core.graphs.stallings import acts_trivially, fold
from ...core.graphs.table import Table
from ...core.presentations.maps import images_of
from ...core.presentations.presentation import Presentation
from ...core.words.free_groups import read_each
from ...core.words.free_words import Word, value_at
from ...core.words.printing import format_word
from ...support import limits
from ...support.aliases import ListLike
from ...support.arguments import brief, read_list
from ...support.errors import UndecidedError
from ..low_index.low_index import LowIndexSearch, first_conjugate
from ..todd_coxeter.enumeration import are_shown_trivial, cosets_within

Images = Sequence[Word]
_COSETS = 10**5  # for the proof that a map is an automorphism; a judgement: a fraction of a second
_TEST_INDEX, _TEST_ACTIONS = 7, 200  # for the proof that it is none; a judgement too


def _fault(presentation: Presentation, images: Images) -> str | None:
    """
    Return why a map is no automorphism, or ``None`` if it is a homomorphism onto the group.

    Such a map permutes the subgroups of each finite index, which is all that is needed of it.
    """
    g, relators, folded = presentation.g, presentation.relators, fold(presentation.g, images).table()
    is_onto = folded.is_full and folded.n == 1
    if not relators:
        return None if is_onto else "it is not onto"
    if not is_onto and (cosets := cosets_within(presentation, images, _COSETS)) is not None:
        if cosets.n > 1:
            return "it is not onto"
        is_onto = True
    if is_onto and are_shown_trivial(g, relators, [value_at(word, images) for word in relators], _COSETS):
        return None
    for n in range(2, _TEST_INDEX + 1):
        for table in LowIndexSearch(g, relators, n, n, False).tables(_TEST_ACTIONS):
            action = table.of_words(images)
            if broken := presentation.broken_relator(lambda word, action=action: acts_trivially(action, word)):  # type: ignore[misc]
                return f"it breaks {broken}"
            if canonical(action, g).n < n:
                return "it is not onto"
    raise UndecidedError(f"{_COSETS:,} cosets did not show whether {_name(presentation, images)} is an automorphism")


def _name(presentation: Presentation, images: Images) -> str:
    return brief(
        ", ".join(f"{x}->{format_word(word, presentation.names)}" for x, word in zip(presentation.names, images))
    )


def read_automorphisms(presentation: Presentation, maps: ListLike) -> list[Images]:
    is_single = isinstance(maps, str | Mapping | Map) or (isinstance(maps, GapElement) and not maps.IsList())
    found: list[Images] = []
    for phi in [maps] if is_single else read_list(maps, "maps"):
        found.append(read_each(presentation.read, images_of(presentation.group, phi, others_stay=True)) or [()])
        if fault := _fault(presentation, found[-1]):
            raise ValueError(f"the map {_name(presentation, found[-1])} is no automorphism: {fault}")
    return found


def class_orbit(first: Table, automorphisms: Sequence[Images]) -> tuple[list[Table], list[int]]:
    """Return the first table of each class in the orbit of such a table, and the rows by which the maps pull them back."""
    numbers, found = {first: 0}, [first]
    rows: list[list[int]] = [[] for _ in automorphisms]
    for table in found:
        limits.require(len(found) * len(table), limits.TABLE_ENTRIES, "entries in an orbit", "take fewer maps")
        for row, images in zip(rows, automorphisms):
            row.append(numbers.setdefault(image := first_conjugate(table.of_words(images)), len(found)))
            if row[-1] == len(found):
                found.append(image)
    return found, [end for row in rows for end in row]
