//! The levels of an encoding tree, which is the hierarchy above a partition of the fine mode or the
//! paper mode.
//!
//! A parent S over some communities lowers the tree's entropy by w · log(V / v(S)) / V, where w is
//! the weight between its children, v(S) its volume and V the graph's volume. So the best parents
//! are found by the fine search on the quotient, with the loops dropped and the volumes kept.

use crate::error::Error;
use crate::game::run::Run;
use crate::game::tuning::levels::{ALL_PER_MERGER, LINKED_PER_MERGER};
use crate::modes::search::search;
use crate::network::{Csr, Label, Node, label_count};

/// Returns the levels above the partition `labels`, from the finest to the coarsest. Each level is
/// a label for every player of `csr`.
pub(in crate::modes) fn levels(
    csr: &Csr,
    labels: &[Label],
    effort: u32,
    run: &mut Run<'_>,
) -> Result<Vec<Vec<Label>>, Error> {
    let mut below = run.quotient(csr, labels, label_count(labels))?;
    let mut levels: Vec<Vec<Label>> = Vec::new();
    loop {
        below = below.without_loops();
        let mut board = search(&below, None, run.entropy, effort, run)?;
        let above = run.aggregate(&mut board)?;
        if !is_clearly_coarser(&below, &above) {
            return Ok(levels);
        }
        let children = levels.last().map_or(labels, Vec::as_slice);
        levels.push(children.iter().map(|child| board.labels()[child.contracted()]).collect());
        below = above;
    }
}

/// Whether enough communities of `below` have merged for `above` to be a level of its own:
///
/// ```text
/// merged ≥ max(1, linked / LINKED_PER_MERGER, min(all / ALL_PER_MERGER, √all))
/// ```
///
/// The square root lets a large component have levels even beside many small components, which
/// count in `all` but can never merge.
fn is_clearly_coarser(below: &Csr, above: &Csr) -> bool {
    let is_linked = |&node: &Node| !below.neighbours(node).is_empty();
    let linked = below.nodes().filter(is_linked).count();
    // An isolated node does not count as a community here.
    let all =
        below.nodes().filter(|node| is_linked(node) || below.player(*node).load.nodes > 1).count();
    let merged = below.node_count() - above.node_count();
    merged > 0
        && LINKED_PER_MERGER * merged >= linked
        && merged >= (all / ALL_PER_MERGER).min(all.isqrt())
}
