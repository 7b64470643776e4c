# distutils: language = c++
"""The modules of the headers here. A matrix or a module comes and goes as the ``bytes`` of its ordinals."""

from math import isqrt

from cpython.bytes cimport PyBytes_FromStringAndSize
from libc.stdint cimport uint64_t
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from ..linear_algebra.finite_field cimport Field, field_of
from ...support.random cimport Random

cdef extern from "catalogue.hpp" namespace "modules":
    cdef cppclass Arithmetic:
        Random random
        Field field
        Arithmetic(Field&) except +
    cdef cppclass Matrix:
        int rows, columns
        Matrix()
        Matrix(Arithmetic&, int, int) except +
        unsigned int get(int, int)
        void set(int, int, unsigned int)
    cdef cppclass Echelon:
        Matrix basis
        int rank()
    cdef struct Arrow:
        int letter, source, target
    cdef struct Quiver:
        vector[int] idempotents
        vector[Arrow] arrows
    cdef cppclass Part:
        vector[Matrix] module
        Matrix inclusion

ctypedef vector[Matrix] Module
ctypedef vector[pair[vector[int], unsigned int]] Relation

cdef extern from "catalogue.hpp" namespace "modules":
    cdef cppclass Maps:
        Maps(Module&, Module&, Quiver&, bint) except +
        vector[Matrix] basis() except +
        int free_dimension()
        Matrix combinations_that_keep(vector[Relation]&) except +
        vector[vector[Matrix]] extensions(vector[Relation]&) except +
    cdef cppclass Endomorphisms:
        Endomorphisms(Module&, Quiver&) except +
        bint is_local()
    cdef cppclass Task "modules::Catalogue::Task":
        pass
    cdef cppclass Entry "modules::Catalogue::Entry":
        Module module
    cdef cppclass Listed "modules::Catalogue":
        vector[Entry] entries
        Listed(Arithmetic&, Quiver&, vector[Relation]&, vector[int]&, size_t, uint64_t) except +
        bint fits(vector[int]&)
        vector[int] vector_of(Module&) except +
        void add_simple(Module&) except +
        void add_extensions(int) except +
        vector[Task] tasks(int) except +
        vector[vector[int]] sums(int) except +
        Module module_of(vector[int]&) except +
        vector[Entry] extensions(vector[Task]&, size_t, size_t, bint, bint) except +
    Module glued(Module&, Module&, vector[Matrix]&) except +
    Echelon spun(Module&, Matrix&) except +
    Echelon proper_submodule(Module&) except +
    Echelon socle_of(Module&) except +
    Echelon radical_of(Module&) except +
    Part submodule_on(Module&, Echelon) except +
    Module action_modulo(Module&, Echelon&) except +
    Matrix projection_off(Echelon&) except +
    vector[Part] summands_of(Module&, Quiver&) except +
    vector[Module] composition_factors(Module&) except +
    vector[Module] distinct_factors(Module&) except +
    bint are_isomorphic(Module&, Module&, Quiver&) except +


cdef bytes entries_of(Matrix& matrix):
    cdef bytes result = PyBytes_FromStringAndSize(NULL, <Py_ssize_t>matrix.rows * matrix.columns)
    cdef char* entry = result
    cdef Py_ssize_t i, j
    for i in range(matrix.rows):
        for j in range(matrix.columns):
            entry[i * matrix.columns + j] = matrix.get(i, j)
    return result


cdef bytes all_entries(Module& module):
    return b"".join([entries_of(module[x]) for x in range(module.size())])


cdef tuple plain(Part part):
    return all_entries(part.module), entries_of(part.inclusion)


cdef class SmallField:
    """The modules of one algebra. Each call starts the random numbers afresh, so that it always gives the same."""

    cdef Arithmetic* over
    cdef Quiver quiver
    cdef vector[Relation] relations
    cdef int g

    def __cinit__(self, scalars, int g, quiver, relations):
        """The ``relations`` are those that the ``quiver`` does not imply."""
        self.over, self.g, self.quiver = new Arithmetic(field_of(scalars)), g, quiver
        self.relations = [[(word, scalars.ordinal(x)) for word, x in each.items()] for each in relations]

    def __dealloc__(self):
        del self.over

    cdef Matrix matrix(self, const unsigned char* entries, int rows, int columns) except *:
        cdef Matrix result = Matrix(self.over[0], rows, columns)
        cdef Py_ssize_t i, j
        for i in range(rows):
            for j in range(columns):
                if entries[i * columns + j] >= self.over.field.q:
                    raise ValueError("the field has no such ordinal")
                result.set(i, j, entries[i * columns + j])
        return result

    cdef Module module(self, bytes entries) except *:
        cdef Module result
        cdef Py_ssize_t x, n = isqrt(len(entries) // self.g)
        for x in range(self.g):
            result.push_back(self.matrix(<const unsigned char*>entries + x * n * n, n, n))
        self.over.random.state = 1
        return result

    def homomorphisms(self, bytes first, bytes second):
        cdef Module source = self.module(first), target = self.module(second)
        cdef Maps* maps = new Maps(source, target, self.quiver, False)
        cdef vector[Matrix] basis
        try:
            basis = maps.basis()
        finally:
            del maps
        return [entries_of(basis[i]) for i in range(basis.size())]

    def ext_dimension(self, bytes first, bytes second):
        cdef Module above = self.module(first), below = self.module(second)
        cdef Maps* maps = new Maps(above, below, self.quiver, True)
        try:
            return maps.free_dimension() if self.relations.empty() else maps.combinations_that_keep(self.relations).rows
        finally:
            del maps

    def extensions(self, bytes first, bytes second):
        cdef Module middle, above = self.module(first), below = self.module(second)
        cdef Maps* maps = new Maps(above, below, self.quiver, True)
        cdef vector[vector[Matrix]] basis
        cdef list found = []
        try:
            basis = maps.extensions(self.relations)
        finally:
            del maps
        for i in range(basis.size()):
            middle = glued(above, below, basis[i])
            found.append(all_entries(middle))
        return found

    def is_isomorphic(self, bytes first, bytes second):
        return are_isomorphic(self.module(first), self.module(second), self.quiver)

    def is_simple(self, bytes entries):
        return len(entries) > 0 and proper_submodule(self.module(entries)).rank() == 0

    def is_indecomposable(self, bytes entries):
        if not entries:
            return False
        cdef Endomorphisms* ends = new Endomorphisms(self.module(entries), self.quiver)
        try:
            return ends.is_local()
        finally:
            del ends

    def summands(self, bytes entries):
        cdef vector[Part] parts = summands_of(self.module(entries), self.quiver)
        return [plain(parts[i]) for i in range(parts.size())]

    def composition_factors(self, bytes entries, bint distinct=False):
        cdef Module module = self.module(entries)
        cdef vector[Module] factors = distinct_factors(module) if distinct else composition_factors(module)
        return [all_entries(factors[i]) for i in range(factors.size())]

    def socle(self, bytes entries):
        cdef Module module = self.module(entries)
        return plain(submodule_on(module, socle_of(module)))

    def radical(self, bytes entries):
        cdef Module module = self.module(entries)
        return plain(submodule_on(module, radical_of(module)))

    cdef Matrix vectors(self, bytes rows, int n) except *:
        return self.matrix(rows, len(rows) // n if n else 0, n)

    def submodule(self, bytes entries, bytes rows):
        cdef Module module = self.module(entries)
        return plain(submodule_on(module, spun(module, self.vectors(rows, module[0].rows))))

    def quotient(self, bytes entries, bytes rows):
        cdef Module module = self.module(entries)
        cdef Echelon span = spun(module, self.vectors(rows, module[0].rows))
        cdef Part part
        part.module, part.inclusion = action_modulo(module, span), projection_off(span)
        return plain(part)


cdef class Catalogue:
    """After an interrupt in ``add`` it is spoilt. ``prepare`` sets out the work for one more dimension."""

    cdef SmallField field
    cdef Listed* listed
    cdef vector[Task] tasks
    cdef vector[vector[int]] sums

    def __cinit__(self, SmallField field, bounds, size_t most_sums, uint64_t most_extensions):
        self.field = field
        self.listed = new Listed(field.over[0], field.quiver, field.relations, bounds, most_sums, most_extensions)

    def __dealloc__(self):
        del self.listed

    def __len__(self):
        return self.listed.entries.size()

    def fits(self, bytes entries):
        return self.listed.fits(self.listed.vector_of(self.field.module(entries)))

    def add(self, int n, simples):
        for entries in simples:
            self.listed.add_simple(self.field.module(entries))
        self.listed.add_extensions(n)

    def prepare(self, int n, bint with_sums):
        """Return the numbers of tasks and of decomposable modules."""
        self.tasks = self.listed.tasks(n)
        if with_sums:
            self.sums = self.listed.sums(n)
        return self.tasks.size(), self.sums.size()

    def extensions(self, size_t start, size_t stop, bint plain):
        cdef vector[Entry] found = self.listed.extensions(self.tasks, start, min(stop, self.tasks.size()), plain, not plain)
        return [all_entries(found[i].module) for i in range(found.size())]

    def sum(self, size_t number):
        cdef Module module = self.listed.module_of(self.sums.at(number))
        return all_entries(module)
