//! The levels of an encoding tree.
//!
//! A parent over some communities saves what the arcs between its children are worth. That is the
//! same game on the quotient, with the loops dropped and the volumes kept.

use crate::error::Error;
use crate::game::run::Run;
use crate::game::search::search;
use crate::game::tuning::levels::{ALL_PER_MERGER, LINKED_PER_MERGER};
use crate::network::{Csr, Label, Node, label_count};

/// The levels above the communities `labels`, each as its nodes' labels, from the finest up.
pub(in crate::game) fn levels(
    csr: &Csr,
    labels: &[Label],
    effort: u32,
    run: &mut Run<'_>,
) -> Result<Vec<Vec<Label>>, Error> {
    let mut below = run.quotient(csr, labels, label_count(labels))?;
    let mut levels: Vec<Vec<Label>> = Vec::new();
    loop {
        below = below.without_loops();
        let mut board = search(&below, None, effort, run)?;
        let above = run.aggregate(&mut board)?;
        if !is_clearly_coarser(&below, &above) {
            return Ok(levels);
        }
        let children = levels.last().map_or(labels, Vec::as_slice);
        levels.push(children.iter().map(|child| board.labels()[child.contracted()]).collect());
        below = above;
    }
}

/// The square root lets a large component have levels beside many small ones, which can never merge.
fn is_clearly_coarser(below: &Csr, above: &Csr) -> bool {
    let is_linked = |&node: &Node| !below.neighbours(node).is_empty();
    let linked = below.nodes().filter(is_linked).count();
    // An isolated node is no community to speak of.
    let all =
        below.nodes().filter(|node| is_linked(node) || below.player(*node).load.nodes > 1).count();
    let merged = below.node_count() - above.node_count();
    merged > 0
        && LINKED_PER_MERGER * merged >= linked
        && merged >= (all / ALL_PER_MERGER).min(all.isqrt())
}
