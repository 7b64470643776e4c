# distutils: language = c++
"""The low-index search of ``search.hpp``, as a source of tables."""

from cpython.exc cimport PyErr_CheckSignals
from libc.limits cimport LLONG_MAX
from libc.string cimport memcpy
from libcpp.vector cimport vector

from ...core.graphs.table cimport Table, new_table
from ...support.random cimport Random


cdef extern from "search.hpp" namespace "low_index":
    const int MOST_STATES

    cdef enum Status:
        FINISHED, FOUND, PAUSED

    cdef cppclass Rebasing:
        vector[int] action, bases
        void resize(int, int) except +
        void respell(vector[vector[int]]&) except +
        void write(int, int*)
        void write_first(int*)

    cdef cppclass Search:
        int states
        long long visited
        void enter(vector[int]&) except +
        Status advance() except +
        vector[int] children() except +
        void descend(int) except +
        void export_action(Rebasing&) except +
        int class_size()
        bint is_listed(int)

    Search* new_search(int, vector[vector[int]]&, int, bint) except +


cdef extern from "constrained_search.hpp" namespace "low_index":
    cdef struct CycleRule:
        vector[int] word, most

    cdef struct Constraints:
        int n, genus, rare_rule, rare_length
        vector[int] is_involution, block_letters
        vector[CycleRule] rules
        vector[vector[int]] contained, block_rows

    cdef cppclass SearchByIndex(Search):
        SearchByIndex(vector[Constraints]&) except +


def first_conjugate(Table table, bases=()):
    """Return the table that comes first, in the order of the walk, among the stabilisers of all states or of ``bases``."""
    cdef Rebasing rebasing
    cdef Table first = new_table(table.g, table.n)
    rebasing.resize(table.g, table.n)
    memcpy(rebasing.action.data(), table.entries, sizeof(int) * table.size)
    rebasing.bases = bases
    rebasing.write_first(first.entries)
    return first


cdef class LowIndexSearch:
    """
    The subgroups of index ``least`` to ``most`` in the subtrees that ``paths`` name.

    It gives all members of each class if ``conjugates``, and else the first in the order of the walk.
    ``constraints`` replace the relators: they are a dict for each index, as ``constrained_search.hpp`` reads it.
    If there are ``letters``, the tables are those of these words.
    """

    cdef Search* search
    cdef Rebasing found
    cdef int g, least, most, next_base
    cdef bint conjugates
    cdef size_t ticks
    cdef long long last_node
    cdef vector[int] table
    cdef vector[vector[int]] letters
    cdef list paths

    def __cinit__(self, int g, relators, int least, int most, bint conjugates, paths=((),), bint vectors=True,
                  constraints=None, letters=()):
        if not 1 <= most <= MOST_STATES:
            raise ValueError(f"the search has room for 1 to {MOST_STATES} states")
        cdef vector[Constraints] each = constraints or []
        self.search = new_search(g, relators, most, vectors) if constraints is None else new SearchByIndex(each)
        self.g, self.least, self.most, self.conjugates = len(letters) or g, least, most, conjugates
        self.letters, self.last_node = letters, LLONG_MAX
        self.paths = list(paths)[::-1]
        self.table.resize(self.g * most)

    def __dealloc__(self):
        del self.search

    cdef int next_class(self) except -1:
        cdef Status status
        while True:
            status = self.search.advance()
            self.ticks += 1
            if status == FOUND and self.search.states >= self.least:
                return True
            self.next_base = self.search.states
            if status == PAUSED or self.ticks % 64 == 0:
                PyErr_CheckSignals()
            if status != FINISHED and self.search.visited >= self.last_node:
                return False
            if status == FINISHED:
                if not self.paths:
                    return False
                self.search.enter(self.paths.pop())

    cdef int take_action(self) except -1:
        self.search.export_action(self.found)
        if not self.letters.empty():
            self.found.respell(self.letters)
        return 0

    cdef int next_table(self) except -1:
        if not self.conjugates:
            if not self.next_class():
                return False
            self.take_action()
            self.found.write_first(self.table.data())
            return True
        while True:
            while self.next_base < self.search.states:
                self.next_base += 1
                if self.search.is_listed(self.next_base - 1):
                    self.found.write(self.next_base - 1, self.table.data())
                    return True
            if not self.next_class():
                return False
            self.take_action()
            self.next_base = 0

    def tables(self, Py_ssize_t count):
        """Return the next ``count`` tables, or all that are left."""
        cdef list found = []
        cdef Table table
        while len(found) < count and self.next_table():
            table = new_table(self.g, self.search.states)
            memcpy(table.entries, self.table.data(), sizeof(int) * table.size)
            found.append(table)
            if len(found) % 1024 == 0:
                PyErr_CheckSignals()
        return found

    def tables_within(self, Py_ssize_t count, long long nodes):
        """Return the first tables, up to about so many nodes, and whether it got so far. The search can then go on."""
        self.last_node = nodes
        try:
            return self.tables(count), self.search.visited >= nodes
        finally:
            self.last_node = LLONG_MAX

    @property
    def visited(self):
        return self.search.visited

    def step(self):
        """Search a short way. Return a table if one was found, and whether the search is over."""
        cdef Status status = self.search.advance()
        cdef Table table = None
        if status == FINISHED and self.paths:
            self.search.enter(self.paths.pop())
            return self.step()
        while status == FOUND and self.search.states < self.least:
            status = self.search.advance()
        if status == FOUND:
            table = new_table(self.g, self.search.states)
            self.take_action()
            self.found.write(0, table.entries)
        return table, status == FINISHED

    def skip(self, long long count):
        """Pass over at most ``count`` tables, and return how many there were."""
        cdef long long done = 0
        while done < count:
            # Whole classes are counted without writing their tables.
            if count - done >= self.most and (not self.conjugates or self.next_base >= self.search.states):
                if not self.next_class():
                    break
                self.next_base = self.search.states
                done += self.search.class_size() if self.conjugates else 1
            elif self.next_table():
                done += 1
            else:
                break
            if self.ticks % 1024 == 0:
                PyErr_CheckSignals()
        return done

    def fill(self, short[:, ::1] rows):
        """Write the next tables into ``rows``, each letter's padded with -1, and return how many there were."""
        cdef Py_ssize_t done = 0
        cdef int x, p, n
        while done < rows.shape[0] and self.next_table():
            n = self.search.states
            for x in range(self.g):
                for p in range(self.most):
                    rows[done, x * self.most + p] = self.table[x * n + p] if p < n else -1
            done += 1
            if done % 1024 == 0:
                PyErr_CheckSignals()
        return done

    def nodes(self, long long most):
        """Run through the search, and return about how many nodes it has, or ``most`` if that is fewer."""
        self.search.enter(self.paths.pop())
        while self.search.visited < most and self.search.advance() != FINISHED:
            PyErr_CheckSignals()
        return min(self.search.visited, most)

    def children(self, path):
        """Return the ends that prolong ``path``; none if its table is full, or if all of them clash."""
        self.search.enter(path)
        return self.search.children()

    def probe(self, path, unsigned long long seed):
        """Return how many children each node has on one pseudo-random way down from ``path``."""
        cdef vector[int] ends = self.children(path)
        cdef list counts = []
        cdef Random random
        random.state = seed
        while not ends.empty():
            PyErr_CheckSignals()
            counts.append(ends.size())
            self.search.descend(ends[random.below(ends.size())])
            ends = self.search.children()
        return counts
