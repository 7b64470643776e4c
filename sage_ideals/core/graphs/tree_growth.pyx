"""The spanning tree of a canonical table, as arrays: an edge opens a state just when its target has the next number."""

from cpython.array cimport array, clone, resize

from .table cimport Table

cdef array INTEGERS = array("i")


cdef class Edges:
    """A sequence of pairs of a state and a letter, each held as its place in the table."""

    cdef readonly array slots
    cdef int n

    def __init__(self, array slots, int n):
        self.slots, self.n = slots, n

    def __len__(self):
        return len(self.slots)

    def __getitem__(self, Py_ssize_t i):
        if not 0 <= i < len(self.slots):
            raise IndexError("there is no such edge")
        return self.slots.data.as_ints[i] % self.n, self.slots.data.as_ints[i] // self.n


cdef class Growth:
    """The parent, last signed letter and depth of each state; the edges outside the tree; and all in dictionary order."""

    cdef readonly array parent, last, depth
    cdef readonly Edges leaves, edges
    cdef readonly bytes opens
    cdef int states

    def __init__(self, Table table, bint depth_first):
        cdef array leaves = clone(INTEGERS, table.size, False)
        self.parent, self.last, self.depth = [clone(INTEGERS, max(1, table.n), False) for _ in range(3)]
        self.parent[0], self.last[0], self.depth[0], self.states = -1, -1, 0, 1
        resize(leaves, self.depth_first(table, leaves) if depth_first else self.breadth_first(table, leaves))
        self.leaves = Edges(leaves, table.n)

    cdef inline void grow(self, int state, int signed) noexcept:
        self.parent.data.as_ints[self.states], self.last.data.as_ints[self.states] = state, signed
        self.depth.data.as_ints[self.states] = self.depth.data.as_ints[state] + 1
        self.states += 1

    cdef int depth_first(self, Table table, array leaves) except -1:
        cdef array edges = clone(INTEGERS, table.size, False)
        cdef bytearray marks = bytearray(table.size)
        cdef char* opens = marks
        cdef int state = 0, letter = 0, count = 0, slot, done
        for done in range(table.size):
            while letter == table.g:  # the parents are the stack
                state, letter = self.parent.data.as_ints[state], self.last.data.as_ints[state] // 2 + 1
            edges.data.as_ints[done] = slot = letter * table.n + state
            if table.entries[slot] == self.states:
                opens[done] = True
                self.grow(state, 2 * letter)
                state, letter = self.states - 1, 0
            else:
                leaves.data.as_ints[count] = slot
                count, letter = count + 1, letter + 1
        self.edges, self.opens = Edges(edges, table.n), bytes(marks)
        return count

    cdef int breadth_first(self, Table table, array leaves) except -1:
        cdef Table inverse = table.inverse()
        cdef int state, signed, slot, target, count = 0
        for state in range(table.n):
            for signed in range(2 * table.g):
                slot = signed // 2 * table.n + state
                target = inverse.entries[slot] if signed & 1 else table.entries[slot]
                if target == self.states:
                    self.grow(state, signed)
                elif target >= 0 and not signed & 1 and signed ^ 1 != self.last.data.as_ints[state]:
                    leaves.data.as_ints[count] = slot
                    count += 1
        return count

    def leaf_numbers(self, Py_ssize_t size):
        """Return the number of the leaf at each place in the table, or -1."""
        cdef array numbers = array("i", [-1]) * size
        cdef int i
        for i in range(len(self.leaves)):
            numbers.data.as_ints[self.leaves.slots.data.as_ints[i]] = i
        return numbers

    def walk_key(self, Table table):
        """Return bytes that sort full tables of one size in the order of the walk: each edge's choice, as four."""
        cdef array twisted = clone(INTEGERS, table.n, False)
        cdef bytearray key = bytearray(4 * table.size)
        cdef int top = 0, end, state, choice, k
        cdef Py_ssize_t i
        for end in range(1, table.n + 1):
            if end == table.n or self.last.data.as_ints[end]:  # a left branch ends, and comes reversed
                for state in range(top, end):
                    twisted.data.as_ints[state] = top + end - 1 - state
                top = end
        for i in range(table.size):
            choice = table.n if self.opens[i] else twisted.data.as_ints[table.entries[self.edges.slots.data.as_ints[i]]]
            for k in range(4):
                key[4 * i + k] = choice >> 24 - 8 * k & 255
        return bytes(key)
