# distutils: language = c++
"""The part of the product of two folded graphs that the pair of their bases reaches."""

from cpython.array cimport array
from cpython.exc cimport PyErr_CheckSignals
from libcpp.vector cimport vector

from .table cimport Table

ctypedef unsigned long long Pair


cdef class Numbering:
    """Numbers pairs in the order in which they come. Open addressing takes a fifth of the memory of a map."""

    cdef vector[Pair] pairs
    cdef vector[int] slots
    cdef int bits

    cdef inline size_t slot_of(self, Pair pair) noexcept:
        cdef size_t slot = (pair * 0x9E3779B97F4A7C15ULL) >> (64 - self.bits)
        while self.slots[slot] >= 0 and self.pairs[self.slots[slot]] != pair:
            slot = (slot + 1) & (self.slots.size() - 1)
        return slot

    cdef int number(self, int p, int r) except -1:
        cdef Pair pair = <Pair>p << 32 | <Pair>r
        cdef size_t slot, i
        if 2 * self.pairs.size() >= self.slots.size():
            self.bits += 1
            self.slots.assign(<size_t>1 << self.bits, -1)
            for i in range(self.pairs.size()):
                self.slots[self.slot_of(self.pairs[i])] = i
        slot = self.slot_of(pair)
        if self.slots[slot] < 0:
            self.slots[slot] = self.pairs.size()
            self.pairs.push_back(pair)
        return self.slots[slot]


def product_entries(Table left, Table right, size_t limit):
    """Return the entries of the table, not yet canonical; or ``None`` past ``limit`` states."""
    cdef Numbering states = Numbering()
    cdef size_t done = 0, g = left.g, x
    cdef const int* ours[2]
    cdef const int* theirs[2]
    cdef int p, r, target
    cdef vector[int] targets
    cdef array table
    ours[0], ours[1], theirs[0], theirs[1] = left.entries, left.inverse().entries, right.entries, right.inverse().entries
    states.number(0, 0)
    while done < states.pairs.size():
        if states.pairs.size() > limit:
            return None
        if done % 65536 == 0:
            PyErr_CheckSignals()
        for x in range(2 * g):
            p = ours[x % 2][x // 2 * left.n + (states.pairs[done] >> 32)]
            r = theirs[x % 2][x // 2 * right.n + (states.pairs[done] & 0xFFFFFFFFULL)]
            target = -1 if p < 0 or r < 0 else states.number(p, r)
            if x % 2 == 0:
                targets.push_back(target)
        done += 1
    table = array("i", [0]) * targets.size()
    for x in range(targets.size()):
        table.data.as_ints[x % g * done + x // g] = targets[x]
    return table
