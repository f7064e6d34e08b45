#!/usr/bin/env python3
"""Times codeseg beside its peers on any edge lists, and prints a table of median seconds."""

import argparse
import statistics
import tempfile
from pathlib import Path

from peers import Bench

METHODS = ["codeseg", "codeseg --auto", "codeseg --paper", "authors", "plm", "plp", "flpa", "leiden"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("edges", type=Path, nargs="+")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--methods", nargs="+", default=METHODS)
    args = parser.parse_args()

    print("| graph |", " | ".join(args.methods), "|\n|---|" + "---|" * len(args.methods))
    with tempfile.TemporaryDirectory() as folder:
        for edges in args.edges:
            bench = Bench(edges, Path(folder, "found.txt"), args.threads)
            # In turns, so that a slow minute of the machine's falls on all alike.
            runs = [[bench.run(method) for method in args.methods] for _ in range(args.runs)]
            medians = (f"{statistics.median(seconds):.3f}" for seconds in zip(*runs))
            print(f"| {edges} |", " | ".join(medians), "|", flush=True)


if __name__ == "__main__":
    main()
