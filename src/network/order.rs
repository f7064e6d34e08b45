//! Puts the nodes of each component in an order that follows from the links, and as little as
//! possible from the nodes' numbers. So the game on a component goes the same way whatever the
//! order of a file's lines, and whatever else is in the graph.
//!
//! Finding that order costs about as much as the game itself. So the nodes of a *large* graph keep
//! the order of their numbers.

use std::cmp::Reverse;

use super::csr::Csr;
use super::ids::{Label, Node};
use super::labels::{label_count, members};
use super::lists::Lists;
use super::strays::connected_parts;
use crate::machine::mix;

/// A node's fingerprint covers the nodes up to this many links away. Nodes whose surroundings
/// differ only farther away are ordered by their numbers.
const FINGERPRINT_STEPS: usize = 3;
/// A graph with more linked pairs than this is large.
const MOST_PAIRS_TO_ORDER: usize = 500_000;

impl Csr {
    pub(crate) fn is_large(&self) -> bool {
        self.pair_count() > MOST_PAIRS_TO_ORDER
    }
}

/// Returns the members of each component, and each node's index among the members of its component.
///
/// Unless the graph is large, the members are in breadth-first order from the component's *root*,
/// which is its node with the most neighbours. In a tie, the lowest fingerprint wins, and then the
/// lowest number.
pub(super) fn components_in_order(whole: &Csr) -> (Lists<Node>, Vec<Node>) {
    if whole.is_large() {
        return components_by_number(whole);
    }
    // Counting a node's neighbours takes a pass over its row if the graph has repeats, so the
    // counts are made once.
    let counts = whole.map_nodes(|node| whole.neighbour_count(node) as u32);
    let prints = fingerprints(whole, &counts);
    let rank = |&node: &Node| (Reverse(counts[node]), prints[node], node);
    // A root ranks before all of its neighbours. Few other nodes do, so only those few need
    // sorting. In each component the true root comes first, and its walk reaches the other
    // candidates.
    let may_be_root = whole
        .map_nodes(|node| whole.neighbours(node).iter().all(|other| rank(&node) < rank(other)));
    let mut roots: Vec<Node> = whole.nodes().filter(|&node| may_be_root[node]).collect();
    roots.sort_by_cached_key(rank);
    let mut order = Order::new(whole);
    for root in roots {
        if !order.has(root) {
            order.walk_from(root, &prints);
        }
    }
    (Lists::from_parts(order.starts, order.nodes), order.places)
}

fn components_by_number(whole: &Csr) -> (Lists<Node>, Vec<Node>) {
    let components = connected_parts(whole, Label::zeroed(whole.node_count()), 1);
    let count = label_count(&components);
    if count == 1 {
        let nodes: Vec<Node> = whole.nodes().collect();
        return (Lists::from_parts(vec![0, nodes.len()], nodes.clone()), nodes);
    }
    let mut sizes = vec![0; count];
    let mut places = Vec::with_capacity(components.len());
    for &component in &components {
        places.push(Node(sizes[component]));
        sizes[component] += 1;
    }
    (members(&components, count), places)
}

/// Each node's *fingerprint*: a hash of its surroundings, as in Weisfeiler and Leman's test.
fn fingerprints(csr: &Csr, neighbour_counts: &[u32]) -> Vec<u32> {
    let link_weights = csr.map_nodes(|node| csr.links(node).weight());
    let mut prints = csr.map_nodes(|node| mix(neighbour_counts[node].into()) as u32);
    for _ in 0..FINGERPRINT_STEPS {
        prints = csr.map_nodes(|node| {
            // Weights count as shares of their row, so that their unit plays no part.
            let per_weight = 1.0 / link_weights[node];
            let mut sum = u64::from(prints[node]) << 32;
            csr.for_each_link(node, |neighbour, weight| {
                let factor = leading_digits(weight * per_weight) << 1 | 1;
                sum = sum.wrapping_add(factor.wrapping_mul(prints[neighbour].into()));
            });
            mix(sum) as u32
        });
    }
    prints
}

/// The components that have been walked so far.
struct Order<'a> {
    csr: &'a Csr,
    nodes: Vec<Node>,
    /// Where in `nodes` each component begins, and where the last one ends.
    starts: Vec<usize>,
    /// Each node's index within its component, or [`Node::NONE`] if no walk has reached it yet.
    places: Vec<Node>,
}

impl<'a> Order<'a> {
    fn new(csr: &'a Csr) -> Self {
        let nodes = Vec::with_capacity(csr.node_count());
        let places = vec![Node::NONE; csr.node_count()];
        Self { csr, nodes, starts: vec![0], places }
    }

    fn has(&self, node: Node) -> bool {
        self.places[node] != Node::NONE
    }

    /// Appends `node` to the component that is being added.
    fn push(&mut self, node: Node) {
        self.places[node] = Node::new(self.nodes.len() - self.starts[self.starts.len() - 1]);
        self.nodes.push(node);
    }

    /// Adds the component of `root` by a breadth-first walk. The walk takes the newly found
    /// neighbours of a node in the order of their fingerprints. Two leaves of one node have the
    /// same fingerprint, so the weight of the link decides next.
    fn walk_from(&mut self, root: Node, prints: &[u32]) {
        let mut next = self.nodes.len();
        let mut found = Vec::new();
        self.push(root);
        // Stop once every node of the graph is found. In a dense graph, that is long before all
        // rows are read.
        while next < self.nodes.len() && self.nodes.len() < self.places.len() {
            self.csr.prefetch_rows(&self.nodes[next..]);
            self.csr.for_each_link(self.nodes[next], |node, weight| {
                if !self.has(node) {
                    found.push((prints[node], weight.to_bits(), node));
                }
            });
            found.sort_unstable();
            for alike in found.chunk_by(|one, other| (one.0, one.1) == (other.0, other.1)) {
                match alike {
                    &[(.., node)] => self.push(node),
                    _ => self.push_alike(alike.iter().map(|&(.., node)| node)),
                }
            }
            found.clear();
            next += 1;
        }
        self.starts.push(self.nodes.len());
    }

    /// Appends nodes that the links alone do not tell apart. Which of them comes first does not
    /// matter, but every later choice must follow from that one. So the nodes go by the places of
    /// their neighbours, and each brings along those of the others that it is linked to.
    fn push_alike(&mut self, nodes: impl Iterator<Item = Node>) {
        let csr = self.csr;
        let surroundings = |node: Node| {
            let mut sum = 0u64;
            csr.for_each_link(node, |other, _| {
                sum = sum.wrapping_add(mix(self.places[other].0.into()));
            });
            (sum, node)
        };
        let mut nodes: Vec<(u64, Node)> = nodes.map(surroundings).collect();
        nodes.sort_unstable();
        for &(sum, node) in &nodes {
            if self.has(node) {
                continue;
            }
            self.push(node);
            for &other in csr.neighbours(node) {
                if !self.has(other) && nodes.binary_search(&(sum, other)).is_ok() {
                    self.push(other);
                }
            }
        }
    }
}

/// The bits of `ratio`, rounded to an `f32`. The rounding drops the last digits, which depend on
/// the order in which a row's weights were summed.
fn leading_digits(ratio: f64) -> u64 {
    (ratio as f32).to_bits().into()
}
