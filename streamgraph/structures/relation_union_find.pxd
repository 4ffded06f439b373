cimport cython
from libc.stdint cimport int64_t

from streamgraph.structures cimport elements
from streamgraph.structures.undoable_union_find cimport UndoableUnionFind

@cython.final
cdef class RelationUnionFind:
    cdef UndoableUnionFind sets
    cdef int64_t[::1] offsets
    cdef int64_t modulus

    cdef void _extend(self, int length)
    cdef bint _relate(self, int a, int b, int64_t d) except -1
    cdef int64_t _from_root(self, int element) noexcept
    cdef int64_t _minus(self, int64_t a, int64_t b) noexcept
