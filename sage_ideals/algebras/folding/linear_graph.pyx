# distutils: language = c++
"""The linear folding of ``linear_graph.hpp``. A vector is a dict from coordinates to scalars."""

from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint64_t
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from ...core.linear.dense cimport Arithmetic, DenseMatrix, Field, Matrix, Number
from ...core.linear.sparse cimport Term, row_of, terms_of

from ...core.words.free_words import size
from ...support import limits

cdef extern from "linear_graph.hpp" namespace "folding":
    cdef struct Node "folding::Suffixes::Node":
        int shorter, letter

    cdef cppclass Suffixes:
        vector[Node] nodes
        int longer(int, int) except +
        void add_term(int, int, const Number&) except +

    cdef cppclass Proof:
        vector[Term] terms
        int letter, generator

    cdef cppclass Parts:
        vector[Term] source, image, proof

    cdef cppclass Evaluated:
        Parts inside
        vector[pair[int, vector[Term]]] beyond

    # An interrupt is a C++ exception, after which Cython raises the Python one that is set.
    cdef cppclass Graph:
        int coordinates
        uint64_t held, work "ticker.work"
        vector[Proof] proofs
        int dimension()
        int domain(int)
        bint is_zero(int)
        void impose(const Suffixes&, int, int) except +
        void kill(const vector[Term]&, int) except +
        void connect(const vector[Term]&, int, const vector[Term]&, int) except +
        void define_all_letters(int) except +
        void copy(const Graph&, int) except +
        Evaluated evaluate(const Suffixes&, bint, bint) except +
        Parts act(const vector[Term]&, int, bint) except +
        void write_normal_form(Matrix&) except +

    Graph* new_graph "linear::new_over<folding::Graph, folding::GraphOver>"(Field&, int, bint, int) except +


NO_LETTER = -1
cdef int NO_GENERATOR = -1
# A judgement: the entries of the rows, and their steps in hundreds, for each vector that a limit allows.
cdef uint64_t ENTRIES_PER_VECTOR = 30


cdef int require_foldable(size_t suffixes) except -1:
    limits.require(suffixes, limits.FOLDED, "letters to fold", "name a long word as a generator of a smaller algebra")


cdef class LinearGraph:
    """
    A space on which ``g`` letters act in part, and their inverses too if ``invertible``.

    The first ``m`` of its coordinates are the base vectors. It has proofs if its generators have numbers.
    """

    cdef Graph* graph
    cdef readonly Arithmetic arithmetic
    cdef readonly object one, letters
    cdef readonly int g, m
    cdef readonly bint invertible

    def __cinit__(self, Arithmetic arithmetic not None, int g, bint invertible, int m, int coordinates=0):
        self.graph = new_graph(arithmetic.field[0], g, invertible, m)
        self.graph.coordinates = max(m, coordinates)
        self.arithmetic, self.g, self.m, self.invertible = arithmetic, g, m, invertible
        self.one, self.letters = arithmetic.scalars.field.one(), range(0, 2 * g, 1 if invertible else 2)

    def __dealloc__(self):
        del self.graph

    cdef int read(self, element, Suffixes& suffixes) except -1:
        cdef int base, node
        cdef Py_ssize_t i
        cdef tuple word
        for base, polynomial in enumerate(element):
            for word, scalar in polynomial.items():
                node = 0
                for i in range(len(word) - 1, -1, -1):
                    node = suffixes.longer(node, word[i])
                suffixes.add_term(node, base, self.arithmetic.read(scalar))
                if suffixes.nodes.size() > 2**16:
                    require_foldable(suffixes.nodes.size())
        require_foldable(suffixes.nodes.size())
        PyErr_CheckSignals()

    cdef vector[Term] terms(self, row) except *:
        if row and max(row) >= self.graph.coordinates:
            raise IndexError("the graph has no such coordinate")
        return terms_of(self.arithmetic, row)

    cdef int letter(self, x) except -2:
        if x not in self.letters:
            raise IndexError("the graph has no such letter")
        return x

    @property
    def coordinates(self):
        return self.graph.coordinates

    def dimension(self):
        return self.graph.dimension()

    def rank(self):
        return sum([self.graph.domain(2 * x) for x in range(self.g)]) - self.graph.dimension() + self.m

    def is_finite(self):
        return all([self.graph.domain(2 * x) == self.graph.dimension() for x in range(self.g)])

    def bases(self):
        return [row_of(self.arithmetic, self.graph.act(self.terms({base: self.one}), NO_LETTER, False).image) for base in range(self.m)]

    def act(self, row, x, bint grows=False):
        """Return ``rest`` and ``image`` with ``row x = rest x + image``. If the graph ``grows``, there is no rest."""
        cdef Parts parts = self.graph.act(self.terms(row), self.letter(x), grows)
        return row_of(self.arithmetic, parts.source), row_of(self.arithmetic, parts.image)

    def connect(self, source, x, target, int generator=NO_GENERATOR):
        """Let a letter take one vector to another, and its inverse take it back."""
        self.graph.connect(self.terms(source), self.letter(x), self.terms(target), generator)

    def kill(self, row, int generator=NO_GENERATOR):
        """Put a vector in the submodule, and fold."""
        self.graph.kill(self.terms(row), generator)

    def add_generators(self, elements, bint with_proofs):
        """What the short ones identify, the long ones need not build, so they go first."""
        cdef vector[Suffixes] all_suffixes = vector[Suffixes](len(elements))
        cdef size_t i, count = 0
        for i in range(all_suffixes.size()):
            self.read(elements[i], all_suffixes[i])
            count += all_suffixes[i].nodes.size()
            require_foldable(count)
        sizes = [sum(map(size, element)) for element in elements]
        for i in sorted(range(len(sizes)), key=sizes.__getitem__):
            self.graph.impose(all_suffixes[i], 0, <int>i if with_proofs else NO_GENERATOR)

    def enumerate(self, relations, limit):
        """Impose the relations at each coordinate, and let each letter act there. Return whether that ends within a limit."""
        cdef vector[Suffixes] trees = vector[Suffixes](len(relations))
        cdef size_t i
        cdef uint64_t most = min(limit, 2**40), coordinate = 0
        for i in range(trees.size()):
            self.read([relations[i]], trees[i])
        while coordinate < <uint64_t>self.graph.coordinates:
            if <uint64_t>self.graph.coordinates > most or self.graph.held + self.graph.work // 100 > ENTRIES_PER_VECTOR * most:
                return False
            for i in range(trees.size()):
                if not self.graph.is_zero(coordinate):
                    self.graph.impose(trees[i], coordinate, NO_GENERATOR)
            self.graph.define_all_letters(coordinate)
            coordinate += 1
        return True

    def evaluate(self, element, bint grows=False):
        """Return the vector of an element, and a list of what left the graph: each vector with the word that follows it."""
        cdef Suffixes tree
        self.read(element, tree)
        cdef Evaluated value = self.graph.evaluate(tree, grows, False)
        cdef int node
        cdef size_t i
        beyond = []
        for i in range(value.beyond.size()):
            node, word = value.beyond[i].first, []
            while node:
                word.append(tree.nodes[node].letter)
                node = tree.nodes[node].shorter
            beyond.append((row_of(self.arithmetic, value.beyond[i].second), tuple(word)))
            PyErr_CheckSignals()
        return row_of(self.arithmetic, value.inside.image), beyond

    def certificate(self, element, bint with_proof=True):
        """Return a combination of proofs that is the negative of an element, or ``None`` if it is not in the submodule."""
        cdef Suffixes tree
        self.read(element, tree)
        cdef Evaluated value = self.graph.evaluate(tree, False, with_proof)
        return row_of(self.arithmetic, value.inside.proof) if value.beyond.empty() and value.inside.image.empty() else None

    def contains(self, element):
        return self.certificate(element, False) is not None

    def proof(self, size_t number):
        """Return a combination of earlier proofs, the letter that follows it, and the generator that it is instead."""
        cdef Proof* proof = &self.graph.proofs.at(number)
        return row_of(self.arithmetic, proof.terms), proof.letter, proof.generator

    def direct_sum(self, LinearGraph other not None):
        """Return the direct sum, with the base vectors of this graph, and in it each pair of base vectors."""
        if other.arithmetic is not self.arithmetic or other.letters != self.letters:
            raise ValueError("the graphs are over two algebras")
        cdef int shift = self.graph.coordinates
        cdef LinearGraph total = LinearGraph(self.arithmetic, self.g, self.invertible, self.m, shift + other.graph.coordinates)
        total.graph.copy(self.graph[0], 0)
        total.graph.copy(other.graph[0], shift)
        return total, [(ours, {i + shift: x for i, x in theirs.items()}) for ours, theirs in zip(self.bases(), other.bases())]

    def normal_form(self):
        """Return the entries of the matrices, and of the base vectors if there are several. They must generate all."""
        if not self.is_finite():
            raise ValueError("the dimension is infinite")
        cdef int n = self.graph.dimension()
        cdef DenseMatrix rows = self.arithmetic.zeros(self.g * n + self.m, n)
        self.graph.write_normal_form(rows.matrix)
        return rows.in_rows(range(self.g * n + self.m * (self.m > 1))).entries()
