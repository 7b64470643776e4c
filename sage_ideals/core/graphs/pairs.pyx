# distutils: language = c++
"""The components with a loop in the whole product of two folded graphs, with one bit for each pair of states."""

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

cdef struct Visit:
    int p, r, back


def pairs_on_loops(left_rows, right_rows, bint off_diagonal):
    """Return a pair from each such component; or, for a graph with itself, the first that is ``off_diagonal``."""
    cdef vector[vector[int]] left = left_rows, right = right_rows
    cdef long long n = left[0].size(), m = right[0].size()
    cdef uint64_t pair, common
    cdef int width = left.size(), p, r, x
    cdef vector[uint64_t] seen = vector[uint64_t](n * m // 64 + 1, 0), ours = vector[uint64_t](n, 0), theirs = vector[uint64_t](m, 0)
    cdef vector[Visit] stack
    cdef Visit here, there
    cdef bint has_loop
    cdef list found = []
    for x in range(width):
        for p in range(n):
            ours[p] |= <uint64_t>(left[x][p] >= 0) << x % 64
        for r in range(m):
            theirs[r] |= <uint64_t>(right[x][r] >= 0) << x % 64
    for p in range(n):
        PyErr_CheckSignals()
        for r in range(p + 1 if off_diagonal else 0, m):
            pair, common = p * m + r, ours[p] & theirs[r]
            # A pair on a loop has two letters in common.
            if (width <= 64 and not common & (common - 1)) or seen[pair // 64] >> pair % 64 & 1:
                continue
            seen[pair // 64] |= 1ULL << pair % 64
            has_loop = False
            stack.push_back(Visit(p, r, -1))
            while not stack.empty():
                here = stack.back()
                stack.pop_back()
                for x in range(width):
                    there = Visit(left[x][here.p], right[x][here.r], x ^ 1)
                    if x == here.back or (there.p | there.r) < 0:
                        continue
                    pair = there.p * m + there.r
                    if seen[pair // 64] >> pair % 64 & 1:
                        has_loop = True
                        if off_diagonal:
                            return [(p, r)]
                    else:
                        seen[pair // 64] |= 1ULL << pair % 64
                        stack.push_back(there)
                        if stack.size() % 65536 == 0:
                            PyErr_CheckSignals()
            if has_loop:
                found.append((p, r))
    return found
