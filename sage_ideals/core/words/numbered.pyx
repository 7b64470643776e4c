"""The quick way from a list of Python's integers to a word."""

from cpython.mem cimport PyMem_Free, PyMem_Malloc


def read_plain_numbers(numbers, long g):
    """Return the reduced word of a list or tuple of the numbers of letters, or ``None`` if it has anything else."""
    cdef long* word = <long*>PyMem_Malloc(sizeof(long) * (len(numbers) + 1))
    cdef long letter
    cdef Py_ssize_t length = 0, i
    if word == NULL:
        raise MemoryError
    try:
        for number in numbers:
            if type(number) is not int:
                return None
            letter = number
            if letter == 0 or not -g <= letter <= g:
                return None
            letter = 2 * letter - 2 if letter > 0 else -2 * letter - 1
            if length and word[length - 1] == letter ^ 1:
                length -= 1
            else:
                word[length] = letter
                length += 1
        return tuple([word[i] for i in range(length)])
    except OverflowError:
        return None
    finally:
        PyMem_Free(word)
