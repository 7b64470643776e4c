"""Dense matrices modulo a prime: NumPy's arrays, to and from LinBox and M4RI."""

import sys
from functools import cache

from sage.matrix.constructor import matrix
from sage.matrix.matrix0 import unpickle
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.finite_rings.finite_field_constructor import GF

from ...support import limits
from ...support.aliases import NumPyArray, SageMatrix
from .relation_matrix import RelationMatrix

LARGEST_PRIME = 8388593  # for which LinBox computes in floating point


def dense_array(relations: RelationMatrix, columns: list[int]) -> NumPyArray:
    import numpy

    limits.require(
        relations.height * len(columns), limits.DENSE_CORE, "entries in the dense core", "take a smaller cover"
    )
    array = numpy.zeros((relations.height, len(columns)), "int32")
    relations.write(columns, array)
    return array


def _by_constructor(array: NumPyArray, p: int) -> SageMatrix:
    return matrix(GF(p), *array.shape, (array % p).ravel().tolist())


def _by_list(residues: SageMatrix) -> NumPyArray:
    import numpy

    return numpy.array(list(map(int, residues.list())), "int64").reshape(residues.dimensions())


def _from_bytes(array: NumPyArray, p: int) -> SageMatrix:
    space, size = MatrixSpace(GF(p), *array.shape), 1 if p < 256 else 8
    residues = (array % p).astype(f"=u{size}").tobytes()
    return unpickle(space.Element, space, False, None, (size, sys.byteorder == "little", residues), 10)


def _to_bytes(residues: SageMatrix) -> NumPyArray:
    import numpy

    size, _, entries = residues.__reduce__()[1][4]
    return numpy.frombuffer(entries, f"=u{size}").astype("int64").reshape(residues.dimensions())


@cache
def knows_layout() -> bool:
    """Sage's public routes take a microsecond an entry. Its pickles take the bytes as they are, in a layout that it may change."""
    import numpy

    sample = numpy.array([[1, 2, -3], [4000, 5, 6]])
    try:
        return all(
            _from_bytes(sample, p) == (known := _by_constructor(sample, p)) and (_to_bytes(known) == sample % p).all()
            for p in (3, 251, 257, LARGEST_PRIME)
        )
    except (TypeError, ValueError, IndexError, RuntimeError):
        return False


def modulo(array: NumPyArray, p: int) -> SageMatrix:
    if p == 2:
        return matrix(GF(2), (array & 1).astype("int64"))
    return (_from_bytes if knows_layout() else _by_constructor)(array, p)


def as_array(residues: SageMatrix) -> NumPyArray:
    return (_to_bytes if residues.base_ring().order() > 2 and knows_layout() else _by_list)(residues)
