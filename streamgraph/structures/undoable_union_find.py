# cython: initializedcheck=True
"""Union-find whose unions can be taken back."""

from __future__ import annotations

from typing import SupportsIndex

from streamgraph.errors import HistoryError
from streamgraph.machine import tables
from streamgraph.machine.tables import Int32, Record, record
from streamgraph.records.quantities import checked_count
from streamgraph.structures import elements


@record
class Union(Record):
    absorbed: Int32  # the root that went under another, or -1 if the call joined nothing
    link: Int32  # its link before


class UndoableUnionFind:
    """Disjoint sets over `0..n-1`, with O(log n) union and O(1) undo.

    Union is by size. There is no path compression, since undo would void its amortised bound.
    """

    def __init__(self, n: int = 0) -> None:
        # A positive link is the parent plus one. Any other marks a root and is one minus the size of its set,
        # so that a zero-filled table is all singletons.
        self.links = tables.int32s(checked_count(n, "n", 0))
        self.unions = tables.records(Union, 0)
        self.depth = 0
        self.length = self.sets = n

    def __len__(self) -> int:
        return self.length

    def __repr__(self) -> str:
        return f"<UndoableUnionFind: {self.length} elements in {self.sets} sets>"

    @property
    def count(self) -> int:
        """The number of sets."""
        return self.sets

    def add(self) -> int:
        """Add an element in a set of its own and return it. Undo does not remove it."""
        self._extend(self.length + 1)
        return self.length - 1

    def union(self, a: SupportsIndex, b: SupportsIndex) -> bool:
        """Join the sets of `a` and `b`; False if they were one already."""
        first = self._root(elements.checked(a, self.length))
        second = self._root(elements.checked(b, self.length))
        self._reserve(1)
        return self._join(first, second) >= 0

    def connected(self, a: SupportsIndex, b: SupportsIndex) -> bool:
        """Whether `a` and `b` are in one set."""
        return self._root(elements.checked(a, self.length)) == self._root(elements.checked(b, self.length))

    def size(self, a: SupportsIndex) -> int:
        """The number of elements in the set of `a`."""
        return self._size(self._root(elements.checked(a, self.length)))

    def undo(self) -> None:
        """Take back the last `union` call, even one that joined nothing."""
        if self.depth == 0:
            raise HistoryError("there is nothing to undo")
        self._rewind(self.depth - 1)

    def checkpoint(self) -> int:
        """A mark for `rollback`: the number of `union` calls that stand."""
        return self.depth

    def rollback(self, mark: int) -> None:
        """Undo back to a checkpoint."""
        if checked_count(mark, "a mark", 0) > self.depth:
            raise HistoryError(f"cannot roll back to {mark}: only {self.depth} unions stand")
        self._rewind(mark)

    def _extend(self, length: int) -> None:
        if length > self.length:
            if length > len(self.links):
                self.links = tables.grown(self.links, length)
            self.sets += length - self.length
            self.length = length

    def _reserve(self, unions: int) -> None:
        if self.depth + unions > len(self.unions):
            self.unions = tables.grown(self.unions, self.depth + unions)

    def _root(self, element: int) -> int:
        while self.links[element] > 0:
            element = self.links[element] - 1
        return element

    def _size(self, root: int) -> int:
        return 1 - self.links[root]

    def _join(self, first: int, second: int) -> int:
        """Join two roots, with room reserved. Returns the one that stopped being a root, or -1."""
        self.depth += 1
        if first == second:
            self.unions[self.depth - 1].absorbed = -1
            return -1
        if self.links[first] > self.links[second]:
            first, second = second, first
        self.unions[self.depth - 1].absorbed = second
        self.unions[self.depth - 1].link = self.links[second]
        self.links[first] += self.links[second] - 1
        self.links[second] = first + 1
        self.sets -= 1
        return second

    def _rewind(self, depth: int) -> None:
        while self.depth > depth:
            self.depth -= 1
            union = self.unions[self.depth]
            if union.absorbed >= 0:
                self.links[self.links[union.absorbed] - 1] -= union.link - 1
                self.links[union.absorbed] = union.link
                self.sets += 1

    def _check(self) -> None:
        sizes = [0] * self.length
        for element in range(self.length):
            sizes[self._root(element)] += 1
        roots = [element for element in range(self.length) if self.links[element] <= 0]
        assert len(roots) == self.sets, "set count"
        for root in roots:
            assert sizes[root] == self._size(root), "set size"
