//! Brings the communities of a start to the scale of a rung, and changes them no more than it must.
//!
//! A start does not change the ladder, nor which rung is chosen. The rung only shows where the
//! start's communities might split or merge, and they do so if the rung's objective gains by it.

use super::ladder::Ladder;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::multilevel::Multilevel;
use crate::game::resolution::AnyObjective;
use crate::game::run::Run;
use crate::game::tuning::STEADY;
use crate::game::tuning::ladder::HYSTERESIS;
use crate::network::{Csr, Label, intersect, majorities};

pub(super) fn fit_to_rung<'a>(
    start: Board<&'a Csr>,
    ladder: &Ladder,
    rung: usize,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let csr = *start.graph();
    let sources = ladder.labels(rung);
    let resolution = ladder.rungs()[rung].resolution;

    // The rung cuts each community into parts. They merge again, unless they have clearly come
    // apart.
    let parts = intersect(start.labels(), &sources);
    let mut board = Board::new(csr, parts, run.max_size);
    let reluctant = resolution.sharpened(1.0 / HYSTERESIS).on(csr);
    merge_within(&mut board, start.labels(), reluctant, run)?;
    merge_within(&mut board, &sources, resolution.on(csr), run)?;
    Ok(board)
}

/// Merges the communities of `board` wherever the `objective` gains, but only those that have most
/// of their members within the same one of the `borders`.
fn merge_within(
    board: &mut Board<&Csr>,
    borders: &[Label],
    objective: AnyObjective,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    let communities = run.aggregate(board)?;
    let leaders = majorities(board.labels(), board.label_bound(), |player| borders[player]);
    let borders: Vec<Label> = leaders.into_iter().map(|leader| borders[leader]).collect();
    let inside = communities.within(&borders);
    let (merged, _) = Multilevel { objective, pace: STEADY }.climb(&inside, run)?;
    board.adopt(merged);
    Ok(())
}
