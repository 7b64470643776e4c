# distutils: language = c++
"""The two loops over long words that Whitehead's moves need."""

from libcpp.vector cimport vector


def substituted(tuple word, images, size_t limit):
    """Return the reduced value of a word at one image for each letter, or ``None`` once it passes ``limit`` letters."""
    cdef vector[vector[int]] image = images
    cdef vector[int] result
    cdef int letter, next_letter, size, i
    for letter in word:
        size = image[letter >> 1].size()
        for i in range(size):
            next_letter = image[letter >> 1][size - 1 - i] ^ 1 if letter & 1 else image[letter >> 1][i]
            if not result.empty() and result.back() == next_letter ^ 1:
                result.pop_back()
            else:
                result.push_back(next_letter)
        if result.size() > limit:
            return None
    return tuple(result)


def turns(tuple word, int g):
    """Return how often each pair of signed letters leaves a state on the cycle of a cyclically reduced word."""
    cdef vector[int] counts = vector[int](4 * g * g, 0)
    cdef int letter, before = word[len(word) - 1]
    cdef size_t i
    for letter in word:
        counts[(before ^ 1) * 2 * g + letter] += 1
        before = letter
    return [(i // (2 * g), i % (2 * g), counts[i]) for i in range(counts.size()) if counts[i]]
