//! The search for the best partition by one objective, which the fine mode and modularity share.
//!
//! A quick multi-level pass finds good communities and *settles* them. Then each *round* of
//! refinement turns the best partition so far into a *rival*, which replaces that partition only if
//! the rival is better. So more rounds never give a worse result. A tiny graph has just one rival,
//! the best of all its partitions.

mod dissolve;
mod exhaustive;
mod refine;
#[cfg(test)]
mod tests;

use crate::error::Error;
use crate::game::board::Board;
use crate::game::objective::Objective;
use crate::game::run::Run;
use crate::game::tuning::{FREE_ROUNDS, FREE_WORK, GOOD_START, MOST_NODES_IN_A_HURRY};
use crate::network::Csr;
use exhaustive::best_of_all;
use refine::{cross, polish, regroup};

/// Each unit of effort buys one round for each of the two ways to make a rival.
pub(super) const ROUNDS_PER_EFFORT: usize = 2;

/// An objective, with the steps of the search that suit it.
pub(super) trait Goal: Objective {
    /// A round of refinement does not try to dissolve a community of more players than this.
    const MOST_PLAYERS_TO_DISSOLVE: usize = usize::MAX;

    /// Finds settled communities, starting from singletons.
    fn first_pass<'a>(self, csr: &'a Csr, run: &mut Run<'_>) -> Result<Board<&'a Csr>, Error>;

    /// Takes the place of the first pass when there is a starting partition.
    fn resume<'a>(self, start: Board<&'a Csr>, run: &mut Run<'_>) -> Result<Board<&'a Csr>, Error>;

    /// Lets single players move for a last time, and leaves every community connected.
    fn settle(self, board: &mut Board<&Csr>, run: &mut Run<'_>) -> Result<(), Error>;
}

/// Runs the search from the partition `start`, or from singletons.
pub(super) fn search<'a>(
    csr: &'a Csr,
    start: Option<Board<&'a Csr>>,
    goal: impl Goal,
    effort: u32,
    run: &mut Run<'_>,
) -> Result<Board<&'a Csr>, Error> {
    let mut rounds = ROUNDS_PER_EFFORT * effort as usize;
    let mut best;
    if let Some(start) = start {
        let worth_at_first = start.worth(goal);
        best = goal.resume(start, run)?;
        // A good start gets no free rounds, because rivals would reshuffle it for little gain.
        let worth = best.worth(goal);
        if worth - worth_at_first > GOOD_START * worth.abs() {
            rounds += free_rounds(csr, effort);
        }
    } else {
        best = goal.first_pass(csr, run)?;
        rounds += free_rounds(csr, effort);
    }
    if rounds > 0
        && let Some(rival) = best_of_all(csr, goal, run.max_size)
    {
        keep_better(&mut best, rival, goal, run)?;
    } else {
        improve(&mut best, rounds, goal, run)?;
    }
    Ok(best)
}

/// Plays so many `rounds` of refinement.
pub(super) fn improve(
    best: &mut Board<&Csr>,
    rounds: usize,
    goal: impl Goal,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    for round in 0..rounds {
        let mut rival =
            if round % 2 == 0 { regroup(best, goal, run)? } else { cross(best, goal, run)? };
        polish(&mut rival, goal, run)?;
        keep_better(best, rival, goal, run)?;
    }
    Ok(())
}

/// If `rival` is better than `best`, settles `rival` and makes it the new `best`.
pub(super) fn keep_better<'a>(
    best: &mut Board<&'a Csr>,
    mut rival: Board<&'a Csr>,
    goal: impl Goal,
    run: &mut Run<'_>,
) -> Result<(), Error> {
    if rival.is_better_than(best, goal) {
        goal.settle(&mut rival, run)?;
        *best = rival;
    }
    Ok(())
}

/// The number of rounds that are played besides those that the `effort` buys. A smaller graph gets
/// more.
pub(crate) fn free_rounds(csr: &Csr, effort: u32) -> usize {
    let is_in_a_hurry = effort == 0 && csr.node_count() <= MOST_NODES_IN_A_HURRY;
    let most = if is_in_a_hurry { FREE_ROUNDS.start() } else { FREE_ROUNDS.end() };
    (FREE_WORK / csr.sweep_work().max(1)).min(*most)
}
