# distutils: language = c++
"""The compiled back end of the MeatAxe. A matrix or a module comes and goes as its entries, packed as ``Scalars`` does it."""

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
    cdef enum Purpose "modules::Maps::Purpose":
        BASIS "modules::Maps::BASIS"
        EXTENSIONS "modules::Maps::EXTENSIONS"
    cdef cppclass Maps:
        Maps(Module&, Module&, Quiver&, Purpose) except +
        vector[Matrix] basis() except +
        int free_dimension()
        Matrix combinations_that_keep(vector[Relation]&) except +
        vector[vector[Matrix]] extensions(vector[Relation]&) except +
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
    bint is_indecomposable(Module&, Quiver&) except +
    vector[Matrix] isomorphism(Module&, Module&, Quiver&) except +


cdef class CompiledBackEnd:
    """The modules of one algebra. Each call starts the random numbers afresh, so that it always gives the same."""

    cdef Arithmetic* over
    cdef Quiver quiver
    cdef vector[Relation] relations
    cdef int g
    cdef object scalars

    def __cinit__(self, scalars, int g, quiver, relations):
        """The ``relations`` are those that the ``quiver`` does not imply."""
        self.over, self.g, self.quiver = new Arithmetic(field_of(scalars)), g, quiver
        self.scalars = scalars
        self.relations = [[(word, scalars.ordinal(x)) for word, x in each.items()] for each in relations]

    def __dealloc__(self):
        del self.over

    cdef object packed(self, vector[Matrix] matrices):
        cdef vector[unsigned int] ordinals
        cdef Py_ssize_t i, j
        cdef size_t x, k
        for x in range(matrices.size()):
            for i in range(matrices[x].rows):
                for j in range(matrices[x].columns):
                    ordinals.push_back(matrices[x].get(i, j))
        if self.over.field.q > 256:
            return self.scalars.pack_ordinals(ordinals)
        cdef bytes result = PyBytes_FromStringAndSize(NULL, ordinals.size())
        cdef char* entry = result
        for k in range(ordinals.size()):
            entry[k] = ordinals[k]
        return result

    cdef object entries_of(self, Matrix& matrix):
        return self.packed(vector[Matrix](1, matrix))

    cdef tuple plain(self, Part part):
        return self.packed(part.module), self.entries_of(part.inclusion)

    cdef vector[Matrix] matrices(self, entries, int count, int rows, int columns) except *:
        cdef vector[Matrix] result = vector[Matrix](count, Matrix(self.over[0], rows, columns))
        cdef vector[unsigned int] ordinals
        cdef const unsigned char* narrow = NULL
        cdef Py_ssize_t x, i, j, place = 0
        cdef unsigned int ordinal
        if isinstance(entries, bytes):
            narrow = entries
        else:
            ordinals = list(map(self.scalars.ordinal, entries))
        for x in range(count):
            for i in range(rows):
                for j in range(columns):
                    ordinal = ordinals[place] if narrow == NULL else narrow[place]
                    if ordinal >= self.over.field.q:
                        raise ValueError("the field has no such ordinal")
                    result[x].set(i, j, ordinal)
                    place += 1
        return result

    cdef Module module(self, entries) except *:
        cdef int n = isqrt(len(entries) // self.g)
        self.over.random.state = 1
        return self.matrices(entries, self.g, n, n)

    def homomorphisms(self, first, second):
        cdef Module source = self.module(first), target = self.module(second)
        cdef Maps* maps = new Maps(source, target, self.quiver, BASIS)
        cdef vector[Matrix] basis
        try:
            basis = maps.basis()
        finally:
            del maps
        return [self.entries_of(basis[i]) for i in range(basis.size())]

    def ext_dimension(self, first, second):
        cdef Module above = self.module(first), below = self.module(second)
        cdef Maps* maps = new Maps(above, below, self.quiver, EXTENSIONS)
        try:
            return maps.free_dimension() if self.relations.empty() else maps.combinations_that_keep(self.relations).rows
        finally:
            del maps

    def extensions(self, first, second):
        cdef Module middle, above = self.module(first), below = self.module(second)
        cdef Maps* maps = new Maps(above, below, self.quiver, EXTENSIONS)
        cdef vector[vector[Matrix]] basis
        cdef list found = []
        try:
            basis = maps.extensions(self.relations)
        finally:
            del maps
        for i in range(basis.size()):
            middle = glued(above, below, basis[i])
            found.append(self.packed(middle))
        return found

    def isomorphism(self, first, second):
        cdef vector[Matrix] found = isomorphism(self.module(first), self.module(second), self.quiver)
        return None if found.empty() else self.packed(found)

    def is_simple(self, entries):
        return len(entries) > 0 and proper_submodule(self.module(entries)).rank() == 0

    def is_absolutely_simple(self, entries):
        return self.is_simple(entries) and len(self.homomorphisms(entries, entries)) == 1

    def is_indecomposable(self, entries):
        return is_indecomposable(self.module(entries), self.quiver)

    def summands(self, entries):
        cdef vector[Part] parts = summands_of(self.module(entries), self.quiver)
        return [self.plain(parts[i]) for i in range(parts.size())]

    def composition_factors(self, entries, bint distinct=False):
        cdef Module module = self.module(entries)
        cdef vector[Module] factors = distinct_factors(module) if distinct else composition_factors(module)
        return [self.packed(factors[i]) for i in range(factors.size())]

    def socle(self, entries):
        cdef Module module = self.module(entries)
        return self.plain(submodule_on(module, socle_of(module)))

    def radical(self, entries):
        cdef Module module = self.module(entries)
        return self.plain(submodule_on(module, radical_of(module)))

    cdef Matrix vectors(self, rows, int n) except *:
        return self.matrices(rows, 1, len(rows) // n if n else 0, n)[0]

    def submodule(self, entries, rows):
        cdef Module module = self.module(entries)
        return self.plain(submodule_on(module, spun(module, self.vectors(rows, module[0].rows))))

    def quotient(self, entries, rows):
        cdef Module module = self.module(entries)
        cdef Echelon span = spun(module, self.vectors(rows, module[0].rows))
        cdef Part part
        part.module, part.inclusion = action_modulo(module, span), projection_off(span)
        return self.plain(part)


cdef class Catalogue:
    """After an interrupt in ``add`` it is spoilt. ``prepare`` sets out the work for one more dimension."""

    cdef CompiledBackEnd back_end
    cdef Listed* listed
    cdef vector[Task] tasks
    cdef vector[vector[int]] sums

    def __cinit__(self, CompiledBackEnd back_end, bounds, size_t most_sums, uint64_t most_extensions):
        self.back_end = back_end
        self.listed = new Listed(back_end.over[0], back_end.quiver, back_end.relations, bounds, most_sums, most_extensions)

    def __dealloc__(self):
        del self.listed

    def __len__(self):
        return self.listed.entries.size()

    def fits(self, bytes entries):
        return self.listed.fits(self.listed.vector_of(self.back_end.module(entries)))

    def add(self, int n, simples):
        for entries in simples:
            self.listed.add_simple(self.back_end.module(entries))
        self.listed.add_extensions(n)

    def prepare(self, int n, bint with_sums):
        """Return the numbers of tasks and of decomposable modules."""
        self.tasks = self.listed.tasks(n)
        if with_sums:
            self.sums = self.listed.sums(n)
        return self.tasks.size(), self.sums.size()

    def extensions(self, size_t start, size_t stop, bint plain):
        cdef vector[Entry] found = self.listed.extensions(self.tasks, start, min(stop, self.tasks.size()), plain, not plain)
        return [self.back_end.packed(found[i].module) for i in range(found.size())]

    def sum(self, size_t number):
        cdef Module module = self.listed.module_of(self.sums.at(number))
        return self.back_end.packed(module)
