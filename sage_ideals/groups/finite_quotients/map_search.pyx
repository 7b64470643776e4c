# distutils: language = c++
"""The group of ``finite_group.hpp``, and the search of ``map_search.hpp`` as a source of tuples of its elements."""

from libc.stdint cimport uint64_t
from libcpp.vector cimport vector


cdef extern from "map_search.hpp" namespace "quotients":
    cdef struct Class "quotients::FiniteGroup::Class":
        int size, order

    cdef cppclass FiniteGroup:
        int order, degree
        vector[Class] classes
        FiniteGroup(vector[vector[int]]&, vector[int]&, int, size_t) except +
        int number_of(vector[int]&) except +
        vector[int] permutation(int) except +
        int value(vector[int]&, vector[int]&) except +
        void find_classes(vector[int]&, vector[int]&) except +
        int order_generated_by(vector[int]&) except +
        bint have_one_kernel(vector[int]&, vector[int]&, int) except +
        uint64_t look(vector[int]&) except +

    cdef struct Letter:
        int power, like
        vector[vector[int]] roots
        vector[int] exponents

    cdef cppclass MapSearch:
        vector[int] images
        MapSearch(FiniteGroup&, vector[Letter]&, bint) except +
        void enter(int, int, int) except +
        bint advance() except +
        int class_size()
        bint next_conjugate(int&, vector[int]&) except +
        void move_to_representative(vector[int]&) except +


cdef class NumberedGroup:
    """The group of this order and base that some permutations generate. The identity is 0."""

    cdef FiniteGroup* group

    def __cinit__(self, generators, base, int order):
        self.group = new FiniteGroup(generators, base, order, -1)

    def __dealloc__(self):
        del self.group

    def find_classes(self, representatives=(), sizes=()):
        self.group.find_classes(representatives, sizes)

    def class_orders(self):
        return [self.group.classes[i].order for i in range(self.group.classes.size())]

    def class_sizes(self):
        return [self.group.classes[i].size for i in range(self.group.classes.size())]

    def number(self, vector[int] permutation):
        """Return the number of a permutation, or ``None`` if it is not in the group."""
        cdef int number = self.group.number_of(permutation)
        return number if number >= 0 else None

    cdef vector[int] checked(self, vector[int] numbers) except *:
        for number in numbers:
            if not 0 <= number < self.group.order:
                raise IndexError("the group has no such element")
        return numbers

    def permutation(self, int number):
        return self.group.permutation(self.checked([number])[0])

    def value(self, word, letters):
        if word and not 0 <= min(word) <= max(word) < 2 * len(letters):
            raise IndexError("the word has a letter with no image")
        return self.group.value(word, self.checked(letters))

    def order_generated_by(self, elements):
        return self.group.order_generated_by(self.checked(elements))

    def have_one_kernel(self, first, second, int size):
        return self.group.have_one_kernel(self.checked(first), self.checked(second), size)

    def look(self, letters):
        return self.group.look(self.checked(letters))


cdef class HomomorphismSearch:
    """
    The homomorphisms in some ``parts``, each a class for the first letter and a share of the second's images.

    It gives the values of the ``words``: for all members of each class if ``conjugates``, and else for one.
    """

    cdef MapSearch* search
    cdef NumberedGroup target
    cdef vector[vector[int]] words
    cdef vector[int] images
    cdef list parts
    cdef bint conjugates
    cdef int by, left  # the next element to conjugate by, and how many of the class are left

    def __cinit__(self, NumberedGroup target, vector[Letter] letters, words, bint only_onto, bint conjugates, parts):
        self.search = new MapSearch(target.group[0], letters, only_onto)
        self.target, self.words, self.conjugates, self.parts = target, words, conjugates, list(parts)[::-1]

    def __dealloc__(self):
        del self.search

    cdef int has_more(self) except -1:
        if self.left:
            return True
        while not self.search.advance():
            if not self.parts:
                return False
            first, share, shares = self.parts.pop()
            self.search.enter(first, share, shares)
        self.images, self.by, self.left = self.search.images, 0, self.search.class_size() if self.conjugates else 1
        return True

    cdef int pass_one(self) except -1:
        self.left -= 1
        return self.conjugates and self.search.next_conjugate(self.by, self.images)

    cdef tuple values(self):
        return tuple([self.target.group.value(self.words[i], self.images) for i in range(self.words.size())])

    def tables(self, Py_ssize_t count):
        cdef list found = []
        while len(found) < count and self.has_more():
            self.pass_one()
            found.append(self.values())
        return found

    def skip(self, long long count):
        """Pass over at most ``count`` maps, whole classes at once, and return how many there were."""
        cdef long long done = 0
        while done < count and self.has_more():
            if self.left <= count - done:
                done, self.left = done + self.left, 0
            else:
                self.pass_one()
                done += 1
        return done

    def class_at(self, long long position):
        """Return the representative of the class in which a map lies, given its position."""
        while self.has_more() and self.left <= position:
            position, self.left = position - self.left, 0
        return self.values()

    def representative(self, images):
        """Return the values of the words at the member of a class that this search finds, given its letters' images."""
        self.images = self.target.checked(images)
        self.search.move_to_representative(self.images)
        return self.values()
