cimport cython

from streamgraph.algorithms.edge_sort cimport EdgeSorter
from streamgraph.algorithms.lookahead cimport Lookahead
from streamgraph.graph.edge_store cimport EdgeStore, Feed
from streamgraph.graph.graph cimport Graph
from streamgraph.records cimport snapshot_table
from streamgraph.records.snapshot_table cimport SnapshotTable
from streamgraph.structures.edge_run cimport EdgeRun, edge_t

cdef int _UNLIMITED

@cython.final
cdef class LookaheadRoute:
    cdef Graph graph
    cdef EdgeStore store
    cdef Feed feed
    cdef Lookahead solver
    cdef EdgeSorter sorter
    cdef EdgeRun lives
    cdef int[::1] births
    cdef Py_ssize_t least_block, moments, changes

    cdef int note_snapshot(self) except -1
    cdef bint is_full(self) noexcept
    cdef void finish(self, SnapshotTable table)
    cdef int _take_changes(self) except -1
    cdef int _end_life(self, edge_t edge) except -1
