"""The options of a replay, checked once for the command and for Python."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from typing import Any

from streamgraph.errors import BadTypeError, BadValueError, brief
from streamgraph.records.quantities import checked_count, checked_duration
from streamgraph.views.reporter import checked_show
from streamgraph.views.tuning import STRATEGIES, Tuning

ON_ERROR = ("stop", "skip")
REPEATS = ("keep", "replace")


@dataclass
class ReplayOptions:
    """All but the options of reading. After checking, durations are numbers and `show` is a tuple."""

    every: int | None = None
    interval: Any = None
    window: Any = None
    directed: bool = False
    maximum: bool = False
    root: Hashable = None
    best_root: bool = False
    show: Any = ()
    history: Any = 1_000_000
    repeats: str = "keep"
    on_error: str = "stop"
    strategy: str = "auto"
    verify: bool = False
    tuning: Tuning = field(init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        if self.every is not None:
            self.every = checked_count(self.every, "every", 1)
        if self.interval is not None:
            self.interval = checked_duration(self.interval, "interval")
        if self.window is not None:
            self.window = checked_duration(self.window, "window")
        self.history = None if self.history in (None, "all") else checked_count(self.history, "history", 0)
        self.show = checked_show(self.show)
        if not isinstance(self.root, Hashable):
            raise BadTypeError(f"the root {brief(self.root)} is not hashable")
        if self.best_root and self.root is not None:
            raise BadValueError("ask for a root or for the best root, not both")
        for name, choices in (("repeats", REPEATS), ("on_error", ON_ERROR), ("strategy", STRATEGIES)):
            if getattr(self, name) not in choices:
                raise BadValueError(f"{name} must be one of {', '.join(choices)}, not {brief(getattr(self, name))}")
        self.tuning = Tuning(self.strategy)
