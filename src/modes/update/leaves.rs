//! Fits the leaves to the budget again.

use super::level::merge_unless_both;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::objective::Modularity;
use crate::game::run::Run;
use crate::game::split::split_all;
use crate::modes::scales::split_large;
use crate::network::{Csr, Label, any_in_each, first_members, label_count, relabel};
use crate::options::Options;

/// Splits the `leaves` that have outgrown the options' `max_leaf_size`. Returns each node's new leaf,
/// and marks the nodes of the leaves that were split as changed.
pub(super) fn split_outgrown(
    csr: &Csr,
    leaves: &[Label],
    has_changed: &mut [bool],
    options: &Options,
    run: &mut Run<'_>,
) -> Result<Vec<Label>, Error> {
    // The splitter's levels in between would add a level to the whole tree for the sake of one leaf.
    let Some(parts) = split_large(csr, leaves, options, run)?.into_iter().next() else {
        return Ok(leaves.to_vec());
    };
    let count = label_count(leaves);
    let firsts = first_members(leaves, count);
    let is_split = any_in_each(leaves, count, |node| parts[node] != parts[firsts[leaves[node]]]);
    for (has_changed, &leaf) in has_changed.iter_mut().zip(leaves) {
        *has_changed |= is_split[leaf];
    }
    Ok(parts)
}

/// Lets the `leaves` that have changed merge with other leaves of the same parent, as far as the run's
/// size limit allows. Splits alone would leave ever more small leaves.
pub(super) fn pack(
    csr: &Csr,
    leaves: &mut [Label],
    parents: &[Label],
    has_changed: &[bool],
    objective: Modularity,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let count = label_count(leaves);
    let parents: Vec<Label> =
        first_members(leaves, count).into_iter().map(|it| parents[it]).collect();
    let siblings = run.quotient(csr, leaves, count)?.within(&parents);
    let has_changed = any_in_each(leaves, count, |node| has_changed[node]);
    let is_fixed: Vec<bool> = has_changed.into_iter().map(|has_changed| !has_changed).collect();
    let merged = merge_unless_both(&mut siblings.clone(), &is_fixed, objective, run)?;
    let mut board = Board::new(&siblings, merged, run.max_size);
    split_all(&mut board);
    relabel(leaves, &board.into_labels());
    Ok(())
}
