cimport cython
from libc.stdint cimport int64_t

from streamgraph.machine cimport wide
from streamgraph.machine.wide cimport wide_t
from streamgraph.records cimport quantities

cdef struct expiry_t:
    wide_t time
    int64_t end_id

@cython.final
cdef class Clock:
    cdef readonly bint started, windowed
    cdef wide_t now, window
    cdef expiry_t[::1] queue
    cdef Py_ssize_t head, tail
    cdef int64_t queued_id, expired_id

    cpdef value(self)
    cdef bint is_ahead(self, wide_t time) except -1
    cdef int move(self, wide_t time, int64_t next_id) except -1
    cdef int enqueue(self, wide_t time, int64_t end_id) except -1
    cdef wide_t _deadline(self) noexcept
