"""Collect snapshots, by the lookahead route where that pays."""

from typing import Any

from streamgraph.records.snapshot_table import SnapshotTable
from streamgraph.views.forest.lookahead_route import LookaheadRoute
from streamgraph.views.reporter import Reporter
from streamgraph.views.tuning import Tuning

_ROWS = 4096
_LIST_ITEMS = 1 << 16
# Lookahead takes a change in about the time in which a fresh solve takes this many edges.
_EDGES_PER_CHANGE = 16
_STREAK = 8
_NO_SNAPSHOTS = SnapshotTable()


class Recorder:
    """Rows that lookahead has yet to fill in are always the last of the table."""

    def __init__(self, reporter: Reporter, tuning: Tuning, may_wait: bool) -> None:
        self.reporter = reporter
        self.graph = self.reporter.graph
        self.table = SnapshotTable()
        self.lookahead = LookaheadRoute(self.graph, tuning.least_lookahead)
        self.may_look_ahead = may_wait and tuning.strategy in ("auto", "lookahead")
        self.always_look_ahead = tuning.strategy == "lookahead"
        self.version = 0
        self.streak = 0  # snapshots in a row that came soon after the one before

    def record(self, name: Any) -> None:
        if self._wants_lookahead():
            self.reporter.record_without_forest(self.table, name)
            self.lookahead.note_snapshot()
        else:
            self.lookahead.finish(self.table)
            self.reporter.record(self.table, name)

    def expect(self, changes_per_snapshot: int) -> None:
        """Be told the pace of what is to come, instead of finding it out over the first snapshots."""
        self.version = self.graph.store.version
        self.streak = _STREAK if self._is_soon(changes_per_snapshot) else 0

    def is_waiting(self) -> bool:
        """Whether taking the table now would cut a block short."""
        return self.lookahead.moments > 0

    def is_full(self) -> bool:
        if self.table.list_items >= _LIST_ITEMS:
            return True
        return self.lookahead.is_full() if self.is_waiting() else self.table.count >= _ROWS

    def take(self) -> SnapshotTable:
        self.lookahead.finish(self.table)
        table = self.table
        if table.count == 0:
            return _NO_SNAPSHOTS
        self.table = SnapshotTable(table.count)
        return table

    def _is_soon(self, changes: int) -> bool:
        return _EDGES_PER_CHANGE * changes <= _ROWS + self.graph.store.count + self.graph.vertices.used

    def _wants_lookahead(self) -> bool:
        store = self.graph.store
        self.streak = min(self.streak + 1, _STREAK) if self._is_soon(store.version - self.version) else 0
        self.version = store.version
        if not self.may_look_ahead or self.reporter.needs_forest():
            return False
        return self.always_look_ahead or self.streak == _STREAK or self.is_waiting()
