# The compiled twin of wide.py.
from libc.stdint cimport int64_t

cdef struct wide_t:
    double high
    double low

cdef inline wide_t _two_sum(double a, double b) noexcept:
    cdef double total = a + b
    cdef double share = total - a
    return wide_t(total, (a - (total - share)) + (b - share))

cdef inline wide_t of_float(double value) noexcept:
    return wide_t(value, 0.0)

cdef inline wide_t of_int(int64_t value) noexcept:
    return _two_sum(<double>(value >> 32) * 4294967296.0, <double><unsigned int>value)

cdef inline wide_t add(wide_t a, wide_t b) noexcept:
    cdef wide_t highs = _two_sum(a.high, b.high)
    cdef wide_t lows = _two_sum(a.low, b.low)
    cdef wide_t rough = _two_sum(highs.high, highs.low + lows.high)
    return _two_sum(rough.high, rough.low + lows.low)

cdef inline wide_t subtract(wide_t a, wide_t b) noexcept:
    return add(a, wide_t(-b.high, -b.low))

cdef inline bint less(wide_t a, wide_t b) noexcept:
    return a.high < b.high or (a.high == b.high and a.low < b.low)
