# distutils: language = c++
"""Hopcroft's partition refinement on a folded graph, in time ``g n log n``."""

from cpython.exc cimport PyErr_CheckSignals
from libcpp.vector cimport vector


def alike_states(rows, colours):
    """
    Return the class of each state: two share one if every word leads from both to equal colours, or from neither anywhere.

    ``rows`` are signed rows, and the ``colours`` are the numbers from 0 to some bound.
    """
    cdef vector[vector[int]] row = rows
    cdef vector[int] block = colours, members = sorted(range(len(colours)), key=colours.__getitem__)
    # A block is an interval of ``members``, whose marked states come first.
    cdef vector[int] place = block, first, end, marked, waiting, splitter, touched
    cdef int i, state, other, b, middle, new
    cdef size_t x
    first.assign(max(colours) + 1, 0)
    end = marked = first
    for i in range(<int>members.size()):
        place[members[i]] = i
        b = block[members[i]]
        if end[b] == 0:
            first[b] = i
            waiting.push_back(b)
        end[b] = i + 1
    while not waiting.empty():
        PyErr_CheckSignals()
        b = waiting.back()
        waiting.pop_back()
        splitter.assign(members.begin() + first[b], members.begin() + end[b])
        for x in range(row.size()):
            for state in splitter:
                state = row[x][state]
                if state >= 0:
                    b = block[state]
                    if marked[b] == 0:
                        touched.push_back(b)
                    i = first[b] + marked[b]
                    marked[b] += 1
                    other = members[i]
                    members[place[state]], members[i] = other, state
                    place[other], place[state] = place[state], i
            for b in touched:
                middle, marked[b], new = first[b] + marked[b], 0, first.size()
                if middle == end[b]:
                    continue
                # The smaller half is the new block, so a state is in a splitter only log n times.
                if middle - first[b] <= end[b] - middle:
                    first.push_back(first[b])
                    end.push_back(middle)
                    first[b] = middle
                else:
                    first.push_back(middle)
                    end.push_back(end[b])
                    end[b] = middle
                marked.push_back(0)
                waiting.push_back(new)
                for i in range(first[new], end[new]):
                    block[members[i]] = new
            touched.clear()
    return block
