# distutils: language = c++
"""The test of ``congruence.hpp``, on tables."""

from libcpp.vector cimport vector

from ...core.graphs.table cimport Table


cdef extern from "congruence.hpp" namespace "congruence":
    cdef cppclass Test:
        Test(vector[int]&, vector[int]&) except +
        bint holds_for(int*, int, int) except +


cdef class CongruenceTest:
    """It is made from words for ``S`` and ``T``, and called on a full table with their letters."""

    cdef Test* test

    def __cinit__(self, tuple turn, tuple shift):
        cdef vector[int] left = shift, right = [*turn, *[x ^ 1 for x in reversed(turn + shift)]]
        self.test = new Test(left, right)

    def __dealloc__(self):
        del self.test

    def __call__(self, Table table):
        return self.test.holds_for(table.entries, table.g, table.n)
