# distutils: language = c++
"""The descents of ``tietze_moves.hpp``."""

from libcpp.vector cimport vector

cdef extern from "tietze_moves.hpp" namespace "words":
    cdef struct Form:
        vector[vector[int]] relators, letters, words
    cdef cppclass TietzeMoves:
        TietzeMoves(int, vector[vector[int]]&) except +
        vector[Form] best_forms() except +


def best_forms(int g, relators):
    """Return the relators, the given letters in the new ones, and the new letters in the given ones, for a few forms."""
    cdef TietzeMoves* moves = new TietzeMoves(g, relators)
    try:
        forms = moves.best_forms()
    finally:
        del moves
    return [[tuple(map(tuple, form[part])) for part in ("relators", "letters", "words")] for form in <object>forms]
