# distutils: language = c++
"""The minimal resolutions of ``syzygies.hpp``."""

from cpython.exc cimport PyErr_CheckSignals
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from ...core.linear.dense cimport Arithmetic, Field, Number
from ...core.linear.sparse cimport Term, terms_of


cdef extern from "syzygies.hpp" namespace "syzygies":
    cdef struct Arrow:
        int source, target, degree, is_radical

    cdef cppclass BasicModule:
        vector[int] vertices, degrees
        vector[vector[pair[int, vector[Term]]]] rows
        vector[vector[pair[int, int]]] branches

    cdef struct Top:
        int vertex, degree

    cdef cppclass Entry:
        int row, column
        Number scalar

    cdef cppclass Resolution:
        void step() except +
        size_t length()
        vector[Top] tops(size_t) except +
        vector[vector[Entry]] images(size_t) except +
        vector[vector[Entry]] lifted(size_t, int, size_t) except +

    Resolution* new_resolution(Field&, const vector[Arrow]&, const vector[BasicModule]&, int, bint) except +


cdef class BasicModules:
    """
    Modules as the engine takes them, so that the projective ones are read only once.

    Each has the ``vertices`` of its basis, the ``action`` of each arrow by rows, and the ``children`` of each basis vector
    if it is projective. A graded one has ``degrees`` too.
    """

    cdef vector[BasicModule] modules
    cdef Arithmetic arithmetic
    cdef bint is_over_prime_field

    def __cinit__(self, Arithmetic arithmetic not None, modules):
        cdef BasicModule* module
        cdef pair[int, vector[Term]] row
        cdef size_t k
        self.arithmetic, self.is_over_prime_field = arithmetic, arithmetic.prime_field is not None
        self.modules.resize(len(modules))
        for number, each in enumerate(modules):
            module = &self.modules[number]
            module.vertices, module.degrees, module.branches = each.vertices, getattr(each, "degrees", ()), getattr(each, "children", ())
            module.rows.resize(module.vertices.size())
            for arrow, rows in each.action.items():
                for i, image in rows.items():
                    row.first, row.second = arrow, terms_of(arithmetic, image)
                    for k in range(row.second.size() if self.is_over_prime_field else 0):
                        self.is_over_prime_field &= row.second[k].coefficient.small() < arithmetic.field.ordinals.p
                    if image:
                        module.rows.at(i).push_back(row)
                PyErr_CheckSignals()


cdef class Syzygies:
    """
    Each arrow is its source, its target, its degree and whether it is in the radical.

    With a grading, nothing is made past the degree ``most``. What lies over the prime field is resolved there.
    """

    cdef Resolution* resolution
    cdef Arithmetic arithmetic

    def __cinit__(self, arrows, BasicModules projectives not None, module, int most=-1, bint is_dense=False):
        cdef BasicModules last = BasicModules(projectives.arithmetic, [module])
        cdef vector[BasicModule] modules = projectives.modules
        cdef vector[Arrow] given
        for source, target, degree, is_radical in arrows:
            given.push_back(Arrow(source, target, degree, is_radical))
        modules.push_back(last.modules[0])
        self.arithmetic = over = projectives.arithmetic
        if projectives.is_over_prime_field and last.is_over_prime_field:
            over = over.prime_field
        self.resolution = new_resolution((<Arithmetic>over).field[0], given, modules, most, is_dense)

    def __dealloc__(self):
        del self.resolution

    cdef list written(self, const vector[vector[Entry]]& lists):
        cdef size_t i, k
        return [
            {(lists[i][k].row, lists[i][k].column): self.arithmetic.write(lists[i][k].scalar) for k in range(lists[i].size())}
            for i in range(lists.size())
        ]

    def step(self):
        self.resolution.step()

    def __len__(self):
        return self.resolution.length()

    def tops(self, size_t term):
        """Return the vertices of the generators of a term."""
        cdef vector[Top] tops = self.resolution.tops(term)
        return [each.vertex for each in tops]

    def degrees(self, size_t term):
        cdef vector[Top] tops = self.resolution.tops(term)
        return [each.degree for each in tops]

    def images(self, size_t term):
        """Return theirs in the term before. A coordinate there is the number of a summand, and of a basis vector."""
        return self.written(self.resolution.images(term))

    def lifted(self, size_t term, size_t generator, size_t last):
        """
        Return the products with the cocycle of a generator, for a simple module.

        For each k from 1, a dict has at (i, j) the coefficient of the cocycle i of the term ``term + k``, in the product
        with the cocycle j of the term k.
        """
        if not term <= last < self.resolution.length() or self.tops(0) != [self.tops(term)[generator]]:
            raise IndexError("the resolution has no such cocycle or term")
        return self.written(self.resolution.lifted(term, generator, last))
