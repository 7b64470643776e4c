"""The cell in which a finite quotient lies, and its coordinates there."""

from itertools import accumulate, pairwise

from sage.matrix.matrix_space import MatrixSpace

from ...core.graphs.table import Table
from ...core.graphs.trees import DepthFirstTree
from ...paper.cells.chart import Factors, eliminate
from ...paper.walk.forests import Forest
from .quotients import FiniteQuotient


def code_tables(module: FiniteQuotient) -> Forest:
    """Return the prefix code of each base vector, which is empty for one that depends on those before it."""
    g, opening = module.algebra.g, module.forest[0]
    starts, tables = [new for new, (state, _) in enumerate(opening) if state < 0], [Table((), g)] * module.m
    for start, stop in pairwise([*starts, module.n]):
        entries = [0] * (g * (stop - start))
        for new, (state, letter) in enumerate(opening[start + 1 : stop], 1):
            entries[letter * (stop - start) + state - start] = new
        tables[opening[start][1]] = Table(entries, g)
    return tuple(tables)


def elimination(module: FiniteQuotient) -> tuple[Forest, list[Factors]]:
    """Return the tables of the cell, and the factors of the matrices and then of the base vectors, as a chart has them."""
    algebra, codes = module.algebra, code_tables(module)
    space = MatrixSpace(algebra.field, max(module.n, module.m), module.n)

    def padded(entries: list[object]) -> list[object]:
        return entries + [algebra.field.zero()] * (space.dimension() - len(entries))

    zeros = [algebra.field.zero()] * space.nrows() ** 2
    of_bases = padded([x for base in module.bases for x in base]), zeros
    if not algebra.invertible:
        return codes, [*((padded(each.list()), zeros) for each in module.matrices()), of_bases]
    trees = list(zip(accumulate((code.n for code in codes), initial=0), map(DepthFirstTree, codes)))
    columns = [start + state for start, tree in trees for state in tree.twisted]
    matrices = (each if module.m <= module.n else space(padded(each.list())) for each in module.matrices())
    orders = ([start + p for start, tree in trees for p, x in tree.edges if x == letter] for letter in range(algebra.g))
    pivots, factors = zip(*(eliminate(each, rows, columns) for each, rows in zip(matrices, orders)))
    cells = (
        Table((each[start + p] - start for each in pivots for p in range(tree.n)), algebra.g) for start, tree in trees
    )
    return tuple(cells), [*factors, of_bases]
