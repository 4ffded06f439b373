cimport cython
from libc.stdint cimport int64_t

from streamgraph.machine cimport intrinsics, wide
from streamgraph.machine.wide cimport wide_t

cdef double MAX_INT_WEIGHT, MAX_FLOAT, _INT64_LIMIT

@cython.locals(weight=double)
cpdef double checked_weight(value) except? -1
cdef bint is_int_weight(double weight) noexcept
cpdef weight_value(double weight)
cdef wide_t checked_time(value) except *
cdef bint is_int_time(wide_t time) noexcept
cdef time_value(wide_t time)
cdef whole_value(wide_t number)
cdef _plain_number(value, str what)
