from libcpp.vector cimport vector

from .dense cimport Arithmetic, Number


cdef extern from "../../core/linear/sparse_echelon.hpp" namespace "linear":
    cdef cppclass Term "linear::Term<linear::Number>":
        int index
        Number coefficient


cdef inline vector[Term] terms_of(Arithmetic arithmetic, row) except *:
    """Read a dict whose keys are natural numbers."""
    cdef vector[Term] terms
    cdef Term term
    for index, x in row.items():
        term.index, term.coefficient = index, arithmetic.read(x)
        if not 0 <= term.index < 2**29:
            raise IndexError("a sparse row has no such place")
        terms.push_back(term)
    return terms


cdef inline dict row_of(Arithmetic arithmetic, const vector[Term]& terms):
    cdef size_t i
    return {terms[i].index: arithmetic.write(terms[i].coefficient) for i in range(terms.size())}
