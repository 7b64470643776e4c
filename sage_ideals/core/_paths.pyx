"""Following words through a folded graph."""


def signed_rows(tuple table, int g):
    """Return the action of each code: each letter's row of an injective table, then its inverse."""
    cdef Py_ssize_t n = len(table) // g, x, state, target
    cdef list rows = [], forward, backward
    for x in range(g):
        forward, backward = list(table[x * n : (x + 1) * n]), [-1] * n
        for state in range(n):
            target = forward[state]
            if target >= 0:
                backward[target] = state
        rows += forward, backward
    return rows


def trace(list rows, word, Py_ssize_t state=0):
    """Return the state that ``word`` leads to, or -1 if it leaves the graph."""
    cdef Py_ssize_t code
    for code in word:
        state = (<list>rows[code])[state]
        if state < 0:
            break
    return state
