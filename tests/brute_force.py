"""Slow and plain models of what the package computes. They share no code with it."""

from itertools import permutations, product

from sage.all import MatrixSpace, matrix


def indecomposables(n):
    return [list(p) for p in permutations(range(1, n + 1)) if n and all(max(p[:i]) > i for i in range(1, n))]


def annihilator(matrices):
    """
    Return the annihilator of the first basis vector, or ``None`` if that is not cyclic.

    An ideal of codimension n is fixed by the linear relations among the words of
    length at most n, so their echelon form names it without any normal form of ours.
    """
    n = matrices[0].nrows()
    level = [matrices[0].parent().one()[0]]
    vectors = list(level)
    for _ in range(n):
        level = [v * each for v in level for each in matrices]
        vectors += level
    relations = matrix(vectors).transpose().echelon_form()
    return tuple(relations.list()) if relations.rank() == n else None


def ideals(K, n, g, invertible=True):
    pool = [each for each in MatrixSpace(K, n) if not invertible or each.is_invertible()]
    return {annihilator(matrices) for matrices in product(pool, repeat=g)} - {None}


def pointed_action(rows, base=0):
    """Return an action renumbered breadth first from ``base``, or ``None`` if that does not reach every point."""
    order = [base]
    for point in order:
        order += dict.fromkeys(row[point] for row in rows if row[point] not in order)
    return (
        tuple(tuple(order.index(row[point]) for point in order) for row in rows) if len(order) == len(rows[0]) else None
    )


def right_congruences(n, g):
    return {pointed_action(rows) for rows in product(product(range(n), repeat=n), repeat=g)} - {None}


def matrices_on_board(K, shape):
    """Return the matrices on the board, as tuples of entries, by rank."""
    cells = [(i, j) for i, length in enumerate(shape) for j in range(length)]
    space, found = MatrixSpace(K, len(shape), max(shape)), {}
    for entries in product(K, repeat=len(cells)):
        each = space(dict(zip(cells, entries)))
        found.setdefault(each.rank(), set()).add(tuple(each.list()))
    return found


def rook_placements(shape, k):
    """Yield each placement as a dict from row to column."""
    for columns in product(*(range(-1, length) for length in shape)):
        rooks = {row: column for row, column in enumerate(columns) if column >= 0}
        if len(rooks) == k == len(set(rooks.values())):
            yield rooks


def attacked_cells(shape, rooks):
    cells = [(i, j) for i, length in enumerate(shape) for j in range(length)]
    return [(i, j) for i, j in cells if any((i == r and j < c) or (j == c and i > r) for r, c in rooks.items())]


def is_simple(matrices):
    """Return whether every nonzero vector generates the whole space."""
    space = matrices[0].parent().row_space()
    for v in space:
        span = space.span([v])
        for _ in range(space.dimension()):
            span += space.span([w * each for w in span.basis() for each in matrices])
        if v and span != space:
            return False
    return True


def are_isomorphic(first, second):
    candidates = (each for each in first[0].parent() if all(x * each == each * y for x, y in zip(first, second)))
    return any(each.is_invertible() for each in candidates)
