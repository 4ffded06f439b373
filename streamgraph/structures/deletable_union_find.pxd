cimport cython

from streamgraph.structures cimport elements

cdef struct node_t:
    int parent, element, next, live, total

@cython.final
cdef class DeletableUnionFind:
    cdef node_t[::1] nodes
    cdef int[::1] node_of
    cdef int free, used, length, live, sets

    cdef int _checked(self, element) except -1
    cdef void _extend(self, int length)
    cdef void _reserve(self, int nodes)
    cdef void _make_set(self, int element) noexcept
    cdef int _root(self, int element) noexcept
    cdef int _size(self, int element) noexcept
    cdef bint _union(self, int a, int b) noexcept
    cdef list _members(self, int element)
    cdef void _isolate(self, int element)
    cdef void _vacate(self, int element) noexcept
    cdef void _rebuild(self, int old_root) noexcept
    @cython.locals(root=int)
    cpdef _check(self)
