cimport cython

from streamgraph.machine cimport wide
from streamgraph.machine.wide cimport wide_t

cdef struct item_t:
    wide_t key
    int value, order

@cython.final
cdef class PriorityQueue:
    cdef item_t[::1] items
    cdef int count, pushed

    cdef void clear(self) noexcept
    cdef int push(self, wide_t key, int value) except -1
    cdef int pop(self) noexcept
    cdef inline bint _before(self, int a, int b) noexcept
