//! Puts the nodes of each component in an order that follows from the links, and as little as
//! possible from the nodes' numbers. So the game on a component goes the same way whatever the
//! order of a file's lines, and whatever else is in the graph.

use std::cmp::Reverse;

use super::csr::Csr;
use super::ids::Node;
use super::lists::Lists;
use crate::machine::mix;

/// A node's fingerprint covers the nodes up to this many links away. Nodes whose surroundings
/// differ only farther away are ordered by their numbers.
const FINGERPRINT_STEPS: usize = 3;

/// Returns the members of each component, and each node's index among the members of its component.
/// The members are in breadth-first order from the component's *root*, which is its node with the
/// most neighbours. In a tie, the lowest fingerprint wins, and then the lowest number.
pub(super) fn components_in_order(whole: &Csr) -> (Lists<Node>, Vec<Node>) {
    let prints = fingerprints(whole);
    let rank = |&node: &Node| (Reverse(whole.neighbour_count(node)), prints[node], node);
    let mut walk = Walk::new(whole, &prints);
    // A root ranks before all of its neighbours. Few other nodes do, so only those few need
    // sorting. In each component the true root comes first, and its walk reaches the other
    // candidates.
    let may_be_root = whole
        .map_nodes(|node| whole.neighbours(node).iter().all(|other| rank(&node) < rank(other)));
    let mut roots: Vec<Node> = whole.nodes().filter(|&node| may_be_root[node]).collect();
    roots.sort_by_cached_key(rank);
    roots.into_iter().for_each(|root| walk.from(root));
    (Lists::from_parts(walk.starts, walk.order), walk.places)
}

/// Each node's *fingerprint*: a hash of its surroundings, as in Weisfeiler and Leman's test.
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

/// The bits of `ratio`, rounded to an `f32`. The rounding drops the last digits, which depend on
/// the order in which a row's weights were summed.
fn leading_digits(ratio: f64) -> u64 {
    (ratio as f32).to_bits().into()
}

/// One breadth-first walk for each component. A walk takes the newly found neighbours of a node in
/// the order of their fingerprints. Two leaves of one node have the same fingerprint, so the weight
/// of the link decides next.
struct Walk<'a> {
    csr: &'a Csr,
    prints: &'a [u32],
    order: Vec<Node>,
    /// Where in `order` each walk began, and where the last one ended.
    starts: Vec<usize>,
    /// Each node's index within its walk, or [`Node::NONE`] if no walk has reached it yet.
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

    /// Walks the component of `root`, unless an earlier walk has reached `root`.
    fn from(&mut self, root: Node) {
        if self.has_reached(root) {
            return;
        }
        let Self { csr, prints, order, places, .. } = self;
        let (start, mut found) = (order.len(), Vec::new());
        let mut next = start;
        places[root] = Node(0);
        order.push(root);
        // Stop once every node of the graph is found. In a dense graph, that is long before all
        // rows are read.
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
