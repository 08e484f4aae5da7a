"""Vertex covers of graphs with cliques, and the paper's applications, proved beside HiGHS's MIP."""

from collections.abc import Iterable
from itertools import combinations, product
from pathlib import Path
from random import Random

import networkx as nx
from bench import Bench, Table, leaves_of, require_same
from measure import run_highs

import partialcover as pc

MIP_SECONDS = 60


def overlapping_cliques(vertices: int, seed: int) -> list[tuple[int, int]]:
    """One clique of 3 to 12 vertices for every five vertices, each among 40 that lie together."""
    random, edges = Random(seed), set[tuple[int, int]]()
    for _ in range(vertices // 5):
        start = random.randrange(vertices - 40)
        members = random.sample(range(start, start + 40), random.randint(3, 12))
        edges.update(combinations(sorted(members), 2))
    return sorted(edges)


def cliques(bench: Bench) -> Table:
    def written(name: str, edges: Iterable[tuple[int, int]]) -> tuple[str, Path, str]:
        (file := bench.folder / f"{name}.json").write_text(
            pc.to_json(pc.from_graph(list(edges), "vertex-cover"))
        )
        return name, file, "100%"

    graphs = [
        written(f"power law, {n:,} vertices", nx.powerlaw_cluster_graph(n, 2, 0.5, seed=1).edges)
        for n in (2000, 20_000)
    ]
    graphs += (written(f"cliques, {n:,} vertices", overlapping_cliques(n, 1)) for n in (1000, 9000))
    return _beside_highs(bench, graphs)


def exact_applications(bench: Bench) -> Table:
    runs = [("local-multicut", 3000, seed) for seed in (1225, 1234, 1241)]
    runs += product(["rectangle-stabbing"], (1000, 3000, 10_000), (0, 2))
    files = [
        (f"{family}, seed {seed}", bench.file(family, size, seed), "80%")
        for family, size, seed in runs
    ]
    return _beside_highs(bench, files)


def _beside_highs(bench: Bench, files: Iterable[tuple[str, Path, str]]) -> Table:
    yield ["Instance", "Elements", "Optimum", "Leaves", "`solve --exact`", "HiGHS MIP", "Ratio"]
    for label, file, target in files:
        ours, best = bench.solved(file, target, "--exact")
        peer = run_highs(best.instance, bench.folder, MIP_SECONDS)
        require_same(peer, best, "cost")
        yield [
            label,
            f"{len(best.instance.elements):,}",
            str(best.cost),
            str(leaves_of(best)),
            f"{ours.cpu_seconds:.1f} s",
            f"{'over ' * (peer.value is None)}{peer.cpu_seconds:.2f} s",
            f"{ours.cpu_seconds / peer.cpu_seconds:.1f}",
        ]
