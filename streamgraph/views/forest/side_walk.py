"""Collect the vertices on one side of a cut."""

from streamgraph.machine import intrinsics, tables
from streamgraph.structures.adjacency import Adjacency
from streamgraph.structures.int_stack import IntStack
from streamgraph.views.forest.regions import Regions

ANYWHERE = -1


class SideWalk:
    """A breadth-first walk along forest edges. `found` lists the vertices and `inside` flags them."""

    def __init__(self, lists: Adjacency, regions: Regions) -> None:
        self.lists = lists
        self.regions = regions
        self.found = IntStack()
        self.inside = tables.octets(0)
        self.scanned = 0  # a running count of entries, as a measure of work

    def reserve(self, vertices: int) -> None:
        if vertices > len(self.inside):
            self.clear()
            self.inside = tables.octets(vertices)
            self.found.reserve(len(self.inside))

    def whole_tree(self, vertex: int) -> IntStack:
        self.clear()
        self.seed(vertex)
        self.spread(ANYWHERE, len(self.inside))
        return self.found

    def clear(self) -> None:
        for index in range(self.found.count):
            self.inside[self.found.items[index]] = 0
        self.found.count = 0

    def seed(self, vertex: int) -> None:
        if not self.inside[vertex]:
            self.inside[vertex] = 1
            self.found.items[self.found.count] = vertex
            self.found.count += 1
            intrinsics.prefetch(self.lists.entries[self.lists.blocks[vertex].start].other)

    def spread(self, region: int, most: int) -> bool:
        """Walk from the seeds without leaving a region. False if that finds more than `most` vertices."""
        done = 0
        while done < self.found.count <= most:
            block = self.lists.blocks[self.found.items[done]]
            done += 1
            self.scanned += block.end - block.start
            for place in range(block.start, block.end):
                other = ~self.lists.entries[place].other
                if other >= 0 and (region == ANYWHERE or self.regions.region_of[other] == region):
                    self.seed(other)
        return self.found.count <= most
