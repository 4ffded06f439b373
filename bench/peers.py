"""What people do today. Each peer returns two functions: the call to time, and the weight of its result."""

import math


def scipy_matrix(vertices, edges):
    from scipy.sparse import csr_array

    us, vs, weights = zip(*edges, strict=True)
    return csr_array((weights, (us, vs)), shape=(vertices, vertices))


def scipy(vertices, edges):
    from scipy.sparse.csgraph import minimum_spanning_tree

    matrix = scipy_matrix(vertices, edges)
    return lambda: minimum_spanning_tree(matrix), lambda tree: math.fsum(tree.data)


def rustworkx(vertices, edges):
    import rustworkx as rx

    graph = rx.PyGraph()
    graph.add_nodes_from(range(vertices))
    graph.add_edges_from(edges)
    return lambda: rx.minimum_spanning_edges(graph, float), lambda tree: math.fsum(edge[2] for edge in tree)


def igraph(vertices, edges):
    import igraph as ig

    graph = ig.Graph(vertices, [edge[:2] for edge in edges])
    weights = [edge[2] for edge in edges]
    return lambda: graph.spanning_tree(weights, return_tree=False), lambda ids: math.fsum(weights[at] for at in ids)


def networkx(vertices, edges):
    import networkx as nx

    graph = nx.Graph()
    graph.add_weighted_edges_from(edges)
    return lambda: list(nx.minimum_spanning_edges(graph)), lambda tree: math.fsum(edge[2]["weight"] for edge in tree)


class RecomputingNetwork:
    """As much of `Engine` as scenarios/link_failure.py uses, recomputed with NetworkX once after each change."""

    def __init__(self):
        import networkx

        self.networkx = networkx
        self.graph = networkx.Graph()
        self.forest = None

    def insert(self, u, v, weight):
        self._set_weights(u, v, [*self._weights(u, v), weight])

    def delete(self, u, v, weight):
        weights = self._weights(u, v)
        weights.remove(weight)
        self._set_weights(u, v, weights)

    @property
    def msf_weight(self):
        return sum(data["weight"] for _, _, data in self._forest())

    @property
    def component_count(self):
        return len(self.graph) - len(self._forest())

    def _weights(self, u, v):
        return self.graph.get_edge_data(u, v, {"weights": []})["weights"]

    def _set_weights(self, u, v, weights):
        if weights:
            self.graph.add_edge(u, v, weight=min(weights), weights=weights)
        else:
            self.graph.remove_edge(u, v)
        self.forest = None

    def _forest(self):
        if self.forest is None:
            self.forest = list(self.networkx.minimum_spanning_edges(self.graph))
        return self.forest
