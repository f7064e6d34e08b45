//! The weights of a network's links: how much they scatter, and the same links under other weights.

use super::csr::Csr;
use super::ids::{Label, Node};
use super::player::{Player, Weights};

/// Weights are sampled from every k-th node. Returns k for a graph with this number of `links`.
pub(crate) fn sampling_step(links: usize) -> usize {
    /// A percentile of this many weights is close to the percentile of all weights.
    const ENOUGH: usize = 1 << 17;
    1 + links / ENOUGH
}

impl Csr {
    /// The weights of all links or, in a large graph, of the links of some evenly spaced nodes.
    pub(crate) fn sample_weights(&self) -> Vec<f64> {
        let mut weights = Vec::new();
        for node in self.nodes().step_by(sampling_step(self.link_count)) {
            self.for_each_link(node, |_, weight| weights.push(weight));
        }
        weights
    }

    pub(crate) fn has_link_above(&self, limit: f64) -> bool {
        let is_above = self.map_nodes(|node| {
            let mut is_above = false;
            self.for_each_link(node, |_, weight| is_above |= weight > limit);
            is_above
        });
        is_above.contains(&true)
    }

    /// For each node, the sum of the weights of its links.
    pub(super) fn link_weights(&self) -> Vec<f64> {
        self.map_nodes(|node| self.links(node).weight())
    }

    /// The loops of `node` if it is a coalition, and otherwise 0. A coalition's loops stand for the
    /// links between its members, whereas a single node's loops say nothing about which nodes
    /// belong together.
    pub(super) fn coalition_loops(&self, node: Node) -> f64 {
        let Player { loops, load, .. } = self.player(node);
        if load.nodes > 1 { loops } else { 0.0 }
    }

    /// This graph as if its arcs had no direction: half of each link's weight counts in the degree
    /// of either end. Only the [loops of coalitions](Self::coalition_loops) are kept, and the
    /// volume V becomes the sum of the new degrees.
    pub(super) fn undirected(mut self) -> Self {
        self.loops = Node::all(self.loops.len()).map(|node| self.coalition_loops(node)).collect();
        let degrees =
            self.map_nodes(|node| self.links(node).weight() / 2.0 + self.player(node).loops);
        Self { volume: degrees.iter().sum(), degrees, ..self }
    }

    /// Whether [`undirected`](Self::undirected) would leave the degrees and the loops as they are,
    /// apart from rounding.
    pub(crate) fn is_undirected(&self) -> bool {
        self.nodes().zip(self.link_weights()).all(|(node, links)| {
            let Player { degree, loops, .. } = self.player(node);
            loops == self.coalition_loops(node)
                && (links / 2.0 + loops - degree).abs() <= 1e-9 * degree
        })
    }

    /// This graph with each link's weight w replaced by `new_weight(w)`, and then made
    /// [`undirected`](Self::undirected).
    pub(crate) fn reweighed(mut self, new_weight: impl Fn(f64) -> f64) -> Self {
        if self.has_repeats() {
            // `new_weight` must see the whole weight of each link. With all nodes in one community,
            // `within` drops no link, and merges the repeats.
            self = self.within(&Label::zeroed(self.node_count()));
        }
        let before = self.link_weights();
        match &mut self.weights {
            Weights::Uniform(weight) => *weight = new_weight(*weight),
            Weights::Listed(weights) => {
                weights.iter_mut().for_each(|weight| *weight = new_weight(*weight))
            }
        }
        // The single links inside a coalition are no longer known. So its loops are multiplied by
        // the same factor as the sum of its links to other players.
        for node in Node::all(self.loops.len()).filter(|&node| before[node] > 0.0) {
            self.loops[node] *= self.links(node).weight() / before[node];
        }
        self.undirected()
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
    pub(crate) fn effective_edge_count(&self) -> f64 {
        let mut shares = self.link_weights();
        let total = shares.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        shares.iter_mut().for_each(|share| *share /= total);
        let per_weight = 1.0 / total;
        let squares: f64 = shares.iter().map(|share| share * share).sum();
        let scatters = self.map_nodes(|node| {
            let own = shares[node];
            // Start with the sum of the squares as if the node had no links, and correct the term
            // of each neighbour below.
            let mut sum = own * own * (squares - own * own);
            self.for_each_link(node, |neighbour, weight| {
                let weight = weight * per_weight;
                sum += weight * (weight - 2.0 * own * shares[neighbour]);
            });
            sum.max(0.0).sqrt()
        });
        let scatter = scatters.iter().sum::<f64>().max(f64::EPSILON);
        let linked = shares.iter().filter(|&&share| share > 0.0).count();
        linked as f64 / (2.0 * scatter * scatter)
    }
}
