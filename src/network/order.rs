//! A component's nodes are put in an order that follows from its links, and not from their numbers.
//! So it plays alike whatever the order of a file's lines, and whatever else is in the graph.

use std::cmp::Reverse;

use super::csr::Csr;
use super::ids::Node;
use super::lists::Lists;
use crate::machine::mix;

/// How far a fingerprint sees. Nodes that differ only farther away keep the order of their numbers.
const FINGERPRINT_STEPS: usize = 3;

/// Each component's members, breadth first from its best linked node, and each node's place among them.
pub(super) fn components_in_order(whole: &Csr) -> (Lists<Node>, Vec<Node>) {
    let prints = fingerprints(whole);
    let rank = |&node: &Node| (Reverse(whole.neighbour_count(node)), prints[node], node);
    let mut walk = Walk::new(whole, &prints);
    // A component's best node is also the best among its neighbours, and few others are.
    let may_be_root = whole
        .map_nodes(|node| whole.neighbours(node).iter().all(|other| rank(&node) < rank(other)));
    let mut roots: Vec<Node> = whole.nodes().filter(|&node| may_be_root[node]).collect();
    roots.sort_by_cached_key(rank);
    roots.into_iter().for_each(|root| walk.from(root));
    (Lists::from_parts(walk.starts, walk.order), walk.places)
}

/// A hash of each node's surroundings, as in Weisfeiler and Leman's test.
fn fingerprints(csr: &Csr) -> Vec<u32> {
    let link_weights = csr.link_weights();
    let mut prints = csr.map_nodes(|node| mix(csr.neighbour_count(node) as u64) as u32);
    for _ in 0..FINGERPRINT_STEPS {
        prints = csr.map_nodes(|node| {
            // Weights count as shares of their row, so that their unit plays no part.
            let (mut sum, per_weight) = (u64::from(prints[node]) << 32, 1.0 / link_weights[node]);
            csr.for_each_link(node, |neighbour, weight| {
                let factor = leading_digits(weight * per_weight) << 1 | 1;
                sum = sum.wrapping_add(factor.wrapping_mul(prints[neighbour].into()));
            });
            mix(sum) as u32
        });
    }
    prints
}

/// The last digits depend on the order of a sum.
fn leading_digits(ratio: f64) -> u64 {
    (ratio as f32).to_bits().into()
}

/// Breadth-first walks, which take the new neighbours of a node in the order of their fingerprints.
/// Those cannot tell two leaves apart, so the weight of the link decides next.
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
            csr.for_each_link(order[next], |node, weight| {
                if places[node] == Node::NONE {
                    found.push((prints[node], weight.to_bits(), node));
                }
            });
            found.sort_unstable();
            for (.., node) in found.drain(..) {
                places[node] = Node::new(order.len() - start);
                order.push(node);
            }
            next += 1;
        }
        self.starts.push(self.order.len());
    }
}
