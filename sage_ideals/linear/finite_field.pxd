from libcpp.string cimport string

cdef extern from "finite_field.hpp" namespace "linear":
    cdef cppclass Field:
        unsigned int q
        string sums, differences, products


cdef inline Field field_of(scalars) except *:
    cdef Field field
    field.q = scalars.q
    if scalars.is_small:
        field.sums, field.differences, field.products = scalars.arithmetic
    return field
