"""Runs codeseg and its peers on an edge list of whole numbers: `u v` or `u v weight`."""

from __future__ import annotations

import importlib
import json
import random
import re
import subprocess
import sys
import time
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from types import ModuleType
from typing import Callable, Iterable, Sequence

import numpy as np

from graphs import CACHE, Graph

CRATE = Path(__file__).resolve().parent.parent
FLAGS = {
    "fine": [], "auto": ["--auto"], "paper": ["--paper"], "effort 8": ["--effort", "8"],
    "modularity": ["--modularity", "1"], "best level": ["--level", "best"], "told the count": ["--communities"],
    "told the size": ["--typical-size"], "told 3 examples": ["--like-layout", "lines", "--like"],
    "auto with overlap": ["--auto", "--overlap"], "fine with overlap": ["--overlap"],
}


def optional(module: str) -> ModuleType | None:
    try:
        return importlib.import_module(module)
    except ImportError:
        print(f"{module} is not installed, so its columns are left out", file=sys.stderr)
        return None


igraph, infomap, networkit, authors = map(optional, ["igraph", "infomap", "networkit", "codeseg.core"])
PEERS = {"Leiden": igraph, "FLPA": igraph, "Infomap": infomap, "PLM": networkit, "PLP": networkit,
         "LFM": networkit, "authors": authors, "Leiden told the count": igraph}
BISECTIONS = 14


def installed(methods: list[str]) -> list[str]:
    return [method for method in methods if method in FLAGS or PEERS[method]]


@cache
def program() -> str:
    """Builds the command line, with the ordinary release profile."""
    build = ["cargo", "build", "--quiet", "--release", "--features", "cli"]
    subprocess.run([*build, "--target-dir", "target"], cwd=CRATE, check=True)
    return str(CRATE / "target/release/codeseg")


def output_of(*command: object) -> str:
    words = [str(word) for word in command]
    return subprocess.run(words, check=True, stdout=subprocess.PIPE, text=True).stdout


@dataclass
class Bench:
    """Each method writes its communities to `found`, and returns its seconds without loading."""

    graph: Graph
    threads: int
    found: Path = CACHE / "found.txt"

    def run(self, method: str) -> float:
        self.found.parent.mkdir(parents=True, exist_ok=True)
        if method in PEERS:
            return getattr(self, method.lower().replace(" ", "_"))()
        stats = self.found.with_suffix(".json")
        output_of(*self.command(method), "--stats", stats)
        return json.loads(stats.read_text())["seconds"]["detect"]

    def footprint(self, method: str) -> tuple[float, float]:
        """Seconds from file to file, and the peak of memory in MB, by GNU time."""
        figures = self.found.with_suffix(".time")
        output_of("time", "--format=%e %M", "--output", figures, *self.command(method))
        seconds, kibibytes = map(float, figures.read_text().split())
        return seconds, kibibytes * 1024 / 1e6

    def command(self, method: str) -> list[object]:
        return [program(), "detect", self.graph.edges, "-q", "-o", self.found, "--threads", self.threads,
                *["--directed"] * self.graph.directed, *FLAGS[method], *self.hint(method)]

    def hint(self, method: str) -> list[object]:
        """What a method is told of the truth. Each example is the true community of a random member."""
        if not method.startswith("told"):
            return []
        truth = self.graph.true_communities
        sizes = [len(members) for members in truth]
        if method == "told the count":
            return [len(truth)]
        if method == "told the size":
            return [np.exp(np.average(np.log(sizes), weights=sizes))]
        examples = self.found.with_name("examples.txt")
        drawn = random.Random(1).choices(truth, weights=sizes, k=3)
        examples.write_text("".join("\t".join(sorted(members)) + "\n" for members in drawn))
        return [examples]

    def authors(self) -> float:
        flags = ["-d"] * self.graph.directed + ["-w"] * (self.weights is not None)
        log = output_of(authors.find_executable(), "-i", self.graph.edges, "-o", self.found, "-n", 10,
                        "-p", self.threads, *flags)
        return float(re.findall(r"detection done in ([\d.]+)", log)[0])

    def plm(self) -> float:
        search = networkit.community.PLM(self.in_networkit)
        return self.timed(lambda: search.run().getPartition().getVector())

    def plp(self) -> float:
        search = networkit.community.PLP(self.in_networkit)
        return self.timed(lambda: search.run().getPartition().getVector())

    def lfm(self) -> float:
        """Finds overlapping communities."""
        networkit.setSeed(1, False)
        search = networkit.community.LFM(self.in_networkit, networkit.scd.LFMLocal(self.in_networkit))
        start = time.perf_counter()
        cover = search.run().getCover()
        seconds = time.perf_counter() - start
        groups: dict[int, list[int]] = {}
        for node in range(self.in_networkit.numberOfNodes()):
            for group in cover.subsetsOf(node):
                groups.setdefault(group, []).append(node)
        self.write(self.numbered[0][group] for group in groups.values())
        return seconds

    def flpa(self) -> float:
        # The subclass's method of this name does not take the variant.
        graph, propagate = self.in_igraph, igraph.GraphBase.community_label_propagation
        return self.timed(lambda: propagate(graph, self.weights, variant="fast"))

    def leiden(self) -> float:
        graph = self.in_igraph
        return self.timed(lambda: graph.community_leiden("modularity", self.weights).membership)

    def leiden_told_the_count(self) -> float:
        """Bisects the logarithm of the resolution, and keeps the run whose count is nearest by ratio."""
        graph, wanted = self.in_igraph, len(self.graph.true_communities)

        def labels() -> list[int]:
            low, high = 1e-4, 1e4
            runs = []
            for _ in range(BISECTIONS):
                resolution = (low * high) ** 0.5
                runs.append(graph.community_leiden("modularity", self.weights, resolution=resolution))
                if len(runs[-1]) < wanted:
                    low = resolution
                else:
                    high = resolution
            return min(runs, key=lambda run: abs(np.log(len(run) / wanted))).membership

        return self.timed(labels)

    def infomap(self) -> float:
        names, ends = self.numbered
        model = infomap.Infomap(two_level=True, silent=True, directed=self.graph.directed)
        model.add_links(np.column_stack([ends, np.ones(len(ends)) if self.weights is None else self.weights]))

        def labels() -> list[int]:
            modules = model.run().modules()
            return [modules.get(node, -node) for node in range(len(names))]

        return self.timed(labels)

    def timed(self, labels: Callable[[], Sequence[int]]) -> float:
        random.seed(1)
        if networkit:
            networkit.setNumberOfThreads(self.threads)
        start = time.perf_counter()
        result = labels()
        seconds = time.perf_counter() - start
        order = np.argsort(result, kind="stable")
        groups = np.split(self.numbered[0][order], np.flatnonzero(np.diff(np.take(result, order))) + 1)
        self.write(groups)
        return seconds

    def write(self, groups: Iterable[np.ndarray]) -> None:
        self.found.write_text("".join("\t".join(map(str, group.tolist())) + "\n" for group in groups))

    @cached_property
    def columns(self) -> np.ndarray:
        return np.loadtxt(self.graph.edges, ndmin=2, unpack=True)

    @cached_property
    def weights(self) -> np.ndarray | None:
        return self.columns[2].copy() if len(self.columns) > 2 else None

    @cached_property
    def numbered(self) -> tuple[np.ndarray, np.ndarray]:
        """The nodes' names, and each edge's ends as positions among them."""
        names, ends = np.unique(self.columns[:2].T.astype(np.int64), return_inverse=True)
        return names, ends.reshape(-1, 2)

    @cached_property
    def in_igraph(self) -> igraph.Graph:
        return igraph.Graph(len(self.numbered[0]), self.numbered[1])

    @cached_property
    def in_networkit(self) -> networkit.Graph:
        graph = networkit.Graph(len(self.numbered[0]), weighted=self.weights is not None)
        ends = tuple(self.numbered[1].T.astype(np.uint64, order="C"))
        graph.addEdges(ends if self.weights is None else (self.weights, ends))
        return graph
