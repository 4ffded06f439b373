cimport cython

from streamgraph.machine cimport wide
from streamgraph.machine.wide cimport wide_t

cdef struct node_t:
    wide_t key
    int child, sibling

@cython.final
cdef class OffsetHeaps:
    cdef node_t[::1] nodes

    cdef int single(self, int item, wide_t key) noexcept
    cdef void shift(self, int heap, wide_t by) noexcept
    cdef int merge(self, int a, int b) noexcept
    cdef int pop(self, int heap) noexcept
