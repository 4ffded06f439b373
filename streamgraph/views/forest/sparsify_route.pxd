cimport cython

from streamgraph.algorithms.edge_sort cimport EdgeSorter
from streamgraph.graph.edge_store cimport EdgeStore
from streamgraph.machine cimport intrinsics
from streamgraph.structures.edge_run cimport EdgeRun

@cython.final
cdef class SparsifyRoute:
    cdef EdgeStore store
    cdef int least_block, shift
    cdef object kruskal, tree
    cdef dict handles

    @cython.locals(forest=EdgeRun)
    cdef EdgeRun refresh(self, int vertices)
    @cython.locals(forest=EdgeRun)
    cdef void _refresh_leaf(self, Py_ssize_t block, EdgeRun edges)
