# distutils: language = c++
"""The compiled completion. A polynomial is a list of words, a list of numerators and a denominator."""

from cpython.object cimport PyObject
from libc.stdint cimport uint64_t
from libcpp.set cimport set
from libcpp.vector cimport vector

from ...core.linear.dense cimport Arithmetic, Field, Number
from ...core.linear.sparse cimport Term


cdef extern from "completion.hpp" namespace "groebner":
    cdef cppclass Polynomial:
        vector[vector[int]] words
        vector[Number] coefficients
        Number denominator

    cdef cppclass Completion:
        uint64_t work "ticker.work"
        long degree
        bint is_guide
        long last_guided
        set[vector[int]] fruitful
        set[long] in_full
        void add(const Polynomial&) except +
        bint complete(long, uint64_t) except +
        Polynomial product(const Polynomial&, const Polynomial&) except +
        vector[Term] numbered(const Polynomial&) except +
        vector[int] word_of(int) except +
        const vector[vector[int]]& leading_words()

    cdef cppclass LeadingWords:
        LeadingWords(const vector[vector[int]]&, size_t) except +
        vector[int] acceptor() except +

    Completion* new_completion(Field&, const vector[int]&, size_t) except +


MOST_LETTERS = 2**15


cdef Number number(value) except *:
    return Number.of(<PyObject*>value)


cdef class Engine:
    """The numerators and denominators are those of the ``ring``, as the compiled code has them."""

    cdef Completion* completion
    cdef Arithmetic ring
    cdef int letters
    cdef vector[int] names
    cdef dict columns

    def __cinit__(self, Arithmetic ring not None, names, weights, size_t room):
        """The ``names`` are signed letters, from the least to the largest."""
        if not len(names) == len(weights) <= MOST_LETTERS or min(weights, default=1) < 1:
            raise ValueError("each letter needs a positive weight")
        self.letters, self.names, self.columns = len(names), names, {x: i for i, x in enumerate(names)}
        self.ring, self.completion = ring, new_completion(ring.field[0], weights, room)

    def __dealloc__(self):
        del self.completion

    cdef Polynomial read(self, polynomial) except *:
        cdef Polynomial result
        words, numerators, denominator = polynomial
        if len(words) != len(numerators):
            raise ValueError("each word needs a coefficient")
        result.words.resize(len(words))
        cdef size_t i
        for i, word in enumerate(words):
            for x in word:
                result.words[i].push_back(x if x < 0 and result.words[i].empty() else self.columns[x])
            result.coefficients.push_back(number(numerators[i]))
        result.denominator = number(denominator)
        return result

    cdef list spelled(self, const vector[vector[int]]& words):
        cdef size_t i, k
        return [
            tuple([words[i][k] if words[i][k] < 0 else self.names[words[i][k]] for k in range(words[i].size())])
            for i in range(words.size())
        ]

    @property
    def steps(self):
        return self.completion.work

    @property
    def degree(self):
        return self.completion.degree

    def add(self, relation):
        self.completion.add(self.read(relation))

    def be_a_guide(self):
        self.completion.is_guide = True

    def follow(self, Engine guide not None, long degree, in_full):
        self.completion.last_guided, self.completion.fruitful = degree, guide.completion.fruitful
        self.completion.in_full = in_full

    def complete(self, long degree, uint64_t steps):
        return self.completion.complete(degree, steps)

    def product(self, left, right):
        cdef Polynomial result = self.completion.product(self.read(left), self.read(right))
        numerators = [result.coefficients[i].new_reference() for i in range(result.coefficients.size())]
        return self.spelled(result.words), numerators, result.denominator.new_reference()

    def residues(self, word):
        """Return the normal form of a word modulo a prime, as the numbers of its words and their coefficients."""
        cdef vector[Term] terms = self.completion.numbered(self.read(([word], [1], 1)))
        cdef size_t i
        return [terms[i].index for i in range(terms.size())], [terms[i].coefficient.small() for i in range(terms.size())]

    def words_of(self, numbers):
        """The numbers are those that ``residues`` gave."""
        cdef vector[vector[int]] words
        for each in numbers:
            words.push_back(self.completion.word_of(each))
        return self.spelled(words)

    def size(self):
        return self.completion.leading_words().size()

    def leading_words(self):
        return self.spelled(self.completion.leading_words())

    def acceptor(self):
        """Return the rows of the automaton of the normal words, as the bytes of C's integers."""
        cdef LeadingWords* automaton = new LeadingWords(self.completion.leading_words(), self.letters)
        cdef vector[int] targets
        try:
            targets = automaton.acceptor()
        finally:
            del automaton
        return (<char*>targets.data())[: targets.size() * sizeof(int)] if targets.size() else b""
