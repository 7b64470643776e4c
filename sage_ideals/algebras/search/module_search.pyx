# distutils: language = c++
"""The search of ``module_search.hpp``, as a source of tables."""

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint8_t, uint64_t
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from ...core.linear.dense cimport Arithmetic, Field
from ...core.linear.finite_field cimport FiniteField, finite_field
from .matrix_source cimport MatrixSource

from ...core.linear.dense import arithmetic_of

ctypedef vector[pair[vector[int], unsigned int]] Polynomial

cdef extern from "module_search.hpp" namespace "linear":
    cdef enum Status "linear::ModuleSearch::Status":
        FINISHED "linear::ModuleSearch::FINISHED"
        FOUND "linear::ModuleSearch::FOUND"

    cdef cppclass ModuleSearch:
        long long visited
        void enter(vector[uint64_t]&) except +
        vector[uint64_t] children(size_t) except +
        bint opens(uint64_t)
        Status advance() except +
        void write(unsigned int*)

    ModuleSearch* new_module_search(FiniteField&, int, bint, int, int, vector[Polynomial]&) except +

cdef extern from "given_letters.hpp" namespace "linear":
    cdef cppclass GivenLetters:
        GivenLetters(Field&, int, int, int, vector[vector[int]]&) except +
        void write(const unsigned int*, unsigned int*) except +


def largest_codimension(q):
    """Return the codimension to which a vector fits, and its number too."""
    return min(32 if q == 2 else 16, 62 // int(q - 1).bit_length())


cdef class IdealSearch(MatrixSource):
    """
    The submodules of ``A^m`` of codimension ``n`` whose quotients keep the relations, in the subtrees that ``paths`` name.

    If there are ``letters``, the matrices are those of these words, which generate the group too.
    """

    cdef ModuleSearch* search
    cdef GivenLetters* given_letters
    cdef vector[unsigned int] entries, found
    cdef vector[uint8_t] small
    cdef object scalars
    cdef Arithmetic arithmetic
    cdef list paths
    cdef size_t ticks

    def __cinit__(self, scalars, int g, bint invertible, int n, relations, paths=((),), int m=1, letters=()):
        cdef FiniteField field = finite_field(scalars)
        cdef vector[Polynomial] given = [[(word, scalars.ordinal(x)) for word, x in each.items()] for each in relations]
        if not (scalars.has_ordinals and 1 <= n <= largest_codimension(scalars.q)):
            raise ValueError("the search has no room for this field and codimension")
        self.search, self.paths = new_module_search(field, g, invertible, m, n, given), list(paths)[::-1]
        self.scalars, self.size = scalars, ((len(letters) or g) * n + m * (m > 1)) * n
        if letters:
            self.arithmetic = arithmetic_of(scalars.field)
            self.given_letters = new GivenLetters(self.arithmetic.field[0], g, m, n, letters)
            self.found.resize((g * n + m) * n)
        self.entries.resize(self.size)
        self.small.resize(self.size)

    def __dealloc__(self):
        del self.search
        del self.given_letters

    cdef int advance(self) except -1:
        cdef Status status
        while True:
            self.ticks += 1
            if self.ticks % 16 == 0:
                PyErr_CheckSignals()
            status = self.search.advance()
            if status == FOUND:
                return True
            if status == FINISHED:
                if not self.paths:
                    return False
                self.search.enter(self.paths.pop())

    cdef const unsigned char* current(self) except? NULL:
        cdef Py_ssize_t i
        if self.given_letters:
            self.search.write(self.found.data())
            self.given_letters.write(self.found.data(), self.entries.data())
        else:
            self.search.write(self.entries.data())
        for i in range(self.size):
            self.small[i] = self.entries[i]
        return self.small.data()

    cdef object table(self):
        entries = MatrixSource.table(self)
        return entries if self.scalars.is_small else self.scalars.pack_ordinals(self.entries)

    def nodes(self, long long most):
        """Run through the search, and return about how many nodes it has, or ``most`` if that is fewer."""
        cdef long long count = 0
        cdef Status status
        self.search.enter(self.paths.pop())
        while count < most:
            PyErr_CheckSignals()
            status = self.search.advance()
            count = self.search.visited
            if status == FINISHED:
                break
        return min(count, most)

    def children(self, path, size_t most):
        """Return each choice that prolongs ``path``, and whether it opens a state; none if over ``most`` are to try."""
        self.search.enter(path)
        return [(choice, self.search.opens(choice)) for choice in self.search.children(most)]
