"""Which symbol stands in each cell of a board or a matrix."""

from collections.abc import Callable, Mapping, Sequence

from ...core.drawing.diagram import LONGEST_LABEL, number_label, require_drawable, word_label
from ...core.drawing.grid import Block, Grid, Heading
from ...core.graphs.trees import DepthFirstTree
from ...core.words.alphabets import pretty
from .chart import Chart


def rook_diagram(shape: Sequence[int], rooks: Mapping[int, int], as_matrix: bool = False) -> Grid:
    """Mark the rooks, and the cells left of one or below one."""
    width = max(shape, default=0)
    require_drawable(max(len(shape), width))
    rook, hook, other = "1hz" if as_matrix else "Ro."
    row_of = {column: row for row, column in rooks.items()}

    def symbol(i: int, j: int) -> str:
        return rook if rooks.get(i) == j else hook if j < rooks.get(i, 0) or i > row_of.get(j, i) else other

    rows = ("".join(symbol(i, j) for j in range(length)).ljust(width) for i, length in enumerate(shape))
    return Grid(((None, (), (), tuple(rows)),))


def _block(
    tree: DepthFirstTree,
    names: tuple[str, ...],
    letter: int,
    symbols: Sequence[Sequence[str]],
    rows: Sequence[int],
    columns: Sequence[int],
) -> Block:
    words = [tree.word(state) for state in range(tree.n)]
    headings: list[Heading] = [(pretty(names, word), *word_label(word, names)) for word in words]
    if any(len(heading[1]) > LONGEST_LABEL - 2 for heading in headings):
        headings = [(str(state + 1), *number_label(state)) for state in range(tree.n)]
    return (
        (names[letter], *word_label((2 * letter,), names)),
        tuple(headings[state] for state in rows),
        tuple(headings[state] for state in columns),
        tuple("".join(symbols[i][j] for j in columns) for i in rows),
    )


def patterns_on_tree(tree: DepthFirstTree, names: tuple[str, ...]) -> tuple[Grid, Grid]:
    require_drawable(tree.n)
    a, b = symbols = [[["0"] * tree.n for _ in range(tree.n)] for _ in range(2)]
    for (state, letter), opens, m in zip(tree.edges, tree.opens, tree.states_before()):
        row = symbols[letter][state]
        if opens:
            row[m] = "1"
        else:
            row[:m] = "x" * m
    for branch in tree.branches:
        a[branch[-1]][branch[0]] = "*"
    states, by_b = range(tree.n), [state for state, letter in tree.edges if letter]
    return Grid((_block(tree, names, 0, a, states, states),)), Grid((_block(tree, names, 1, b, by_b, tree.twisted),))


def pattern_of_cell(tree: DepthFirstTree, names: tuple[str, ...], make_chart: Callable[[], Chart]) -> Grid:
    n = tree.n
    require_drawable(n)
    chart = make_chart()
    symbols = [["0"] * n for _ in range(tree.g * n)]
    pivots, free = {}, [set[int]() for _ in symbols]
    for symbol, positions in (("1", chart.ones), ("*", chart.units)):
        for row, column in (divmod(position, n) for position in positions):
            symbols[row][column], pivots[row] = symbol, column
    for position in chart.scalars:
        row, column = divmod(position % chart.size, n)
        if position < chart.size:
            symbols[row][column] = "x"
            free[row].add(column)
            continue
        # A multiple of an earlier row is free at that row's pivot, and drags its other entries along.
        earlier = row - row % n + column
        symbols[row][pivots[earlier]] = "x"
        for dragged in free[earlier]:
            if symbols[row][dragged] == "0":
                symbols[row][dragged] = "+"
    return Grid(tuple(_block(tree, names, x, symbols[x * n :], range(n), range(n)) for x in range(tree.g)))
