# distutils: language = c++
"""Minimal resolutions over a small prime field, with packed vectors."""

from libcpp.vector cimport vector


cdef extern from "dense_syzygies.hpp" namespace "syzygies":
    cdef struct Module:
        vector[int] vertices
        vector[vector[int]] entries
        vector[vector[int]] branches

    cdef struct Arrow:
        int source
        int target
        int is_radical

    cdef cppclass Resolution:
        void step() except +
        size_t length()
        vector[int] tops(size_t) except +
        vector[int] image(size_t, size_t) except +

    Resolution* resolution(int, const vector[Arrow]&, const vector[Module]&) except +


PRIMES_BELOW = 128


cdef class DenseSyzygies:
    """The ``modules`` are the projectives of the basic algebra and then the one to resolve, each a ``Spun``."""

    cdef Resolution* resolution

    def __cinit__(self, int p, arrows, modules):
        if not 2 <= p < PRIMES_BELOW:
            raise ValueError("the prime is too large")
        plain = [
            {
                "vertices": each.vertices,
                "entries": [
                    (a, i, j, int(x)) for a, rows in each.action.items() for i, row in rows.items() for j, x in row.items()
                ],
                "branches": [[k for pair in children for k in pair] for children in each.children],
            }
            for each in modules
        ]
        self.resolution = resolution(p, [each._asdict() for each in arrows], plain)

    def __dealloc__(self):
        del self.resolution

    def step(self):
        self.resolution.step()

    def __len__(self):
        return self.resolution.length()

    def tops(self, size_t term):
        return self.resolution.tops(term)

    def image(self, size_t term, size_t generator):
        return self.resolution.image(term, generator)
