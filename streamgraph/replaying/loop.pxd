cimport cython
from libc.stdint cimport int64_t

from streamgraph.graph cimport applier
from streamgraph.graph.graph cimport Graph
from streamgraph.machine cimport wide
from streamgraph.machine.wide cimport wide_t
from streamgraph.records.batch cimport Batch
from streamgraph.replaying.intervals cimport Intervals
from streamgraph.replaying.recorder cimport Recorder
from streamgraph.views.reporter cimport Reporter

cdef int FAULT, LAST_UPDATE, ROOT, SNAPSHOT, TIMED

cdef Reporter reporter_for(Graph graph, options)

@cython.final
cdef class EventLoop:
    cdef readonly Graph graph
    cdef readonly Reporter reporter
    cdef public Recorder recorder
    cdef Intervals intervals
    cdef int64_t every
    cdef public int64_t snapshots
    cdef public bint fixed_columns, reported
    cdef public int position

    cpdef bint run(self, Batch batch) except -1
    cdef int _apply(self, Batch batch, int index) except -1
    cdef bint _move_clock(self, wide_t time) except -1
    cdef bint _take_intervals(self, Intervals intervals, wide_t time) except -1
    cdef int _snapshot(self, name) except -1
