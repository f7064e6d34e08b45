"""The tables of docs/benchmarks.md."""

import statistics
import subprocess
from pathlib import Path

import markdown
from graphs import Graph
from peers import CRATE, Bench, installed

MODES = ["auto", "fine", "paper"]


def medians(trials: list[tuple[Bench, str]], runs: int) -> list[float]:
    """The trials take turns, so that a slow minute of the machine's falls on all alike."""
    seconds = [[bench.run(method) for bench, method in trials] for _ in range(runs)]
    return [statistics.median(column) for column in zip(*seconds)]


def beside_the_peers(graphs: list[Graph], threads: int, runs: int) -> None:
    methods = installed([*MODES, "modularity", "PLP", "FLPA", "PLM", "authors"])
    markdown.heading("Seconds for detection", methods)
    for graph in graphs:
        bench = Bench(graph, threads)
        markdown.row(graph.name, (f"{seconds:.2f}" for seconds in medians([(bench, each) for each in methods], runs)))


def threads_and_memory(graphs: list[Graph], threads: int, runs: int) -> None:
    columns = [f"{threads} threads against 1", "seconds from file to file", "peak memory, MB"]
    markdown.heading(", ".join(MODES), columns)
    for graph in graphs:
        one, many = Bench(graph, 1), Bench(graph, threads)
        figures = []
        for mode in MODES:
            alone, together = medians([(one, mode), (many, mode)], runs)
            seconds, megabytes = map(statistics.median, zip(*(many.footprint(mode) for _ in range(runs))))
            figures.append([f"{alone / together:.1f}×", f"{seconds:.2f}", f"{megabytes:.0f}"])
        markdown.row(graph.name, map(", ".join, zip(*figures)))


def windows(streams: Path | None) -> None:
    if streams:
        school, college = (streams.resolve() / name for name in ["primary-school-contacts", "college-messages"])
        scale("window", school / "events.txt", "undirected", 5000, 250, school / "truth.txt")
        scale("window", college / "events.txt", "directed", 5000, 250)
    scale("groups", 500)
    scale("groups", 20)


def library(real: list[Graph], sparse: Graph, large: Graph) -> None:
    scale("load", large.edges)
    scale("small")
    scale("hubs")
    for task in ["shapes", "cancel"]:
        scale(task, sparse.edges)
    scale("live", sparse.edges, 100)
    for graph in real:
        scale("snapshot", graph.edges.resolve())
        scale("scales", graph.edges.resolve())
    for graph in real[:1]:
        scale("live", graph.edges.resolve(), 1050)
        scale("warm", graph.edges.resolve())


def scale(*task: object) -> None:
    """What only the library can do is timed by the `scale` benchmark."""
    words = [str(word) for word in task]
    print("\n" + " ".join(words), flush=True)
    command = ["cargo", "bench", "--quiet", "--features", "io", "--bench", "scale", "--", *words]
    subprocess.run(command, cwd=CRATE, check=True)
