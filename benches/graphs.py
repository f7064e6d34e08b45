"""The graphs of the tables: generated ones, the same every time, and the reader's own."""

import gzip
import shutil
from dataclasses import dataclass
from pathlib import Path
from typing import Mapping

import numpy as np

CACHE = Path(__file__).resolve().parent.parent / "target/graphs"
DIRECTED = {"cora", "email-eu-core", "polblogs", "twitter-olympics", "congress-retweets", "wiki",
            "openflights", "weka-classes", "citeseer", "eurosis", "twitter-circles", "politics-uk",
            "jdk-classes", "jung-classes", "lucene-classes", "aps-citations", "citations"}


@dataclass(frozen=True)
class Graph:
    name: str
    edges: Path

    @property
    def truth(self) -> Path:
        return self.edges.with_name("truth.txt")

    @property
    def family(self) -> str:
        """Graphs from one generator are named alike, but for a number at the end."""
        return self.name.rstrip("0123456789").removesuffix("-")

    @property
    def directed(self) -> bool:
        return self.family in DIRECTED

    @property
    def smallest_true_size(self) -> int:
        """The paper drops the true communities of under three nodes from its graphs."""
        return 3 if self.name in ("dblp", "amazon") else 1

    @property
    def true_communities(self) -> list[set[str]]:
        lines = (line.split() for line in self.truth.read_text().splitlines())
        return [set(members) for members in lines if len(members) >= self.smallest_true_size]

    @property
    def has_overlap(self) -> bool:
        communities = self.true_communities
        return sum(map(len, communities)) > len(set().union(*communities))


def given(path: Path) -> Graph:
    """A folder with an edges.txt, or an edge list. One that is gzipped is unpacked for the peers."""
    if path.is_dir():
        return Graph(path.name, path / "edges.txt")
    if path.suffix != ".gz":
        return Graph(path.stem, path)
    CACHE.mkdir(parents=True, exist_ok=True)
    with gzip.open(path) as packed, open(CACHE / path.stem, "wb") as plain:
        shutil.copyfileobj(packed, plain)
    return given(CACHE / path.stem)


@dataclass
class Planted:
    """Each node has half-edges, which are paired at random: the share `mixing` of them with any
    other, and the rest within a community. Loops and repeats are dropped."""

    nodes: int
    degree: int
    mixing: float
    # From the smallest community to the largest, by a power law of exponent 2.
    sizes: tuple[int, int]
    # Degrees follow a power law of exponent 2.5, up to 300 times the least.
    hubs: bool = False
    weighted: bool = False
    # This share of the nodes is in `memberships` communities, and divides its half-edges among them.
    overlapping: float = 0
    memberships: int = 1

    def draw(self, random: np.random.Generator) -> tuple[np.ndarray, list[np.ndarray]]:
        """The edges, and each community's members."""
        nodes = np.arange(self.nodes)
        seats = np.where(nodes < self.overlapping * self.nodes, self.memberships, 1)
        seated = random.permutation(np.repeat(nodes, seats))
        sizes = bounded_power_law(random, 2, *self.sizes, len(seated) // self.sizes[0]).round()
        starts = sizes.cumsum().astype(int)
        starts = starts[starts <= len(seated) - self.sizes[0]]
        communities = np.split(seated, starts)

        pull = bounded_power_law(random, 2.5, 1, 300 if self.hubs else 1, self.nodes)
        degrees = self.degree * pull / pull.mean()
        inner = degrees * (1 - self.mixing) / seats
        pools = [(members, inner[members]) for members in communities] + [(nodes, degrees * self.mixing)]
        edges = []
        for members, expected in pools:
            halves = np.repeat(members, (expected + random.random(len(members))).astype(int))
            edges.append(random.permutation(halves)[len(halves) % 2:].reshape(-1, 2))
        return np.concatenate(edges), [np.unique(members) for members in communities]


@dataclass
class Cliques:
    """Cliques in a ring, with one edge from each to the next."""

    sizes: list[int]
    weighted = False

    def draw(self, _: np.random.Generator) -> tuple[np.ndarray, list[np.ndarray]]:
        firsts = np.cumsum([0, *self.sizes])[:-1]
        inner = [first + np.column_stack(np.triu_indices(size, 1)) for first, size in zip(firsts, self.sizes)]
        ring = np.column_stack([firsts + 1, np.roll(firsts, -1)])
        return np.concatenate([*inner, ring]), [first + np.arange(size) for first, size in zip(firsts, self.sizes)]


def bounded_power_law(random: np.random.Generator, exponent: float, low: int, high: int, count: int) -> np.ndarray:
    return low * random.uniform((low / high) ** (exponent - 1), 1, count) ** (-1 / (exponent - 1))


def generated(recipes: Mapping[str, Planted | Cliques]) -> list[Graph]:
    return [written(name, recipe) for name, recipe in recipes.items()]


def for_timing(names: list[str]) -> list[Graph]:
    return generated({name: FOR_TIMING[name] for name in names})


def written(name: str, recipe: Planted | Cliques) -> Graph:
    """Writes the graph with shuffled ids, unless it is there from the same recipe."""
    folder = CACHE / "".join(letter if letter.isalnum() else "-" for letter in name)
    graph, stamp = Graph(name, folder / "edges.txt"), folder / "recipe.txt"
    if stamp.exists() and stamp.read_text() == repr(recipe):
        return graph

    random = np.random.default_rng(1)
    edges, communities = recipe.draw(random)
    ids = random.permutation(max(members.max() for members in communities) + 1)
    edges = np.sort(ids[edges[edges[:, 0] != edges[:, 1]]])
    columns = [*np.divmod(np.unique(edges @ [len(ids), 1]), len(ids))]
    is_linked = np.bincount(edges.ravel(), minlength=len(ids)) > 0
    if recipe.weighted:
        columns.append(random.uniform(0.01, 1, len(columns[0])))

    folder.mkdir(parents=True, exist_ok=True)
    np.savetxt(graph.edges, np.column_stack(columns), ["%d", "%d", "%.3f"][:len(columns)], "\t")
    with open(graph.truth, "w") as truth:
        for members in communities:
            print(*ids[members][is_linked[ids[members]]], sep="\t", file=truth)
    stamp.write_text(repr(recipe))
    return graph


FOR_TIMING = {
    "sparse": Planted(400_000, 20, 0.3, (40, 1200), hubs=True),
    "dense": Planted(70_000, 340, 0.3, (700, 20_000), hubs=True, weighted=True),
    "large": Planted(4_000_000, 20, 0.3, (40, 1200), hubs=True),
}
DISJOINT = {
    "500 cliques of 5": Cliques([5] * 500),
    "cliques of 4 to 128": Cliques([4, 8, 16, 32, 64, 128] * 5),
    "no communities": Planted(2000, 10, 0, (2000, 2000)),
    "3 blocks of 2,000": Planted(6000, 10, 0.15, (2000, 2000)),
    "60 blocks of 100": Planted(6000, 10, 0.2, (100, 100)),
    **{f"power laws, mixing {mixing}": Planted(20_000, 20, mixing, (40, 1200), hubs=True)
       for mixing in (0.3, 0.5, 0.6, 0.7)},
}
OVERLAPPING = {
    "none in several": Planted(8000, 22, 0.2, (40, 150)),
    **{f"{share:.0%} in {memberships}": Planted(8000, 22, 0.2, (40, 150), overlapping=share, memberships=memberships)
       for share, memberships in [(0.1, 2), (0.1, 4), (0.3, 2), (0.5, 3)]},
}
