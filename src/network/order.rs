//! A component's nodes are put in an order that follows from its links, and not from their numbers.
//! So it plays alike whatever the order of a file's lines, and whatever else is in the graph.

use std::cmp::Reverse;

use super::csr::Csr;
use super::ids::Node;
use super::lists::Lists;
use super::player::{Player, Weights};
use crate::machine::{mix, ranges, share_out};

/// How far a fingerprint sees. Nodes that differ only farther away keep the order of their numbers.
const FINGERPRINT_STEPS: usize = 2;

/// Each component's members, breadth first from its best linked node, and each node's place among them.
pub(super) fn components_in_order(whole: &Csr) -> (Lists<Node>, Vec<Node>) {
    let prints = fingerprints(whole);
    let rank = |&node: &Node| (Reverse(whole.neighbour_count(node)), prints[node], node);
    let mut walk = Walk::new(whole, &prints);
    // The first walk usually leaves few nodes to sort.
    whole.nodes().min_by_key(rank).into_iter().for_each(|root| walk.from(root));
    let mut roots: Vec<Node> = whole.nodes().filter(|&node| !walk.has_reached(node)).collect();
    roots.sort_by_cached_key(rank);
    roots.into_iter().for_each(|root| walk.from(root));
    (Lists::from_parts(walk.starts, walk.order), walk.places)
}

/// A loop says nothing of who belongs together. That of a coalition is the links inside it, and stays.
#[inline]
pub(super) fn without_loop(csr: &Csr, node: Node) -> Player {
    /// Beside a loop, links of less weight are lost in the rounding of the degree.
    const LIGHTEST_SHARE: f64 = 1e-9;
    let player = csr.player(node);
    if player.loops == 0.0 || player.load.nodes > 1 {
        return player;
    }
    let both_ways = csr.links(node).weight();
    let degree = match both_ways < LIGHTEST_SHARE * player.loops {
        true => both_ways / 2.0,
        false => (player.degree - player.loops).clamp(0.0, both_ways),
    };
    Player { degree, loops: 0.0, ..player }
}

/// A hash of each node's surroundings, as in Weisfeiler and Leman's test.
fn fingerprints(csr: &Csr) -> Vec<u32> {
    // Weights count against the heaviest of their row, so that their unit plays no part.
    let heaviest = |node| match csr.links(node).weights {
        Weights::Uniform(weight) if csr.are_links_even() => weight,
        _ => {
            let mut heaviest = f64::MIN_POSITIVE;
            csr.for_each_link(node, |_, weight| heaviest = heaviest.max(weight));
            heaviest
        }
    };
    let own = |node: Node| {
        let degree = leading_digits(without_loop(csr, node).degree / heaviest(node));
        mix(degree << 32 | csr.neighbour_count(node) as u64) as u32
    };
    let mut prints: Vec<u32> = csr.nodes().map(own).collect();
    let mut next = prints.clone();
    for _ in 0..FINGERPRINT_STEPS {
        let size = csr.nodes_per_job();
        let jobs = ranges(csr.node_count(), size).zip(next.chunks_mut(size));
        share_out(&mut vec![(); csr.threads()], jobs, |(), (nodes, next)| {
            for (node, print) in nodes.map(Node::new).zip(next) {
                let (mut sum, heaviest) = (u64::from(prints[node]) << 32, heaviest(node));
                csr.for_each_link(node, |neighbour, weight| {
                    let factor = leading_digits(weight / heaviest) << 1 | 1;
                    sum = sum.wrapping_add(factor.wrapping_mul(prints[neighbour].into()));
                });
                *print = mix(sum) as u32;
            }
        });
        std::mem::swap(&mut prints, &mut next);
    }
    prints
}

/// The last digits depend on the order of a sum.
fn leading_digits(ratio: f64) -> u64 {
    (ratio as f32).to_bits().into()
}

/// Breadth-first walks, which take the new neighbours of a node in the order of their fingerprints.
struct Walk<'a> {
    csr: &'a Csr,
    prints: &'a [u32],
    order: Vec<Node>,
    /// Where in `order` each walk began, and where the last one ended.
    starts: Vec<usize>,
    places: Vec<Node>,
}

impl<'a> Walk<'a> {
    fn new(csr: &'a Csr, prints: &'a [u32]) -> Self {
        let (order, places) =
            (Vec::with_capacity(csr.node_count()), vec![Node::NONE; csr.node_count()]);
        Self { csr, prints, order, starts: vec![0], places }
    }

    fn has_reached(&self, node: Node) -> bool {
        self.places[node] != Node::NONE
    }

    /// Does nothing if an earlier walk has reached `root`.
    fn from(&mut self, root: Node) {
        if self.has_reached(root) {
            return;
        }
        let Self { csr, prints, order, places, .. } = self;
        let (start, mut found) = (order.len(), Vec::new());
        let mut next = start;
        places[root] = Node(0);
        order.push(root);
        // A dense graph is whole long before all its rows are read.
        while next < order.len() && order.len() < places.len() {
            csr.prefetch_rows(&order[next..]);
            let unreached =
                csr.neighbours(order[next]).iter().filter(|&&node| places[node] == Node::NONE);
            found.extend(unreached.map(|&node| (prints[node], node)));
            found.sort_unstable();
            found.dedup();
            for (_, node) in found.drain(..) {
                places[node] = Node::new(order.len() - start);
                order.push(node);
            }
            next += 1;
        }
        self.starts.push(self.order.len());
    }
}
