# distutils: language = c++
"""The span of sparse vectors, for Python. A vector is a dict of scalars, with any keys."""

from .dense cimport Field


cdef extern from "sparse_echelon.hpp" namespace "linear":
    cdef cppclass AnySpan:
        size_t rank()
        bint is_pivot(int)
        bint take(vector[Term]&, vector[Term]&, bint) except +

    AnySpan* new_span "linear::new_over<linear::AnySpan, linear::SpanOf>"(Field&) except +


cdef class Span:
    """The pivot of a vector is the key that was met last, unless the ``keys`` are given in their order."""

    cdef AnySpan* span
    cdef Arithmetic arithmetic
    cdef dict places, labels
    cdef list keys, names

    def __cinit__(self, Arithmetic arithmetic not None, keys=()):
        self.arithmetic, self.span, self.keys = arithmetic, new_span(arithmetic.field[0]), list(keys)
        self.places, self.labels, self.names = {key: i for i, key in enumerate(self.keys)}, {}, []

    def __dealloc__(self):
        del self.span

    def __len__(self):
        return self.span.rank()

    cdef vector[Term] read(self, vector_, dict places, list keys) except *:
        cdef vector[Term] terms
        cdef Term term
        for key, x in vector_.items():
            if (place := places.get(key)) is None:
                keys.append(key)
                place = places[key] = len(keys) - 1
            term.index, term.coefficient = place, self.arithmetic.read(x)
            terms.push_back(term)
        return terms

    cdef dict written(self, const vector[Term]& terms, list keys):
        cdef size_t i
        return {keys[terms[i].index]: self.arithmetic.write(terms[i].coefficient) for i in range(terms.size())}

    def add(self, vector_):
        """Return whether it was outside."""
        cdef vector[Term] record, terms = self.read(vector_, self.places, self.keys)
        return self.span.take(terms, record, True)

    def dependence(self, vector_, name):
        """Add a vector that is outside. For one inside, return a combination of names that is zero, with 1 at its own."""
        cdef vector[Term] terms = self.read(vector_, self.places, self.keys)
        cdef vector[Term] record = self.read({name: self.arithmetic.scalars.field.one()}, self.labels, self.names)
        return None if self.span.take(terms, record, True) else self.written(record, self.names)

    def remainder(self, vector_):
        cdef vector[Term] record, terms = self.read(vector_, self.places, self.keys)
        self.span.take(terms, record, False)
        return self.written(terms, self.keys)

    def other_keys(self):
        """Return those that are no pivots."""
        return [key for place, key in enumerate(self.keys) if not self.span.is_pivot(place)]
