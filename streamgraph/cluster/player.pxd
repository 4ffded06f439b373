cimport cython

from streamgraph.cluster cimport slices
from streamgraph.cluster.slices cimport moment_t, vertex_change_t
from streamgraph.graph.graph cimport Graph
from streamgraph.records.snapshot_table cimport SnapshotTable
from streamgraph.replaying cimport loop
from streamgraph.replaying.recorder cimport Recorder
from streamgraph.structures.edge_run cimport EdgeRun
from streamgraph.views.reporter cimport Reporter

@cython.final
cdef class Player:
    cdef moment_t[::1] moments
    cdef vertex_change_t[::1] vertices
    cdef EdgeRun edges
    cdef list labels
    cdef dict names, roots
    cdef Graph graph
    cdef Reporter reporter
    cdef Recorder recorder
    cdef int count, position, edges_done, vertices_done

    cpdef bint is_done(self) noexcept
    cpdef SnapshotTable step(self)
    cdef int _reach_moment(self) except -1
