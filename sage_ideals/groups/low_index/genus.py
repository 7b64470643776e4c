"""The genus of the curve that a subgroup of finite index names."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from ...core.graphs.stallings import cycle_type, fold, join
from ...core.graphs.table import Table
from ...core.presentations.kinds import orbifold_signature, sl2z_letters
from ...core.presentations.presentation import Presentation, kept
from ...core.presentations.tietze import TietzeForm
from ...core.words.free_words import Word, cyclic_name, root_of
from .constraints import branch_words, points_in

MINUS_ONE: Word = (0, 0)  # in SL2Z


class Orbifold(NamedTuple):
    """A surface of some ``genus``, with a word round each branch point. The ``centre`` of SL2Z acts trivially on it."""

    branches: Sequence[Word]
    genus: int = 0
    centre: Word = ()

    def genus_of_cover(self, type_of: Callable[[Word], Counter[int]]) -> int:
        """Riemann and Hurwitz's formula."""
        types = list(map(type_of, self.branches))
        n = points_in(tuple(types[0].items()))
        return (2 + n * (2 * self.genus - 2 + len(types)) - sum(each.total() for each in types)) // 2


def _names(words: Iterable[Word]) -> list[Word]:
    return sorted(filter(None, map(cyclic_name, words)))


def _own_orbifold(presentation: Presentation) -> tuple[TietzeForm, Orbifold] | None:
    """Return the orbifold that the group itself fixes, in the letters of a form."""
    if seen := presentation.recognised(sl2z_letters):
        form, (turn, shift) = seen
        return form, Orbifold([turn, shift, turn + shift], centre=turn * 2)
    if presentation.free_product and sorted(filter((1).__ne__, orders := presentation.free_product[1])) == [2, 3]:
        a, b = ((2 * orders.index(order),) for order in (2, 3))
        return presentation.free_product[0], Orbifold([a, b, a + b])
    if found := presentation.recognised(orbifold_signature):
        form, (genus, cones) = found
        euler = 2 - 2 * genus - sum(1 - Fraction(1, order) for order in cones)
        if euler < 0 or (euler == 0 and not genus):
            return form, Orbifold([root if k > 1 else () for root, k in map(root_of, form.relators)], genus)
    return None


@kept
def orbifold_of(presentation: Presentation) -> Orbifold:
    """Return the group's own, for the modular group, SL2Z and Fuchsian groups; else the sphere that the letters give."""
    by_letters = Orbifold(branch_words(presentation.g))
    if (own := _own_orbifold(presentation)) is None:
        return by_letters
    form, (branches, genus, centre) = own
    if not (genus or centre) and _names(map(form.rewritten, by_letters.branches)) == _names(branches):
        return by_letters
    return Orbifold(list(map(form.spelled_back, branches)), genus, form.spelled_back(centre))


def with_centre(table: Table, centre: Word) -> Table:
    """Return the table of the image of a subgroup of SL2Z in the modular group."""
    return table if table.trace(centre) == 0 else join([table, fold(table.g, [centre]).table()])


def genus_of(presentation: Presentation, table: Table) -> int:
    orbifold = orbifold_of(presentation)
    curve = with_centre(table, orbifold.centre)
    return orbifold.genus_of_cover(lambda word: cycle_type(curve, word))


def keeps_genus(presentation: Presentation, form: TietzeForm) -> bool:
    """Return whether the letters of a form and their product are the branch points of the curve."""
    branches, genus, centre = orbifold_of(presentation)
    given = list(map(form.rewritten, branches))
    return (
        not (genus or centre) and max(map(len, given)) <= 3 * form.g and _names(given) == _names(branch_words(form.g))
    )
