cimport cython

from streamgraph.structures.edge_run cimport EdgeRun
from streamgraph.structures.int_stack cimport IntStack

cdef struct node_t:
    int parent, edge, degree, rank

@cython.final
cdef class RootedForest:
    cdef node_t[::1] nodes
    cdef IntStack order

    cdef void _add_edges(self, EdgeRun forest)
    cdef void _peel(self, int vertices, int root)
    cdef inline void _toggle(self, int vertex, int neighbour, int edge, int by) noexcept
