//! The weights of a network's links: how much they scatter, and the same links under other weights.

use super::csr::Csr;
use super::ids::Node;
use super::player::{Player, Weights};
use super::tidy::merge_repeats;
use super::weight::Unit;
use super::work::LINKS_PER_JOB;
use crate::machine::share_out;

/// Weights are sampled from every k-th node. Returns k for a graph with this number of `links`.
pub(crate) fn sampling_step(links: usize) -> usize {
    /// A percentile of this many weights is close to the percentile of all weights.
    const ENOUGH: usize = 1 << 17;
    1 + links / ENOUGH
}

impl Csr {
    /// The weights of all links or, in a large graph, of the links of some evenly spaced nodes.
    /// If all links are known to weigh the same, that weight is listed once.
    pub(crate) fn sample_weights(&self) -> Vec<f64> {
        if let Weights::Uniform(weight) = self.weights
            && self.link_count > 0
            && !self.has_repeats()
        {
            return vec![weight];
        }
        let mut weights = Vec::new();
        for node in self.nodes().step_by(sampling_step(self.link_count)) {
            self.for_each_link(node, |_, weight| weights.push(weight));
        }
        weights
    }

    pub(crate) fn has_link_above(&self, limit: f64) -> bool {
        match &self.weights {
            Weights::Listed(weights) => weights.iter().any(|&weight| weight > limit),
            Weights::Uniform(weight) if *weight > limit => self.link_count > 0,
            Weights::Uniform(_) if !self.has_repeats() => false,
            Weights::Uniform(weight) => {
                // A row is sorted, so a neighbour that stands in it more often than this is found at
                // two places that lie this far apart.
                let most = (limit / weight) as usize;
                let is_above = self.map_nodes(|node| {
                    let row = self.neighbours(node);
                    row.iter().zip(row.iter().skip(most)).any(|(one, later)| one == later)
                });
                is_above.contains(&true)
            }
        }
    }

    /// The loops of `node` if it is a coalition, and otherwise 0. A coalition's loops stand for the
    /// links between its members, whereas a single node's loops say nothing about which nodes
    /// belong together.
    pub(super) fn coalition_loops(&self, node: Node) -> f64 {
        let Player { loops, load, .. } = self.player(node);
        if load.nodes > 1 { loops } else { 0.0 }
    }

    /// The volume that these `players` would have in the [`undirected`](Self::undirected) graph.
    pub(crate) fn undirected_volume_of(&self, players: &[Node]) -> f64 {
        players
            .iter()
            .map(|&node| self.links(node).weight() / 2.0 + self.coalition_loops(node))
            .sum()
    }

    /// Whether the graph is so heavy in its unit that products of its weights do not underflow to 0.
    /// A light part of a larger graph may not be.
    pub(crate) fn has_safe_unit(&self) -> bool {
        const LEAST_VOLUME: f64 = 1e-9;
        self.volume >= LEAST_VOLUME
    }

    /// This graph, in a unit of its own unless it [has a safe one](Self::has_safe_unit).
    pub(crate) fn in_safe_unit(mut self) -> Self {
        if !self.has_safe_unit() {
            self.scale(1.0 / Unit::below(self.volume).0);
        }
        self
    }

    /// This graph as if its arcs had no direction: half of each link's weight counts in the degree
    /// of either end. Only the [loops of coalitions](Self::coalition_loops) are kept, and the
    /// volume V becomes the sum of the new degrees.
    pub(crate) fn undirected(mut self) -> Self {
        self.loops = Node::all(self.loops.len()).map(|node| self.coalition_loops(node)).collect();
        self.undirected_with_loops()
    }

    /// As [`undirected`](Self::undirected), but all loops are kept.
    pub(crate) fn undirected_with_loops(self) -> Self {
        let degrees =
            self.map_nodes(|node| self.links(node).weight() / 2.0 + self.player(node).loops);
        Self { volume: degrees.iter().sum(), degrees, ..self }
    }

    /// This graph with each link's weight w replaced by `new_weight(w)`, and then made
    /// [`undirected`](Self::undirected). The result has no foes. It is stored in the same way
    /// whether this graph has repeats or lists its weights.
    pub(crate) fn reweighed(mut self, new_weight: impl Fn(f64) -> f64 + Sync) -> Self {
        // `new_weight` must see the whole weight of each link.
        if self.has_repeats() {
            merge_repeats(&mut self);
        }
        let before: Vec<f64> =
            Node::all(self.loops.len()).map(|node| self.links(node).weight()).collect();
        let threads = self.threads();
        match &mut self.weights {
            Weights::Uniform(weight) => *weight = new_weight(*weight),
            Weights::Listed(weights) => {
                let mut weights = std::mem::take(weights.to_mut());
                share_out(&mut vec![(); threads], weights.chunks_mut(LINKS_PER_JOB), |(), job| {
                    for weight in job {
                        *weight = new_weight(*weight);
                    }
                });
                self.weights = Weights::of(weights);
            }
        }
        // The single links inside a coalition are no longer known. So its loops are multiplied by
        // the same factor as the sum of its links to other players.
        for node in Node::all(self.loops.len()).filter(|&node| before[node] > 0.0) {
            self.loops[node] = self.loops[node] / before[node] * self.links(node).weight();
        }
        self.with_foes(None).undirected()
    }

    /// The number of edges that a random unweighted graph would need in order to scatter as much as
    /// this graph does.
    ///
    /// A node's *scatter* is the Euclidean length of its row in the modularity matrix: how far its
    /// links lie from the weights that the degrees alone predict. With w(x, y) a link's share of
    /// the weight of all rows, p(x) its sum over all y, and n the number of nodes that have links:
    ///
    /// - `scatter(x) = sqrt(Σ (w(x, y) - p(x) · p(y))²)`, summed over all y other than x
    /// - `effective edge count = n / (2 · (Σ scatter(x))²)`
    ///
    /// The weight that communities can keep inside by chance alone is in proportion to the sum of
    /// the scatters (Reichardt and Bornholdt, 2006). For a sparse graph of even degrees and
    /// weights, the result is about the true number of edges. Uneven weights lower the result.
    /// Leaves raise it, and so does a nearly complete graph of similar weights.
    ///
    /// The graph must be [`undirected`](Self::undirected).
    pub(crate) fn effective_edge_count(&self) -> f64 {
        let total = self.degrees.iter().sum::<f64>() - self.loops.iter().sum::<f64>();
        let per_weight = 1.0 / (2.0 * total).max(f64::MIN_POSITIVE);
        let share = |node| 2.0 * (self.degrees[node] - self.player(node).loops) * per_weight;
        let shares: Vec<f64> = self.nodes().map(share).collect();
        let squares: f64 = shares.iter().map(|share| share * share).sum();
        // In a large graph, some evenly spaced nodes stand for all. A node's scatter grows only with
        // the root of its degree, so a hub more or less makes little difference.
        let step = sampling_step(self.link_count);
        let mut scatter = 0.0;
        for node in self.nodes().step_by(step) {
            let own = shares[node];
            // Start with the sum of the squares as if the node had no links, and correct the term
            // of each neighbour below.
            let mut sum = own * own * (squares - own * own);
            self.for_each_link(node, |neighbour, weight| {
                let weight = weight * per_weight;
                sum += weight * (weight - 2.0 * own * shares[neighbour]);
            });
            scatter += sum.max(0.0).sqrt();
        }
        let sampled_share = self.node_count().div_ceil(step) as f64 / self.node_count() as f64;
        let scatter = (scatter / sampled_share).max(f64::EPSILON);
        let linked = shares.iter().filter(|&&share| share > 0.0).count();
        linked as f64 / (2.0 * scatter * scatter)
    }
}
