"""Elements from tables. This is the inner loop of every listing, so it goes round the metaclass and ``__init__``."""


cdef class Instances:
    """Yields an instance of ``cls`` for each table, after ``set_parent(instance, parent)``."""

    cdef object cls, set_parent, parent, tables

    def __init__(self, cls, set_parent, parent, tables):
        self.cls, self.set_parent, self.parent, self.tables = cls, set_parent, parent, iter(tables)

    def __iter__(self):
        return self

    def __next__(self):
        cdef type cls = <type>self.cls  # with this type, Cython calls the slot of __new__ directly
        table = next(self.tables)
        instance = cls.__new__(cls)
        self.set_parent(instance, self.parent)
        instance._table = table
        return instance
