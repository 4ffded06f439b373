from libc.stdint cimport int64_t

from streamgraph.graph.graph cimport Graph
from streamgraph.records.snapshot_table cimport SnapshotTable
from streamgraph.views.forest.lookahead_route cimport LookaheadRoute
from streamgraph.views.reporter cimport Reporter

cdef int _ROWS, _LIST_ITEMS, _EDGES_PER_CHANGE, _STREAK

cdef class Recorder:
    cdef Reporter reporter
    cdef Graph graph
    cdef readonly SnapshotTable table
    cdef LookaheadRoute lookahead
    cdef bint may_look_ahead, always_look_ahead
    cdef int64_t version
    cdef int streak

    cdef int record(self, name) except -1
    cdef void expect(self, int64_t changes_per_snapshot) noexcept
    cpdef bint is_waiting(self) noexcept
    cdef bint is_full(self) noexcept
    cpdef SnapshotTable take(self)
    cdef bint _is_soon(self, int64_t changes) noexcept
    cdef bint _wants_lookahead(self) except -1
