cimport cython

from streamgraph.graph.edge_store cimport EdgeStore, Feed
from streamgraph.structures.adjacency cimport Adjacency

@cython.final
cdef class Incidence:
    cdef EdgeStore store
    cdef Feed feed
    cdef Adjacency lists

    cdef void catch_up(self, Py_ssize_t vertices)
    cdef void _rebuild(self, Py_ssize_t vertices)
    cdef void _apply_feed(self)
