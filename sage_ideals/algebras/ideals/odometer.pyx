"""
The points of one cell over a field of at most 256 elements, compiled.

The coordinates turn like the wheels of an odometer. When one turns, all later
scalars are zero, so only one row of one matrix changes.
"""

from array import array

from cpython.exc cimport PyErr_CheckSignals

from ..search.matrix_source cimport MatrixSource


cdef class Odometer(MatrixSource):
    """A point of the cell that ``chart`` describes, at first the one with the given ordinals."""

    cdef int q, n
    cdef Py_ssize_t units, wheels, ticks
    cdef bint waiting, finished
    cdef const unsigned char[::1] add, subtract, multiply
    cdef unsigned char[::1] matrices, reduced, ordinals
    cdef long long[::1] positions

    def __init__(self, chart, int q, arithmetic, ordinals):
        cdef Py_ssize_t k
        self.q, self.n, self.size = q, chart.ncols, chart.size
        self.add, self.subtract, self.multiply = arithmetic
        self.positions = array("q", chart.units + chart.scalars)
        self.units, self.wheels = len(chart.units), len(ordinals)
        self.matrices, self.reduced = bytearray(self.size), bytearray(self.size)
        self.ordinals = bytearray(self.wheels)
        for k in chart.ones:
            self.matrices[k] = self.reduced[k] = 1
        for k in range(self.wheels):
            self.turn(k, ordinals[k])
            PyErr_CheckSignals()
        self.waiting = True

    cdef inline void turn(self, Py_ssize_t k, int ordinal) noexcept:
        cdef int q = self.q, n = self.n, j, step = self.subtract[ordinal * q + self.ordinals[k]]
        cdef unsigned int position = self.positions[k], row
        cdef unsigned char* target
        cdef const unsigned char* source
        cdef const unsigned char* add = &self.add[0]
        cdef const unsigned char* times_step = &self.multiply[step * q]
        self.ordinals[k] = ordinal
        if position < self.size:
            self.reduced[position] = ordinal
            self.matrices[position] = add[self.matrices[position] * q + step]
        else:
            position -= self.size
            row = position // n
            target = &self.matrices[row * n]
            source = &self.reduced[(row - row % n + position % n) * n]
            for j in range(n):
                target[j] = add[target[j] * q + times_step[source[j]]]

    cdef int advance(self) except -1:
        cdef Py_ssize_t k = self.wheels - 1
        if self.waiting:
            self.waiting = False
            return True
        if self.finished:
            return False
        self.ticks += 1
        if self.ticks % 4096 == 0:
            PyErr_CheckSignals()
        while k >= 0 and self.ordinals[k] == self.q - 1:
            self.turn(k, k < self.units)
            k -= 1
        if k < 0:
            self.finished = True
            return False
        self.turn(k, self.ordinals[k] + 1)
        return True

    cdef const unsigned char* current(self) except? NULL:
        return &self.matrices[0]
