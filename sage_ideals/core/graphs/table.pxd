cimport cython
from cpython.mem cimport PyMem_Malloc


@cython.final
@cython.no_gc
cdef class Table:
    cdef int* entries
    cdef readonly int g, n
    cdef Py_ssize_t size, missing
    cdef Py_hash_t hashed
    cdef Table inverted

    cpdef Table inverse(self)
    cdef const int* targets(self, Py_ssize_t signed) except NULL


cdef inline Table new_table(int g, int n):
    """Return a table whose entries the caller fills at once. It counts those that are -1 in ``missing``."""
    cdef Table table = Table.__new__(Table)
    table.g, table.n, table.size = g, n, <Py_ssize_t>g * n
    table.entries = <int*>PyMem_Malloc(sizeof(int) * table.size)
    if table.entries == NULL:
        raise MemoryError
    return table
