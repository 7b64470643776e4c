# distutils: language = c++
"""The search of ``small_actions.hpp``."""

from libc.string cimport memcpy
from libcpp.vector cimport vector

from ...core.graphs.table cimport Table, new_table


cdef extern from "small_actions.hpp" namespace "cosets":
    cdef cppclass SmallAction:
        SmallAction(int*, int, int) except +
        vector[int] find() except +


def small_faithful_action(Table regular):
    """Return the letters as permutations of few points, which need not be one orbit. The same table gives the same answer."""
    cdef SmallAction* search = new SmallAction(regular.entries, regular.g, regular.n)
    cdef vector[int] rows
    try:
        rows = search.find()
    finally:
        del search
    cdef Table action = new_table(regular.g, rows.size() // regular.g)
    memcpy(action.entries, rows.data(), sizeof(int) * action.size)
    return action
