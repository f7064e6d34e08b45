#!/usr/bin/env python3
"""Scores codeseg and its peers on folders that hold an edges.txt and a truth.txt."""

import argparse
import json
import statistics
import tempfile
from pathlib import Path

from peers import Bench, output_of, program

METHODS = ["codeseg --auto", "codeseg --communities K", "codeseg", "codeseg --effort 8",
           "codeseg --level best", "codeseg --paper", "authors", "leiden", "infomap", "plm", "flpa"]
DIRECTED = {"cora", "email-eu-core", "polblogs", "twitter-olympics", "congress-retweets", "wiki",
            "openflights", "weka-classes"}
# The paper drops their true communities of under three nodes.
FROM_THE_PAPER = {"dblp", "amazon"}


def score(bench: Bench, method: str) -> dict[str, float]:
    """In `method`, K stands for the true number of communities."""
    graph = bench.edges.parent
    smallest = 3 if graph.name in FROM_THE_PAPER else 1
    count = sum(len(line.split()) >= smallest for line in (graph / "truth.txt").read_text().splitlines())
    bench.run(method.replace(" K", f" {count}"))
    return json.loads(output_of(
        program(), "score", bench.found, graph / "truth.txt", "--json", "--edges", bench.edges,
        "--min-truth-size", smallest, *["--directed"] * bench.directed))


def print_row(name: str, cells: list[str]) -> None:
    print("|", " | ".join([name, *cells]), "|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", type=Path, nargs="+")
    parser.add_argument("--methods", nargs="+", default=METHODS)
    parser.add_argument("--measures", nargs="+", default=["entropy_bits", "f1p", "modularity"])
    args = parser.parse_args()

    scores = {}
    with tempfile.TemporaryDirectory() as folder:
        for graph in args.graphs:
            # On one thread, the peers repeat themselves more nearly.
            bench = Bench(graph / "edges.txt", Path(folder, "found.txt"), 1, graph.name in DIRECTED)
            scores[graph.name] = [score(bench, method) for method in args.methods]

    for measure in args.measures:
        print_row(measure, args.methods)
        print_row("---", ["---"] * len(args.methods))
        for name, row in scores.items():
            print_row(name, [f"{each[measure]:.3f}" for each in row])
        columns = zip(*scores.values())
        print_row("mean", [f"{statistics.mean(each[measure] for each in column):.3f}" for column in columns])
        print()


if __name__ == "__main__":
    main()
