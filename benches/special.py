"""Graphs with foes or layers: edge lists of `u v weight`, or of `u v weight layer`."""

import numpy as np

import markdown
from graphs import CACHE, Graph
from peers import igraph, optional, output_of, program
from steadiness import f1p


def by_auto(graph: Graph, *flags: str) -> float:
    found = CACHE / "special.txt"
    output_of(program(), "detect", graph.edges, "-q", "--auto", "-o", found, *flags)
    return f1p(found, graph.truth)


def by_leidenalg(graph: Graph, rows: np.ndarray) -> float | None:
    """It optimises all layers at once, and takes the foes as a layer of weight -1."""
    leidenalg = optional("leidenalg")
    if not (leidenalg and igraph):
        return None
    names, ends = np.unique(rows[:, :2].astype(np.int64), return_inverse=True)
    has_layers = rows.shape[1] > 3
    kinds = rows[:, 3] if has_layers else np.sign(rows[:, 2])
    layers = [leidenalg.ModularityVertexPartition(igraph.Graph(len(names), ends.reshape(-1, 2)[kinds == kind]),
                                                  weights=np.abs(rows[kinds == kind, 2]).tolist())
              for kind in np.unique(kinds)]
    optimiser = leidenalg.Optimiser()
    optimiser.set_rng_seed(1)
    optimiser.optimise_partition_multiplex(layers, [1 if has_layers else float(kind) for kind in np.unique(kinds)])
    found = CACHE / "special.txt"
    found.write_text("".join("\t".join(map(str, names[members])) + "\n" for members in layers[0]))
    return f1p(found, graph.truth)


def table(graphs: list[Graph]) -> None:
    if not graphs:
        return
    CACHE.mkdir(parents=True, exist_ok=True)
    markdown.heading("F1p", ["as foes or layers", "foes left out, or layers summed", "leidenalg"])
    for graph in graphs:
        rows = np.loadtxt(graph.edges, ndmin=2)
        taken, ignored = (["--layer-column", "4"], []) if rows.shape[1] > 3 else (
            ["--negative", "repel"], ["--negative", "drop"])
        figures = [by_auto(graph, *taken), by_auto(graph, *ignored), by_leidenalg(graph, rows)]
        markdown.row(graph.name, ("" if figure is None else f"{figure:.2f}" for figure in figures))
