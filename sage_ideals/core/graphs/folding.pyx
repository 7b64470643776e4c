# distutils: language = c++
"""
Stallings folding by union-find, and the canonical numbering of a folded graph.

Edges and identifications carry a *tag*: a word in the loops that were added,
so that a loop of the folded graph can be written in them. Tag 0 is the empty
word, ``-t`` is the inverse of ``t``, and ``products[t]`` is a loop's number or
a pair of tags to multiply.
"""

from array import array

from cpython.exc cimport PyErr_CheckSignals
from libc.string cimport memcpy

from .table cimport Table, new_table


cdef extern from "depth_first.hpp":
    cdef struct ByLetter:
        const int* entries
        size_t n

    int write_depth_first(size_t, int, int, ByLetter&, int*, size_t) except +


cdef int[::1] filled(Py_ssize_t size, int value):
    return array("i", [value]) * (size + 1)


cdef class Folder:
    """A graph on ``g`` letters that stays folded as it grows, to at most ``capacity`` vertices."""

    cdef Py_ssize_t width, ticks
    cdef int vertices
    cdef int[::1] target, tag, parent, parent_tag, weight
    cdef list pending
    cdef readonly list products

    def __init__(self, int g, Py_ssize_t capacity):
        self.width = 2 * g
        self.target, self.tag = filled(capacity * self.width, -1), filled(capacity * self.width, 0)
        self.parent, self.parent_tag, self.weight = filled(capacity, -1), filled(capacity, 0), filled(capacity, 1)
        self.vertices = 1
        self.pending, self.products = [], [None]

    cdef int times(self, int left, int right) except? -1:
        if left == 0 or right == 0 or left == -right:
            return left + right
        self.products.append((left, right))
        return len(self.products) - 1

    cdef int root(self, int v) except -1:
        """Return the representative of ``v``, and leave the tag of the way there in ``parent_tag[v]``."""
        cdef int above = self.parent[v], top
        if above < 0:
            return v
        top = self.root(above)  # union by weight keeps the depth logarithmic
        self.parent_tag[v] = self.times(self.parent_tag[v], self.parent_tag[above])
        self.parent[v] = top
        return top

    cdef int between_roots(self, int u, int tag, int v) except? -1:
        return self.times(self.times(-self.parent_tag[u], tag), self.parent_tag[v])

    cdef int attach(self, int u, int signed, int v, int tag) except -1:
        """Give the root ``u`` one end of an edge, or note that it folds with one that is there."""
        cdef Py_ssize_t slot = u * self.width + signed
        if self.target[slot] < 0:
            self.target[slot], self.tag[slot] = v, tag
        else:
            self.pending.append((self.target[slot], v, self.times(-self.tag[slot], tag)))
        return 0

    cdef int settle(self) except -1:
        cdef int u, v, tag, low, high, signed
        cdef Py_ssize_t slot
        while self.pending:
            self.tick()
            u, v, tag = self.pending.pop()
            low, high = self.root(u), self.root(v)
            if low == high:
                continue
            tag = self.between_roots(u, tag, v)
            if self.weight[low] > self.weight[high]:
                low, high, tag = high, low, -tag
            self.parent[low], self.parent_tag[low] = high, tag
            self.weight[high] += self.weight[low]
            for signed in range(self.width):
                slot = low * self.width + signed
                if self.target[slot] >= 0:
                    self.attach(high, signed, self.target[slot], self.times(-tag, self.tag[slot]))
        return 0

    cdef inline int tick(self) except -1:
        self.ticks += 1
        return PyErr_CheckSignals() if self.ticks % 65536 == 0 else 0

    cdef int add_edge(self, int u, int signed, int v, int tag) except -1:
        cdef int start = self.root(u), end = self.root(v)
        self.tick()
        tag = self.between_roots(u, tag, v)
        self.attach(start, signed, end, tag)
        self.attach(end, signed ^ 1, start, -tag)
        return self.settle()

    cpdef int add_vertex(self):
        self.vertices += 1
        return self.vertices - 1

    def add_path(self, word, int start=0):
        """Add a path that spells ``word``, and return its end."""
        cdef int signed, end
        for signed in word:
            end = self.add_vertex()
            self.add_edge(start, signed, end, 0)
            start = end
        return start

    def add_loop(self, word, number=None):
        """Add a loop at the base that spells ``word``; with a ``number``, its edges will remember it."""
        cdef int tag = 0, at = self.root(0), signed, end
        cdef Py_ssize_t known = 0
        if number is not None:
            self.products.append(number)
            tag = len(self.products) - 1
        if len(self.products) == 1:  # no edge has a tag, so the part that is there already needs no folding
            for signed in word:
                end = self.target[at * self.width + signed]
                if end < 0:
                    break
                at, known = self.root(end), known + 1
        self.pending.append((self.add_path(word[known:], at if known else 0), 0, tag))
        self.settle()

    def add_table(self, table, int at=0):
        """Add a graph with its base at the vertex ``at``, and return the number of its state 0."""
        cdef int n = 2 * len(table) // self.width, first = self.vertices, v
        cdef Py_ssize_t slot
        self.vertices += n
        for slot, v in enumerate(table):
            if v >= 0:
                self.add_edge(first + slot % n, 2 * (slot // n), first + v, 0)
        self.identify(first, at)
        return first

    def identify(self, int u, int v):
        """Make two vertices one."""
        self.pending.append((u, v, 0))
        self.settle()

    def tags_along(self, word):
        """Return the tags along a loop at the base."""
        cdef int v = self.root(0), signed, end
        cdef Py_ssize_t slot
        cdef list tags = [self.parent_tag[0]]
        for signed in word:
            slot = v * self.width + signed
            end = self.target[slot]
            v = self.root(end)
            tags += self.tag[slot], self.parent_tag[end]
        tags.append(-self.parent_tag[0])
        return [tag for tag in tags if tag]

    def table(self):
        """Return the canonical table of the graph."""
        cdef Py_ssize_t v, slot
        cdef int[::1] target = filled(self.vertices * self.width, -1)
        for v in range(self.vertices):
            if self.parent[v] < 0:
                for slot in range(v * self.width, (v + 1) * self.width):
                    if self.target[slot] >= 0:
                        target[slot] = self.root(self.target[slot])
        return renumbered(target, self.vertices, self.width, self.root(0))


def canonical(table, int g, int base=0):
    """Return the canonical table of what a folded graph reaches from ``base``, less its hanging trees."""
    cdef Table given = table if type(table) is Table else Table(table, g)
    cdef Py_ssize_t n = given.n, width = 2 * g, slot, v
    if not given.missing:
        return depth_first(given, base)
    cdef int[::1] target = filled(n * width, -1)
    for slot in range(given.size):
        v = given.entries[slot]
        if v >= 0:
            target[slot % n * width + 2 * (slot // n)] = v
            target[v * width + 2 * (slot // n) + 1] = slot % n
    return renumbered(target, n, width, base)


cdef Table depth_first(Table action, int base):
    cdef ByLetter targets = ByLetter(action.entries, action.n)
    cdef Table table = new_table(action.g, action.n), orbit
    cdef Py_ssize_t x, n = write_depth_first(action.n, action.g, base, targets, table.entries, action.n)
    if n == action.n:
        return table
    orbit = new_table(action.g, n)
    for x in range(action.g):
        memcpy(orbit.entries + x * n, table.entries + x * action.n, sizeof(int) * n)
    return orbit


cdef void trim(int[::1] target, int n, Py_ssize_t width, int base) noexcept:
    """Remove the vertices of degree one, other than the base, until none is left."""
    cdef int start, v, signed, degree, last = 0, neighbour
    for start in range(n):
        v = start
        while v != base:
            degree = 0
            for signed in range(width):
                if target[v * width + signed] >= 0:
                    degree, last = degree + 1, signed
            if degree != 1:
                break
            neighbour = target[v * width + last]
            target[v * width + last] = target[neighbour * width + (last ^ 1)] = -1
            v = neighbour


cdef Table renumbered(int[::1] target, int n, Py_ssize_t width, int base):
    """Number a full graph depth first by its letters, and any other breadth first by letters and inverses."""
    cdef int[::1] number = filled(n, -1), found = filled(n, base)
    cdef int count = 1, done = 0, signed, v, i
    trim(target, n, width, base)
    number[base] = 0
    while done < count:
        for signed in range(width):
            v = target[found[done] * width + signed]
            if v >= 0 and number[v] < 0:
                number[v], found[count] = count, v
                count += 1
        done += 1
    cdef Table table = new_table(width // 2, count)
    for signed in range(0, width, 2):
        PyErr_CheckSignals()
        for i in range(count):
            v = target[found[i] * width + signed]
            table.entries[<Py_ssize_t>(signed // 2) * count + i] = -1 if v < 0 else number[v]
            table.missing += v < 0
    return table if table.missing else depth_first(table, 0)
