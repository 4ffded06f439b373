"""Collect the vertices on one side of a cut."""

from streamgraph.machine import intrinsics, tables
from streamgraph.structures.adjacency import Adjacency
from streamgraph.structures.int_stack import IntStack
from streamgraph.views.forest.regions import Regions

ANYWHERE = -1
_AHEAD = 8


class SideWalk:
    """A breadth-first walk along forest edges.

    `found` lists the vertices, `inside` flags them, and `spares` lists the places of their other entries.
    """

    def __init__(self, lists: Adjacency, regions: Regions) -> None:
        self.lists = lists
        self.regions = regions
        self.found = IntStack()
        self.spares = IntStack()
        self.inside = tables.shorts(0)  # not bytes, since C must assume that writing one changes any pointer
        self.scanned = 0  # a running count of entries, as a measure of work

    def reserve(self, vertices: int) -> None:
        if vertices > len(self.inside):
            self.clear()
            self.inside = tables.shorts(vertices)
            self.found.reserve(len(self.inside) + 1)

    def whole_tree(self, vertex: int) -> IntStack:
        self.clear()
        self.seed(vertex)
        self.spread(ANYWHERE, len(self.inside))
        return self.found

    def clear(self) -> None:
        for index in range(self.found.count):
            self.inside[self.found.items[index]] = 0
        self.found.count = self.spares.count = 0

    def seed(self, vertex: int) -> None:
        if not self.inside[vertex]:
            self.inside[vertex] = 1
            self.found.items[self.found.count] = vertex
            self.found.count += 1

    def spread(self, region: int, most: int) -> bool:
        """Walk from the seeds without leaving a region. False if that finds more than `most` vertices."""
        lists, found = self.lists, self.found
        if lists.used >= len(self.spares.items):
            self.spares.reserve(lists.used + 1)
        done = fetched = 0
        while done < found.count <= most:
            while fetched < min(found.count, done + _AHEAD):
                intrinsics.prefetch(lists.entries[lists.blocks[found.items[fetched]].start].other)
                lists.prefetch_end(found.items[fetched])
                fetched += 1
            self._visit(found.items[done], region)
            done += 1
        return found.count <= most

    def _visit(self, vertex: int, region: int) -> None:
        """Writing always and counting sometimes spares the branches, which could not be predicted."""
        block = self.lists.blocks[vertex]
        found, spares = self.found.count, self.spares.count
        for place in range(block.start, block.end):
            other = self.lists.entries[place].other
            in_forest = other < 0
            # A spare entry stands in as the vertex itself, which is inside already and so changes nothing.
            other = vertex + in_forest * (~other - vertex)
            is_new = 1 - self.inside[other]
            if region != ANYWHERE:
                is_new &= self.regions.region_of[other] == region
            intrinsics.prefetch(self.lists.blocks[other].start)
            self.inside[other] |= is_new
            self.found.items[found] = other
            self.spares.items[spares] = place
            found += is_new
            spares += 1 - in_forest
        self.found.count, self.spares.count = found, spares
        self.scanned += block.end - block.start
