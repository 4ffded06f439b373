cimport cython

from streamgraph.graph.vertices cimport Vertices
from streamgraph.machine cimport wide
from streamgraph.structures.adjacency cimport Adjacency
from streamgraph.structures.contraction_tree cimport ContractionTree
from streamgraph.structures.int_stack cimport IntStack

@cython.final
cdef class BestRoot:
    cdef Vertices vertices
    cdef int[::1] sources
    cdef IntStack candidates

    cdef bint is_ruled_out(self, Adjacency lists) noexcept
    cdef int find(self, ContractionTree tree) except -2
    cdef bint is_close_call(self, ContractionTree tree, int best, double error) noexcept
    @cython.locals(vertex=int)
    cdef int by_exact_offsets(self, dict offsets) except -1
    cdef bint _is_source(self, int vertex, Adjacency lists) noexcept
    cdef bint _is_better(self, ContractionTree tree, int vertex, int rival) noexcept
