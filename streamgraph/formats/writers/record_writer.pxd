cimport cython
from libc.stdint cimport int64_t

from streamgraph.formats.writers.text_buffer cimport TextBuffer
from streamgraph.machine.wide cimport wide_t
from streamgraph.records cimport snapshot_table
from streamgraph.records.snapshot_table cimport SnapshotTable

cdef int _CHUNK

@cython.final
cdef class RecordWriter:
    cdef object lead, cell, root
    cdef tuple leads
    cdef bytes null, end, root_text
    cdef TextBuffer buffer

    cdef int _fill(self, SnapshotTable table, int index) except -1
    cdef int _write_row(self, SnapshotTable table, int index) except -1
    cdef int _text(self, int field, bytes text) except -1
    cdef int _count(self, int field, int64_t count) except -1
    cdef int _number(self, int field, wide_t number, int kind) except -1
