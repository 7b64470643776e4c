"""
Between Sage's matrices and ours.

An entry at a time, that would cost more than most questions about a module. Sage's stored forms have many at once.
"""

from collections.abc import Sequence
from functools import lru_cache

from sage.matrix.matrix_space import MatrixSpace

from ...support.aliases import SageField, SageMatrix, SageMatrixSpace, SageScalar
from ...support.fields import Entries, Scalars
from .dense import Arithmetic, DenseMatrix, arithmetic_of

_FEW_ENTRIES = 8  # a judgement: to here, Sage's constructor is as quick as its stored form
_MANY_BITS, _BITS_AT_ONCE = 400, 2**18  # by trial; the second stays in the cache
_LISTED = 2**22  # entries at once: a list takes far more memory than a matrix
_STORED_FORM = 10  # Sage's version of it, for residues


def _of_bits(arithmetic: Arithmetic, bits: SageMatrix, columns: int) -> DenseMatrix:
    """An entry is so many neighbours in a matrix over GF(2), from its lowest bit up."""
    import numpy

    rows, length = bits.dimensions()
    step, lane, parts = max(1, _BITS_AT_ONCE // length), length // columns, []
    for top in range(0, rows, step):
        text = bits.submatrix(top, 0, count := min(step, rows - top), length)._export_as_string()
        digits = numpy.frombuffer(f"{text} ".encode(), "<u2").astype("u1") & 1
        ordinals = digits[::lane].copy() if lane > 1 else digits
        for place in range(1, lane):
            ordinals |= digits[place::lane] << place
        parts.append(arithmetic.of_entries(ordinals.tobytes(), count, columns))
    return arithmetic.stacked(parts, columns)


def compiled(matrix: SageMatrix, K: SageField = None) -> DenseMatrix:
    """It may be carried to another field."""
    import numpy

    if K is not None and matrix.base_ring() is not K:
        return compiled_rows(K, [list(map(K, row)) for row in matrix.rows()], matrix.ncols())
    arithmetic, (rows, columns), kind = arithmetic_of(matrix.base_ring()), matrix.dimensions(), type(matrix).__name__
    if matrix.is_sparse():
        return arithmetic.of_terms(matrix.dict().items(), rows, columns)
    if (
        rows * columns > _MANY_BITS
        and arithmetic.scalars.is_small
        and kind in ("Matrix_mod2_dense", "Matrix_gf2e_dense")
    ):
        return _of_bits(arithmetic, matrix if kind == "Matrix_mod2_dense" else matrix.__reduce__()[1][0], columns)
    if rows * columns and kind.startswith("Matrix_modn_dense") and arithmetic.scalars.has_ordinals:
        (size, _, data), version = matrix._pickle()
        if version == _STORED_FORM and size == 1:
            return arithmetic.of_entries(data, rows, columns)
        if version == _STORED_FORM:
            return arithmetic.of_ordinals(numpy.frombuffer(data, f"u{size}").astype("u4").reshape(rows, columns))
    entries = matrix.list()
    return arithmetic.of_entries(arithmetic.scalars.pack(entries), rows, columns)


def compiled_rows(K: SageField, rows: Sequence[Sequence[SageScalar]], columns: int) -> DenseMatrix:
    arithmetic = arithmetic_of(K)
    return arithmetic.of_entries(arithmetic.scalars.pack([x for row in rows for x in row]), len(rows), columns)


def matrix_in(space: SageMatrixSpace, scalars: Scalars, entries: Entries) -> SageMatrix:
    if type(entries) is bytes and len(entries) > _FEW_ENTRIES and space.Element.__name__ == "Matrix_modn_dense_float":
        result = space.Element(space, None, False, False)
        result._unpickle((1, True, entries), _STORED_FORM)  # it has a byte for an entry, as ours does
    elif len(entries) <= _LISTED or space.nrows() == 1:
        result = space.Element(space, scalars.unpack(entries), False, False)
    else:
        result, n = space.Element(space, None, False, False), space.ncols()
        for top in range(0, space.nrows(), step := max(1, _LISTED // n)):
            part = entries[top * n : (top + step) * n]
            result.set_block(top, 0, matrix_in(_space(scalars, len(part) // n, n), scalars, part))
    return result


@lru_cache(maxsize=256)
def _space(scalars: Scalars, rows: int, columns: int) -> SageMatrixSpace:
    return MatrixSpace(scalars.field, rows, columns)


def for_sage(matrix: DenseMatrix, is_immutable: bool = False) -> SageMatrix:
    scalars = matrix.arithmetic.scalars
    result = matrix_in(_space(scalars, matrix.nrows, matrix.ncols), scalars, matrix.entries())
    if is_immutable:
        result.set_immutable()
    return result


def block_diagonal(blocks: Sequence[SageMatrix]) -> SageMatrix:
    """Sage's function makes each zero block, and takes a minute for a hundred blocks."""
    return for_sage(arithmetic_of(blocks[0].base_ring()).block_diagonal(map(compiled, blocks)))
