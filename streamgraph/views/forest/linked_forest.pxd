cimport cython

from streamgraph.algorithms.edge_sort cimport EdgeSorter
from streamgraph.algorithms.kruskal cimport Kruskal
from streamgraph.algorithms.rooted_forest cimport RootedForest
from streamgraph.graph.edge_store cimport EdgeStore
from streamgraph.machine cimport intrinsics
from streamgraph.structures.adjacency cimport Adjacency
from streamgraph.structures.edge_run cimport EdgeRun, edge_t
from streamgraph.structures.int_stack cimport IntStack
from streamgraph.structures.link_cut cimport LinkCutForest

cdef int _AHEAD

@cython.final
cdef class LinkedForest:
    cdef EdgeStore store
    cdef LinkCutForest tree
    cdef Adjacency lists
    cdef int[::1] role
    cdef IntStack spares

    cdef int reserve(self, int vertices) except -1
    cdef EdgeRun build(self)
    cdef int attach(self, edge_t edge, int node) except -1
    cdef int detach(self, edge_t edge) except -1
    cdef int recast(self, edge_t edge, int node) except -1
    cdef void toggle_entries(self, edge_t edge) noexcept
    cdef void prefetch(self, edge_t edge) noexcept
    cdef EdgeRun edges(self)
    cdef int _set_role(self, int slot, int node) except -1
    cdef void _clear_role(self, int slot) noexcept
    cdef void _hang_all(self, EdgeRun forest, RootedForest rooted, EdgeRun edges, IntStack covers) noexcept
    cdef void _list_all(self)
