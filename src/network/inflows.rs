//! The direction of a network's arcs. The game needs only their sums, but a tracker needs them all.

use super::csr::Csr;
use super::edge_list::{Direction, EdgeList};
use super::ids::Node;
use super::weight::Unit;

/// For each node in turn and each of its distinct neighbours, the weight of the arcs that come from
/// there. Empty for an undirected network.
#[derive(Clone, Default)]
pub(super) struct Inflows {
    shares: Vec<Share>,
    /// The weight for each [`Share::Listed`].
    listed: Vec<f64>,
}

/// Of the link's weight.
#[derive(Clone, Copy)]
enum Share {
    Nothing,
    Half,
    All,
    Listed,
}

impl Inflows {
    /// Takes the next node's links and the arcs that end at it, both sorted by neighbour.
    pub(super) fn push_row(
        &mut self,
        links: impl Iterator<Item = (Node, f64)>,
        arcs: impl Iterator<Item = (Node, f64)>,
    ) {
        let mut arcs = summed(arcs).peekable();
        for (neighbour, link) in summed(links) {
            let arc = arcs.next_if(|&(source, _)| source == neighbour);
            self.shares.push(match arc {
                None => Share::Nothing,
                Some((_, weight)) if weight == link => Share::All,
                Some((_, weight)) if weight == link / 2.0 => Share::Half,
                Some((_, weight)) => {
                    self.listed.push(weight);
                    Share::Listed
                }
            });
        }
    }

    pub(super) fn append(&mut self, later: &Self) {
        self.shares.extend_from_slice(&later.shares);
        self.listed.extend_from_slice(&later.listed);
    }

    /// The edges that `csr` was built from, with parallel ones summed.
    pub(super) fn edges(&self, csr: &Csr, direction: Direction, unit: Unit) -> EdgeList {
        let (mut shares, mut listed) = (self.shares.iter(), self.listed.iter().copied());
        let mut edges = EdgeList::default();
        for node in csr.nodes() {
            let mut push = |source: Node, weight: f64| {
                if weight > 0.0 {
                    edges.push(source.0, node.0, unit.restore(weight));
                }
            };
            csr.for_each_link(node, |neighbour, link| {
                let inflow = match shares.next() {
                    Some(Share::Nothing) => 0.0,
                    Some(Share::Half) => link / 2.0,
                    Some(Share::All) => link,
                    Some(Share::Listed) => listed.next().unwrap_or_default(),
                    None if neighbour < node => link / 2.0,
                    None => 0.0,
                };
                push(neighbour, inflow);
            });
            push(node, csr.player(node).loops / direction.arcs_per_edge());
        }
        edges
    }
}

/// Sums each run of weights for one node.
fn summed(sorted: impl Iterator<Item = (Node, f64)>) -> impl Iterator<Item = (Node, f64)> {
    let mut sorted = sorted.peekable();
    std::iter::from_fn(move || {
        let (node, mut sum) = sorted.next()?;
        while let Some((_, weight)) = sorted.next_if(|&(next, _)| next == node) {
            sum += weight;
        }
        Some((node, sum))
    })
}
