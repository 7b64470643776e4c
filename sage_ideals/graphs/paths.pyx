"""Following words through a folded graph. Rows are C arrays: in a list, each step would miss the cache twice."""

from cpython.array cimport array


def signed_rows(tuple table, int g):
    """Return the action of each signed letter: each letter's row of an injective table, then its inverse."""
    cdef Py_ssize_t n = len(table) // g, x, state
    cdef int target
    cdef array forward, backward
    cdef list rows = []
    for x in range(g):
        forward, backward = array("i", [-1]) * n, array("i", [-1]) * n
        for state in range(n):
            target = table[x * n + state]
            if target >= 0:
                forward.data.as_ints[state], backward.data.as_ints[target] = target, state
        rows += forward, backward
    return rows


def trace(list rows, word, int state=0):
    """Return the state that ``word`` leads to under :func:`signed_rows`, or -1 if it leaves the graph."""
    cdef Py_ssize_t signed
    for signed in word:
        state = (<array?>rows[signed]).data.as_ints[state]
        if state < 0:
            break
    return state
