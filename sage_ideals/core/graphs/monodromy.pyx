# distutils: language = c++
"""What can be told of the group that the letters of a full table generate, without a stabiliser chain."""

from cpython.exc cimport PyErr_CheckSignals
from libcpp.vector cimport vector

from ...support.random cimport Random
from .table cimport Table


def orbit_numbers(Table table, words):
    """Return for each state the first one of its orbit under the subgroup that some words generate."""
    cdef Table moves = table.of_words(words)
    cdef vector[int] firsts = vector[int](table.n, -1), orbit
    cdef int start, end
    cdef size_t i, x
    for start in range(table.n):
        if firsts[start] < 0:
            orbit.assign(1, start)
            firsts[start], i = start, 0
            while i < orbit.size():
                for x in range(<size_t>moves.g):
                    end = moves.entries[x * table.n + orbit[i]]
                    if firsts[end] < 0:
                        firsts[end] = start
                        orbit.push_back(end)
                i += 1
    return firsts


cdef bint is_prime(int n) noexcept:
    cdef int d = 2
    while d * d <= n and n % d:
        d += 1
    return n > 1 and d * d > n


def contains_alternating_group(Table table):
    """
    Return ``True`` if some product has a cycle of prime length in ``(n/2, n - 3]``, and ``False`` for "not seen".

    A transitive group with such an element is primitive, and Jordan's theorem makes it alternating or symmetric.
    """
    cdef Py_ssize_t n = table.n, size = table.g + 3, i, j, p, length, left
    cdef vector[vector[int]] slots = vector[vector[int]](size)
    cdef vector[char] seen
    cdef unsigned long long seed
    cdef Random random
    if n < 8:
        return False
    for i in range(size):
        slots[i].assign(table.entries + i % table.g * n, table.entries + (i % table.g + 1) * n)
    for _ in range(200):  # product replacement; about one element in 2 log n will do
        PyErr_CheckSignals()
        seed = random.next()
        i = (seed >> 20) % size
        j = (i + 1 + (seed >> 44) % (size - 1)) % size
        for p in range(n):
            slots[i][p] = slots[j][slots[i][p]]
        seen.assign(n, 0)
        left = n
        for j in range(n):
            p, length = j, 0
            while not seen[p]:
                seen[p], p, length = True, slots[i][p], length + 1
            if n < 2 * length <= 2 * (n - 3) and is_prime(length):
                return True
            left -= length
            if 2 * left <= n:
                break
    return False
