from libc.stdint cimport uint64_t
from libcpp cimport bool
from libcpp.map cimport map
from libcpp.vector cimport vector

cdef extern from "Python.h":
    int check_signals "PyErr_CheckSignals"() noexcept

cdef extern from "path_walk.hpp":
    cdef cppclass PathWalk:
        vector[int] word
        vector[bool] closes
        int g, most_states, most_rank, piece, pieces
        size_t most_listed
        bint only_critical
        int (*is_interrupted)() noexcept
        map[vector[int], uint64_t] shapes
        vector[vector[int]] listed
        void run() except +
        double estimate(int) except +


cdef inline object answer(PathWalk* walk, question):
    """Set a walk up for a :class:`PathQuestion`, run it, and free it."""
    try:
        walk.word = [signed for loop in question.loops for signed in loop]
        walk.closes = [i == len(loop) - 1 for loop in question.loops for i in range(len(loop))]
        walk.g, walk.most_states, walk.most_rank = question.g, question.most_states, question.most_rank
        walk.piece, walk.pieces, walk.most_listed = question.piece, question.pieces, question.most_listed
        walk.only_critical, walk.is_interrupted = question.only_critical, check_signals
        if question.probes:
            return walk.estimate(question.probes)
        walk.run()
        if question.most_listed:
            return walk.listed
        return {tuple(pair.first): pair.second for pair in walk.shapes}
    finally:
        del walk
