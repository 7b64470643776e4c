# distutils: language = c++
"""The descents of ``tietze_moves.hpp``."""

from libc.stdint cimport uint64_t
from libcpp.string cimport string
from libcpp.vector cimport vector

cdef extern from "tietze_moves.hpp" namespace "words":
    cdef struct Form:
        vector[vector[int]] relators, letters, words
    cdef cppclass TietzeMoves:
        TietzeMoves(int, vector[vector[int]]&) except +
        vector[Form] best_forms() except +


def best_forms(int g, relators):
    """Return the relators, the given letters in the new ones, and the new letters in the given ones, for a few forms."""
    cdef TietzeMoves* moves = new TietzeMoves(g, relators)
    try:
        forms = moves.best_forms()
    finally:
        del moves
    return [[tuple(map(tuple, form[part])) for part in ("relators", "letters", "words")] for form in <object>forms]


cdef extern from "tietze_walk.hpp" namespace "words":
    cdef cppclass TietzeWalk:
        TietzeWalk(int, const vector[vector[int]]&) except +
        uint64_t spent
        vector[Form] met
        vector[string] run(uint64_t) except +
        size_t place_of(const string&) except +


cdef class Walk:
    """The short presentations of a group that a random walk has met, each under a name that is the same for any group."""

    cdef TietzeWalk* walk

    def __cinit__(self, int g, relators):
        if g < 1 or any(not 0 <= x < 2 * g for word in relators for x in word):
            raise ValueError("a relator has an unknown letter")
        self.walk = new TietzeWalk(g, relators)

    def __dealloc__(self):
        del self.walk

    @property
    def steps(self):
        return self.walk.spent

    def run(self, uint64_t steps):
        return self.walk.run(steps)

    def form(self, name):
        cdef Form* found = &self.walk.met[self.walk.place_of(name)]
        return tuple([tuple(map(tuple, each)) for each in (found.relators, found.letters, found.words)])
