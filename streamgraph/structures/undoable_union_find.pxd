cimport cython

from streamgraph.structures cimport elements

cdef struct union_t:
    int absorbed, link

@cython.final
cdef class UndoableUnionFind:
    cdef int[::1] links
    cdef union_t[::1] unions
    cdef int depth, length, sets

    cdef void _extend(self, int length)
    cdef void _reserve(self, int unions)
    cdef int _root(self, int element) noexcept
    cdef int _size(self, int root) noexcept
    cdef int _join(self, int first, int second) noexcept
    cdef void _rewind(self, int depth) noexcept
