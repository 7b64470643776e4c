"""The one type of table. C++ and NumPy read its entries without a copy."""

cimport cython
from cpython.array cimport array, clone
from cpython.buffer cimport PyBUF_WRITABLE
from cpython.exc cimport PyErr_CheckSignals
from cpython.mem cimport PyMem_Free
from libc.string cimport memcmp, memcpy, memset

cdef array INTEGERS = array("i")


cdef array as_integers(entries):
    return entries if type(entries) is array and entries.typecode == "i" else array("i", entries)


@cython.final
@cython.no_gc
@cython.freelist(256)
cdef class Table:
    """
    An immutable sequence of 32-bit integers, for ``g`` letters and ``n`` states.

    ``table[x * n + p]`` is the state that the letter ``x`` takes the state ``p`` to, or -1 where there is none.
    """

    def __init__(self, entries, int g):
        cdef const int[::1] given = entries if getattr(entries, "dtype", None) == "int32" else as_integers(entries)
        cdef Py_ssize_t i
        if self.entries != NULL or g < 1 or len(given) % g:
            raise ValueError("a table is made once, from a row for each letter")
        self.g, self.n, self.size = g, len(given) // g, len(given)
        self.entries = <int*>PyMem_Malloc(sizeof(int) * self.size)
        if self.entries == NULL:
            raise MemoryError
        for i in range(self.size):
            self.entries[i] = given[i]
            self.missing += self.entries[i] < 0
            if not -1 <= self.entries[i] < self.n:
                raise ValueError(f"a table of {self.n} states has no state {self.entries[i]}")

    def __dealloc__(self):
        PyMem_Free(self.entries)

    def __getbuffer__(self, Py_buffer* view, int flags):
        if flags & PyBUF_WRITABLE:
            raise BufferError("a table is immutable")
        view.suboffsets, view.internal = NULL, NULL
        view.buf, view.obj, view.len, view.itemsize = self.entries, self, sizeof(int) * self.size, sizeof(int)
        view.readonly, view.ndim, view.format, view.shape, view.strides = 1, 1, "i", &self.size, &view.itemsize

    def __len__(self):
        return self.size

    def __getitem__(self, index):
        if isinstance(index, slice):
            return memoryview(self)[index].tolist()
        cdef Py_ssize_t i = index
        if not 0 <= i < self.size:
            raise IndexError("the table has no such entry")
        return self.entries[i]

    def __iter__(self):
        return iter(memoryview(self))

    def __hash__(self):
        cdef unsigned long long mixed = self.size
        cdef Py_ssize_t i
        if not self.hashed:
            for i in range(self.size):
                mixed = (mixed ^ mixed >> 29 ^ <unsigned int>self.entries[i]) * 0x9E3779B97F4A7C15ULL
            self.hashed = mixed >> 4 | 1ULL << 60
        return self.hashed

    def __eq__(self, other):
        if type(other) is not Table:
            return NotImplemented
        cdef Table that = <Table>other
        if self.g != that.g or self.n != that.n:
            return False
        return self is that or memcmp(self.entries, that.entries, sizeof(int) * self.size) == 0

    def __reduce__(self):
        cdef array entries = clone(INTEGERS, self.size, False)
        memcpy(entries.data.as_ints, self.entries, sizeof(int) * self.size)
        return Table, (entries, self.g)

    def __repr__(self):
        return f"Table({self[:40]}{'...' * (self.size > 40)}, {self.g})"

    @property
    def is_full(self):
        return not self.missing

    @property
    def loops(self):
        """The number of edges outside a spanning tree."""
        return self.size - self.missing - self.n + 1

    cpdef Table inverse(self):
        """Return the table of the inverses of the letters, which must be one to one. It is kept."""
        cdef Table result
        cdef Py_ssize_t row, x, p
        if self.inverted is None:
            result = new_table(self.g, self.n)
            memset(result.entries, 255, sizeof(int) * self.size)
            for x in range(self.g):
                row = x * self.n
                for p in range(self.n):
                    if self.entries[row + p] >= 0:
                        result.entries[row + self.entries[row + p]] = p
            result.missing, self.inverted = self.missing, result
        return self.inverted

    cdef const int* targets(self, Py_ssize_t signed) except NULL:
        if not 0 <= signed < 2 * self.g:
            raise IndexError("the table has no such letter")
        if signed & 1 and self.inverted is None:
            self.inverse()
        return (self.inverted.entries if signed & 1 else self.entries) + (signed >> 1) * self.n

    def row(self, Py_ssize_t x):
        """Return a view of the targets of a letter."""
        return memoryview(self)[x * self.n : (x + 1) * self.n]

    def lists(self):
        """Return the targets of each letter as a list, such as GAP can read."""
        return [list(self.row(x)) for x in range(self.g)]

    def rows(self):
        """Return a view of the targets of each signed letter."""
        return [side.row(x) for x in range(self.g) for side in (self, self.inverse())]

    def trace(self, word, int state=0):
        """Return the state that a word leads to, or -1 if it leaves the graph."""
        cdef Py_ssize_t signed
        if not 0 <= state < self.n:
            raise IndexError("the table has no such state")
        for signed in word:
            state = self.targets(signed)[state]
            if state < 0:
                break
        return state

    def action(self, word):
        """Return where a word takes each state of a full table."""
        cdef array images = clone(INTEGERS, self.n, False)
        cdef int* image = images.data.as_ints
        cdef const int* row
        cdef Py_ssize_t signed, p
        if self.missing:
            raise ValueError("only a full table is an action")
        for p in range(self.n):
            image[p] = p
        for signed in word:
            row = self.targets(signed)
            for p in range(self.n):
                image[p] = row[image[p]]
            PyErr_CheckSignals()
        return images

    def of_words(self, words):
        """Return the table, not yet canonical, in which some words of a full one are the letters."""
        return Table(b"".join([self.action(word).tobytes() for word in words]), len(words))


def cycle_lengths(const int[::1] row):
    """Return the length of each cycle of a permutation."""
    cdef bytearray marks = bytearray(row.shape[0])
    cdef char* seen = marks
    cdef int start, state, length
    cdef list lengths = []
    for start in range(row.shape[0]):
        state, length = start, 0
        while not seen[state]:
            seen[state], state, length = True, row[state], length + 1
        if length:
            lengths.append(length)
    return lengths
