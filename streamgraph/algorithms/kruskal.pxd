cimport cython

from streamgraph.machine cimport intrinsics
from streamgraph.structures.edge_run cimport EdgeRun, edge_t
from streamgraph.structures.undoable_union_find cimport UndoableUnionFind

@cython.final
cdef class Kruskal:
    cdef UndoableUnionFind sets

    cpdef void extend(self, int vertices)
    cpdef EdgeRun forest(self, EdgeRun run)
    cpdef EdgeRun merge(self, EdgeRun a, EdgeRun b)
    cpdef int largest_tree(self, EdgeRun forest) except -1
    cdef inline void _offer(self, edge_t edge, EdgeRun forest) noexcept
