//! The levels of an encoding tree.
//!
//! A parent over some communities saves what the arcs between its children are worth. That is the
//! same game on the quotient, with the loops dropped and the volumes kept.

use crate::error::Error;
use crate::game::board::Board;
use crate::game::run::Run;
use crate::game::search::search;
use crate::network::{Csr, Label, Node};
use crate::progress::Phase;

/// A level merges one in so many of the communities that could merge, or it repeats the one below.
const LINKED_PER_MERGER: usize = 4;
/// And one in so many of all, so that a few small components do not make a level for everyone.
const ALL_PER_MERGER: usize = 10;

/// The parents of the communities one level down.
pub(crate) struct Level {
    pub(crate) parents: Vec<Label>,
    /// The bits that this level takes off the tree's entropy.
    pub(crate) saving: f64,
}

/// The levels above the communities `labels`, which run from 0 to `count`.
pub(crate) fn levels(
    csr: &Csr,
    labels: &[Label],
    count: usize,
    pins: &[(Node, Label)],
    effort: u32,
    run: &mut Run<'_>,
) -> Result<Vec<Level>, Error> {
    run.during(Phase::Levels, |run| {
        let mut below = run.quotient(csr, labels, count)?;
        pins.iter().for_each(|&(node, _)| below.pin(labels[node].contracted()));
        let mut levels = Vec::new();
        loop {
            below = below.without_loops();
            let mut board = search(&below, None, effort, run)?;
            let above = run.aggregate(&mut board)?;
            if !is_clearly_coarser(&below, &above) {
                return Ok(levels);
            }
            let saving = Board::singletons(&above, run.rules).ledger().saving(csr.volume());
            levels.push(Level { parents: board.labels().to_vec(), saving });
            below = above;
        }
    })
}

/// The root lets a large component have levels beside many small ones, which can never merge.
fn is_clearly_coarser(below: &Csr, above: &Csr) -> bool {
    let all = below.node_count();
    let linked = below.nodes().filter(|&node| !below.neighbours(node).is_empty()).count();
    let merged = all - above.node_count();
    merged > 0
        && LINKED_PER_MERGER * merged >= linked
        && merged >= (all / ALL_PER_MERGER).min(all.isqrt())
}
