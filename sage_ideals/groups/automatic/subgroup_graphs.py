"""
The Stallings graph of a subgroup of an automatic group: the graph that the normal forms of its members fold to.

It grows from the generators, as ``loops.hpp`` says. That ends just when the normal forms of the members are a regular language,
as for any quasiconvex subgroup (Kapovich; Kharlampovich, Miasnikov and Weil).
"""

from collections.abc import Sequence

from ...core.graphs.stallings import fold, intersect, join, new_folder
from ...core.graphs.table import Table
from ...core.graphs.trees import spanning_tree
from ...core.presentations.presentation import Presentation
from ...core.presentations.tietze import TietzeForm
from ...core.words.free_words import Word, inverse, shortlex
from ...support.strategies import Strategy
from .growth import Language
from .structure import Arrays, ByDifferences, Search, on_any_form

_COMPARED_VERTICES = 300  # a judgement: each pair needs a normal form, so this is about a second


class SubgroupGraph:
    """It takes and gives words in the given letters, and ``table`` is in those of the form."""

    def __init__(self, form: TietzeForm, structure: ByDifferences, members: Arrays, edges: Sequence[int]) -> None:
        self.form, self._structure, columns = form, structure, structure.columns
        self.members, folder = Language.of(members, columns.k), new_folder(form.g, len(edges) + 1)
        states = {0: 0}
        for start, x, end in zip(edges[::3], edges[1::3], edges[2::3]):
            reached = folder.add_path((columns.letters[x],), states[start])
            folder.identify(reached, states.setdefault(end, reached))
        self.table = folder.table()

    def _has(self, word: Word) -> bool:
        return self.table.trace(self._structure.normal_form(word)) == 0

    def contains(self, word: Word) -> bool:
        return self._has(self.form.rewritten(word))

    def has_infinite_index(self) -> bool:
        """A subgroup of finite index grows as fast as the group. In a hyperbolic group, no other quasiconvex one does."""
        return self.members.grows_slower_than(Language.of(self._structure.acceptor(), self._structure.columns.k))

    def meet(self, other: "SubgroupGraph") -> list[Word]:
        """Return generators of the intersection, on one form. A normal form that lies in both is a loop in both graphs."""
        loops = spanning_tree(intersect(self.table, other.table)).basis("take shorter generators")
        forms = {min(map(self._structure.normal_form, (word, inverse(word))), key=shortlex) for word in loops}
        return [self.form.spelled_back(word) for word in sorted(forms - {()}, key=shortlex)]

    def in_cosets(self) -> Table:
        """Return the graph with one vertex for each coset, where it is small enough to compare them."""
        if self.table.n > _COMPARED_VERTICES:
            return self.table
        words = spanning_tree(self.table).words("")
        loops = (u + inverse(v) for i, u in enumerate(words) for v in words[:i])
        return join([self.table, fold(self.table.g, list(filter(self._has, loops))).table()])


def subgroup_graph(
    presentation: Presentation, generators: Sequence[Word], limit: int, form: TietzeForm | None = None
) -> Strategy[SubgroupGraph]:
    """The structure and the graph each get ``limit`` steps."""
    if form is None:
        form, structure = (yield from on_any_form(presentation, limit, wants_multipliers=True)) or (None, None)
    else:
        structure = yield from Search(presentation, form, limit, wants_multipliers=True).steps()
    if form is None or structure is None:
        return None
    columns = structure.columns
    words = [columns.packed(structure.normal_form(form.rewritten(word))) for word in generators]
    found, steps = structure.automata.members(columns.inverses, words, limit)
    yield steps
    return found and SubgroupGraph(form, structure, *found)
