"""
Subgroups of infinite index in the group of a closed surface. They are free.

Fold the generators, and wherever the graph reads over half of a relator, add the rest. Each such step leaves fewer sides of
edges without a cell, so it ends (McCammond and Wise). Dehn's algorithm then stays inside the complex, whose group is
therefore the subgroup. At infinite index the cells collapse.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import cast

from sage.arith.misc import xgcd

from ...core.graphs.stallings import fold, new_folder, write_in_loops
from ...core.graphs.table import Table
from ...core.graphs.trees import SpanningTree, spanning_tree
from ...core.presentations.tietze import single_letters
from ...core.words.free_words import Word, inverse, reduced, require_spellable, value_at
from ..word_problem.surfaces import FlatSurface, HyperbolicSurface, Surface


def _with_cells(surface: HyperbolicSurface, table: Table) -> Table:
    g = table.g
    while missing := [
        (state, word)
        for word in surface.rotations
        for state in range(table.n)
        if table.trace(word[: g + 1], state) >= 0 and table.trace(word, state) != state
    ]:
        graph = new_folder(g, table.n + 2 * g * len(missing))
        first = graph.add_table(table)
        for state, word in missing:
            graph.identify(graph.add_path(word, first + state), first + state)
        table = graph.table()
    return table


def _collapsed(tree: SpanningTree, relator: Word) -> tuple[list[int], list[Word]]:
    """Return the leaves that are left, and each leaf as a word in those. A leaf on just one side of one cell goes with it."""
    table = tree.table
    cells = {
        state: tuple(tree.rewrite(relator, state)) for state in range(table.n) if table.trace(relator, state) == state
    }
    sides: list[list[int]] = [[] for _ in range(table.loops)]
    for state, word in cells.items():
        for signed in word:
            sides[signed // 2].append(state)
    solved: dict[int, Word] = {}
    for leaf in (free := [leaf for leaf, each in enumerate(sides) if len(each) == 1]):
        if not sides[leaf]:
            continue
        word = cells.pop(state := sides[leaf][0])
        for signed in word:
            sides[signed // 2].remove(state)
            free += [signed // 2] * (len(sides[signed // 2]) == 1)
        word = word if 2 * leaf in word else inverse(word)
        solved[leaf] = inverse(word[word.index(2 * leaf) + 1 :] + word[: word.index(2 * leaf)])
    assert not cells
    left = [leaf for leaf in range(table.loops) if leaf not in solved]
    images: list[Word] = [()] * table.loops
    for number, leaf in enumerate(left):
        images[leaf] = (2 * number,)
    for leaf, word in reversed(solved.items()):
        images[leaf] = reduced(x for y in word for x in (inverse(images[y // 2]) if y & 1 else images[y // 2]))
    return left, images


class SurfaceSubgroup:
    """``basis`` is a free one, in the letters of the surface's form, and ``generators`` are the given words in that basis."""

    def __init__(self, surface: Surface, words: Sequence[Word]) -> None:
        self._surface, words = surface, [surface.shortened(surface.form.rewritten(word)) for word in words]
        if isinstance(surface, FlatSurface):
            self.basis, self.generators = self._cyclic(surface, words)
            return
        self._tree = tree = spanning_tree(_with_cells(surface, fold(surface.form.g, words).table()))
        left, images = _collapsed(tree, surface.relator)
        self.basis = [tree.loop(tree.leaves[leaf]) for leaf in left]
        self.generators = [value_at(reduced(tree.rewrite(word)), images) for word in words]

    @staticmethod
    def _cyclic(surface: FlatSurface, words: Sequence[Word]) -> tuple[list[Word], list[Word]]:
        """One of the two coordinates adds up in the subgroup, and is faithful on it."""
        points = list(map(surface.coordinates, words))
        heights = [point[any(n for _, n in points)] for point in points]
        step, root = 0, Word()
        for height, word in zip(heights, words):
            step, s, t = map(int, xgcd(step, height))
            root = surface.shortened(_power(root, s) + _power(word, t))
        return [root] * bool(step), [_power((0,), height // (step or 1)) for height in heights]

    def is_power(self, word: Word) -> bool:
        """Return whether a word lies in a cyclic subgroup of a flat surface's group."""
        surface, root = cast(FlatSurface, self._surface), self.basis[0] if self.basis else ()
        (m, n), point = surface.coordinates(root), surface.coordinates(word)
        exponent = point[1] // n if n else point[0] // (m or 1)
        return point == (m * (exponent % 2 if surface.inverts and n % 2 else exponent), n * exponent)

    def relators(self) -> list[Word]:
        """Return those that present it on the given words: each is itself, when written in the basis and back."""
        if len(self.generators) == len(self.basis):
            return []
        graph = fold(max(1, len(self.basis)), self.generators, numbered=True)
        back = [write_in_loops(graph, letter) for letter in single_letters(len(self.basis))]
        relators = (reduced((2 * i + 1, *value_at(word, back))) for i, word in enumerate(self.generators))
        return list(filter(None, relators))

    def _candidates(self, other: "SurfaceSubgroup") -> Iterator[Word]:
        """The closed curve of a member of ours must lie in the other's complex, but for a bridge."""
        surface = self._surface
        if isinstance(surface, FlatSurface):
            found = (surface.conjugator(self.basis[0], word) for word in (other.basis[0], inverse(other.basis[0])))
            yield from (word for word in found if word is not None)
            return
        stalk = surface.cyclically_shortened(min(self.basis, key=len))[0]
        for path in map(other._tree.word, range(other._tree.n)):
            yield from (reduced(stalk + bridge + inverse(path)) for bridge in surface.bridges)

    def conjugator(
        self, other: "SurfaceSubgroup", ours: Callable[[Word], bool], theirs: Callable[[Word], bool]
    ) -> Word | None:
        """Return a ``w`` with ``w^-1 H w`` the other, given the tests of membership. All three have the given letters."""
        if len(self.basis) != len(other.basis) or not self.basis:
            return None if self.basis or other.basis else ()
        spelled = self._surface.form.spelled_back
        for w in self._candidates(other):
            if all(theirs(spelled(reduced(inverse(w) + h + w))) for h in sorted(self.basis, key=len)) and all(
                ours(spelled(reduced(w + k + inverse(w)))) for k in other.basis
            ):
                return spelled(self._surface.shortened(w))
        return None


def _power(word: Word, exponent: int) -> Word:
    require_spellable(len(word) * abs(exponent), "take shorter generators")
    return (word if exponent > 0 else inverse(word)) * abs(exponent)
