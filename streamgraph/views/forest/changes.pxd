cimport cython

from streamgraph.graph.graph cimport Graph
from streamgraph.views.forest.ledger cimport Watcher
from streamgraph.views.forest.view cimport ForestView

@cython.final
cdef class ForestChanges:
    cdef Graph graph
    cdef ForestView forest
    cdef Watcher watcher
    cdef readonly dict known

    @cython.locals(slot=int)
    cpdef tuple take(self)
    @cython.locals(slot=int)
    cdef dict _suspects(self)
    cdef list _best_first(self, list edges)
    cdef dict _pieces(self, list added, list removed)
