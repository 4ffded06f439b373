from streamgraph.engine.queries cimport Queries
from streamgraph.records cimport quantities

cdef class Updates(Queries):
    pass
