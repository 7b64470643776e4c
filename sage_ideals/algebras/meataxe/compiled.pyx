# distutils: language = c++
"""The MeatAxe, for Python. A module comes and goes as its letters: one ``DenseMatrix`` for each."""

from math import isqrt

from libc.stdint cimport uint8_t, uint64_t
from libcpp.optional cimport optional
from libcpp.pair cimport pair
from libcpp.utility cimport move
from libcpp.vector cimport vector

from ...core.linear.dense cimport Arithmetic, DenseMatrix, Echelon, Field, Matrix, Number, read_bytes, row_space, spun
from ...support.random cimport Random

ctypedef vector[Matrix] Action
ctypedef vector[pair[vector[int], Number]] Relation

cdef extern from "catalogue.hpp" namespace "modules":
    Random chance
    cdef struct Arrow:
        int letter, source, target
    cdef cppclass Quiver:
        vector[int] idempotents
        vector[Arrow] arrows
        int (*search)(void*, const Action&, const vector[Matrix]&, vector[Matrix]&) except -1
        void* searcher
        int small
    cdef cppclass Part:
        Action module
        Matrix inclusion
    cdef enum Purpose "modules::Maps::Purpose":
        BASIS "modules::Maps::BASIS"
        EXTENSIONS "modules::Maps::EXTENSIONS"
    cdef cppclass Maps:
        Maps(Action&, Action&, Quiver&, Purpose) except +
        vector[Matrix] basis() except +
        int dimension()
        int free_dimension()
        Matrix combinations_that_keep(vector[Relation]&) except +
        vector[vector[Matrix]] extensions(vector[Relation]&) except +
    cdef cppclass NortonsTest:
        NortonsTest(Action&)
        optional[Echelon] by(Matrix&, int) except +
    cdef cppclass Task "modules::Catalogue::Task":
        pass
    cdef cppclass Entry "modules::Catalogue::Entry":
        Action module
    cdef cppclass Listed "modules::Catalogue":
        vector[Entry] entries
        Listed(Field&, Quiver&, vector[Relation]&, vector[int]&, size_t, uint64_t) except +
        bint fits(vector[int]&)
        vector[int] vector_of(Action&) except +
        void add_simple(Action&) except +
        void add_extensions(int) except +
        vector[Task] tasks(int) except +
        vector[vector[int]] sums(int) except +
        Action module_of(vector[int]&) except +
        vector[Entry] extensions(vector[Task]&, size_t, size_t, bint, bint) except +
    Action glued(Action&, Action&, vector[Matrix]&) except +
    Echelon proper_submodule(Action&, Quiver&) except +
    Echelon socle_of(Action&, Quiver&) except +
    Echelon radical_of(Action&, Quiver&) except +
    Part submodule_on(Action&, Echelon) except +
    Action action_modulo(Action&, Echelon&) except +
    vector[Matrix] fitting_parts_of "modules::fitting_parts"(Matrix) except +
    vector[Part] summands_of(Action&, Quiver&) except +
    vector[Action] composition_factors(Action&, Quiver&) except +
    vector[Action] distinct_factors(Action&, Quiver&) except +
    bint is_indecomposable(Action&, Quiver&) except +
    vector[Matrix] isomorphism(Action&, Action&, Quiver&) except +


cdef int search(void* searcher, const Action& module, const vector[Matrix]& ends, vector[Matrix]& found) except -1:
    cdef MeatAxe meataxe = <MeatAxe>searcher
    cdef Action letters = module, maps = ends
    cdef DenseMatrix each
    given = meataxe.arithmetic.adopt_all(letters)
    answers = [meataxe.search_submodule(given)] if ends.empty() else meataxe.search_summands(given, meataxe.arithmetic.adopt_all(maps))
    for each in answers:
        each.require(each, each.matrix.over == meataxe.arithmetic.field and each.matrix.columns == module[0].rows)
        found.push_back(each.matrix)
    return 0


def fitting_parts(DenseMatrix singular not None):
    """Return the kernel and the image of a high power, unless it is nilpotent."""
    cdef vector[Matrix] parts = fitting_parts_of(singular.arithmetic.copies([singular], -1)[0])
    return singular.arithmetic.adopt_all(parts)


cdef class MeatAxe:
    """
    The modules of one algebra on ``g`` letters. The first may be the ``vertices`` of a quiver, each of whose ``arrows`` is
    a letter, a source and a target. The ``relations`` are those that the quiver does not imply.

    Over an infinite field, a subclass has ``search_submodule`` and ``search_summands``.
    """

    cdef readonly Arithmetic arithmetic
    cdef readonly int g
    cdef Quiver quiver
    cdef vector[Relation] relations

    def __cinit__(self, Arithmetic arithmetic not None, int g, relations=(), int vertices=0, arrows=()):
        cdef pair[vector[int], Number] term
        self.arithmetic, self.g = arithmetic, g
        self.quiver.idempotents = range(vertices)
        for letter, source, target in arrows if vertices else [(x, 0, 0) for x in range(g)]:
            self.quiver.arrows.push_back(Arrow(letter, source, target))
        self.quiver.search, self.quiver.searcher = search, <void*>self
        self.relations.resize(len(relations))
        for i, relation in enumerate(relations):
            for word, x in relation.items():
                term.first, term.second = word, arithmetic.read(x)
                self.relations[i].push_back(term)

    cdef Action module(self, letters) except *:
        if len(letters) != self.g:
            raise ValueError("a module has one matrix for each letter")
        chance.state = 1
        return self.arithmetic.copies(letters, -1)

    cdef Action module_of(self, bytes entries) except *:
        cdef int x, n = isqrt(len(entries) // self.g)
        cdef Action module = Action(self.g, Matrix(self.arithmetic.field[0], n, n))
        for x in range(self.g):
            if not read_bytes(module[x], <const uint8_t*><const char*>entries + x * n * n):
                raise ValueError("the field has no such ordinal")
        chance.state = 1
        return move(module)

    cdef tuple plain(self, Part part):
        return self.arithmetic.adopt_all(part.module), self.arithmetic.adopt(part.inclusion)

    def homomorphisms(self, first, second, bint only_count=False):
        cdef Action source = self.module(first), target = self.module(second)
        cdef Maps* maps = new Maps(source, target, self.quiver, BASIS)
        cdef vector[Matrix] basis
        try:
            if only_count:
                return maps.dimension()
            basis = maps.basis()
        finally:
            del maps
        return self.arithmetic.adopt_all(basis)

    def hom_dimension(self, first, second):
        return self.homomorphisms(first, second, True)

    def ext_dimension(self, first, second):
        cdef Action above = self.module(first), below = self.module(second)
        cdef Maps* maps = new Maps(above, below, self.quiver, EXTENSIONS)
        try:
            return maps.free_dimension() if self.relations.empty() else maps.combinations_that_keep(self.relations).rows
        finally:
            del maps

    def extensions(self, first, second):
        cdef Action middle, above = self.module(first), below = self.module(second)
        cdef Maps* maps = new Maps(above, below, self.quiver, EXTENSIONS)
        cdef vector[vector[Matrix]] basis
        cdef list found = []
        try:
            basis = maps.extensions(self.relations)
        finally:
            del maps
        for i in range(basis.size()):
            middle = glued(above, below, basis[i])
            found.append(self.arithmetic.adopt_all(middle))
        return found

    def isomorphism(self, first, second):
        if first[0].nrows != second[0].nrows or not first[0].nrows:
            return first[0] if first[0].nrows == second[0].nrows else None
        cdef vector[Matrix] found = isomorphism(self.module(first), self.module(second), self.quiver)
        return None if found.empty() else self.arithmetic.adopt(found[0])

    def proper_submodule(self, letters):
        """Return a basis of one, which has no rows only if there is no other."""
        cdef Echelon span = proper_submodule(self.module(letters), self.quiver)
        return self.arithmetic.adopt(span.basis)

    def nortons_test(self, letters, DenseMatrix singular not None, int degree):
        """Return the same, or ``None``, by the value of an irreducible polynomial at an element of the algebra."""
        cdef Action module = self.module(letters), element = self.arithmetic.copies([singular], module[0].rows)
        cdef NortonsTest* test = new NortonsTest(module)
        cdef optional[Echelon] found
        try:
            found = test.by(element[0], degree)
        finally:
            del test
        return self.arithmetic.adopt(found.value().basis) if found.has_value() else None

    def is_simple(self, letters):
        return letters[0].nrows > 0 and proper_submodule(self.module(letters), self.quiver).rank() == 0

    def are_simple(self, bytes entries):
        """The same for entries over a small field, of which a list has millions."""
        return len(entries) > 0 and proper_submodule(self.module_of(entries), self.quiver).rank() == 0

    def is_absolutely_simple(self, letters):
        return self.is_simple(letters) and self.hom_dimension(letters, letters) == 1

    def is_indecomposable(self, letters):
        return is_indecomposable(self.module(letters), self.quiver)

    def summands(self, letters):
        cdef vector[Part] parts = summands_of(self.module(letters), self.quiver)
        return [self.plain(parts[i]) for i in range(parts.size())]

    def composition_factors(self, letters, bint distinct=False):
        cdef Action module = self.module(letters)
        cdef vector[Action] factors = distinct_factors(module, self.quiver) if distinct else composition_factors(module, self.quiver)
        return [self.arithmetic.adopt_all(factors[i]) for i in range(factors.size())]

    def listed_factors(self, letters):
        """Return the distinct factors in the bases that checkpoints hold. Those come from one vector at a time."""
        cdef Quiver quiver = self.quiver
        quiver.small = letters[0].nrows
        cdef vector[Action] factors = distinct_factors(self.module(letters), quiver)
        return [self.arithmetic.adopt_all(factors[i]) for i in range(factors.size())]

    def socle(self, letters):
        cdef Action module = self.module(letters)
        return self.plain(submodule_on(module, socle_of(module, self.quiver)))

    def radical(self, letters):
        cdef Action module = self.module(letters)
        return self.plain(submodule_on(module, radical_of(module, self.quiver)))

    cdef Echelon span_of(self, Action& module, DenseMatrix rows, bint is_closed) except *:
        rows.require(rows, rows.arithmetic is self.arithmetic and rows.matrix.columns == module[0].rows)
        return row_space(rows.matrix) if is_closed else spun(module, rows.matrix)

    def submodule(self, letters, DenseMatrix rows not None, bint is_closed=False):
        """Return the one that the rows generate, with its inclusion. If their span ``is_closed``, it is not spun."""
        cdef Action module = self.module(letters)
        return self.plain(submodule_on(module, self.span_of(module, rows, is_closed)))

    def quotient(self, letters, DenseMatrix rows not None, bint is_closed=False):
        """Return the quotient by it, with its projection."""
        cdef Action module = self.module(letters)
        cdef Echelon span = self.span_of(module, rows, is_closed)
        cdef Part part
        part.inclusion = span.projection()
        part.module = action_modulo(module, span)
        return self.plain(part)


cdef class Catalogue:
    """It gives out entries. After an interrupt in ``add`` it is spoilt. ``prepare`` sets out the work for one more dimension."""

    cdef MeatAxe meataxe
    cdef Listed* listed
    cdef vector[Task] tasks
    cdef vector[vector[int]] sums

    def __cinit__(self, MeatAxe meataxe not None, bounds, size_t most_sums, uint64_t most_extensions):
        if meataxe.arithmetic.exact is not None:
            raise ValueError("the field has no ordinals")
        self.meataxe = meataxe
        self.listed = new Listed(meataxe.arithmetic.field[0], meataxe.quiver, meataxe.relations, bounds, most_sums, most_extensions)

    def __dealloc__(self):
        del self.listed

    def __len__(self):
        return self.listed.entries.size()

    def fits(self, entries):
        return self.listed.fits(self.listed.vector_of(self.meataxe.module_of(entries)))

    def add(self, int n, simples):
        for entries in simples:
            self.listed.add_simple(self.meataxe.module_of(entries))
        self.listed.add_extensions(n)

    def prepare(self, int n, bint with_sums):
        """Return the numbers of tasks and of decomposable modules."""
        self.tasks = self.listed.tasks(n)
        if with_sums:
            self.sums = self.listed.sums(n)
        return self.tasks.size(), self.sums.size()

    def extensions(self, size_t start, size_t stop, bint plain):
        cdef vector[Entry] found = self.listed.extensions(self.tasks, start, min(stop, self.tasks.size()), plain, not plain)
        return [self.meataxe.arithmetic.packed(found[i].module.data(), self.meataxe.g) for i in range(found.size())]

    def sum(self, size_t number):
        cdef Action module = self.listed.module_of(self.sums.at(number))
        return self.meataxe.arithmetic.packed(module.data(), module.size())
