cimport cython
from libc.stdint cimport int64_t

from streamgraph.algorithms.edge_sort cimport EdgeSorter
from streamgraph.algorithms.kruskal cimport Kruskal
from streamgraph.graph.edge_store cimport EdgeStore, Feed
from streamgraph.graph.graph cimport Graph
from streamgraph.graph.vertices cimport Vertices
from streamgraph.machine cimport intrinsics
from streamgraph.structures.deletable_union_find cimport DeletableUnionFind
from streamgraph.structures.edge_run cimport EdgeRun
from streamgraph.views.forest.component_index cimport ComponentIndex
from streamgraph.views.forest.ledger cimport Ledger
from streamgraph.views.forest.local_route cimport LocalRoute
from streamgraph.views.forest.sparsify_route cimport SparsifyRoute

cdef int _EDGES_PER_CHANGE, _UNLIMITED

@cython.final
cdef class ForestView:
    cdef EdgeStore store
    cdef Vertices vertices
    cdef object tuning
    cdef bint always_local, always_sparsify
    cdef int least_batch, search_budget, run_largest
    cdef Feed feed
    cdef Ledger ledger
    cdef ComponentIndex index
    cdef SparsifyRoute sparsify
    cdef readonly LocalRoute local
    cdef EdgeRun run

    cdef void catch_up(self)
    cdef LocalRoute linked(self)
    cpdef EdgeRun edges(self)
    cdef int component_count(self) except -1
    cdef int largest(self) except -1
    cdef DeletableUnionFind components(self)
    cdef bint connected(self, int u, int v) except -1
    cdef int component_size(self, int vertex) except -1
    cdef list members(self, int vertex)
    cdef int bottleneck(self, int u, int v) except -2
    cdef bint _spare_the_index(self, int queries) except -1
    cdef void _sparsify(self)
    cdef LocalRoute _build_local(self)
