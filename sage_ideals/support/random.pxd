from libc.stdint cimport uint64_t

cdef extern from "random.hpp":
    cdef cppclass Random:
        uint64_t state
        uint64_t next()
        uint64_t below(uint64_t)
