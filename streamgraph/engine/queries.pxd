from streamgraph.engine.guard cimport Guard, UpdateGuard
from streamgraph.graph.graph cimport Graph
from streamgraph.views.answers cimport Answers

cdef class Queries:
    cdef readonly Graph _graph
    cdef readonly Answers _answers
    cdef readonly Guard _reading
    cdef readonly UpdateGuard _writing
    cdef public object _root
