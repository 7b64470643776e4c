# distutils: language = c++
"""The linear folding of ``sparse_folding.hpp``."""

from array import array

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint64_t
from libcpp.vector cimport vector

from ..linear_algebra.finite_field cimport Field, field_of

from .linear_graph import require_foldable

cdef extern from "sparse_folding.hpp" namespace "linear":
    cdef cppclass Suffixes:
        int longer(int, int) except +
        void add_term(int, int, unsigned int) except +

    cdef cppclass Graph:
        int coordinates
        uint64_t work, held
        int (*is_interrupted)() noexcept
        Graph(Field&, int, bint, int) except +
        int dimension()
        int domain(int)
        bint is_zero(int)
        # An interrupt is a C++ exception, after which Cython raises the Python one that is set.
        void impose(Suffixes&, int) except +
        bint contains(Suffixes&) except +
        void define_all_letters(int) except +
        void write_normal_form[Ordinal](Ordinal*) except +

cdef extern from "Python.h":
    int check_signals "PyErr_CheckSignals"() noexcept


cdef class CompiledGraph:
    """A linear graph with ``m`` base vectors, over a field of at most 256 elements or a prime one below ``2^31``."""

    cdef Graph* graph
    cdef object scalars
    cdef vector[Suffixes] relations
    cdef int g, m
    cdef bint invertible

    def __cinit__(self, scalars, int g, bint invertible, int m):
        cdef Field field = field_of(scalars)
        self.graph = new Graph(field, g, invertible, m)
        self.graph.is_interrupted = check_signals
        self.scalars, self.g, self.m, self.invertible = scalars, g, m, invertible

    def __dealloc__(self):
        del self.graph

    cdef int read(self, element, Suffixes& suffixes) except -1:
        """Return the number of distinct suffixes."""
        cdef int base, node, most = 0
        cdef Py_ssize_t i
        cdef tuple word
        ordinal = self.scalars.ordinal
        for base, polynomial in enumerate(element):
            for word, scalar in polynomial.items():
                node = 0
                for i in range(len(word) - 1, -1, -1):
                    node = suffixes.longer(node, word[i])
                suffixes.add_term(node, base, ordinal(scalar))
                most = max(most, node)
        PyErr_CheckSignals()
        return most + 1

    @property
    def coordinates(self):
        return self.graph.coordinates

    @property
    def entries(self):
        return self.graph.held + self.graph.work // 100

    def dimension(self):
        return self.graph.dimension()

    def rank(self):
        return sum([self.graph.domain(2 * x) for x in range(self.g)]) - self.graph.dimension() + self.m

    def is_finite(self):
        return all([self.graph.domain(2 * x) == self.graph.dimension() for x in range(self.g)])

    def add_generators(self, elements):
        cdef vector[Suffixes] all_suffixes = vector[Suffixes](len(elements))
        cdef size_t i, count = 0
        for i in range(all_suffixes.size()):
            count += self.read(elements[i], all_suffixes[i])
            require_foldable(count)
        for i in range(all_suffixes.size()):
            self.graph.impose(all_suffixes[i], 0)

    def contains(self, element):
        cdef Suffixes suffixes
        require_foldable(self.read(element, suffixes))
        return self.graph.contains(suffixes)

    def set_relations(self, relations):
        self.relations.resize(len(relations))
        for i, relation in enumerate(relations):
            self.read([relation], self.relations[i])

    def complete_at(self, int coordinate):
        """Impose each relation at a coordinate, and let each letter act on it."""
        cdef size_t i
        for i in range(self.relations.size()):
            if not self.graph.is_zero(coordinate):
                self.graph.impose(self.relations[i], coordinate)
        self.graph.define_all_letters(coordinate)

    def normal_form(self):
        """Return the ordinals of the matrices and then of the base vectors, if the dimension is finite."""
        cdef Py_ssize_t n = self.graph.dimension(), count = (self.g * n + self.m) * n
        cdef unsigned char[::1] small
        cdef unsigned int[::1] large
        entries = array("B" if self.scalars.is_small else "I", [0]) * count
        if count and self.scalars.is_small:
            small = entries
            self.graph.write_normal_form(&small[0])
        elif count:
            large = entries
            self.graph.write_normal_form(&large[0])
        return entries
