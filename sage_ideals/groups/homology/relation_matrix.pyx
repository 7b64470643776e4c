# distutils: language = c++
"""The sparse matrix of ``relation_matrix.hpp``, for the relators of a subgroup (Reidemeister and Schreier)."""

from cpython.array cimport array
from cpython.exc cimport PyErr_CheckSignals
from libcpp.vector cimport vector

from ...core.graphs.table cimport Table


cdef extern from "relation_matrix.hpp" namespace "homology":
    cdef struct Term:
        int column, value

    cdef cppclass Matrix:
        int width
        vector[vector[Term]] rows, solved
        vector[int] orders
        void add(vector[Term]&) except +
        size_t terms()
        void eliminate(int, bint) except +
        void eliminate_modulo(int, bint) except +
        bint diagonalise_small() except +
        void substitute_back(int, size_t, int*) except +


cdef class RelationMatrix:
    """
    The exponent sums of each relator from each state of a full table, and of each cycle of a word in ``filling``.

    There is a column for each edge outside a breadth-first spanning tree, in the order of the table.
    """

    cdef Matrix matrix
    cdef Table table, back
    cdef vector[int] column_of

    def __init__(self, Table table, relators, filling=()):
        cdef vector[int] found = vector[int](1, 0), word
        cdef vector[char] done
        cdef vector[Term] terms
        cdef Py_ssize_t i = 0, slot, x, period
        cdef int start, state, turns
        self.table, self.back = table, table.inverse()
        self.column_of.assign(table.size, 0)
        done.assign(table.n, False)
        done[0] = True
        while i < <Py_ssize_t>found.size():
            for x in range(2 * table.g):
                slot = x // 2 * table.n + found[i]
                state = self.back.entries[slot] if x & 1 else table.entries[slot]
                if not done[state]:
                    done[state], self.column_of[x // 2 * table.n + state if x & 1 else slot] = True, -1
                    found.push_back(state)
            i += 1
        for slot in range(table.size):
            if not self.column_of[slot]:
                self.column_of[slot] = self.matrix.width
                self.matrix.width += 1
        for relator in relators:
            # A power is the same relation from each state on a cycle of its root.
            word, period = relator, 1
            while word.size() % period or not has_period(word, period):
                period += 1
            turns = word.size() // period
            word.resize(period)
            done.assign(table.n, False)
            for start in range(table.n):
                if not done[start]:
                    self.add_cycle(word, start, turns, done, terms)
        for word in filling:
            done.assign(table.n, False)
            for start in range(table.n):
                if not done[start]:
                    self.add_cycle(word, start, 0, done, terms)

    cdef int add_cycle(self, vector[int]& root, int state, int turns, vector[char]& done, vector[Term]& terms) except -1:
        cdef int length = 0
        cdef size_t i
        terms.clear()
        while not done[state]:
            done[state], length = True, length + 1
            state = self.follow(root, state, terms)
        for i in range(terms.size()):
            terms[i].value *= turns // length if turns else 1
        self.matrix.add(terms)
        return PyErr_CheckSignals()

    cdef int follow(self, vector[int]& word, int state, vector[Term]& terms) except -1:
        cdef int signed, end, column
        cdef Py_ssize_t row
        for signed in word:
            row = <Py_ssize_t>(signed >> 1) * self.table.n
            end = self.back.entries[row + state] if signed & 1 else self.table.entries[row + state]
            column = self.column_of[row + (end if signed & 1 else state)]
            if column >= 0:
                terms.push_back(Term(column, -1 if signed & 1 else 1))
            state = end
        return state

    def kill_intersection(self, generators, int base):
        """Divide by the elements of another subgroup that fix ``base``. Return its orbit, whose states get columns."""
        cdef vector[vector[int]] words = generators
        cdef vector[Term] terms
        cdef size_t i
        cdef list orbit = [base]
        cdef dict columns = {base: -1}
        for state in orbit:
            for i in range(words.size()):
                terms.clear()
                end = self.follow(words[i], state, terms)
                if end not in columns:
                    columns[end] = self.matrix.width
                    self.matrix.width += 1
                    orbit.append(end)
                for each, sign in ((state, 1), (end, -1)):
                    if each != base:
                        terms.push_back(Term(columns[each], sign))
                self.matrix.add(terms)
        return orbit

    def copy(self):
        cdef RelationMatrix other = RelationMatrix.__new__(RelationMatrix)
        other.matrix = self.matrix
        return other

    @property
    def width(self):
        return self.matrix.width

    @property
    def height(self):
        return self.matrix.rows.size()

    @property
    def terms(self):
        return self.matrix.terms()

    @property
    def orders(self):
        """The cyclic factors that elimination over the integers has split off, 1 included: one for each column that it used."""
        return self.matrix.orders

    def columns_of_edges(self):
        """Return the column of each entry of the table, or -1 on the tree."""
        return array("i", (<char*>self.column_of.data())[:sizeof(int) * self.column_of.size()])

    def eliminate(self, int largest, bint until_dense=False):
        """Eliminate over the integers, and finish a small rest if that can be done in machine integers."""
        self.matrix.eliminate(largest, until_dense)
        if 0 < self.matrix.rows.size() <= 40 and self.matrix.terms() <= 400:
            self.matrix.diagonalise_small()

    def eliminate_modulo(self, int p, bint leaves_core):
        """Eliminate modulo a prime, and return the columns that were solved for."""
        self.matrix.eliminate_modulo(p, leaves_core)
        return [self.matrix.solved[i][0].column for i in range(self.matrix.solved.size())]

    def substitute_back(self, int p, int[:, ::1] values):
        if values.shape[1]:
            self.matrix.substitute_back(p, values.shape[1], &values[0, 0])

    def used_columns(self):
        cdef vector[char] used = vector[char](self.matrix.width, False)
        cdef size_t i, j
        for i in range(self.matrix.rows.size()):
            for j in range(self.matrix.rows[i].size()):
                used[self.matrix.rows[i][j].column] = True
        return [j for j in range(used.size()) if used[j]]

    def drop_unused_columns(self):
        """Return how many there were, besides those that were eliminated."""
        cdef vector[int] used = self.used_columns(), number = vector[int](self.matrix.width)
        cdef size_t i, j, free = self.matrix.width - used.size() - self.matrix.orders.size()
        for j in range(used.size()):
            number[used[j]] = j
        for i in range(self.matrix.rows.size()):
            for j in range(self.matrix.rows[i].size()):
                self.matrix.rows[i][j].column = number[self.matrix.rows[i][j].column]
        self.matrix.width = used.size()
        return free

    def write(self, columns, int[:, ::1] dense):
        """Write the entries into zeros, whose columns are the given ones of ours."""
        cdef vector[int] number = vector[int](self.matrix.width)
        cdef size_t i
        cdef Term term
        for i, column in enumerate(columns):
            number[column] = i
        for i in range(self.matrix.rows.size()):
            for term in self.matrix.rows[i]:
                dense[i, number[term.column]] = term.value

    def kills(self, list values):
        """Return whether each relation vanishes at some integers."""
        cdef size_t i
        cdef Term term
        for i in range(self.matrix.rows.size()):
            total = 0
            for term in self.matrix.rows[i]:
                total += term.value * values[term.column]
            if total:
                return False
            PyErr_CheckSignals()
        return True

    def relations(self):
        """Return each row as a dict."""
        cdef list rows = self.matrix.rows
        return [{term["column"]: term["value"] for term in row} for row in rows]


cdef bint has_period(vector[int]& word, size_t period) noexcept:
    cdef size_t i
    for i in range(period, word.size()):
        if word[i] != word[i - period]:
            return False
    return True
