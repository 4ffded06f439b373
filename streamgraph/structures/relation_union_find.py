# cython: initializedcheck=True, nonecheck=True
"""Union-find that knows how far apart its elements are, modulo k."""

from typing import SupportsIndex

from streamgraph.errors import BadValueError
from streamgraph.machine import tables
from streamgraph.records.quantities import checked_count
from streamgraph.structures import elements
from streamgraph.structures.undoable_union_find import UndoableUnionFind


class RelationUnionFind:
    """Facts of the form `b = a + d (mod modulus)` over `0..n-1`, with O(log n) operations and O(1) undo."""

    def __init__(self, n: int, modulus: int) -> None:
        if checked_count(modulus, "the modulus", 1) > 2**62:
            raise BadValueError("the modulus must be at most 2^62")
        sets = UndoableUnionFind(n)
        self.offsets = tables.int64s(n)  # of each element from its parent
        self.sets = sets
        self.modulus = modulus

    def __len__(self) -> int:
        return self.sets.length

    def __repr__(self) -> str:
        return f"<RelationUnionFind: {self.sets.length} elements modulo {self.modulus}>"

    def add(self) -> int:
        """Add an element related to no other and return it."""
        self._extend(self.sets.length + 1)
        return self.sets.length - 1

    def relate(self, a: SupportsIndex, b: SupportsIndex, d: SupportsIndex) -> bool:
        """Record `b = a + d`. If that contradicts what is known, change nothing and return False."""
        first = elements.checked(a, self.sets.length)
        second = elements.checked(b, self.sets.length)
        return self._relate(first, second, elements.residue(d, self.modulus))

    def offset(self, a: SupportsIndex, b: SupportsIndex) -> int | None:
        """The `d` with `b = a + d`, or None if nothing relates them."""
        first = elements.checked(a, self.sets.length)
        second = elements.checked(b, self.sets.length)
        if self.sets._root(first) != self.sets._root(second):
            return None
        return self._minus(self._from_root(second), self._from_root(first))

    def undo(self) -> None:
        """Take back the last `relate` call that returned True."""
        self.sets.undo()

    def _extend(self, length: int) -> None:
        if length > len(self.offsets):
            self.offsets = tables.grown(self.offsets, length)
        self.sets._extend(length)

    def _relate(self, a: int, b: int, d: int) -> bool:
        root_a = self.sets._root(a)
        root_b = self.sets._root(b)
        # root_b = root_a + gap
        gap = self._minus(d, self._minus(self._from_root(b), self._from_root(a)))
        if root_a == root_b and gap != 0:
            return False
        self.sets._reserve(1)
        absorbed = self.sets._join(root_a, root_b)
        if absorbed >= 0:
            self.offsets[absorbed] = gap if absorbed == root_b else self._minus(0, gap)
        return True

    def _from_root(self, element: int) -> int:
        total = 0
        while self.sets.links[element] > 0:
            total = self._minus(total, self.modulus - self.offsets[element])
            element = self.sets.links[element] - 1
        return total

    def _minus(self, a: int, b: int) -> int:
        return a - b if a >= b else a - b + self.modulus
