# distutils: language = c++
"""The orbits of ``orbits.hpp``. Each function returns a canonical table, or ``None`` past ``limit`` points."""

from libc.string cimport memcpy
from libcpp.vector cimport vector

from ...core.graphs.table cimport Table, new_table
from ...core.linear.dense cimport Arithmetic, Field
from ...core.graphs.folding import canonical


cdef extern from "orbits.hpp" namespace "cosets":
    vector[int] orbit_of_zero(vector[vector[int]]&, vector[int]&, size_t) except +
    vector[int] orbit_of_coset(vector[vector[int]]&, vector[vector[int]]&, vector[int]&, size_t) except +
    vector[int] orbit_of_rows(vector[int], vector[vector[int]]&, size_t, int, Field*, size_t) except +


cdef object table_of(const vector[int]& rows, int g):
    if rows.empty():
        return None
    cdef Table action = new_table(g, rows.size() // g)
    memcpy(action.entries, rows.data(), sizeof(int) * action.size)
    return canonical(action, g)


def by_translations(vectors, moduli, size_t limit):
    return table_of(orbit_of_zero(vectors, moduli, limit), len(vectors))


def by_permutations(letters, subgroup, base, size_t limit):
    return table_of(orbit_of_coset(letters, subgroup, base, limit), len(letters))


def by_matrices(rows, matrices, size_t n, int modulus, Arithmetic field, size_t limit):
    """Given the ``field`` of a prime modulus, only the span of the rows counts."""
    cdef Field* over = NULL
    if field is not None:
        over = field.field
    return table_of(orbit_of_rows(rows, matrices, n, modulus, over, limit), len(matrices))
