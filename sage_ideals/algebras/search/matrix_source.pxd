cdef class MatrixSource:
    cdef Py_ssize_t size

    cdef int advance(self) except -1
    cdef const unsigned char* current(self) except? NULL
    cdef object table(self)
