"""
Finite quotients, as Sage matrices that act on row vectors.

In *normal form*, the basis is the base vector times the words P, in dictionary order.
"""

from collections.abc import Sequence
from itertools import takewhile
from operator import eq
from typing import Any

from sage.groups.matrix_gps.matrix_group import MatrixGroup_base
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.structure.element import Matrix, parent

from ..core._fields import Entries, Scalars
from ..core._free_words import Polynomial
from ..core._limits import brief, read_list
from ..core._linear_graph import LinearGraph
from ..core._rules import CODES, TableBuilder
from ..core._tree import DepthFirstTree, Table
from ..words._groups import is_array, is_integer


def spin(matrices: Sequence[Any], base: Any) -> Any:
    """Return the matrix whose rows are ``base`` times the words P: a basis of the submodule that it generates."""
    basis: list[Any] = []
    echelon: list[tuple[int, Any]] = []
    pending = [(base, None)]
    while pending and len(basis) < len(base):
        source, letter = pending.pop()
        rest = image = source if letter is None else source * letter
        for pivot, row in echelon:
            if rest[pivot]:
                rest = rest - rest[pivot] * row
        if rest:
            pivot = rest.nonzero_positions()[0]
            echelon.append((pivot, rest * ~rest[pivot]))
            basis.append(image)
            pending += [(image, each) for each in reversed(matrices)]
    return matrix(base.base_ring(), len(basis), len(base), basis)


def normal_form(matrices: Sequence[Any], base: Any) -> list[Any]:
    """Return the action on the submodule that ``base`` generates."""
    basis = spin(matrices, base)
    if not basis.nrows():
        return [matrix(base.base_ring(), 0, 0) for _ in matrices]
    columns = basis.pivots()
    inverse = basis.matrix_from_columns(columns).inverse()
    return [(basis * each).matrix_from_columns(columns) * inverse for each in matrices]


def code_of(entries: Entries, n: int, g: int) -> Table:
    """Return the prefix code of matrices in normal form: only a row of the tree reaches past the states before it."""
    builder = TableBuilder(CODES, n, g)
    while not builder.finished:
        opens = builder.states < n and entries[(builder.letter * n + builder.state) * n + builder.states]
        builder.take(None if opens else 0)
    return builder.table()


def along_tree(tree: DepthFirstTree, start: Any, matrices: Sequence[Any]) -> list[Any]:
    """Return ``start`` times each word of P."""
    images = [start]
    for state in range(1, tree.n):
        images.append(images[tree.parent[state]] * matrices[tree.code[state] // 2])
    return images


def act(start: Any, polynomial: Polynomial, by_code: Any) -> Any:
    """Return ``start`` times a polynomial. Neighbours in dictionary order share the work on their common prefix."""
    words, total, kept = sorted(polynomial), 0 * start, [start]
    for word, following in zip(words, [*words[1:], ()]):
        shared, image = sum(takewhile(bool, map(eq, word, following))), kept[-1]
        for code in word[len(kept) - 1 :]:
            image = image * by_code(code)
            if len(kept) <= shared:
                kept.append(image)
        del kept[shared + 1 :]
        total += polynomial[word] * image
    return total


def module_of_graph(graph: LinearGraph) -> tuple[list[Any], Any]:
    """Return the matrices and the base vector of a graph on which every letter acts everywhere."""
    place = {coordinate: i for i, coordinate in enumerate(graph.basis())}
    n, matrices = len(place), []
    for code in range(0, 2 * graph.g, 2):
        rows = (graph.act({coordinate: graph.one}, code, [])[1] for coordinate in place)
        matrices.append({(i, place[j]): value for i, row in enumerate(rows) for j, value in row.items()})
    # Over a prime field, dense matrices are quick even when they are nearly empty.
    sparse = graph.field.characteristic() == 0 and 20 * sum(map(len, matrices)) < graph.g * n * n
    base = vector(graph.field, n, {place[j]: value for j, value in graph.base().items()}, sparse=sparse)
    return [matrix(graph.field, n, n, entries, sparse=sparse) for entries in matrices], base


def read_entries(scalars: Scalars, values: Any) -> list[Any]:
    """Return a row of scalars. Bytes from ``tables()`` are codes; other integers are read in the prime field."""
    if is_array(values) and values.dtype == "uint8" and scalars.q is not None and values.max(initial=0) < scalars.q:
        return [scalars.element(int(code)) for code in values]
    values, p = read_list(values, "scalars"), scalars.field.characteristic()
    for value in values if scalars.q not in (None, p) else ():
        if is_integer(value) and p <= value < scalars.q:
            raise ValueError(
                f"the integer {value} is ambiguous in {scalars.field}: write K({value}) or K.from_integer({value})"
            )
    return [scalars.read(value) for value in values]


def read_matrix(scalars: Scalars, name: str, data: Any) -> Any:
    K = scalars.field
    if isinstance(parent(data), MatrixGroup_base):
        data = data.matrix()
    if isinstance(data, Matrix):
        if not K.has_coerce_map_from(data.base_ring()):
            raise TypeError(f"the matrix of {name} is over another field: {data.base_ring()}, not {K}")
        rows = data.rows() if data.base_ring() is K else [read_entries(scalars, row) for row in data.rows()]
    elif (isinstance(data, list | tuple) or is_array(data)) and not any(map(is_integer, data)):
        rows = [read_entries(scalars, row) for row in data]
    else:
        raise TypeError(f"expected a matrix or a list of rows for {name}, not {brief(data)}")
    if any(len(row) != len(rows) for row in rows):
        raise ValueError(f"the matrix of {name} is not square")
    return matrix(K, len(rows), len(rows), rows, sparse=False)
