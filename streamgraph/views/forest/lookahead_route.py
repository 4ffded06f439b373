"""The forest's totals for a block of snapshots, worked out after the last of them."""

from streamgraph.algorithms.edge_sort import EdgeSorter
from streamgraph.algorithms.lookahead import Lookahead
from streamgraph.graph.graph import Graph
from streamgraph.machine import tables
from streamgraph.records import snapshot_table
from streamgraph.records.snapshot_table import SnapshotTable
from streamgraph.structures.edge_run import EdgeRow, EdgeRun

_UNLIMITED = tables.MAX_ROWS


class LookaheadRoute:
    """Updates are applied as usual, and each snapshot only notes which edges came and went since the one before.

    A block holds changes in proportion to the live graph, which bounds its memory and spreads the cost of its sort.
    """

    def __init__(self, graph: Graph, least_block: int) -> None:
        self.graph = graph
        self.store = graph.store
        self.least_block = least_block
        self.feed = self.store.new_feed()
        self.solver = Lookahead()
        self.sorter = EdgeSorter()
        self.lives = EdgeRun()  # `slot` is the moment of birth here, and `mark` that of death
        self.births = tables.int32s(0)  # by slot
        self.moments = self.changes = 0

    def note_snapshot(self) -> None:
        if self.moments:
            self._take_changes()
        self.store.restart(self.feed, _UNLIMITED)
        self.moments += 1

    def is_full(self) -> bool:
        size = self.least_block + (self.store.count + self.graph.vertices.used) // 2
        return max(self.moments, self.changes + self.feed.before.count) >= size

    def finish(self, table: SnapshotTable) -> None:
        """Fill in the last rows of a table, one for each snapshot noted."""
        if self.moments == 0:
            return
        self._take_changes()
        self.store.mute(self.feed)
        for slot in range(self.store.used):
            if self.store.edges[slot].id >= 0:
                self._end_life(self.store.edges[slot])
        self.sorter.sort(self.lives)
        for index in range(self.lives.count):
            life = self.lives.edges[index]
            self.solver.add(life.u, life.v, life.weight, life.slot, life.mark)
        self.solver.solve(self.graph.vertices.used, self.moments, self.graph.sign)
        for moment in range(self.moments):
            answer = self.solver.answers[moment]
            index = table.count - self.moments + moment
            table.rows[index].msf_weight = answer.weight
            table.rows[index].msf_kind = snapshot_table.FLOAT if answer.floats else snapshot_table.WHOLE
            table.rows[index].components = table.rows[index].vertices - answer.edges
            table.rows[index].largest = min(answer.largest, table.rows[index].vertices)
        self.lives.count = self.moments = self.changes = 0

    def _take_changes(self) -> None:
        if self.store.used > len(self.births):
            self.births = tables.grown(self.births, self.store.used)
        for index in range(self.feed.before.count):
            before = self.feed.before.edges[index]
            if self.store.went(before):
                self._end_life(before)
            if self.store.came(before):
                self.births[before.slot] = self.moments
        self.changes += self.feed.before.count

    def _end_life(self, edge: EdgeRow) -> None:
        if self.births[edge.slot] < self.moments and edge.u != edge.v:
            self.lives.append(edge)
            self.lives.edges[self.lives.count - 1].slot = self.births[edge.slot]
            self.lives.edges[self.lives.count - 1].mark = self.moments
        self.births[edge.slot] = 0
