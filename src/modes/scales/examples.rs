//! The typical size at which some example communities are matched best.

use super::ladders::Ladders;
use crate::machine::log2;
use crate::network::{Node, mean_best_match};

impl Ladders {
    /// The logarithm of the typical size whose communities match the `examples` best. Each example
    /// is a list of distinct nodes, and there must be at least one node in each.
    pub(crate) fn log_size_like(&self, examples: &[Vec<Node>]) -> f64 {
        let groups = self.groups();
        let mut best_match = 0.0;
        let mut best_sizes = Vec::new();
        for log_size in self.log_sizes() {
            let cut = self.cut(log_size);
            let community_of = |node| cut.of_groups[groups[self.prepared.player_of(node)]];
            let mean_match = mean_best_match(examples, &cut.sizes, community_of);
            if mean_match > best_match {
                best_match = mean_match;
                best_sizes.clear();
            }
            if mean_match == best_match {
                best_sizes.push(log_size);
            }
        }
        // Of several equally good sizes, take the one that is nearest to the examples' own.
        let log_sizes = examples.iter().map(|example| log2(example.len() as f64));
        let own = log_sizes.sum::<f64>() / examples.len() as f64;
        let distance = |log_size: &f64| (log_size - own).abs();
        best_sizes.into_iter().min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(own)
    }
}
