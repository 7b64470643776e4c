"""Questions about folded graphs: folding words, products, maps and completions."""

from collections.abc import Sequence
from math import lcm

from ..support import limits
from ..support.ordering import dependencies_first
from ..words.free_words import Word, extend, inverse, require_spellable, root_of, split_conjugate, times
from .folding import Folder, canonical
from .paths import trace
from .product import product_rows
from .trees import Table

Rows = Sequence[Sequence[int]]  # as signed_rows returns them


def new_folder(g: int, vertices: int) -> Folder:
    limits.require(g * vertices, limits.TABLE_ENTRIES, "entries in the graph to fold", "use fewer or shorter words")
    return Folder(g, vertices + 1)


def fold(g: int, words: Sequence[Word], numbered: bool = False) -> Folder:
    graph = new_folder(g, sum(map(len, words)))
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


def intersect(left: Rows, right: Rows) -> Table:
    """Return the table of the intersection of two subgroups."""
    # At finite index, both indices divide that of the intersection.
    least = 1 if any(-1 in row for row in (*left, *right)) else lcm(len(left[0]), len(right[0]))
    table = product_rows(left, right, limits.PRODUCT_STATES) if least <= limits.PRODUCT_STATES else None
    if table is None:
        limits.refuse(limits.PRODUCT_STATES, "states in the intersection", "test membership in both instead")
    return canonical(table, len(left) // 2)


def graph_map(source: Rows, target: Rows, start: int = 0, image: int = 0) -> dict[int, int] | None:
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


def substitute(rows: Rows, words: Sequence[Word], g: int) -> Table:
    """Return the table of the graph in which each edge of the letter ``x`` is replaced by a path ``words[x]``."""
    n = len(rows[0])
    graph = new_folder(g, n + n * sum(map(len, words)))
    states = [0, *(graph.add_vertex() for _ in range(n - 1))]
    for row, word in zip(rows[::2], words):
        for state, target in enumerate(row):
            if target >= 0:
                graph.identify(graph.add_path(word, states[state]), states[target])
    return graph.table()


def grow_path(rows: list[list[int]], word: Word) -> int:
    """Follow ``word`` from the base, adding states where the graph ends, and return the last."""
    state = 0
    for signed in word:
        if rows[signed][state] < 0:
            rows[signed][state] = len(rows[0])
            for row in rows:
                row.append(-1)
            rows[signed ^ 1][-1] = state
        state = rows[signed][state]
    return state


def completed(rows: Rows) -> Table:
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


def acts_trivially(rows: Rows, word: Word) -> bool:
    """Return whether a word fixes each state of a full graph. A power costs no more than its root."""
    root, exponent = root_of(split_conjugate(word)[1])
    images = [trace(rows, root, state) for state in range(len(rows[0]))]
    return all(exponent % length == 0 for length in cycle_length_of_each(images))


def cycle_length_of_each(row: Sequence[int]) -> list[int]:
    """Return the length of each state's cycle under one letter, or 0 if it lies on a path."""
    lengths = [-1] * len(row)
    for start in range(len(row)):
        run, state = [], start
        while state >= 0 and lengths[state] < 0:
            lengths[state] = 0
            run.append(state)
            state = row[state]
        if state == start:
            for member in run:
                lengths[member] = len(run)
    return lengths
