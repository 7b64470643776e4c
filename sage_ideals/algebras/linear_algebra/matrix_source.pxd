cdef class MatrixSource:
    cdef Py_ssize_t size

    cdef int advance(self) except -1
    cdef const unsigned char* current(self) noexcept
    cdef object table(self)
