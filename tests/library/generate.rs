//! Random graphs, the same on every run.

#[path = "seed.rs"]
pub mod seed;

use std::ops::Range;

use proptest::collection::vec;
use proptest::prelude::*;

use crate::oracle::Graph;
pub use seed::cases;

/// Directed or not, weighted or not, with loops, parallel edges and isolated nodes.
pub fn graphs() -> impl Strategy<Value = Graph> {
    prop_oneof![graphs_with(Just(1.0)), graphs_with(weights())]
}

/// As [`graphs`], with about a third of the edges between foes.
pub fn signed_graphs() -> impl Strategy<Value = Graph> {
    graphs_with(prop_oneof![2 => weights(), 1 => weights().prop_map(|weight| -weight)])
}

pub fn weights() -> impl Strategy<Value = f64> + Clone {
    prop_oneof![1 => Just(0.0), 3 => (1..4).prop_map(f64::from), 6 => 0.01..10.0]
}

pub fn graphs_with(weight: impl Strategy<Value = f64> + Clone) -> impl Strategy<Value = Graph> {
    (1..MOST_NODES, any::<bool>()).prop_flat_map(move |(nodes, directed)| {
        let edges = vec((0..nodes, 0..nodes, weight.clone()), 0..3 * nodes);
        edges.prop_map(move |edges| Graph { nodes, directed, edges })
    })
}

pub const MOST_NODES: usize = 20;

/// Enough labels for any of the [`graphs`].
pub fn labellings() -> impl Strategy<Value = Vec<usize>> {
    (1..8usize).prop_flat_map(|count| vec(0..count, MOST_NODES))
}

/// Knuth's linear congruential generator, which no dependency's update can change.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

/// Groups of `size` consecutive nodes, which keep three of four edges inside.
pub fn planted(nodes: usize, size: usize, edges: usize) -> Graph {
    let mut random = Random(1);
    let edge = |index: usize| {
        let source = random.below(nodes);
        let inside = source / size * size + random.below(size);
        (source, if index.is_multiple_of(4) { random.below(nodes) } else { inside % nodes }, 1.0)
    };
    Graph { nodes, directed: false, edges: (0..edges).map(edge).collect() }
}

/// Blocks of consecutive nodes, each of which draws so many edges inside its block and one outside.
pub fn blocks(sizes: &[usize], inside: usize) -> Graph {
    let (nodes, mut random, mut pairs) = (sizes.iter().sum(), Random(1), Vec::new());
    for block in consecutive(sizes) {
        for node in block.clone() {
            pairs.extend((0..inside).map(|_| (node, block.start + random.below(block.len()))));
            pairs.push((node, random.below(nodes)));
        }
    }
    Graph::of(nodes, pairs)
}

/// Cliques of consecutive nodes, each with an edge to the one before.
pub fn cliques(sizes: &[usize]) -> Graph {
    let pairs = consecutive(sizes).flat_map(|clique| {
        let bridge = clique.start.checked_sub(1).map(|last| (last, clique.start));
        clique.clone().flat_map(move |a| (clique.start..a).map(move |b| (a, b))).chain(bridge)
    });
    Graph::of(sizes.iter().sum(), pairs)
}

pub fn consecutive(sizes: &[usize]) -> impl Iterator<Item = Range<usize>> {
    sizes.iter().scan(0, |end, size| Some(std::mem::replace(end, *end + size)..*end))
}

/// Just large enough to be played in parallel batches, and too sparse for clear communities.
pub fn large() -> Graph {
    planted(60_000, 30, 170_000)
}

/// With some hubs, and enough links for the published game to be played in batches too.
pub fn larger() -> Graph {
    let mut graph = planted(60_000, 30, 260_000);
    graph.edges.extend((0..60_000).map(|node| (node, node / 600 * 600, 1.0)));
    graph
}

impl Graph {
    pub fn of(nodes: usize, pairs: impl IntoIterator<Item = (usize, usize)>) -> Self {
        Self {
            nodes,
            directed: false,
            edges: pairs.into_iter().map(|(u, v)| (u, v, 1.0)).collect(),
        }
    }

    pub fn two_triangles() -> Self {
        Self::of(6, [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (2, 3)])
    }

    pub fn ring(nodes: usize) -> Self {
        Self::of(nodes, (0..nodes).map(|node| (node, (node + 1) % nodes)))
    }

    pub fn grid(side: usize) -> Self {
        let right = (0..side * side).filter(|node| node % side > 0).map(|node| (node - 1, node));
        Self::of(side * side, right.chain((side..side * side).map(|node| (node - side, node))))
    }

    /// Both graphs, with nothing between them. The nodes of `other` come last.
    pub fn beside(mut self, other: &Self) -> Self {
        let shifted =
            other.edges.iter().map(|&(u, v, weight)| (u + self.nodes, v + self.nodes, weight));
        self.edges.extend(shifted);
        Self { nodes: self.nodes + other.nodes, ..self }
    }

    pub fn directed(self) -> Self {
        Self { directed: true, ..self }
    }

    pub fn weighted(mut self, mut weight: impl FnMut(usize) -> f64) -> Self {
        self.edges.iter_mut().enumerate().for_each(|(index, edge)| edge.2 *= weight(index));
        self
    }
}
