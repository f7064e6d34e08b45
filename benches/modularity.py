"""The modularity that `--modularity` reaches, over that of igraph's Leiden at the same resolution."""

import csv
import random
import statistics

import markdown
from graphs import CACHE, Graph
from peers import Bench, igraph, output_of, program

RESOLUTIONS = [0.3, 1, 5]
EFFORTS = [0, 2]


def ratios(bench: Bench, resolution: float) -> list[float]:
    """One ratio for each effort. A negative modularity counts by its distance from Leiden's."""
    graph, weights = bench.in_igraph, bench.weights
    random.seed(1)
    leiden = graph.community_leiden("modularity", weights, resolution=resolution).membership
    theirs = graph.modularity(leiden, weights, resolution)
    found = CACHE / "found.csv"
    each = []
    for effort in EFFORTS:
        output_of(program(), "detect", bench.graph.edges, "-q", "--undirected", "-o", found,
                  "--modularity", resolution, "--effort", effort)
        with found.open() as rows:
            homes = {int(row["id"]): int(row["community"]) for row in csv.DictReader(rows)}
        ours = graph.modularity([homes[name] for name in bench.numbered[0].tolist()], weights, resolution)
        each.append(1 + (ours - theirs) / abs(theirs))
    return each


def table(graphs: list[Graph]) -> None:
    if not graphs or not igraph:
        return
    CACHE.mkdir(parents=True, exist_ok=True)
    benches = [Bench(graph, threads=1) for graph in graphs]
    markdown.heading("resolution", [f"effort {effort}: mean, lowest" for effort in EFFORTS])
    for resolution in RESOLUTIONS:
        columns = zip(*(ratios(bench, resolution) for bench in benches))
        markdown.row(str(resolution), (f"{statistics.mean(each):.4f}, {min(each):.3f}" for each in columns))
