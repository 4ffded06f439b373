"""The best directed tree of a directed graph, kept across updates and changes of root."""

import math

from streamgraph.algorithms.contraction import Contraction
from streamgraph.graph.graph import Graph
from streamgraph.machine import intrinsics, tables, wide
from streamgraph.structures.contraction_tree import ContractionTree
from streamgraph.structures.edge_run import EdgeRow
from streamgraph.structures.int_stack import IntStack
from streamgraph.views.directed.core_path import CorePath
from streamgraph.views.directed.repair import Repair
from streamgraph.views.tuning import Tuning

# Repairs may do this many budgets' worth of work before a fresh solve picks a new core.
_BUDGETS_PER_SOLVE = 8
_RIVAL_FACTOR = 16
_NEVER = tables.MAX_ROWS


class DirectedView:
    """After `catch_up(root)`, `tree` holds the answer: its weight, the vertices reached, and the arc into each.

    A contraction tree is deep: one giant node swallows the graph a cycle at a time, and undoing the contractions above
    a vertex would undo most of the work. So the giant's central vertex, the *core*, is *parked*: it chooses no arc,
    and chains of chosen arcs may end at it as they do at the root. What remains are small nodes, which are cheap to
    repair, and the best tree is theirs plus a shortest path from the root to the core.
    """

    def __init__(self, graph: Graph, tuning: Tuning) -> None:
        self.store = graph.store
        self.vertices = graph.vertices
        self.incidence = graph.incidence
        self.least_core = tuning.least_core
        self.least_batch = tuning.least_batch
        self.repair_budget = tuning.repair_budget
        self.feed = self.store.new_feed()
        self.reached = IntStack()
        self.solves = self.rerooting_work = 0
        self.sources = tables.int32s(2)
        self.best = -1
        self.best_as_of = (-1, -1)

    def catch_up(self, root: int) -> None:
        if not self.feed.lost and self.feed.before.count == 0 and root == self.root:
            self.tree.extend(self.vertices.used, self.store.used)
            return
        lost, self.feed.lost = self.feed.lost, True  # left so if this is interrupted
        self.incidence.catch_up(self.vertices.used)
        if lost or self.feed.before.count:
            self.rerooting_work = 0
        # Once changes of root have cost as much as a full contraction, make one: it serves any root in O(n).
        in_full = self.rerooting_work > self._size()
        if lost or in_full or not self._update(root):
            self._solve(root, in_full)
        self._restart_feed()

    def best_root(self) -> int:
        """The root of the best spanning tree, or -1 if no vertex reaches all."""
        state = (self.store.version, self.vertices.version)
        if state != self.best_as_of:
            self.incidence.catch_up(self.vertices.used)
            if self._has_two_sources():
                return -1
            self.feed.lost = True
            self._begin()
            for vertex in range(self.vertices.used):
                if self.vertices.arrival[vertex]:
                    self.tree.admit(vertex)
            self._contract(_NEVER)
            self.best = self._best_in_source()
            if self.best >= 0:
                self._expand(self.best)
                self._restart_feed()
            self.best_as_of = state
        return self.best

    def _has_two_sources(self) -> bool:
        """The usual reason why no root spans. The search starts where it last succeeded, so it is usually O(1)."""
        found = 0
        for step in range(self.vertices.used + 2):
            candidate = self.sources[step] if step < 2 else step - 2
            if self._is_source(candidate) and (found == 0 or candidate != self.sources[0]):
                self.sources[found] = candidate
                found += 1
                if found == 2:
                    return True
        return False

    def _is_source(self, vertex: int) -> bool:
        is_live = vertex < self.vertices.used and self.vertices.arrival[vertex] > 0
        return is_live and self.incidence.lists.length(2 * vertex + 1) == 0

    def _size(self) -> int:
        return intrinsics.widen(self.store.count) + self.vertices.used

    def _restart_feed(self) -> None:
        self.store.restart(self.feed, self.least_batch + self._size() // 16)

    # From scratch

    def _solve(self, root: int, in_full: bool) -> None:
        self.rerooting_work = 0
        park_from = _NEVER if in_full else max(self.least_core, 2 * math.isqrt(self.vertices.count))
        self._begin()
        self._reach_from(root)
        if not self._contract(park_from):
            self._solve(root, True)
            return
        self._expand(root)
        if self.parked >= 0:
            self._renew_path()

    def _begin(self) -> None:
        self.solves += 1
        self.tree = ContractionTree()
        self.tree.extend(self.vertices.used, self.store.used)
        self.repair = Repair(self.tree, self.incidence.lists, self.store)
        self.path = CorePath(self.tree, self.incidence.lists, self.store)
        self.repair.reserve()
        self.path.reserve()

    def _reach_from(self, start: int) -> None:
        """Include what a vertex reaches, and list the newcomers in `reached`."""
        lists = self.incidence.lists
        self.reached.count = 0
        self.reached.push(start)
        self.tree.admit(start)
        done = 0
        while done < self.reached.count and self.tree.included < self.vertices.used:
            block = lists.blocks[2 * self.reached.items[done]]
            done += 1
            for place in range(block.start, block.end):
                if self.tree.top[lists.entries[place].other] < 0:
                    self.tree.admit(lists.entries[place].other)
                    self.reached.push(lists.entries[place].other)

    def _contract(self, park_from: int) -> bool:
        """False if the node that was parked proved not to be the giant."""
        contraction = Contraction(self.tree, self.incidence.lists, self.store.count)
        contraction.run(park_from)
        self.parked = contraction.parked
        self.core = contraction.core if contraction.core_size >= self.least_core else -1
        if self.parked >= 0:
            if contraction.core != self.parked and contraction.core_size > _RIVAL_FACTOR * park_from:
                return False
            self.core = self.parked
            self.tree.reopen(self.parked, IntStack())
        for node in range(2 * self.tree.vertices):
            if self._is_included_top(node):
                self.tree.settle(node)
        return True

    def _is_included_top(self, node: int) -> bool:
        return self.tree.is_top(node) and (node & 1 == 1 or self.tree.top[node >> 1] >= 0)

    def _expand(self, root: int) -> None:
        self.root = root
        for node in range(2 * self.tree.vertices):
            if self._is_included_top(node):
                self.repair.restore(node, root)

    def _best_in_source(self) -> int:
        """Spanning roots lie in the one node that no arc enters. A root saves the prices of the nodes above it."""
        best = -1
        for vertex in range(self.tree.vertices):
            top = self.tree.top[vertex]
            if top < 0 or self.tree.nodes[top].slot >= 0:
                continue
            if best >= 0 and top != self.tree.top[best]:
                return -1
            if best < 0 or self._is_better_root(vertex, best):
                best = vertex
        return best

    def _is_better_root(self, vertex: int, rival: int) -> bool:
        ours = self.tree.nodes[2 * vertex].offset
        theirs = self.tree.nodes[2 * rival].offset
        earlier = self.vertices.arrival[vertex] < self.vertices.arrival[rival]
        return wide.less(theirs, ours) or (earlier and not wide.less(ours, theirs))

    # Under change

    def _update(self, root: int) -> bool:
        """Take in the feed, then the root. False if that takes a fresh solve."""
        self.tree.extend(self.vertices.used, self.store.used)
        self.repair.lists = self.path.lists = self.incidence.lists
        self.repair.reserve()
        self.path.reserve()
        self.path_is_stale = root != self.root
        self._find_damage()
        if self.repair.broken.count or self.repair.open.count:
            if self.parked != self.core:
                self.path_is_stale = True
                self.parked = self.core
                self.repair.broken.push(self.core)
            budget = self.repair_budget * self._size()
            if not self.repair.run(self.root, self.parked, min(self.repair.work + budget, _BUDGETS_PER_SOLVE * budget)):
                return False
            self.path_is_stale = self.path_is_stale or not self.path.survives(
                self.repair.old_tops, self.repair.new_tops
            )
        if root != self.root and not self._move_root(root):
            return False
        return self.parked < 0 or not self.path_is_stale or self._renew_path()

    def _find_damage(self) -> None:
        changes = self.feed.before
        for index in range(changes.count):
            before = changes.edges[index]
            if self.store.went(before):
                self.path_is_stale |= self.tree.arrivals[before.v].slot == before.slot
                if self.tree.is_chosen(before.slot):
                    self.repair.broken.push(before.v)
        for index in range(changes.count):
            arc = self.store.edges[changes.edges[index].slot]
            if self.store.came(changes.edges[index]) and self.tree.top[arc.u] >= 0:
                if self.tree.top[arc.v] >= 0:
                    self._test_arc(arc)
                else:
                    self._extend_reach(arc.v)

    def _test_arc(self, arc: EdgeRow) -> None:
        if arc.u != arc.v and arc.v != self.parked and self.tree.undercuts(arc):
            self.repair.broken.push(arc.v)
        self.path_is_stale |= self.path.may_shorten(arc)

    def _extend_reach(self, start: int) -> None:
        lists = self.incidence.lists
        self._reach_from(start)
        for index in range(self.reached.count):
            self.repair.open.push(self.reached.items[index])
            block = lists.blocks[2 * self.reached.items[index]]
            for place in range(block.start, block.end):
                self._test_arc(self.store.edges[lists.entries[place].half >> 1])

    def _move_root(self, root: int) -> bool:
        """A new root must reach what the old one did: from within the node that no arc enters, or through the core."""
        old_top = self.tree.top[self.root]
        in_source = self.tree.nodes[old_top].slot < 0 and self.root != self.parked
        if self.tree.top[root] < 0 or (in_source and self.tree.top[root] != old_top):
            return False
        self.repair.restore(old_top, root)
        self.root = root
        return True

    def _renew_path(self) -> bool:
        entered = self.path.heads
        for index in range(entered.count):
            entered.items[index] = self.tree.top[entered.items[index]]
        self.repair.keep_distinct_tops(entered)
        while entered.count:
            self.repair.restore(entered.pop(), self.root)
        self.tree.expand(self.tree.top[self.root], self.root, -1, 0.0)
        found = self.path.find(self.root, self.parked)
        self.rerooting_work += self.path.work
        return found

    def _check(self) -> None:
        """The certificate holds: chosen arcs are live, and no arc has a negative reduced cost."""
        for node in range(2 * self.tree.vertices):
            slot = self.tree.nodes[node].slot
            assert slot < 0 or self.store.edges[slot].weight == self.tree.nodes[node].weight, "chosen arcs"
        for slot in range(self.store.used):
            arc = self.store.edges[slot]
            if arc.id >= 0 and self.tree.top[arc.u] >= 0:
                assert self.tree.top[arc.v] >= 0, "reachability"
                assert arc.v in (arc.u, self.parked) or not self.tree.undercuts(arc), "reduced costs"
