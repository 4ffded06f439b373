"""A balanced tree of merges over a changing collection of values."""

import operator
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from streamgraph.errors import BadTypeError, NotFoundError, brief

Value = TypeVar("Value")


class SparsificationTree(Generic[Value]):
    """The merge of all values held, kept at O(log n) merges for each change.

    `merge(a, b)` must be associative and commutative, and must leave its arguments alone. It needs no inverse and no
    identity. Changes only mark their path; `summary` does the merging.
    """

    def __init__(self, merge: Callable[[Value, Value], Value]) -> None:
        if not callable(merge):
            raise BadTypeError(f"merge must be a function of two values, not {brief(merge)}")
        self._merge = merge
        # A refresh stops climbing where this says that a node's result is as it was.
        self._same: Callable[[Value, Value], bool] = operator.is_
        # A complete binary tree in heap order from index 1: with n leaves, they are the nodes n..2n-1.
        self._values: list[Any] = [None]
        self._node_of: dict[int, int] = {}
        self._handle_at: dict[int, int] = {}
        self._stale: set[int] = set()
        self._next_handle = 0

    def __len__(self) -> int:
        return len(self._node_of)

    def __repr__(self) -> str:
        return f"<SparsificationTree of {len(self)} values>"

    def insert(self, value: Value) -> int:
        """Add a value and return its handle."""
        leaves = len(self)
        if leaves:
            # The shallowest leaf moves down a level, to stand beside the new one.
            self._add_leaf(self._handle_at.pop(leaves), self._values[leaves])
        self._add_leaf(self._next_handle, value)
        self._next_handle += 1
        return self._next_handle - 1

    def remove(self, handle: int) -> None:
        """Remove the value that `insert` gave this handle for."""
        if not isinstance(handle, int) or handle not in self._node_of:
            raise NotFoundError(f"there is no value with the handle {brief(handle)}")
        hole = self._node_of.pop(handle)
        last, value = self._pop_leaf()
        if last != handle:
            self._place(hole, last, value)
        if self._node_of:
            # The last leaf's sibling is now an only child, and takes their parent's place.
            self._stale.discard(len(self))
            self._place(len(self), *self._pop_leaf())

    def summary(self) -> Value | None:
        """The merge of all values, or None if there are none."""
        while self._stale:
            deepest = max(self._stale).bit_length()
            for node in [node for node in self._stale if node.bit_length() == deepest]:
                self._refresh(node)
        return self._values[1] if self._node_of else None

    def _replace(self, handle: int, value: Value) -> None:
        self._store(self._node_of[handle], value)

    def _refresh(self, node: int) -> None:
        self._store(node, self._merge(self._values[2 * node], self._values[2 * node + 1]))
        self._stale.remove(node)

    def _store(self, node: int, value: Value) -> None:
        if not self._same(self._values[node], value):
            self._values[node] = value
            self._mark_parent(node)

    def _add_leaf(self, handle: int, value: Value) -> None:
        self._values.append(value)
        self._place(len(self._values) - 1, handle, value)

    def _pop_leaf(self) -> tuple[int, Value]:
        return self._handle_at.pop(len(self._values) - 1), self._values.pop()

    def _place(self, node: int, handle: int, value: Value) -> None:
        self._values[node] = value
        self._node_of[handle] = node
        self._handle_at[node] = handle
        self._mark_parent(node)

    def _mark_parent(self, node: int) -> None:
        if node > 1:
            self._stale.add(node // 2)

    def _check(self) -> None:
        leaves = len(self)
        assert sorted(self._handle_at) == list(range(leaves, 2 * leaves)), "leaves fill the last places"
        assert all(self._node_of[handle] == node for node, handle in self._handle_at.items()), "handles"
        assert all(1 <= node < leaves for node in self._stale), "only inner nodes go stale"
        for node in set(range(1, leaves)) - self._stale:
            merged = self._merge(self._values[2 * node], self._values[2 * node + 1])
            assert self._same(merged, self._values[node]) or merged == self._values[node], "merged value"
