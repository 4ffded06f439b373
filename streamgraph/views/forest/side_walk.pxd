cimport cython
from libc.stdint cimport int64_t

from streamgraph.machine cimport intrinsics
from streamgraph.structures.adjacency cimport Adjacency
from streamgraph.structures.int_stack cimport IntStack
from streamgraph.views.forest.regions cimport Regions

cdef int ANYWHERE, _AHEAD

@cython.final
cdef class SideWalk:
    cdef Adjacency lists
    cdef Regions regions
    cdef IntStack found, spares
    cdef short[::1] inside
    cdef int64_t scanned

    cdef int reserve(self, int vertices) except -1
    cdef IntStack whole_tree(self, int vertex)
    cdef void clear(self) noexcept
    cdef void seed(self, int vertex) noexcept
    cdef bint spread(self, int region, Py_ssize_t most) except -1
    @cython.locals(in_forest=int, is_new=int, other=int, found=int, spares=int)
    cdef inline void _visit(self, int vertex, int region) noexcept
