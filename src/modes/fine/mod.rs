//! The fine search, which minimises the entropy.
//!
//! A quick multi-level pass finds good communities and *settles* them: players move until none can
//! gain. Then each *round* of refinement turns the best partition so far into a *rival*, which
//! replaces that partition only if the rival is better. So more rounds never give a higher entropy.
//! A tiny graph has just one rival, the best of all its partitions.

mod dissolve;
mod exhaustive;
mod levels;
mod refine;
mod settle;
#[cfg(test)]
mod tests;
mod unstick;

use crate::error::Error;
use crate::game::board::Board;
use crate::game::moving::Pace;
use crate::game::multilevel::Multilevel;
use crate::game::run::Run;
use crate::game::tuning::{
    self, BRISK, FREE_ROUNDS, FREE_WORK, GOOD_START, MOST_NODES_IN_A_HURRY,
    MOST_SWEEPS_FROM_A_START,
};
use crate::network::{Csr, Label};
use exhaustive::best_of_all;
pub(super) use levels::levels;
use refine::RIVALS;
use settle::{Settling, keep_better, settle, settle_within};
use unstick::unstick;

/// Runs the fine search from the partition `start`, or from singletons.
pub(super) fn search<'a>(
    csr: &'a Csr,
    start: Option<Board<&'a Csr>>,
    effort: u32,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let worth_at_first = start.as_ref().map(|start| start.worth(run.entropy));
    let mut best = match start {
        Some(start) => resume(start, run)?,
        None => {
            let mut board = first_pass(csr, run)?;
            unstick(&mut board, run)?;
            board
        }
    };
    // A good start gets no free rounds, because rivals would reshuffle it for little gain.
    let worth = best.worth(run.entropy);
    let was_good = worth_at_first.is_some_and(|first| worth - first <= GOOD_START * worth.abs());
    let rounds =
        RIVALS.len() * effort as usize + if was_good { 0 } else { free_rounds(csr, effort) };
    match (rounds > 0).then(|| best_of_all(csr, run)).flatten() {
        Some(rival) => keep_better(&mut best, rival, run)?,
        None => improve(&mut best, rounds, run)?,
    }
    Ok(best)
}

/// Plays only the warm-up sweeps from singletons. Returns the small, pure groups that they form, as
/// labels without gaps.
pub(super) fn warm_up(csr: &Csr, run: &mut Run<'_>) -> Result<Vec<Label>, Error> {
    let (pace, factors) = tuning::first_pass(csr.pair_count());
    Ok(Multilevel { objective: run.entropy, pace }.first_moves(csr, factors, run)?.0)
}

/// A quick search on the quotient `coalitions`, for a caller that will move the single nodes
/// afterwards. It does not settle its first pass, and plays no free rounds. `whole` is the network
/// before contraction, whose size sets the pace.
pub(super) fn sketch<'a>(
    coalitions: &'a Csr,
    whole: &Csr,
    effort: u32,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let pace = tuning::first_pass(whole.pair_count()).0;
    let (mut board, _) = Multilevel { objective: run.entropy, pace }.climb(coalitions, run)?;
    improve(&mut board, RIVALS.len() * effort as usize, run)?;
    Ok(board)
}

/// The multi-level game on the entropy, from singletons and with a warm-up. The caller does the
/// last local moving of the players of `csr`.
fn climb_with_warm_up<'a>(csr: &'a Csr, run: &mut Run<'_>) -> Result<Board<&'a Csr>, Error> {
    let (pace, factors) = tuning::first_pass(csr.pair_count());
    Multilevel { objective: run.entropy, pace }.climb_with_warm_up(csr, factors, run)
}

fn improve(best: &mut Board<&Csr>, rounds: usize, run: &mut Run<'_>) -> Result<(), Error> {
    for round in 0..rounds {
        let make_rival = RIVALS[round % RIVALS.len()];
        let mut rival = make_rival(best, run)?;
        refine::polish(&mut rival, run)?;
        keep_better(best, rival, run)?;
    }
    Ok(())
}

fn first_pass<'a>(csr: &'a Csr, run: &mut Run<'_>) -> Result<Board<&'a Csr>, Error> {
    let mut board = climb_with_warm_up(csr, run)?;
    settle(&mut board, run)?;
    Ok(board)
}

/// Takes the place of the first pass when there is a starting partition. It changes the start no
/// more than it must, and a start that is already settled stays as it is.
fn resume<'a>(mut board: Board<&'a Csr>, run: &mut Run<'_>) -> Result<Board<&'a Csr>, Error> {
    match settle_within(&mut board, MOST_SWEEPS_FROM_A_START, run)? {
        Settling::NoOneMoved => {}
        Settling::Finished => {
            // A draft only estimates its gains, so it could end at a higher entropy than the start.
            let game =
                Multilevel { objective: run.entropy, pace: Pace { may_draft: false, ..BRISK } };
            let gain;
            (board, gain) = game.merge(board.graph(), board.into_labels(), run)?;
            if gain > 0.0 {
                settle(&mut board, run)?;
            }
        }
        Settling::Unfinished => {
            let afresh = first_pass(board.graph(), run)?;
            if afresh.is_better_than(&board, run.entropy) {
                return Ok(afresh);
            }
            settle(&mut board, run)?;
        }
    }
    Ok(board)
}

/// The number of rounds that are played besides those that the `effort` buys. A smaller graph gets
/// more.
fn free_rounds(csr: &Csr, effort: u32) -> usize {
    let is_in_a_hurry = effort == 0 && csr.node_count() <= MOST_NODES_IN_A_HURRY;
    let most = if is_in_a_hurry { FREE_ROUNDS.start() } else { FREE_ROUNDS.end() };
    (FREE_WORK / csr.sweep_work().max(1)).min(*most)
}
