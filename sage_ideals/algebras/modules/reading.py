"""Matrices and vectors as users give them."""

from typing import Any

from sage.groups.matrix_gps.matrix_group import MatrixGroup_base
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.modules.free_module_element import vector
from sage.structure.element import Matrix, parent

from ...core.linear.dense import DenseMatrix
from ...core.linear.sage_matrices import compiled, compiled_rows
from ...core.words.lists import in_order_of_letters
from ...support.aliases import ListLike, SageScalar, SageVector, Unread
from ...support.arguments import brief, is_array, is_integer, read_list
from ...support.fields import Scalars
from ...support.gap_fields import rows_from_gap
from ..rings.algebra import Algebra
from .module import Module, require_module_room


def read_entries(scalars: Scalars, values: Unread) -> list[SageScalar]:
    """Return a row of scalars. Bytes from ``tables()`` are ordinals; other integers are read in the prime field."""
    if is_array(values) and values.dtype == "uint8" and scalars.q is not None and values.max(initial=0) < scalars.q:
        return [scalars.element(int(ordinal)) for ordinal in values]
    if isinstance(values, GapElement) and values.IsList():
        (values,) = rows_from_gap(libgap([values]), scalars.field)
    values, p = read_list(values, "scalars"), scalars.field.characteristic()
    for value in values if scalars.q not in (None, p) else ():
        if is_integer(value) and p <= value < scalars.q:
            raise ValueError(
                f"the integer {value} is ambiguous in {scalars.field}: write K({value}) or K.from_integer({value})"
            )
    return [scalars.read(value) for value in values]


def read_matrix(scalars: Scalars, name: str, data: Any) -> DenseMatrix:
    K = scalars.field
    if isinstance(data, GapElement) and (data.IsMatrix() or data.IsMatrixObj()):
        data = rows_from_gap(data.Unpack() if not data.IsList() else data, K)
    if isinstance(parent(data), MatrixGroup_base):
        data = data.matrix()
    if isinstance(data, Matrix):
        if not K.has_coerce_map_from(data.base_ring()):
            raise TypeError(f"the matrix of {name} is over another field: {data.base_ring()}, not {K}")
        if data.base_ring() is K and data.is_square():
            return compiled(data)
        rows = [read_entries(scalars, row) for row in data.rows()]
    elif (isinstance(data, list | tuple) or is_array(data)) and not any(map(is_integer, data)):
        rows = [read_entries(scalars, row) for row in data]
    else:
        raise TypeError(f"expected a matrix or a list of rows for {name}, not {brief(data)}")
    if any(len(row) != len(rows) for row in rows):
        raise ValueError(f"the matrix of {name} is not square")
    return compiled_rows(K, rows, len(rows))


def read_module(algebra: Algebra, matrices: ListLike) -> Module:
    """Read one matrix for each letter, as a list or a dict, and check the algebra's own relations."""
    given = list(zip(algebra.names, in_order_of_letters(algebra.names, matrices, "matrix")))
    require_module_room(algebra, max((data.nrows() for _, data in given if isinstance(data, Matrix)), default=0))
    squares = [read_matrix(algebra.scalars, name, data) for name, data in given]
    for name, each in zip(algebra.names, squares):
        if each.nrows != (n := squares[0].nrows):
            raise ValueError(f"the matrices have unequal sizes: that of {name} has {each.nrows} rows, not {n}")
    module = Module.of_letters(algebra, squares)
    if algebra.presentation is not None:
        if singular := module.singular_letter():
            raise ValueError(f"the matrix of {singular} is singular, but a letter of a group must act invertibly")
        if broken := algebra.presentation.broken_relator(lambda word: all(map(module.keeps, algebra.less_one([word])))):
            raise ValueError(f"the matrices break {broken}")
    return module


def read_vector(module: Module, values: ListLike) -> SageVector:
    if len(entries := read_entries(module.algebra.scalars, values)) != module.n:
        raise ValueError(f"the vector has length {len(entries)}, but the matrices have size {module.n}")
    return vector(module.algebra.field, entries)
