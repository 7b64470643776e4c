"""What the compiled sources of ideals share."""

from libc.string cimport memcpy


cdef class MatrixSource:
    """It gives out ideals in order. A subclass moves to the next, and shows the ``size`` ordinals of its matrices."""

    cdef int advance(self) except -1:
        raise NotImplementedError

    cdef const unsigned char* current(self) except? NULL:
        return NULL

    cdef object table(self):
        return (<const char*>self.current())[:self.size]

    def tables(self, Py_ssize_t count):
        """Return the entries of the next ``count`` ideals, or of all that are left."""
        cdef list found = []
        while len(found) < count and self.advance():
            found.append(self.table())
        return found

    def skip(self, long long count):
        """Pass over at most ``count`` ideals, and return how many there were."""
        cdef long long done = 0
        while done < count and self.advance():
            done += 1
        return done

    def fill(self, unsigned char[:, ::1] rows):
        """Write the entries of the next ideals into ``rows``, and return how many there were."""
        cdef Py_ssize_t done = 0
        while done < rows.shape[0] and self.advance():
            memcpy(&rows[done, 0], self.current(), self.size)
            done += 1
        return done
