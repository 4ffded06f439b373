from libc.stdint cimport int64_t

cdef int checked(element, int length) except -1
cdef int64_t residue(offset, modulus) except -1
cdef _integer(value, str what)
