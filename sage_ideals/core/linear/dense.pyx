# distutils: language = c++
"""Dense matrices for Python, and the fields that they and the other compiled engines are over."""

from collections import deque
from math import isqrt
from weakref import WeakValueDictionary

cimport cython
from cpython.bytes cimport PyBytes_FromStringAndSize
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint8_t
from libcpp.utility cimport move

from .finite_field cimport finite_field

from ...support.fields import scalars_of
from .exact_scalars import exact_scalars
from .rational_functions import RationalFunctions, has_flint_polynomials


ctypedef int (*FloatProduct)(void*, void*, void*, size_t, size_t, size_t, int) except -1

cdef extern from "kinds_of_field.hpp" namespace "linear":
    Field* new_field(const FiniteField&, bint, Field*, FloatProduct) except +
    cdef cppclass ExactField(Field):
        ExactField(const ExactRing&, bint) except +

cdef extern from "packing.hpp" namespace "linear":
    void write_bytes(const Matrix&, uint8_t*)
    vector[int] columns_of_row(const Matrix&, int) except +
    Matrix left_kernel(const Matrix&) except +
    Matrix inverse_of(Matrix) except +
    vector[Number] least_polynomial(Matrix, const Matrix&, int) except +
    vector[Matrix] normal_form_of "linear::normal_form"(const vector[Matrix]&, const Matrix&, int) except +

cdef extern from "Python.h":
    object PyMemoryView_FromMemory(char*, Py_ssize_t, int)
    int PyBUF_WRITE


_KNOWN, _RECENT = WeakValueDictionary(), deque(maxlen=64)


cdef int multiply_floats(void* product, void* left, void* right, size_t m, size_t k, size_t n, int are_doubles) except -1:
    import numpy

    cdef size_t size = 8 if are_doubles else 4
    x, y, z = [
        numpy.frombuffer(PyMemoryView_FromMemory(<char*><size_t>data, rows * columns * size, PyBUF_WRITE), f"f{size}").reshape(rows, columns)
        for data, rows, columns in [(<size_t>left, m, k), (<size_t>right, k, n), (<size_t>product, m, n)]
    ]
    numpy.matmul(x, y, out=z)
    return 0


cdef class Arithmetic:
    """A field as the compiled code has it: by ordinals, or else as some ``ExactScalars``, which may be given."""

    def __cinit__(self, scalars, exact=None):
        cdef ExactRing ring
        cdef Field* prime = NULL
        self.scalars, K = scalars, scalars.field
        if scalars.has_ordinals and exact is None:
            if scalars.has_integers and not scalars.is_prime:
                self.prime_field = arithmetic_of(K.prime_subfield())
                prime = self.prime_field.field
            self.field = new_field(finite_field(scalars), scalars.has_integers, prime, multiply_floats)
            self.ordinal, self.element = scalars.ordinal, scalars.kept_element
        else:
            self.exact = exact = exact or (RationalFunctions(K) if has_flint_polynomials(K) else exact_scalars(K))
            ring.description, ring.prime = Number.of(<PyObject*>exact), exact.prime
            ring.modulus, ring.has_gcd, ring.is_prime_field = exact.modulus, hasattr(exact, "gcd"), scalars.is_prime
            self.field = new ExactField(ring, scalars.q is not None)
            self.ordinal, self.element = exact.read, exact.write
        self.field.owner = <PyObject*>self

    def __dealloc__(self):
        del self.field

    cdef Number read(self, x) except *:
        if not x:
            return Number()
        value = self.ordinal(x)
        return Number.of(<PyObject*>value)

    cdef object write(self, const Number& x):
        return self.element((<Number&>x).new_reference())

    cdef DenseMatrix adopt(self, Matrix& matrix):
        """The matrix is moved, and not copied."""
        cdef DenseMatrix result = DenseMatrix.__new__(DenseMatrix)
        result.arithmetic = self
        result.matrix = move(matrix)
        return result

    cdef tuple adopt_all(self, vector[Matrix]& matrices):
        return tuple([self.adopt(matrices[i]) for i in range(matrices.size())])

    cdef vector[Matrix] copies(self, matrices, int n) except *:
        """They must be square, and of one size: ``n``, unless that is negative."""
        cdef vector[Matrix] result
        cdef DenseMatrix each
        for each in matrices:
            n = each.matrix.rows if n < 0 else n
            if each.matrix.over != self.field or not each.matrix.rows == each.matrix.columns == n:
                raise ValueError("the matrices of a module are square, of one size and over one field")
            result.push_back(each.matrix)
        return move(result)

    cdef object packed(self, const Matrix* matrices, size_t count):
        cdef size_t x
        cdef Py_ssize_t size = 0
        cdef int i, j
        cdef Matrix* each
        for x in range(count):
            size += <size_t>matrices[x].rows * matrices[x].columns
        if self.field.log_bits <= 3:
            narrow = PyBytes_FromStringAndSize(NULL, size)
            size = 0
            for x in range(count):
                write_bytes(matrices[x], <uint8_t*><char*>narrow + size)
                size += <size_t>matrices[x].rows * matrices[x].columns
            return narrow
        cdef list entries = [self.scalars.field.zero()] * size
        size = 0
        for x in range(count):
            each = <Matrix*>matrices + x
            for i in range(each.rows):
                for j in range(each.columns):
                    if each.has(i, j):
                        entries[size + j] = self.write(each.get(i, j))
                size += each.columns
                PyErr_CheckSignals()
        return tuple(entries)

    def zeros(self, int rows, int columns):
        if rows < 0 or columns < 0:
            raise ValueError("a size is negative")
        cdef Matrix result = Matrix(self.field[0], rows, columns)
        return self.adopt(result)

    def identity(self, unsigned int n):
        cdef Matrix result = Matrix.identity(self.field[0], n)
        return self.adopt(result)

    def of_entries(self, entries, int rows, int columns, Py_ssize_t start=0):
        """Read them as ``Scalars`` packs them, from a place on."""
        cdef DenseMatrix result = self.zeros(rows, columns)
        cdef int i, j
        if not 0 <= start <= len(entries) - <Py_ssize_t>rows * columns:
            raise ValueError("the entries are too few")
        if isinstance(entries, bytes):
            if not read_bytes(result.matrix, <const uint8_t*><const char*>entries + start):
                raise ValueError("the field has no such ordinal")
            return result
        zero = self.scalars.field.zero()
        for i in range(rows):
            for j in range(columns):
                if (x := entries[start + j]) is not zero:
                    result.matrix.set(i, j, self.read(x))
            start += columns
            PyErr_CheckSignals()
        return result

    def of_ordinals(self, const unsigned int[:, ::1] ordinals):
        cdef DenseMatrix result = self.zeros(ordinals.shape[0], ordinals.shape[1])
        cdef int i, j
        for i in range(result.matrix.rows):
            for j in range(result.matrix.columns):
                if ordinals[i, j] >= self.field.ordinals.q:
                    raise ValueError("the field has no such ordinal")
                result.matrix.set(i, j, Number(ordinals[i, j]))
        return result

    def of_terms(self, terms, int rows, int columns):
        """The ``terms`` are pairs of a place, as a row and a column, and a scalar."""
        cdef DenseMatrix result = self.zeros(rows, columns)
        cdef int i, j
        for (i, j), x in terms:
            if not (0 <= i < rows and 0 <= j < columns):
                raise IndexError("the matrix has no such place")
            result.matrix.set(i, j, self.read(x))
        return result

    def squares(self, entries, int g, int n=-1):
        """Return the first ``g`` square matrices of some entries. Without their size, there must be no more."""
        n = isqrt(len(entries) // g) if n < 0 else n
        return tuple([self.of_entries(entries, n, n, <Py_ssize_t>x * n * n) for x in range(g)])

    def entries(self, matrices):
        parts = [each.entries() for each in matrices]
        return b"".join(parts) if self.field.log_bits <= 3 else tuple([x for part in parts for x in part])

    def stacked(self, matrices, int columns):
        cdef DenseMatrix each, result = self.zeros(0, columns)
        for each in matrices:
            result.require(each, each.matrix.columns == columns)
            result.matrix.append(each.matrix)
        return result

    def of_blocks(self, blocks, int rows, int columns):
        """Each of the ``blocks`` is its first row, its first column and a matrix."""
        cdef DenseMatrix each, result = self.zeros(rows, columns)
        cdef int top, left
        for top, left, each in blocks:
            result.require(each, 0 <= top <= rows - each.matrix.rows and 0 <= left <= columns - each.matrix.columns)
            result.matrix.place(top, left, each.matrix)
        return result

    def block_diagonal(self, matrices):
        cdef int top = 0, left = 0
        blocks = []
        for each in matrices:
            blocks.append((top, left, each))
            top, left = top + each.nrows, left + each.ncols
        return self.of_blocks(blocks, top, left)


def arithmetic_of(K):
    """Matrices over one field must share it, so there is one for as long as anything holds it."""
    scalars = scalars_of(K)
    if (found := _KNOWN.get(id(K))) is None:
        found = _KNOWN[id(K)] = Arithmetic(scalars)
        _RECENT.append(found)
    return found


@cython.no_gc
cdef class DenseMatrix:
    """No method changes it. Ctrl-C stops each."""

    cdef int require(self, DenseMatrix other, bint fits) except -1:
        if other is None or other.matrix.over != self.matrix.over or not fits:
            raise ValueError("the matrices do not fit")

    @property
    def nrows(self):
        return self.matrix.rows

    @property
    def ncols(self):
        return self.matrix.columns

    def __bool__(self):
        return not self.matrix.is_zero()

    def __eq__(self, other):
        return isinstance(other, DenseMatrix) and (self.nrows, self.ncols) == (other.nrows, other.ncols) and not self - other

    def __getitem__(self, place):
        cdef int i, j
        i, j = place
        if not (0 <= i < self.matrix.rows and 0 <= j < self.matrix.columns):
            raise IndexError("the matrix has no such place")
        return self.arithmetic.write(self.matrix.get(i, j))

    def entries(self):
        return self.arithmetic.packed(&self.matrix, 1)

    def sparse_rows(self):
        """Return a dict of the scalars that are not zero, for each row."""
        cdef int i, j
        return [
            {j: self.arithmetic.write(self.matrix.get(i, j)) for j in columns_of_row(self.matrix, i)}
            for i in range(self.matrix.rows)
        ]

    def write_ordinals(self, unsigned int[:, ::1] ordinals):
        cdef int i, j
        self.require(self, (ordinals.shape[0], ordinals.shape[1]) == (self.nrows, self.ncols) and self.arithmetic.exact is None)
        for i in range(self.matrix.rows):
            for j in range(self.matrix.columns):
                ordinals[i, j] = self.matrix.get(i, j).small()

    def mapped(self, Arithmetic target, function):
        """Return it over another field. The ``function`` takes a scalar that is not zero, as the compiled code has it."""
        cdef DenseMatrix result = target.zeros(self.matrix.rows, self.matrix.columns)
        cdef int i, j
        for i in range(self.matrix.rows):
            for j in columns_of_row(self.matrix, i):
                result.matrix.set(i, j, target.read(function(self.matrix.get(i, j).new_reference())))
        return result

    def plus(self, scalar, DenseMatrix other):
        """Return the sum with a multiple of another."""
        self.require(other, other.matrix.rows == self.matrix.rows and other.matrix.columns == self.matrix.columns)
        cdef Matrix result = self.matrix
        result.add(self.arithmetic.read(self.arithmetic.scalars.field(scalar)), other.matrix)
        return self.arithmetic.adopt(result)

    def __add__(self, other):
        return self.plus(1, other)

    def __sub__(self, other):
        return self.plus(-1, other)

    def times(self, scalar):
        cdef Matrix result = self.matrix.times(self.arithmetic.read(self.arithmetic.scalars.field(scalar)))
        return self.arithmetic.adopt(result)

    def __mul__(self, DenseMatrix other not None):
        self.require(other, self.matrix.columns == other.matrix.rows)
        cdef Matrix result = self.matrix.product(other.matrix)
        return self.arithmetic.adopt(result)

    def __pow__(self, exponent, modulus):
        if exponent < 0:
            return self.inverse() ** -exponent
        result = self if exponent else self.arithmetic.identity(self.nrows)
        for digit in bin(exponent)[3:]:
            result = result * result * self if digit == "1" else result * result
        return result

    def put_in(self, coefficients):
        """Return the value of a polynomial, given from its constant term up."""
        *others, last = coefficients
        cdef DenseMatrix result = (self if others else self.arithmetic.identity(self.nrows)).times(last)
        self.require(self, self.matrix.rows == self.matrix.columns)
        while others:
            result.matrix.add_scalar(self.arithmetic.read(others.pop()))
            result = self * result if others else result
        return result

    def tensor(self, DenseMatrix other not None):
        cdef int i, j, m = other.matrix.rows, n = other.matrix.columns
        self.require(other, max(self.nrows * m, self.ncols * n) < 2**31)
        cdef DenseMatrix result = self.arithmetic.zeros(self.matrix.rows * m, self.matrix.columns * n)
        cdef Matrix block
        for i in range(self.matrix.rows):
            for j in columns_of_row(self.matrix, i):
                block = other.matrix.times(self.matrix.get(i, j))
                result.matrix.place(i * m, j * n, block)
            PyErr_CheckSignals()
        return result

    def transposed(self):
        cdef Matrix result = self.matrix.transposed()
        return self.arithmetic.adopt(result)

    def in_rows(self, places):
        cdef vector[int] kept = places
        self.require(self, all([0 <= i < self.matrix.rows for i in kept]))
        cdef Matrix result = self.matrix.in_rows(kept)
        return self.arithmetic.adopt(result)

    def in_columns(self, places):
        cdef vector[int] kept = places
        self.require(self, all([0 <= j < self.matrix.columns for j in kept]))
        cdef Matrix result = self.matrix.in_columns(kept)
        return self.arithmetic.adopt(result)

    def reshaped(self, int rows, int columns):
        self.require(self, min(rows, columns) >= 0 and <long long>rows * columns == <long long>self.matrix.rows * self.matrix.columns)
        cdef Matrix result = self.matrix.reshaped(rows, columns)
        return self.arithmetic.adopt(result)

    def flat(self):
        return self.reshaped(1, self.nrows * self.ncols)

    def pivot_rows(self):
        """Return the numbers of those that do not depend on the rows before them."""
        cdef Echelon span = Echelon(self.matrix.over[0], self.matrix.columns)
        return span.take_all(self.matrix)

    def rank(self):
        return len(self.pivot_rows())

    def is_invertible(self):
        """One with a single entry in each row and column, such as a permutation, needs no elimination."""
        cdef vector[int] columns
        cdef vector[char] is_used = vector[char](self.matrix.columns)
        cdef int i
        for i in range(self.matrix.rows):
            columns = columns_of_row(self.matrix, i)
            if columns.size() != 1 or is_used[columns[0]]:
                return self.rank() == self.nrows == self.ncols
            is_used[columns[0]] = True
        return self.nrows == self.ncols

    def echelon_form(self):
        """Return the reduced one without its rows of zeros, and its pivots."""
        cdef Echelon span = row_space(self.matrix)
        span.sort()
        return self.arithmetic.adopt(span.basis), span.pivots

    def row_space(self):
        return self.echelon_form()[0]

    def left_kernel(self):
        cdef Matrix result = left_kernel(self.matrix)
        return self.arithmetic.adopt(result)

    def inverse(self):
        self.require(self, self.matrix.rows == self.matrix.columns)
        cdef Matrix result = inverse_of(self.matrix)
        if result.rows < self.matrix.rows:
            raise ZeroDivisionError("the matrix is singular")
        return self.arithmetic.adopt(result)

    def least_polynomial(self, DenseMatrix row not None, unsigned int most):
        """Return the coefficients of the one that kills a row, from the constant term up; none if its degree passes ``most``."""
        self.require(row, row.matrix.rows == 1 and row.matrix.columns == self.matrix.rows == self.matrix.columns)
        cdef vector[Number] found = least_polynomial(row.matrix, self.matrix, most)
        return [self.arithmetic.write(found[i]) for i in range(found.size())]

    def spun(self, letters):
        """Return a basis of the submodule that the rows generate."""
        cdef Echelon span = spun(self.arithmetic.copies(letters, self.matrix.columns), self.matrix)
        return self.arithmetic.adopt(span.basis)

    def normal_form(self, letters, int copies=1):
        """
        Return the action on that submodule in the paper's basis, and last the matrix whose rows these are in it.

        Each base vector may be so many of the rows, in the sum of as many ``copies`` of the module.
        """
        self.require(self, copies > 0 and self.matrix.rows % copies == 0)
        cdef vector[Matrix] parts = normal_form_of(self.arithmetic.copies(letters, self.matrix.columns), self.matrix, copies)
        return self.arithmetic.adopt_all(parts)
