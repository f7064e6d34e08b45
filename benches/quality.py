"""The tables of docs/quality.md."""

import json
import statistics
from functools import cache

import markdown
from graphs import Graph
from peers import Bench, installed, output_of, program

AGREEMENT = ["auto", "fine", "best level", "paper", "authors", "Leiden", "Infomap", "PLM", "FLPA"]
HINTS = ["auto", "told 3 examples", "told the size", "told the count", "Leiden", "Leiden told the count"]
GENERATED = ["auto", "fine", "Leiden", "Infomap", "PLM", "FLPA"]
ENTROPY = ["fine", "effort 8", "paper", "authors", "Leiden", "Infomap", "PLM", "FLPA"]
OVERLAP = ["auto", "auto with overlap", "fine", "fine with overlap", "LFM"]


@cache
def scores(graph: Graph, method: str) -> dict[str, float]:
    # On one thread, the peers repeat themselves more nearly.
    bench = Bench(graph, threads=1)
    bench.run(method)
    # Communities that overlap have no entropy.
    on_the_graph = ["--edges", graph.edges, *["--directed"] * graph.directed] * (method in ENTROPY)
    return json.loads(output_of(
        program(), "score", bench.found, graph.truth, "--json", "--min-truth-size", graph.smallest_true_size,
        *on_the_graph))


def table(graphs: list[Graph], methods: list[str], measure: str, also: str | None = None) -> None:
    """One row for each graph, then the means of `measure` and of `also`."""
    if not graphs:
        return
    methods = installed(methods)

    def row(name: str, graphs: list[Graph], measure: str) -> None:
        means = [round(statistics.mean(scores(graph, method)[measure] for graph in graphs), 3) for method in methods]
        choose = min if measure == "entropy_bits" else max
        markdown.row(name, (f"**{mean:.3f}**" if mean == choose(means) else f"{mean:.3f}" for mean in means))

    markdown.heading(measure, methods)
    for graph in graphs:
        row(graph.name, [graph], measure)
    row("mean", graphs, measure)
    if also:
        row(f"mean {also}", graphs, also)
