"""Seeded runs on graphs large enough for regions, covers, nested cycles and parked cores to come into play."""

import os
import random

import networkx as nx
import pytest
from checks import Mirror, check_forest, check_odd_cycle, check_tree, tiny, tuned_engine
from twin import Twin, total

from streamgraph import COMPILED, Engine

SEEDS = range(int(os.environ.get("STREAMGRAPH_SEEDS", 12 if COMPILED else 3)))
N = 36

SHAPES = {
    "random": lambda rng: (rng.randrange(N), rng.randrange(N)),
    "ring": lambda rng: (lambda v: (v, (v + 1) % N)[:: rng.choice((1, 1, -1))])(rng.randrange(N)),
    "ladder": lambda rng: (lambda v: (v, (v + rng.choice((-2, -1, 1, 2))) % N))(rng.randrange(N)),
    "clusters": lambda rng: (lambda v: (v, rng.randrange(N) if rng.random() < 0.08 else v % 4 + 4 * rng.randrange(9)))(
        rng.randrange(N)
    ),
    "nested": lambda rng: (lambda v: (v - 1, v) if rng.random() < 0.5 else (v, rng.randrange(v)))(rng.randrange(1, N)),
    "two-sided": lambda rng: (2 * rng.randrange(N // 2), 2 * rng.randrange(N // 2) + (rng.random() < 0.98)),
}
WEIGHTS = [
    lambda rng: rng.random(),
    lambda rng: rng.randrange(-2, 3),
    lambda rng: rng.choice((2**53, -(2**53) + 9)) - rng.randrange(9),
    lambda rng: rng.randrange(50) / 10,
    lambda rng: rng.choice((1e290, -1e290, 1e100, 1e16, rng.random(), rng.randrange(9), 10 ** -rng.uniform(0, 200))),
]


def churn(seed, shape, engine, twin, steps):
    """Yield after each batch of updates."""
    rng = random.Random(seed)
    weight = WEIGHTS[seed % len(WEIGHTS)]
    size = rng.choice((N, 2 * N, 4 * N))
    for _ in range(steps):
        for _ in range(rng.choice((1, 1, 1, 1, 2, 5)) if len(twin.edges) > size // 2 else size):
            edge = rng.choice(list(twin.edges.values())) if twin.edges else None
            chance = rng.random()
            if edge is None or chance < (0.6 if len(twin.edges) < size else 0.3):
                call = ("insert", *SHAPES[shape](rng), weight(rng))
            elif chance < 0.82:
                call = ("delete", *edge[:3])
            elif chance < 0.92:
                call = ("reweight_edge", edge.id, weight(rng))
            else:
                call = ("undo",) if chance < 0.98 else (rng.choice(("isolate", "remove_vertex")), edge.u)
            for graph in (engine, twin):
                getattr(graph, call[0])(*call[1:])
        yield rng


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("seed", SEEDS)
def test_forest_components_and_parity(shape, seed):
    tuning = tiny(("auto", "local", "sparsify")[seed % 5 % 3], least_batch=32, search_budget=1 + 20 * (seed % 2))
    engine, twin = tuned_engine(tuning, maximum=seed % 3 == 2), Twin(maximum=seed % 3 == 2)
    mirror = Mirror(engine) if seed % 3 == 1 else None
    for rng in churn(seed, shape, engine, twin, 150):
        check_forest(engine, twin)
        assert engine.is_bipartite() == twin.is_bipartite()
        assert mirror is None or mirror.forest == set(twin.msf())
        u, v = rng.choices(twin.vertices, k=2)
        members = next(members for members in twin.members() if u in members)
        assert (engine.connected(u, v), engine.component(u)) == (v in members, set(members))
        root = twin.vertices[0] if rng.random() < 0.9 else u
        component = engine.component(root)
        assert engine.dmst_weight(root) == total([edge for edge in twin.msf() if edge.u in component])
        if rng.random() < 0.1:
            check_odd_cycle(engine, twin)
            assert engine.bottleneck(u, v) == twin.bottleneck(u, v)


@pytest.mark.parametrize("shape", ["random", "ladder", "clusters", "nested"])
@pytest.mark.parametrize("seed", SEEDS)
def test_directed_tree(shape, seed):
    options = {"directed": True, "maximum": seed % 3 == 2}
    tuning = tiny("auto", least_batch=32, least_core=(2, 2, 100)[seed % 3], repair_budget=(50, 1)[seed % 5 == 4])
    engine, twin = tuned_engine(tuning, **options), Twin(**options)
    root = None
    for rng in churn(seed, shape, engine, twin, 100):
        if root not in twin.vertices or rng.random() < 0.1:
            root = rng.choice(twin.vertices)
        check_tree(engine, twin, root)


@pytest.mark.parametrize("seed", SEEDS)
def test_weights_of_any_size_give_the_best_tree_and_root(seed):
    rng = random.Random(seed)
    sizes = [(1e290, 1e100, 1e16), (2**53, 1e-5, 0.1), (1e-200, 1e-100, 1e-50)][seed % 3]
    engine, twin = tuned_engine(tiny("auto", repair_budget=20), directed=True), Twin(directed=True)
    for step in range(120):
        weight = rng.choice((*sizes, rng.random(), rng.randrange(3)))
        call = ("insert", rng.randrange(9) if step else 0, rng.randrange(9), weight)
        call = ("delete_edge", rng.choice(list(twin.edges))) if len(twin.edges) > 25 else call
        for graph in (engine, twin):
            getattr(graph, call[0])(*call[1:])
        check_tree(engine, twin, 0)
        if step % 8 == 0:
            assert (engine.dmst() and engine.dmst().root) == twin.best_root()


@pytest.mark.parametrize("strategy", ["auto", "local"])
@pytest.mark.parametrize("seed", SEEDS[:4])
def test_huge_cuts_between_clusters(seed, strategy):
    """A ring of clusters, whose links come and go: regions are founded, searched and forgotten, and budgets run out."""
    rng = random.Random(seed)
    tuning = tiny(strategy, least_batch=64, large_side=8, most_borders=16, search_budget=seed % 2)
    engine, twin = tuned_engine(tuning), Twin()
    inner = [(v, v - v % 40 + rng.randrange(40), rng.random()) for v in range(160) for _ in range(3)]
    for graph in (engine, twin):
        graph.insert_many(*zip(*inner, strict=True))
    for _ in range(120):
        for _ in range(rng.choice((1, 1, 1, 4))):
            links = [edge for edge in twin.edges.values() if edge.u // 40 != edge.v // 40]
            u = rng.randrange(160)
            call = ("insert", u, (u - u % 40 + 40 + rng.randrange(40)) % 160, 2 * rng.random())
            if rng.random() < len(links) / 14:
                call = ("delete_edge", min(links, key=lambda edge: edge.weight).id)
            elif rng.random() < 0.3:
                call = ("delete_edge", rng.choice(twin.msf()).id)
            for graph in (engine, twin):
                getattr(graph, call[0])(*call[1:])
        assert list(engine.msf().edges) == twin.msf()
        assert engine.component(u) == next(set(members) for members in twin.members() if u in members)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_repaired_tree_weighs_what_a_fresh_one_does(seed):
    """Large enough that most repairs lie away from the core path, and a few just shorten it."""
    rng, count = random.Random(seed), 100
    engine = tuned_engine(tiny("auto", least_batch=32, repair_budget=20), directed=True)
    live = [engine.insert(rng.randrange(count), rng.randrange(count), rng.random()) for _ in range(6 * count)]
    for step in range(1500 if COMPILED else 60):
        if step % 2:
            live.append(engine.insert(rng.randrange(count), rng.randrange(count), rng.random()))
        else:
            engine.delete_edge(live.pop(rng.randrange(len(live))))
        assert engine.dmst_weight(count // 2) == engine.copy().dmst_weight(count // 2)


def test_a_small_cycle_is_not_taken_for_the_giant():
    engine = Engine(directed=True)
    for first, size in ((0, 100), (100, 2000)):
        engine.insert_many(range(first, first + size), [*range(first + 1, first + size), first])
    engine.insert(5, 700, 9)
    assert (engine.dmst_weight(0), engine._answers.directed.solves) == (99 + 9 + 1999, 2)


@pytest.mark.parametrize("seed", range(4))
def test_networkx_is_of_the_same_opinion(seed):
    rng = random.Random(seed)
    engine = Engine(directed=True)
    for vertex in range(1, 25):
        engine.insert(rng.randrange(vertex), vertex, rng.randrange(100))
    for _ in range(8):
        for _ in range(12):
            engine.insert(rng.randrange(25), rng.randrange(1, 25), rng.randrange(-20, 100))
        graph = engine.to_networkx()
        assert engine.msf_weight == nx.minimum_spanning_tree(graph.to_undirected()).size("weight")
        assert engine.is_bipartite() == nx.is_bipartite(graph)
        graph.remove_edges_from(list(nx.selfloop_edges(graph, keys=True)))
        assert engine.dmst_weight(0) == nx.minimum_spanning_arborescence(graph).size("weight")
