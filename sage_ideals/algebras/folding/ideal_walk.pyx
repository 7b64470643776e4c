# distutils: language = c++
# distutils: include_dirs = build/cython/sage_ideals/graphs
"""The walk of ``ideal_walk.hpp``."""

from ...core.graphs.path_walk cimport PathWalk, answer
from ...core.linear.dense cimport Arithmetic, Field

from ...core.linear.dense import arithmetic_of

cdef extern from "ideal_walk.hpp" namespace "linear":
    PathWalk* new_ideal_walk(Field&, int) except +


def walk_through_ideals(scalars, question):
    """Answer a :class:`PathQuestion` about one short word. What it lists are the vectors of the prefixes, end to end."""
    cdef Arithmetic arithmetic = arithmetic_of(scalars.field)
    cdef int letters = len(question.loops[0])
    if not (scalars.is_small and len(question.loops) == 1 and letters <= 16):
        raise ValueError("the walk has no room for this field and word")
    return answer(new_ideal_walk(arithmetic.field[0], letters), question)
