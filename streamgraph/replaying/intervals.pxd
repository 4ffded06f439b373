cimport cython

from streamgraph.machine cimport wide
from streamgraph.machine.wide cimport wide_t
from streamgraph.records cimport quantities

@cython.final
cdef class Intervals:
    cdef object step, multiple
    cdef double longest_jump
    cdef wide_t due

    cdef void start(self, wide_t time)
    cdef void advance(self)
    cdef int check_jump(self, wide_t time) except -1
    cdef int check_progress(self, wide_t taken) except -1
