"""How much auto's answer moves with the order of the lines and with a few edges, and how good its levels are."""

import json
import random
import statistics
from pathlib import Path

import markdown
from graphs import CACHE, Graph
from peers import output_of, program

REMOVED_SHARE = 0.01


def detect(edges: Path, name: str, *flags: object) -> Path:
    found = CACHE / name
    output_of(program(), "detect", edges, "-q", "--auto", "-o", found, *flags)
    return found


def f1p(found: Path, truth: Path, *flags: object) -> float:
    return json.loads(output_of(program(), "score", found, truth, "--json", *flags))["f1p"]


def figures(graph: Graph) -> list[float]:
    lines, draw, changed = graph.edges.read_text().splitlines(), random.Random(1), CACHE / "changed.txt"
    stats = CACHE / "levels.json"
    whole = detect(graph.edges, "whole.csv", "--level", "best", "--stats", stats)

    def agreement(other_lines: list[str]) -> float:
        changed.write_text("\n".join(other_lines))
        return f1p(whole, detect(changed, "changed.csv"))

    levels = range(json.loads(stats.read_text())["levels"])
    closest = max(f1p(detect(graph.edges, "level.csv", "--level", level), graph.truth,
                      "--min-truth-size", graph.smallest_true_size) for level in levels)
    return [closest, agreement(draw.sample(lines, len(lines))),
            agreement([line for line in lines if draw.random() >= REMOVED_SHARE])]


def table(graphs: list[Graph]) -> None:
    if not graphs:
        return
    CACHE.mkdir(parents=True, exist_ok=True)
    columns = list(zip(*map(figures, graphs)))
    markdown.heading("F1p", ["the closest level with the truth", "shuffled lines", "1% of the edges removed"])
    for name, summary in [("mean", statistics.mean), ("lowest", min)]:
        markdown.row(name, (f"{summary(column):.3f}" for column in columns))
