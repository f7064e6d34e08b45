"""How often each method is right on graphs whose answer is clear."""

import json
import statistics
from collections import Counter, defaultdict
from pathlib import Path

import markdown
from graphs import Graph
from peers import Bench, installed, output_of, program

METHODS = ["auto", "fine", "Leiden", "Leiden told the count", "Infomap", "PLM"]
RIGHT = 0.9


def communities(path: Path) -> list[set[str]]:
    return [set(line.split()) for line in path.read_text().splitlines() if line.strip()]


def f1_of_the_truth(found: list[set[str]], truth: list[set[str]]) -> float:
    """The mean of each true community's best F1. Unlike in F1p, a small one counts as much as a large one."""
    known = set().union(*truth)
    found = [members & known for members in found]
    home = {node: number for number, members in enumerate(found) for node in members}
    best = []
    for members in truth:
        shared = Counter(home[node] for node in members if node in home)
        scores = [2 * count / (len(members) + len(found[number])) for number, count in shared.items()]
        best.append(max(scores, default=0))
    return statistics.mean(best)


def is_right(graph: Graph, method: str) -> bool:
    """A graph with two right answers has the second in truth2.txt."""
    bench = Bench(graph, threads=1)
    bench.run(method)
    for truth in graph.edges.parent.glob("truth*.txt"):
        f1p = json.loads(output_of(program(), "score", bench.found, truth, "--json",
                                   "--found-layout", "lines", "--truth-layout", "lines"))["f1p"]
        if f1p >= RIGHT and f1_of_the_truth(communities(bench.found), communities(truth)) >= RIGHT:
            return True
    return False


def table(graphs: list[Graph]) -> None:
    if not graphs:
        return
    methods = installed(METHODS)
    families: dict[str, list[Graph]] = defaultdict(list)
    for graph in graphs:
        families[graph.family].append(graph)

    markdown.heading("right answers", methods)
    totals: Counter[str] = Counter()
    for family, members in families.items():
        right = {method: sum(is_right(graph, method) for graph in members) for method in methods}
        totals.update(right)
        markdown.row(f"{family}, of {len(members)}", (str(right[method]) for method in methods))
    markdown.row(f"all {len(graphs)}", (str(totals[method]) for method in methods))
