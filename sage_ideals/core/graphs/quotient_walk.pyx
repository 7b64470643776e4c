# distutils: language = c++
"""The walk of ``quotient_walk.hpp``."""

from .path_walk cimport PathWalk, answer

cdef extern from "quotient_walk.hpp":
    cdef cppclass QuotientWalk(PathWalk):
        pass


def walk_through_graphs(question):
    """Answer a :class:`PathQuestion`. What it lists are tables, not yet canonical."""
    return answer(new QuotientWalk(), question)
