# distutils: language = c++
"""How letters act on the characters of a cover, and the kernels of these. For an action, the prime has at most 17 bits."""

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ...core.graphs.table cimport Table, new_table
from ...core.graphs.folding import canonical


def conjugation(Table table, const int[::1] columns, const int[:, ::1] values, vector[int] free, int x, int p, int[:, ::1] matrix):
    """
    Write the matrix by which a letter acts on the characters. ``values`` has them by column, and is the identity on ``free``.

    Conjugating moves each loop by the symmetry of the graph that takes the base along the letter.
    """
    cdef Py_ssize_t n = table.n, d = values.shape[1], i = 0, k, slot, signed
    cdef Table back = table.inverse()
    cdef vector[int] moved = vector[int](n, -1), found = vector[int](1, 0), heights = vector[int](n * d, 0), edges
    cdef int state, end, column, step
    moved[0] = table.entries[x * n]
    while i < <Py_ssize_t>found.size():  # along the tree, add up the values of the moved edges
        state, i = found[i], i + 1
        for signed in range(2 * table.g):
            slot = signed // 2 * n
            end = (back.entries if signed & 1 else table.entries)[slot + state]
            if moved[end] < 0 and columns[slot + (end if signed & 1 else state)] < 0:
                moved[end] = (back.entries if signed & 1 else table.entries)[slot + moved[state]]
                column = columns[slot + moved[end if signed & 1 else state]]
                for k in range(d):
                    step = heights[state * d + k] + (0 if column < 0 else p - values[column, k] if signed & 1 else values[column, k])
                    heights[end * d + k] = step - p if step >= p else step
                found.push_back(end)
        PyErr_CheckSignals()
    for slot in range(table.size):
        if columns[slot] >= 0:
            edges.push_back(slot)
    for i in range(d):
        slot = edges[free[i]]
        state, end = slot % n, table.entries[slot]
        column = columns[slot - state + moved[state]]
        for k in range(d):
            matrix[k, i] = (heights[state * d + k] + (0 if column < 0 else values[column, k]) + p - heights[end * d + k]) % p


def extension(Table table, const int[::1] columns, const int[:, ::1] values, const int[:, ::1] characters, int p):
    """Return the table of the kernel of some characters. A coset is an old one with a vector, to which each edge adds their values."""
    cdef Py_ssize_t k = characters.shape[0], size = 1, slot, i, j, v, weight
    cdef uint64_t total
    for i in range(k):
        size *= p
    cdef Table action = new_table(table.g, table.n * size)
    cdef int* ends
    for slot in range(table.size):
        ends, weight = action.entries + slot * size, 1
        ends[0] = table.entries[slot] * size
        for i in range(k):
            total = 0
            for j in range(values.shape[1] if columns[slot] >= 0 else 0):
                total += <uint64_t>values[columns[slot], j] * characters[i, j]
            for j in range(p - 1, -1, -1):
                for v in range(weight):
                    ends[j * weight + v] = ends[v] + (j + total) % p * weight
            weight *= p
    return canonical(action, table.g)
