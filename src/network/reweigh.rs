//! The weights of a network's links: how much they scatter, and the same links under other weights.

use super::csr::Csr;
use super::ids::{Label, Node};
use super::player::{Player, Weights};

/// The step between the nodes whose weights are sampled, in a graph with this number of `links`.
pub(crate) fn sampling_step(links: usize) -> usize {
    /// A percentile of this many weights is close to the percentile of all weights.
    const ENOUGH: usize = 1 << 17;
    1 + links / ENOUGH
}

impl Csr {
    /// The weights of all links or, if there are many, of those of some evenly spaced nodes.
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

    /// The weight of each node's links.
    pub(super) fn link_weights(&self) -> Vec<f64> {
        self.map_nodes(|node| self.links(node).weight())
    }

    /// The loops of a coalition are the links inside it. Those of a single node say nothing of who
    /// belongs together, and count as 0 here.
    pub(super) fn coalition_loops(&self, node: Node) -> f64 {
        let Player { loops, load, .. } = self.player(node);
        if load.nodes > 1 { loops } else { 0.0 }
    }

    /// The same links, with half of each one's weight in the degree of either end, and with only the
    /// [loops of coalitions](Self::coalition_loops).
    pub(super) fn undirected(mut self) -> Self {
        self.loops = Node::all(self.loops.len()).map(|node| self.coalition_loops(node)).collect();
        let degrees =
            self.map_nodes(|node| self.links(node).weight() / 2.0 + self.player(node).loops);
        Self { volume: degrees.iter().sum(), degrees, ..self }
    }

    /// Whether it is [`undirected`](Self::undirected) already, but for rounding.
    pub(crate) fn is_undirected(&self) -> bool {
        self.nodes().zip(self.link_weights()).all(|(node, links)| {
            let Player { degree, loops, .. } = self.player(node);
            loops == self.coalition_loops(node)
                && (links / 2.0 + loops - degree).abs() <= 1e-9 * degree
        })
    }

    /// The same links, [`undirected`](Self::undirected), each with the weight that `new_weight` gives for
    /// its present one.
    pub(crate) fn reweighed(mut self, new_weight: impl Fn(f64) -> f64) -> Self {
        if self.has_repeats() {
            // Within one community that holds everyone, each link stays and its repeats are summed.
            self = self.within(&Label::zeroed(self.node_count()));
        }
        let before = self.link_weights();
        match &mut self.weights {
            Weights::Uniform(weight) => *weight = new_weight(*weight),
            Weights::Listed(weights) => {
                weights.iter_mut().for_each(|weight| *weight = new_weight(*weight))
            }
        }
        // The links inside a coalition are taken to change as those outside it do.
        for node in Node::all(self.loops.len()).filter(|&node| before[node] > 0.0) {
            self.loops[node] *= self.links(node).weight() / before[node];
        }
        self.undirected()
    }

    /// How many edges of equal weight, drawn one by one, would scatter as much as these links do.
    ///
    /// A node's *scatter* is the length of its row in the modularity matrix: how far its links lie from
    /// the weights that the degrees alone predict. What chance lets communities keep inside is in
    /// proportion to the sum of the scatters (Reichardt and Bornholdt, 2006). A sparse graph of even
    /// degrees and weights counts as its own edges. Uneven weights make it count as fewer. Leaves, and
    /// a nearly complete graph of similar weights, make it count as more.
    pub(crate) fn effective_edge_count(&self) -> f64 {
        let mut shares = self.link_weights();
        let total = shares.iter().sum::<f64>().max(f64::MIN_POSITIVE);
        shares.iter_mut().for_each(|share| *share /= total);
        let per_weight = 1.0 / total;
        let squares: f64 = shares.iter().map(|share| share * share).sum();
        let scatters = self.map_nodes(|node| {
            let own = shares[node];
            // This would be the sum of the squares if the node had no links.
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
