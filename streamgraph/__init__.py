"""Exact spanning forests, components and directed spanning trees of a graph that keeps changing.

The names in `__all__` and the `streamgraph` command are public. Everything else may change in any release.
"""

from streamgraph.api import areplay, replay, snapshots_at
from streamgraph.engine.engine import Engine
from streamgraph.errors import InputError, StreamGraphError
from streamgraph.machine.tables import COMPILED
from streamgraph.records.events import (
    Checkpoint,
    Delete,
    DeleteEdge,
    Directed,
    Insert,
    Isolate,
    Remove,
    Reweight,
    ReweightEdge,
    Rollback,
    Root,
    TakeSnapshot,
    Tick,
    Undo,
    Vertex,
)
from streamgraph.records.results import Change, Edge, Snapshot
from streamgraph.structures.deletable_union_find import DeletableUnionFind
from streamgraph.structures.relation_union_find import RelationUnionFind
from streamgraph.structures.sparsification_tree import SparsificationTree
from streamgraph.structures.undoable_union_find import UndoableUnionFind

__all__ = [
    "COMPILED",
    "Change",
    "Checkpoint",
    "DeletableUnionFind",
    "Delete",
    "DeleteEdge",
    "Directed",
    "Edge",
    "Engine",
    "InputError",
    "Insert",
    "Isolate",
    "RelationUnionFind",
    "Remove",
    "Reweight",
    "ReweightEdge",
    "Rollback",
    "Root",
    "Snapshot",
    "SparsificationTree",
    "StreamGraphError",
    "TakeSnapshot",
    "Tick",
    "Undo",
    "UndoableUnionFind",
    "Vertex",
    "areplay",
    "replay",
    "snapshots_at",
]
