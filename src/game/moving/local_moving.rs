//! Sweeps some players, then those that their moves activate, and so on.

use super::active_set::{everyone, next_to_moves};
use super::best_response::Strategies;
use super::commit::Outcome;
use super::sweep::{Order, sweep};
use crate::error::Error;
use crate::game::board::Board;
use crate::game::run::Run;
use crate::machine::mix;
use crate::network::{Csr, Node};

/// Local moving has nearly always died down by then.
const USUAL_SWEEPS: usize = 8;
/// Bits. What a sweep that saves less leaves undone is cheaper to find at the next level.
const LEAST_BRISK_SAVING: f64 = 0.02;
/// Among singletons nearly every move forms a pair, unless the sweep stalls.
const MOST_MOVES_PER_MERGER: usize = 4;

/// How far local moving goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::game) enum Pace {
    /// While it saves much.
    Brisk,
    /// While it saves anything, in random order.
    Thorough,
    /// Until no one moves.
    ToTheEnd,
}

impl Pace {
    fn order(self) -> Order {
        if self == Self::Thorough { Order::Shuffled } else { Order::Ascending }
    }

    /// A sweep that saves fewer bits is the last.
    pub(in crate::game) fn least_saving(self) -> f64 {
        if self == Self::Brisk { LEAST_BRISK_SAVING } else { 0.0 }
    }
}

/// Local moving that begins with everyone. Returns the bits saved.
pub(in crate::game) fn move_everyone(
    board: &mut Board<&Csr>,
    pace: Pace,
    run: &mut Run<'_>,
) -> Result<f64, Error> {
    move_locally(board, everyone(board), pace, run)
}

/// A few sweeps that begin with `players`. Returns the bits saved.
pub(in crate::game) fn move_locally(
    board: &mut Board<&Csr>,
    mut players: Vec<Node>,
    pace: Pace,
    run: &mut Run<'_>,
) -> Result<f64, Error> {
    let mut saved = 0.0;
    for sweeps in 0..USUAL_SWEEPS {
        let sweep = sweep_unstalled(board, &players, pace, sweeps, run)?;
        saved += sweep.saved;
        if sweep.moves.is_empty() || sweep.saved < pace.least_saving() {
            break;
        }
        players = next_to_moves(board, &sweep.moves);
    }
    board.debug_assert_in_step();
    Ok(saved)
}

/// The sweep that follows `sweeps` others, guarded against a *stall*: where weights rise along the
/// node order, each player joins the next, which then leaves it for the one after.
///
/// The signs of one are local moving that lasts unusually long or, at a pace that stops before
/// that, many moves among singletons that form few communities.
pub(in crate::game) fn sweep_unstalled(
    board: &mut Board<&Csr>,
    players: &[Node],
    pace: Pace,
    sweeps: usize,
    run: &mut Run<'_>,
) -> Result<Outcome, Error> {
    if sweeps >= USUAL_SWEEPS {
        return sweep_in_halves(board, players, run);
    }
    let nodes = board.labels().len();
    let is_watched = pace != Pace::ToTheEnd && board.ledger().len() == nodes;
    let mut outcome = sweep(board, players, Strategies::All, pace.order(), run)?;
    if is_watched && MOST_MOVES_PER_MERGER * (nodes - board.ledger().len()) < outcome.moves.len() {
        outcome.add(sweep_in_halves(board, players, run)?);
    }
    Ok(outcome)
}

/// A sweep that cannot stall, because a scattered half of the players waits.
fn sweep_in_halves(
    board: &mut Board<&Csr>,
    players: &[Node],
    run: &mut Run<'_>,
) -> Result<Outcome, Error> {
    let (first, second): (Vec<Node>, Vec<Node>) =
        players.iter().partition(|node| mix(node.0.into()).is_multiple_of(2));
    let mut outcome = sweep(board, &first, Strategies::All, Order::Ascending, run)?;
    outcome.add(sweep(board, &second, Strategies::All, Order::Ascending, run)?);
    Ok(outcome)
}
