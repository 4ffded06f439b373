"""Seeded workloads. The same arguments give the same rows on every machine and every Python."""

import inspect
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from streamgraph.errors import BadTypeError, BadValueError, brief
from streamgraph.records import ops
from streamgraph.records.batch import Row
from streamgraph.records.quantities import checked_count
from streamgraph.stress.generators import shapes, storms
from streamgraph.stress.generators.parts import Dice, Shape

LEAST_VERTICES = 4


@dataclass(frozen=True)
class Generator:
    shape: Callable[..., Shape]
    stresses: str


SCENARIOS = {
    "churn": Generator(shapes.Churn, "the common case: a random graph of 4N edges, with random deletes and inserts"),
    "dense": Generator(shapes.Dense, "replacement search among many spare edges: 100N random edges"),
    "grid": Generator(shapes.Grid, "long tree paths and few spare edges: 80% of a square grid"),
    "bridge": Generator(shapes.Bridge, "huge splits and merges: one edge comes and goes between two random halves"),
    "bridges": Generator(shapes.Bridges, "rare replacements across a huge cut: up to eight bridges, lightest cut"),
    "ring": Generator(shapes.Ring, "a tree as deep as it can be, split by every delete: a cycle less one edge"),
    "hubs": Generator(storms.Hubs, "many cuts in one update: isolating the hubs of a scale-free graph"),
    "undo": Generator(storms.Undo, "the history: storms of deep undos and nested rollbacks"),
    "window": Generator(storms.Window, "first in, first out: timed inserts, each deleted 4N inserts later"),
    "cycles": Generator(shapes.Cycles, "the directed tree from vertex 0: cycles nested N deep"),
}


@dataclass(frozen=True)
class Workload:
    """`setup` is the first edges, and `updates` what follows, with any checkpoints. Every row's line is 0."""

    setup: Iterator[Row]
    updates: Iterator[Row]
    directed: bool

    def log(self) -> Iterator[Row]:
        if self.directed:
            yield ops.DIRECTED, 0, 0, 0, None, None
        yield from self.setup
        yield from self.updates


def generate(scenario: str, vertices: int, updates: int, seed: int, **shape: Any) -> Workload:
    """A workload on the labels 0..vertices-1. The keywords are those of the scenario's class."""
    if scenario not in SCENARIOS:
        raise BadValueError(f"there is no scenario {brief(scenario)}: choose from {', '.join(SCENARIOS)}")
    _check_keywords(scenario, shape)
    vertices = checked_count(vertices, "vertices", LEAST_VERTICES)
    updates = checked_count(updates, "updates", 0)
    graph = SCENARIOS[scenario].shape(Dice(checked_count(seed, "the seed", 0)), vertices, **shape)
    setup = graph.setup()
    return Workload(setup, _first(updates, graph.updates(), setup), graph.directed)


def _check_keywords(scenario: str, shape: dict[str, Any]) -> None:
    parameters = inspect.signature(SCENARIOS[scenario].shape).parameters.values()
    defaults = {each.name: each.default for each in parameters if each.kind is each.KEYWORD_ONLY}
    for name, value in shape.items():
        if name not in defaults:
            known = f"only {', '.join(defaults)}" if defaults else "nor any other"
            raise BadValueError(f"{scenario} has no shape setting {brief(name)}, {known}")
        if isinstance(defaults[name], bool) and not isinstance(value, bool):
            raise BadTypeError(f"{name} must be true or false, not {brief(value)}")


def _first(count: int, rows: Iterator[Row], setup: Iterator[Row]) -> Iterator[Row]:
    deque(setup, 0)  # the updates build on all of it, read or not
    while count:
        row = next(rows)
        count -= row[0] <= ops.LAST_UPDATE
        yield row
