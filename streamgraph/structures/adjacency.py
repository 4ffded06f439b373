"""Adjacency lists that stay contiguous in memory while edges come and go."""

from __future__ import annotations

from streamgraph.machine import intrinsics, tables
from streamgraph.machine.tables import Int32, Record, record


@record
class Block(Record):
    start: Int32
    end: Int32
    limit: Int32


@record
class Entry(Record):
    weight: float
    other: Int32  # the vertex at the far end
    half: Int32  # twice the edge's slot, plus 0 at its u end or 1 at its v end


class Adjacency:
    """Each list is a block of one pool, of a power-of-two size, so a scan reads straight through.

    The entries of list `i` are `entries[blocks[i].start : blocks[i].end]`. Changes take O(1) amortised.
    """

    def __init__(self) -> None:
        self.blocks = tables.records(Block, 0)
        self.entries = tables.records(Entry, 0)
        self.place = tables.int32s(0)  # of each half edge, within its list
        # The first free block of each size, or 0, where no block starts. Each names the next in its first entry.
        self.free = tables.int32s(32)
        self.used = 1

    def reserve(self, lists: int, slots: int) -> None:
        if lists > len(self.blocks):
            self.blocks = tables.grown(self.blocks, lists)
        if 2 * slots > len(self.place):
            self.place = tables.grown(self.place, 2 * slots)

    def expect(self, index: int) -> None:
        """Before `lay_out`: announce one entry of a list."""
        self.blocks[index].limit += 1

    def lay_out(self) -> None:
        """Give every list room for the entries announced, in the order of the lists."""
        for index in range(len(self.blocks)):
            if self.blocks[index].limit:
                self.blocks[index].start = self.blocks[index].end = self.used
                self.used += 1 << intrinsics.bit_length(self.blocks[index].limit)
                self.blocks[index].limit = self.used
        self.entries = tables.records(Entry, self.used + self.used // 2)

    def add(self, index: int, half: int, other: int, weight: float) -> None:
        if self.blocks[index].end == self.blocks[index].limit:
            self._move(index, max(2, 2 * self.length(index)))
        end = self.blocks[index].end
        self.entries[end].weight = weight
        self.entries[end].other = other
        self.entries[end].half = half
        self.place[half] = end - self.blocks[index].start
        self.blocks[index].end = end + 1

    def remove(self, index: int, half: int) -> None:
        self.blocks[index].end -= 1
        last = self.blocks[index].end
        self.place[self.entries[last].half] = self.place[half]
        self.entries[self.locate(index, half)] = self.entries[last]
        capacity = self.blocks[index].limit - self.blocks[index].start
        if capacity > 8 and 8 * self.length(index) <= capacity:
            self._move(index, capacity // 2)

    def locate(self, index: int, half: int) -> int:
        return self.blocks[index].start + self.place[half]

    def length(self, index: int) -> int:
        return self.blocks[index].end - self.blocks[index].start

    def _move(self, index: int, capacity: int) -> None:
        start = self._take_block(capacity)
        old = self.blocks[index].start
        length = self.length(index)
        for offset in range(length):
            self.entries[start + offset] = self.entries[old + offset]
        if old:
            size_class = intrinsics.bit_length(self.blocks[index].limit - old)
            self.entries[old].other = self.free[size_class]
            self.free[size_class] = old
        self.blocks[index].start = start
        self.blocks[index].end = start + length
        self.blocks[index].limit = start + capacity

    def _take_block(self, capacity: int) -> int:
        size_class = intrinsics.bit_length(capacity)
        start = self.free[size_class]
        if start:
            self.free[size_class] = self.entries[start].other
            return start
        if self.used + capacity > len(self.entries):
            self.entries = tables.grown(self.entries, self.used + capacity)
        self.used += capacity
        return self.used - capacity
