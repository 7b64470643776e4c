from libcpp.string cimport string
from libcpp.vector cimport vector

cdef extern from "finite_field.hpp" namespace "linear":
    cdef cppclass FiniteField:
        unsigned int q, p
        vector[unsigned int] powers, logarithms
        string sums, differences, products


cdef inline FiniteField finite_field(scalars) except *:
    cdef FiniteField field
    field.q, field.p = scalars.q, scalars.field.characteristic()
    if scalars.is_small:
        field.sums, field.differences, field.products = scalars.arithmetic
    elif not scalars.is_prime:
        field.powers, field.logarithms = scalars.logarithms
    return field
