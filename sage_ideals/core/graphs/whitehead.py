"""
Whitehead's moves on a cyclic word or on the cyclic core of a subgroup.

The *star* of a state is the set of signed letters that leave it, as bits. The move ``(a, C)``
puts ``a`` before each letter in ``C``. It adds a state for each star that ``C + a`` cuts, and takes one away for each ``a``.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..words.free_words import Word, inverse, split_conjugate, times, value_at
from ..words.substitution import turns
from .cyclic_core import CyclicCore
from .folding import canonical
from .stallings import substitute
from .table import Table
from .trees import spanning_tree

Stars = Counter[int]
Move = tuple[int, int]


def _members(bits: int) -> list[int]:
    return [i for i in range(bits.bit_length()) if bits >> i & 1]


def move_images(g: int, move: Move, power: int) -> list[Word]:
    """Return the images of the letters under a power of a move."""
    a, chosen = move
    run = (a ^ (power < 0),) * abs(power)
    return [run * (chosen >> 2 * x & 1) + (2 * x,) + inverse(run) * (chosen >> 2 * x + 1 & 1) for x in range(g)]


def size_change(stars: Stars, move: Move) -> int:
    side = move[1] | 1 << move[0]
    return sum(count * (bool(star & side and star & ~side) - (star >> move[0] & 1)) for star, count in stars.items())


def move_at_cut_vertex(stars: Stars) -> Move | None:
    """Return a move that shortens. Without one, no proper free factor of the letters in use holds the object."""
    neighbours: defaultdict[int, int] = defaultdict(int)
    for star in stars:
        for signed in _members(star):
            neighbours[signed] |= star
    for a in sorted(neighbours):
        reached = frontier = 1 << (a ^ 1)
        while frontier:
            lowest = frontier & -frontier
            new = neighbours[lowest.bit_length() - 1] & ~reached & ~(1 << a)
            reached, frontier = reached | new, (frontier ^ lowest) | new
        if neighbours[a] & ~reached & ~(1 << a):
            return a, sum(1 << signed for signed in neighbours) & ~reached & ~(1 << a)
    return None


def best_move(stars: Stars) -> Move | None:
    """Return a move that shortens, if there is one: a minimum cut of the stars (Roig, Ventura and Weil)."""
    from sage.graphs.digraph import DiGraph

    if move := move_at_cut_vertex(stars):
        return move
    uncut, network = sum(stars.values()) + 1, DiGraph(weighted=True)
    for star, count in stars.items():
        entrance, way_out = -2 * star, -2 * star - 1
        network.add_edge(entrance, way_out, count)
        network.add_edges(edge for x in _members(star) for edge in ((x, entrance, uncut), (way_out, x, uncut)))
    for a in sorted(x for x in network if x >= 0 and x % 2 == 0):
        side = network.edge_cut(a, a + 1, use_edge_labels=True, vertices=True, algorithm="FF")[2][0]
        move = a, sum(1 << x for x in side if x >= 0 and x != a)
        if size_change(stars, move) < 0:
            return move
    return None


class Cyclic(NamedTuple):
    """A cyclically reduced word, or else the table of a graph with no stalk."""

    data: Word | Table
    g: int

    def size(self) -> int:
        return self.data.n if isinstance(self.data, Table) else len(self.data)

    def stars(self) -> Stars:
        if isinstance(self.data, Table):
            looks = Counter(zip(*([target >= 0 for target in row] for row in self.data.rows())))
            return Counter(
                {sum(leaves << i for i, leaves in enumerate(look)): count for look, count in looks.items() if any(look)}
            )
        stars: Stars = Counter()
        for first, second, count in turns(self.data, self.g) if self.data else ():
            stars[1 << first | 1 << second] += count
        return stars

    def letters(self) -> list[int]:
        return sorted({signed // 2 for star in self.stars() for signed in _members(star)})

    def image(self, images: Sequence[Word]) -> tuple[Word, "Cyclic"]:
        data = self.data
        return without_stalk(
            substitute(data, images, self.g) if isinstance(data, Table) else value_at(data, images), self.g
        )


def without_stalk(data: Word | Table, g: int) -> tuple[Word, Cyclic]:
    """Return ``u`` and ``y`` for which a word or a subgroup is ``u y u^-1``."""
    if not isinstance(data, Table):
        stalk, cycle = split_conjugate(data)
        return stalk, Cyclic(cycle, g)
    start = CyclicCore(data.rows()).start
    if not start:
        return (), Cyclic(data, g)
    return spanning_tree(data).word(start), Cyclic(canonical(data, g, start), g)


class Step(NamedTuple):
    """The automorphism that substitutes ``images`` and then strips ``stalk``; ``back`` undoes the substitution."""

    images: Sequence[Word]
    back: Sequence[Word]
    stalk: Word


def forwards(steps: Sequence[Step], word: Word) -> Word:
    for step in steps:
        word = times(times(inverse(step.stalk), value_at(word, step.images)), step.stalk)
    return word


def backwards(steps: Sequence[Step], word: Word) -> Word:
    for step in reversed(steps):
        word = value_at(times(times(step.stalk, word), inverse(step.stalk)), step.back)
    return word


def shorten(data: Word | Table, g: int, find: Callable[[Stars], Move | None]) -> tuple[Cyclic, list[Step]]:
    """Make moves until ``find`` has none. A move that is found again is doubled, or ``a^n b`` would take quadratic time."""
    letters = [(2 * x,) for x in range(g)]
    stalk, current = without_stalk(data, g)
    steps, last, power = [Step(letters, letters, stalk)], None, 1
    while move := find(current.stars()):
        power, last = 2 * power if move == last else 1, move
        stalk, shorter = current.image(move_images(g, move, power))
        if shorter.size() < current.size():
            steps.append(Step(move_images(g, move, power), move_images(g, move, -power), stalk))
            current = shorter
        else:
            last = None
    return current, steps
