# cython: initializedcheck=True
"""Union-find with deletions (Kaplan, Shafrir and Tarjan)."""

from __future__ import annotations

from typing import SupportsIndex

from streamgraph.errors import BadIndexError
from streamgraph.machine import tables
from streamgraph.machine.tables import Int32, Record, record
from streamgraph.records.quantities import checked_count
from streamgraph.structures import elements


@record
class Node(Record):
    parent: Int32
    element: Int32  # -1 when vacant
    next: Int32  # round the nodes of the set, or down the free list
    live: Int32  # at a root: the elements of the set
    total: Int32  # at a root: its nodes, vacant ones too


class DeletableUnionFind:
    """Disjoint sets over `0..n-1` that elements can leave, with near O(1) amortised operations.

    An element that leaves makes its node vacant, and a set is rebuilt when half of it is vacant. So there are never
    more than two nodes for each live element.
    """

    def __init__(self, n: int = 0) -> None:
        self.nodes = tables.records(Node, checked_count(n, "n", 0))
        self.node_of = tables.int32s(n)  # -1 once deleted
        self.free = -1
        self.used = self.length = self.live = self.sets = 0
        self._extend(n)

    def __len__(self) -> int:
        return self.live

    def __repr__(self) -> str:
        return f"<DeletableUnionFind: {self.live} elements in {self.sets} sets>"

    @property
    def count(self) -> int:
        """The number of sets."""
        return self.sets

    def add(self) -> int:
        """Add an element in a set of its own and return it. Deleted numbers are not used again."""
        self._extend(self.length + 1)
        return self.length - 1

    def union(self, a: SupportsIndex, b: SupportsIndex) -> bool:
        """Join the sets of `a` and `b`; False if they were one already."""
        return self._union(self._checked(a), self._checked(b))

    def connected(self, a: SupportsIndex, b: SupportsIndex) -> bool:
        """Whether `a` and `b` are in one set."""
        first = self._checked(a)
        second = self._checked(b)
        return self._root(first) == self._root(second)

    def size(self, a: SupportsIndex) -> int:
        """The number of elements in the set of `a`."""
        return self._size(self._checked(a))

    def members(self, a: SupportsIndex) -> frozenset[int]:
        """The elements in the set of `a`, in time for their number."""
        return frozenset(self._members(self._checked(a)))

    def delete(self, a: SupportsIndex) -> None:
        """Remove `a` for good. The rest of its set stays together."""
        self._vacate(self._checked(a))

    def isolate(self, a: SupportsIndex) -> None:
        """Move `a` to a set of its own. The rest of its set stays together."""
        self._isolate(self._checked(a))

    def _checked(self, element: SupportsIndex) -> int:
        index = elements.checked(element, self.length)
        if self.node_of[index] < 0:
            raise BadIndexError(f"element {index} has been deleted")
        return index

    def _extend(self, length: int) -> None:
        if length > self.length:
            if length > len(self.node_of):
                self.node_of = tables.grown(self.node_of, length)
            self._reserve(length - self.length)
            for element in range(self.length, length):
                self._make_set(element)
            self.length = length

    def _reserve(self, nodes: int) -> None:
        if self.used + nodes > len(self.nodes):
            self.nodes = tables.grown(self.nodes, self.used + nodes)

    def _make_set(self, element: int) -> None:
        node = self.free
        if node >= 0:
            self.free = self.nodes[node].next
        else:
            node = self.used
            self.used += 1
        self.nodes[node].parent = self.nodes[node].next = node
        self.nodes[node].element = element
        self.nodes[node].live = self.nodes[node].total = 1
        self.node_of[element] = node
        self.live += 1
        self.sets += 1

    def _root(self, element: int) -> int:
        node = self.node_of[element]
        while self.nodes[node].parent != node:
            self.nodes[node].parent = self.nodes[self.nodes[node].parent].parent
            node = self.nodes[node].parent
        return node

    def _size(self, element: int) -> int:
        return self.nodes[self._root(element)].live

    def _union(self, a: int, b: int) -> bool:
        big = self._root(a)
        small = self._root(b)
        if big == small:
            return False
        if self.nodes[big].total < self.nodes[small].total:
            big, small = small, big
        self.nodes[small].parent = big
        self.nodes[big].live += self.nodes[small].live
        self.nodes[big].total += self.nodes[small].total
        self.nodes[big].next, self.nodes[small].next = self.nodes[small].next, self.nodes[big].next
        self.sets -= 1
        return True

    def _members(self, element: int) -> list[int]:
        found = [element]
        start = self.node_of[element]
        node = self.nodes[start].next
        while node != start:
            if self.nodes[node].element >= 0:
                found.append(self.nodes[node].element)
            node = self.nodes[node].next
        return found

    def _isolate(self, element: int) -> None:
        self._reserve(1)
        self._vacate(element)
        self._make_set(element)

    def _vacate(self, element: int) -> None:
        root = self._root(element)
        self.nodes[self.node_of[element]].element = -1
        self.node_of[element] = -1
        self.nodes[root].live -= 1
        self.live -= 1
        if 2 * self.nodes[root].live <= self.nodes[root].total:
            self._rebuild(root)

    def _rebuild(self, old_root: int) -> None:
        """Free the set's vacant nodes and hang the others straight under one of them."""
        live = self.nodes[old_root].live
        root = -1
        following = old_root
        for _ in range(self.nodes[old_root].total):
            node = following
            following = self.nodes[node].next
            if self.nodes[node].element < 0:
                self.nodes[node].next = self.free
                self.free = node
            elif root < 0:
                root = node
                self.nodes[root].parent = self.nodes[root].next = root
                self.nodes[root].live = self.nodes[root].total = live
            else:
                self.nodes[node].parent = root
                self.nodes[node].next = self.nodes[root].next
                self.nodes[root].next = node
        if root < 0:
            self.sets -= 1

    def _check(self) -> None:
        sets: dict[int, list[int]] = {}
        for element in range(self.length):
            if self.node_of[element] >= 0:
                sets.setdefault(self._root(element), []).append(element)
        assert len(sets) == self.sets, "set count"
        assert self.used <= 2 * self.length, "nodes in use"
        for root, members in sets.items():
            assert sorted(self._members(members[0])) == members, "member ring"
            assert len(members) == self.nodes[root].live, "set size"
            assert self.nodes[root].total < 2 * len(members), "vacant share"
