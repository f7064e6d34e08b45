//! The default search for the lowest entropy.
//!
//! One quick pass aggregates good communities, and settles them. Then each round refines the best
//! partition so far into a rival, which replaces it only if it is better. So more rounds never end
//! higher. A tiny graph has just one rival, the best of all.

mod aggregate;
mod budget;
mod dissolve;
mod exhaustive;
mod head_start;
mod refine;
mod settle;
mod split;
mod standing;
#[cfg(test)]
mod tests;
mod unstick;

use super::board::Board;
use super::moving::{Pace, move_everyone};
use super::run::Run;
use crate::error::Error;
use crate::network::Csr;
use aggregate::merge;
use exhaustive::best_of_all;
use head_start::grow_quickly;
use settle::{Settling, keep_better, settle, settle_within};
pub(super) use split::split_all;
use unstick::unstick;

/// What the rounds that are played at effort 0 may cost together, counted in links: some
/// milliseconds.
const FREE_WORK: usize = 150_000;
/// A whole turn costs about as much as reading this many links.
const LINKS_PER_WHOLE_TURN: usize = 8;
/// A graph that is small enough for more has nothing left to find by then.
const MOST_FREE_ROUNDS: usize = 100;
/// Applications ask for graphs of up to this many nodes in loops. A few rounds bring those within
/// about 0.1% of what they all would, so the rest wait for some effort.
const MOST_NODES_IN_A_HURRY: usize = 100;
const ROUNDS_IN_A_HURRY: usize = 6;
/// One for each way to make a rival.
const ROUNDS_PER_EFFORT: usize = 2;
/// A start is good if it lacks at most this share of the worth that it reaches.
const GOOD_START: f64 = 0.1;
/// A start that takes longer to settle has little worth keeping, and may take very long.
const MOST_SWEEPS_FROM_A_START: usize = 200;

/// Plays from `start`, or from singletons.
pub(super) fn search<'a>(
    csr: &'a Csr,
    start: Option<Board<&'a Csr>>,
    effort: u32,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let worth_at_first = start.as_ref().map(|start| start.ledger().total_worth());
    let mut best = match start {
        Some(start) => resume(start, run)?,
        None => {
            let mut board = first_pass(csr, run)?;
            unstick(&mut board, run)?;
            board
        }
    };
    // Rivals would reshuffle a good start for little gain.
    let worth = best.ledger().total_worth();
    let was_good = worth_at_first.is_some_and(|first| worth - first <= GOOD_START * worth.abs());
    let rounds =
        ROUNDS_PER_EFFORT * effort as usize + if was_good { 0 } else { free_rounds(csr, effort) };
    match (rounds > 0).then(|| best_of_all(csr, run.rules)).flatten() {
        Some(rival) => keep_better(&mut best, rival, run)?,
        None => improve(&mut best, rounds, run)?,
    }
    Ok(best)
}

/// Good communities in half the time, for a caller that moves the nodes again: none has settled.
pub(super) fn sketch<'a>(
    csr: &'a Csr,
    effort: u32,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let mut board = grow_quickly(csr, run)?;
    move_everyone(&mut board, Pace::Brisk, run)?;
    improve(&mut board, ROUNDS_PER_EFFORT * effort as usize, run)?;
    Ok(board)
}

fn improve(best: &mut Board<&Csr>, rounds: usize, run: &mut Run<'_>) -> Result<(), Error> {
    for round in 0..rounds {
        let make_rival = if round % 2 == 0 { refine::regroup } else { refine::cross };
        let mut rival = make_rival(best, run)?;
        refine::polish(&mut rival, run)?;
        keep_better(best, rival, run)?;
    }
    Ok(())
}

pub(super) fn first_pass<'a>(csr: &'a Csr, run: &mut Run<'_>) -> Result<Board<&'a Csr>, Error> {
    let mut board = grow_quickly(csr, run)?;
    settle(&mut board, run)?;
    Ok(board)
}

/// Changes a start no more than it must: one that is settled stays as it is.
fn resume<'a>(mut board: Board<&'a Csr>, run: &mut Run<'_>) -> Result<Board<&'a Csr>, Error> {
    match settle_within(&mut board, MOST_SWEEPS_FROM_A_START, run)? {
        Settling::NoOneMoved => {}
        Settling::Finished => {
            if merge(&mut board, Pace::Brisk, run)? > 0.0 {
                settle(&mut board, run)?;
            }
        }
        Settling::Unfinished => {
            let afresh = first_pass(board.graph(), run)?;
            if afresh.is_better_than(&board) {
                return Ok(afresh);
            }
            settle(&mut board, run)?;
        }
    }
    Ok(board)
}

fn free_rounds(csr: &Csr, effort: u32) -> usize {
    let work = csr.link_count() + LINKS_PER_WHOLE_TURN * csr.node_count();
    let is_in_a_hurry = effort == 0 && csr.node_count() <= MOST_NODES_IN_A_HURRY;
    (FREE_WORK / work.max(1)).min(if is_in_a_hurry { ROUNDS_IN_A_HURRY } else { MOST_FREE_ROUNDS })
}
