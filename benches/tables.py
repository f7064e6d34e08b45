#!/usr/bin/env python3
"""Prints the tables of the docs. Generates their synthetic graphs, and leaves out peers that are not installed."""

import argparse
from pathlib import Path

import clear
import graphs
import modularity
import quality
import special
import speed
import steadiness

TABLES = ["generated", "clear", "agreement", "hints", "steadiness", "modularity", "entropy", "overlap", "special",
          "speed", "threads", "window", "library"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=TABLES, default=TABLES)
    parser.add_argument("--scored", type=Path, nargs="+", default=[], metavar="FOLDER",
                        help="real graphs to score: each folder holds an edges.txt and a truth.txt")
    parser.add_argument("--clear", type=Path, nargs="+", default=[], metavar="FOLDER",
                        help="such folders whose answer is clear, each named by its family and a number")
    parser.add_argument("--special", type=Path, nargs="+", default=[], metavar="FOLDER",
                        help="such folders whose edges have negative weights, or a layer in the fourth column")
    parser.add_argument("--streams", type=Path, metavar="FOLDER",
                        help="holds the folders primary-school-contacts and college-messages")
    parser.add_argument("--timed", type=Path, nargs="+", default=[], metavar="EDGES",
                        help="real graphs to time: such folders, or edge lists of whole numbers")
    parser.add_argument("--planted", nargs="*", choices=graphs.FOR_TIMING, default=list(graphs.FOR_TIMING),
                        help="the generated graphs to time (default: all)")
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--runs", type=int, default=5)
    args = parser.parse_args()

    scored, real = ([graphs.given(path) for path in paths] for paths in (args.scored, args.timed))
    for table in args.tables:
        match table:
            case "generated":
                quality.table(graphs.generated(graphs.DISJOINT), quality.GENERATED, "f1p")
            case "clear":
                clear.table([graphs.given(path) for path in args.clear])
            case "agreement":
                quality.table(scored, quality.AGREEMENT, "f1p")
            case "hints":
                quality.table(scored, quality.HINTS, "f1p")
            case "steadiness":
                steadiness.table(scored)
            case "modularity":
                modularity.table(scored)
            case "entropy":
                quality.table(scored, quality.ENTROPY, "entropy_bits", also="modularity")
            case "overlap":
                quality.table(graphs.generated(graphs.OVERLAPPING), quality.OVERLAP, "onmi")
                quality.table([graph for graph in scored if graph.has_overlap], quality.OVERLAP, "onmi", also="f1p")
            case "special":
                special.table([graphs.given(path) for path in args.special])
            case "speed":
                speed.beside_the_peers(real + graphs.for_timing(args.planted), args.threads, args.runs)
            case "threads":
                speed.threads_and_memory(real + graphs.for_timing(args.planted), args.threads, args.runs)
            case "window":
                speed.windows(args.streams)
            case "library":
                speed.library(real, *graphs.for_timing(["sparse", "large"]))


if __name__ == "__main__":
    main()
