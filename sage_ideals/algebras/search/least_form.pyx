# distutils: language = c++
"""The canonical form of ``least_form.hpp``."""

from libcpp.vector cimport vector

from ...core.linear.finite_field cimport FiniteField, finite_field
from .matrix_source cimport MatrixSource

cdef extern from "least_form.hpp" namespace "linear":
    cdef cppclass LeastForm:
        vector[unsigned int] least
        LeastForm(FiniteField&, int, int) except +
        bint is_least(const unsigned char*) except +
        void find(vector[unsigned int]&, vector[unsigned int]&, int) except +


cdef class LeastForms:
    """The canonical forms of modules of dimension ``n``, which is at least 1."""

    cdef LeastForm* form
    cdef object scalars

    def __cinit__(self, scalars, int g, int n):
        self.form, self.scalars = new LeastForm(finite_field(scalars), g, n), scalars

    def __dealloc__(self):
        del self.form

    def of(self, entries, span=()):
        """Return the least form over all vectors, or over the span of some. It is empty if none of them generates."""
        ordinal = self.scalars.ordinal
        given = list(entries) if self.scalars.is_small else list(map(ordinal, entries))
        self.form.find(given, [ordinal(x) for row in span for x in row], len(span))
        return self.scalars.pack_ordinals(self.form.least)

    def among(self, MatrixSource source, Py_ssize_t count):
        """Return the entries of those of the next ``count`` ideals that are in canonical form, and how many there were."""
        cdef list found = []
        cdef Py_ssize_t done = 0
        while done < count and source.advance():
            done += 1
            if self.form.is_least(source.current()):
                found.append(source.table())
        return found, done
