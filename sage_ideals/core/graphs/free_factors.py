"""Free factors and the fringe of a subgroup, on its table."""

from ..words.free_words import Word, value_at
from .folding import canonical
from .path_question import PathQuestion, listed_by
from .quotient_walk import walk_through_graphs
from .stallings import fold
from .table import Table
from .trees import SpanningTree
from .whitehead import backwards, move_at_cut_vertex, shorten

WITHOUT_WORDS = "index(), rank(), membership and permutations() work without the words"


class LeastFreeFactor:
    """For a nontrivial subgroup inside another. Whitehead's moves leave it on some of the letters of the outer one."""

    def __init__(self, inner: SpanningTree, outer: SpanningTree) -> None:
        self._outer, g = outer, outer.table.loops
        words = [outer.in_basis(word) for word in inner.basis(WITHOUT_WORDS)]
        start = words[0] if len(words) == 1 else fold(g, words).table()
        self._small, self._steps = shorten(start, g, move_at_cut_vertex)

    def is_inner(self) -> bool:
        return self._small.size() == 1

    def basis(self, of_complement: bool = False) -> list[Word]:
        used, outer = self._small.letters(), self._outer.basis(WITHOUT_WORDS)
        letters = ((2 * x,) for x in range(len(outer)) if (x in used) != of_complement)
        return [value_at(backwards(self._steps, letter), outer) for letter in letters]


def fringe(tree: SpanningTree) -> list[Table]:
    found = listed_by(walk_through_graphs, PathQuestion(tuple(tree.basis(WITHOUT_WORDS)), tree.g))
    return sorted((canonical(entries, tree.g) for entries in found), key=lambda table: (-table.n, table[:]))
