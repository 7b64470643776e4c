# distutils: language = c++
"""The enumerations of ``strategies.hpp``."""

from libc.stdint cimport int64_t, uint64_t
from libcpp.vector cimport vector

from ...core.graphs.table cimport Table, new_table


cdef extern from "strategies.hpp" namespace "cosets":
    cdef cppclass Running "cosets::Enumeration":
        int run(uint64_t) except +
        int alive()
        uint64_t steps()
        uint64_t steps_per_coset()
        int64_t order()
        bint fixes_base(vector[int]&) except +
        void follow(vector[int]&) except +
        void write(int*) except +

    Running* new_enumeration(int, vector[vector[int]]&, vector[vector[int]]&, int, bint, bint, int64_t) except +


cdef class Enumeration:
    """
    The cosets of the subgroup on ``generators``, by Felsch's strategy if ``is_felsch``, and else by HLT.

    If ``order`` is given, there is one generator, of which that power is trivial, and its true order is found too.
    """

    cdef Running* running
    cdef int g
    cdef readonly bint is_labelled
    cdef readonly str status
    cdef readonly object generators

    def __cinit__(self, int g, relators, generators, int limit, bint is_felsch, order=None):
        self.g, self.generators, self.is_labelled, self.status = g, generators, order is not None, "running"
        self.running = new_enumeration(g, relators, generators, limit, is_felsch, self.is_labelled, order or 0)

    def __dealloc__(self):
        del self.running

    def run(self, uint64_t steps):
        self.status = ("running", "complete", "full", "overflowed")[self.running.run(steps)]

    @property
    def cosets(self):
        return self.running.alive()

    @property
    def steps(self):
        return self.running.steps()

    @property
    def steps_per_coset(self):
        return self.running.steps_per_coset()

    @property
    def index(self):
        """The index of the subgroup, or with labels the order of the group; 0 means infinite."""
        return self.cosets * (int(self.running.order()) if self.is_labelled else 1)

    def follow(self, words):
        """Define the cosets along some words first, so that the work starts near them."""
        for word in words:
            self.running.follow(word)

    def fixes_base(self, word):
        return self.running.fixes_base(word)

    def table(self):
        if self.status != "complete" or not self.index:
            raise ValueError("the enumeration has no table")
        cdef Table table = new_table(self.g, self.index)
        self.running.write(table.entries)
        return table
