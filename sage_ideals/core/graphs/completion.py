"""Hall's completion: a subgroup of finite index of which a given one is a free factor."""

from ..words.free_words import Word, inverse, times
from .folding import canonical
from .stallings import Rows, graph_map
from .table import Table
from .trees import SpanningTree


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


def new_loops(tree: SpanningTree, larger: Table, way_round: str) -> list[Word]:
    """Return a complement in a completion. The tree extends to one of that, whose loops through the new edges they are."""
    images, rows = graph_map(tree.table.rows(), larger.rows()) or {}, larger.rows()[::2]
    paths = {images[state]: word for state, word in enumerate(tree.words(way_round))}
    old = {(images[state], x) for x in range(tree.g) for state in range(tree.n) if tree.target(state, x) >= 0}
    loops, found = [], list(paths)
    for state in found:
        for x, row in enumerate(rows):
            if row[state] not in paths:
                paths[row[state]] = (*paths[state], 2 * x)
                found.append(row[state])
            elif (state, x) not in old:
                loops.append(times(times(paths[state], (2 * x,)), inverse(paths[row[state]])))
    return loops
