"""Questions about folded graphs: products, coverings and isomorphisms."""

from collections import Counter
from collections.abc import Iterator, Sequence

from . import _limits as limits
from ._folding import Folder, canonical
from ._free_words import Word, dependencies_first, extend, inverse, require_spellable, times
from ._tree import Table

Rows = Sequence[Sequence[int]]  # as signed_rows returns them


def folder(g: int, vertices: int) -> Folder:
    limits.require(g * vertices, limits.TABLE_ENTRIES, "entries in the graph to fold", "use fewer or shorter words")
    return Folder(g, vertices + 1)


def fold(g: int, words: Sequence[Word], numbered: bool = False) -> Folder:
    graph = folder(g, sum(map(len, words)))
    for number, word in enumerate(words):
        graph.add_loop(word, number if numbered else None)
    return graph


def write_in_loops(graph: Folder, word: Word) -> Word:
    """Return a loop of ``graph`` as a word in the numbered loops that were folded."""
    products, tags = graph.products, graph.tags_along(word)
    way_round = "use express(), which writes it in the free basis"
    words: dict[int, Word] = {}

    def word_of(tag: int) -> Word:
        return words[tag] if tag > 0 else inverse(words[-tag])

    def factors(tag: int) -> list[int]:
        return [abs(factor) for factor in products[tag]] if isinstance(products[tag], tuple) else []

    spelled = 0
    for tag in dependencies_first(map(abs, tags), factors):
        words[tag] = times(*map(word_of, products[tag])) if factors(tag) else (2 * products[tag],)
        spelled += len(words[tag])
        require_spellable(spelled, way_round)
    result: list[int] = []
    for tag in tags:
        extend(result, word_of(tag))
        require_spellable(len(result), way_round)
    return tuple(result)


def product(left: Rows, right: Rows) -> Table:
    """Return the table of the intersection of two subgroups."""
    number, pairs = {(0, 0): 0}, [(0, 0)]
    rows: list[list[int]] = [[] for _ in left]
    for p, r in pairs:
        for row, first, second in zip(rows, left, right):
            pair = first[p], second[r]
            if pair not in number and min(pair) >= 0:
                number[pair] = len(pairs)
                pairs.append(pair)
            row.append(number.get(pair, -1))
        limits.require(len(pairs), limits.LETTERS, "states in the intersection", "test membership in both instead")
    return canonical([target for row in rows[::2] for target in row], len(left) // 2)


def morphism(source: Rows, target: Rows, start: int = 0, image: int = 0) -> dict[int, int] | None:
    """Return the map of graphs that takes ``start`` to ``image``, if there is one."""
    images, found = {start: image}, [start]
    for state in found:
        for here, there in zip(source, target):
            end, image = here[state], there[images[state]]
            if end < 0:
                continue
            if image < 0 or images.get(end, image) != image:
                return None
            if end not in images:
                images[end] = image
                found.append(end)
    return images


class Core:
    """The graph of a nontrivial subgroup less the stalk from its base: what its conjugates share."""

    def __init__(self, rows: Rows) -> None:
        self.rows = [list(row) for row in rows]
        self.start = 0  # breadth-first numbering puts the stalk first
        while len(codes := self._codes(self.start)) == 1:
            end = self.rows[codes[0]][self.start]
            self.rows[codes[0]][self.start] = self.rows[codes[0] ^ 1][end] = -1
            self.start = end
        self.states = range(self.start, len(rows[0]))

    def _codes(self, state: int) -> list[int]:
        return [code for code, row in enumerate(self.rows) if row[state] >= 0]

    def _signatures(self) -> dict[int, bytes]:
        return {p: bytes([(row[p] >= 0) + (row[p] == p) for row in self.rows]) for p in self.states}

    def covers(self, other: "Core", images: dict[int, int]) -> bool:
        return all(self._codes(state) == other._codes(images[state]) for state in self.states)

    def _candidates(self, other: "Core") -> tuple[int, list[int]]:
        """Return a state of the rarest look, which keeps the search short, and its possible images."""
        ours, theirs = self._signatures(), other._signatures()
        counts = Counter(ours.values())
        start = min(ours, key=lambda state: counts[ours[state]])
        if counts != Counter(theirs.values()):
            return start, []
        return start, [state for state in theirs if theirs[state] == ours[start]]

    def isomorphism(self, other: "Core") -> dict[int, int] | None:
        start, candidates = self._candidates(other)
        for candidate in candidates:
            images = morphism(self.rows, other.rows, start, candidate)
            if images is not None and len(set(images.values())) == len(images):
                return images
        return None

    def automorphisms(self) -> Iterator[dict[int, int]]:
        """Yield generators of the automorphism group. It acts freely, so an orbit tells what they generate."""
        start, candidates = self._candidates(self)
        generators: list[dict[int, int]] = []
        orbit = {start}
        for candidate in candidates:
            images = None if candidate in orbit else morphism(self.rows, self.rows, start, candidate)
            if images is not None and len(set(images.values())) == len(images):
                yield images
                generators.append(images)
                orbit = set(dependencies_first([start], lambda state: [each[state] for each in generators]))


def substitute(rows: Rows, words: Sequence[Word], g: int) -> Table:
    """Return the table of the graph in which each edge of the letter ``x`` is replaced by a path ``words[x]``."""
    n = len(rows[0])
    graph = folder(g, n + n * sum(map(len, words)))
    states = [0, *(graph.add_vertex() for _ in range(n - 1))]
    for row, word in zip(rows[::2], words):
        for state, target in enumerate(row):
            if target >= 0:
                graph.identify(graph.add_path(word, states[state]), states[target])
    return graph.table()


def grow_path(rows: list[list[int]], word: Word) -> int:
    """Follow ``word`` from the base, adding states where the graph ends, and return the last."""
    state = 0
    for code in word:
        if rows[code][state] < 0:
            rows[code][state] = len(rows[0])
            for row in rows:
                row.append(-1)
            rows[code ^ 1][-1] = state
        state = rows[code][state]
    return state


def hall_completion(rows: Rows) -> Table:
    """Return a full table that extends the graph: each path of one letter closes into a cycle."""
    table: list[int] = []
    for forward, backward in zip(rows[::2], rows[1::2]):
        row = list(forward)
        for first, before in enumerate(backward):
            if before < 0:
                last = first
                while forward[last] >= 0:
                    last = forward[last]
                row[last] = first
        table += row
    return canonical(table, len(rows) // 2)
