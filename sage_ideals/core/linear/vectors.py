"""Sparse vectors in Python, as dicts of Sage's scalars."""

from typing import Any

from sage.data_structures.blas_dict import iaxpy

Vector = dict[Any, Any]


def combine(combination: Vector, vectors: Any) -> Vector:
    total: Vector = {}
    for i, value in combination.items():
        iaxpy(value, vectors[i], total)
    return total
