//! The edges that the page holds: all of them, or an even sample of a graph that has too many.

use std::hash::{DefaultHasher, Hash, Hasher};

use codeseg::Network;
use codeseg::io::GraphFile;
use codeseg::petgraph::graph::NodeIndex;

use super::order::{Order, Position};

/// Bounds the page's size, and the time and memory that a browser needs to open it.
const MOST_LINKS: usize = 3_000_000;

/// The edges from one node to another.
pub struct Link {
    pub source: Position,
    pub target: Position,
    pub edges: u32,
    /// In [`Links::unit`]s.
    pub weight: f64,
}

pub struct Links {
    /// By source, then by target.
    pub sorted: Vec<Link>,
    /// The weight of the heaviest edge. Sums of such units cannot overflow.
    pub unit: f64,
    pub is_sample: bool,
    /// Whether the weights are the file's or those of scaled layers, and not just counts of edges.
    pub is_weighted: bool,
    /// How many negative edges each node has, in the page's order. Empty if the graph has none.
    pub foes: Vec<u32>,
}

impl Links {
    pub fn of(file: &GraphFile, network: &Network<NodeIndex>, order: &Order) -> Self {
        let distinct = network.edge_count().saturating_sub(network.repeat_count());
        let is_sample = distinct > MOST_LINKS;
        let is_kept = |link: &Link| !is_sample || lot(link) % (distinct as u64) < MOST_LINKS as u64;
        let unit = file.scaled_edges().map(|(.., weight)| weight).fold(0.0, f64::max);
        let link = |(source, target, weight): (NodeIndex, NodeIndex, f64)| {
            let mut ends = [order.position(source), order.position(target)];
            if !file.is_directed() {
                ends.sort_unstable();
            }
            Link { source: ends[0], target: ends[1], edges: 1, weight: weight / unit }
        };

        let edges = file.scaled_edges().filter(|&(.., weight)| weight > 0.0);
        let mut sorted: Vec<Link> = edges.map(link).filter(is_kept).collect();
        sorted.sort_unstable_by_key(|link| (link.source, link.target, link.weight.to_bits()));
        sorted.dedup_by(|repeat, first| {
            let is_repeat = (repeat.source, repeat.target) == (first.source, first.target);
            if is_repeat {
                first.edges = first.edges.saturating_add(1);
                first.weight += repeat.weight;
            }
            is_repeat
        });
        let is_weighted = file.weight_column().is_some() || file.layer_of(0).is_some();
        Self { sorted, unit, is_sample, is_weighted, foes: foes(file, order) }
    }
}

fn foes(file: &GraphFile, order: &Order) -> Vec<u32> {
    let mut foes = Vec::new();
    for (source, target, _) in file.scaled_edges().filter(|&(.., weight)| weight < 0.0) {
        foes.resize(order.nodes.len(), 0);
        foes[order.position(source).0 as usize] += 1;
        foes[order.position(target).0 as usize] += u32::from(source != target);
    }
    foes
}

/// A number that looks random, and is the same for all the edges between two nodes.
fn lot(link: &Link) -> u64 {
    let mut hasher = DefaultHasher::new();
    (link.source.0.min(link.target.0), link.source.0.max(link.target.0)).hash(&mut hasher);
    hasher.finish()
}
