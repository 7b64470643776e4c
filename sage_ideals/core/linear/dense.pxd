from cpython.object cimport PyObject
from libc.stdint cimport int64_t, uint8_t, uint64_t
from libcpp.vector cimport vector

from .finite_field cimport FiniteField


cdef extern from "../../core/linear/action.hpp" namespace "linear":
    ctypedef uint64_t Block

    cdef cppclass Number:
        Number()
        Number(int64_t)
        @staticmethod
        Number of(PyObject*) except +
        object new_reference()
        int64_t small()
        bint operator bool()

    cdef cppclass ExactRing:
        Number description
        int64_t prime
        vector[int64_t] modulus
        bint has_gcd, is_prime_field

    cdef cppclass Field:
        int log_bits
        FiniteField ordinals
        PyObject* owner
        Number negative(const Number&) except +

    cdef cppclass Matrix:
        Field* over
        int rows, columns, width
        Matrix()
        Matrix(Field&, int, int) except +
        @staticmethod
        Matrix identity(Field&, int) except +
        Block* row "operator[]"(int)
        bint has(int, int)
        Number get(int, int)
        void set(int, int, Number)
        bint is_zero()
        void add(const Number&, const Matrix&) except +
        void add_scalar(const Number&) except +
        void append(const Matrix&) except +
        void place(int, int, const Matrix&)
        Matrix times(const Number&) except +
        Matrix product "operator*"(const Matrix&) except +
        Matrix transposed() except +
        Matrix in_rows(const vector[int]&) except +
        Matrix in_columns(const vector[int]&) except +
        Matrix reshaped(int, int) except +

    cdef cppclass Echelon:
        Matrix basis
        vector[int] pivots
        Echelon()
        Echelon(Field&, int) except +
        int rank()
        vector[int] take_all(Matrix) except +
        void sort() except +
        Matrix projection() except +

    Echelon row_space(Matrix) except +
    Echelon spun(const vector[Matrix]&, const Matrix&) except +

cdef extern from "../../core/linear/packing.hpp" namespace "linear":
    bint read_bytes(Matrix&, const uint8_t*)


cdef class DenseMatrix


cdef class Arithmetic:
    cdef Field* field
    cdef readonly object scalars, exact
    cdef readonly Arithmetic prime_field  # only of an extension whose ordinals begin with its own
    cdef readonly object ordinal, element  # from a scalar of Sage's to ours, and back
    cdef object __weakref__
    cdef Number read(self, x) except *
    cdef object write(self, const Number& x)
    cdef DenseMatrix adopt(self, Matrix& matrix)
    cdef tuple adopt_all(self, vector[Matrix]& matrices)
    cdef vector[Matrix] copies(self, matrices, int n) except *
    cdef object packed(self, const Matrix* matrices, size_t count)


cdef class DenseMatrix:
    cdef Matrix matrix
    cdef readonly Arithmetic arithmetic
    cdef int require(self, DenseMatrix other, bint fits) except -1
