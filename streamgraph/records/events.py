"""The lines of an update log, as Python values."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any

from streamgraph.errors import BadTypeError, brief
from streamgraph.records import ops
from streamgraph.records.quantities import checked_count, checked_weight

Time = float | None


@dataclass(frozen=True, slots=True)
class Insert:
    """Add an edge."""

    u: Hashable
    v: Hashable
    weight: float = 1
    time: Time = None


@dataclass(frozen=True, slots=True)
class Delete:
    """Remove the oldest live edge of a pair; with a weight, the oldest of that weight."""

    u: Hashable
    v: Hashable
    weight: float | None = None
    time: Time = None


@dataclass(frozen=True, slots=True)
class Reweight:
    """Change the weight of the oldest live edge of a pair."""

    u: Hashable
    v: Hashable
    weight: float
    time: Time = None


@dataclass(frozen=True, slots=True)
class DeleteEdge:
    """Remove the edge with this id."""

    id: int
    time: Time = None


@dataclass(frozen=True, slots=True)
class ReweightEdge:
    """Change the weight of the edge with this id."""

    id: int
    weight: float
    time: Time = None


@dataclass(frozen=True, slots=True)
class Isolate:
    """Remove all edges of a vertex."""

    v: Hashable
    time: Time = None


@dataclass(frozen=True, slots=True)
class Vertex:
    """Add a vertex, unless it is there."""

    v: Hashable
    time: Time = None


@dataclass(frozen=True, slots=True)
class Remove:
    """Remove a vertex with its edges."""

    v: Hashable
    time: Time = None


@dataclass(frozen=True, slots=True)
class Undo:
    """Take back the last `count` updates that still stand."""

    count: int = 1
    time: Time = None


@dataclass(frozen=True, slots=True)
class Checkpoint:
    """Name this point in the history."""

    name: Hashable
    time: Time = None


@dataclass(frozen=True, slots=True)
class Rollback:
    """Undo back to a checkpoint."""

    name: Hashable
    time: Time = None


@dataclass(frozen=True, slots=True)
class TakeSnapshot:
    """The log's `snapshot`. `Snapshot` is what it gives."""

    name: str | None = None
    time: Time = None


@dataclass(frozen=True, slots=True)
class Root:
    """Give snapshots the directed tree from this vertex."""

    v: Hashable
    time: Time = None


@dataclass(frozen=True, slots=True)
class Directed:
    """Make the graph directed; only before the first update."""

    time: Time = None


@dataclass(frozen=True, slots=True)
class Tick:
    """Only move the clock."""

    time: float


Event = (
    Insert
    | Delete
    | Reweight
    | DeleteEdge
    | ReweightEdge
    | Isolate
    | Vertex
    | Remove
    | Undo
    | Checkpoint
    | Rollback
    | TakeSnapshot
    | Root
    | Directed
    | Tick
)
Operands = tuple[int, Any, Any, float | None]


def operands(event: Any) -> Operands:
    """An event's op, u, v and weight as a batch holds them, after checking all but its time."""
    op, u, v, weight = _unchecked(event)
    if weight is not None or op in (ops.INSERT, ops.REWEIGHT, ops.REWEIGHT_EDGE):
        weight = checked_weight(weight)
    try:
        hash((u, v))
    except TypeError:
        raise BadTypeError(f"{brief(event)} has a label or name that is not hashable") from None
    return op, u, v, weight


def _unchecked(event: Any) -> Operands:
    match event:
        case Insert():
            return ops.INSERT, event.u, event.v, event.weight
        case Delete():
            return ops.DELETE, event.u, event.v, event.weight
        case Reweight():
            return ops.REWEIGHT, event.u, event.v, event.weight
        case DeleteEdge():
            return ops.DELETE_EDGE, checked_count(event.id, "an edge id", 0), 0, None
        case ReweightEdge():
            return ops.REWEIGHT_EDGE, checked_count(event.id, "an edge id", 0), 0, event.weight
        case Isolate():
            return ops.ISOLATE, event.v, 0, None
        case Vertex():
            return ops.VERTEX, event.v, 0, None
        case Remove():
            return ops.REMOVE, event.v, 0, None
        case Undo():
            return ops.UNDO, checked_count(event.count, "the number of updates to undo", 1), 0, None
        case Checkpoint():
            return ops.CHECKPOINT, event.name, 0, None
        case Rollback():
            return ops.ROLLBACK, event.name, 0, None
        case TakeSnapshot():
            return ops.SNAPSHOT, event.name, 0, None
        case Root():
            return ops.ROOT, event.v, 0, None
        case Directed():
            return ops.DIRECTED, 0, 0, None
        case Tick():
            return ops.TICK, 0, 0, None
    raise BadTypeError(f"{brief(event)} is not an event such as Insert(u, v) or Delete(u, v)")
