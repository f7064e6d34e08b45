//! Local moving: a sweep of some players, then a sweep of the players that their moves activate,
//! and so on.

use super::active_set::{everyone, next_to_moves};
use super::batches::Order;
use super::sweep::sweep;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::objective::Objective;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::network::{Csr, Node};

/// When local moving stops, and in what order its players take their turns.
#[derive(Clone, Copy)]
pub(crate) struct Pace {
    pub(crate) most_sweeps: usize,
    /// Local moving stops after a sweep whose gain, divided by the graph's volume, is at most this.
    /// For the entropy, the unit is bits.
    pub(crate) least_gain: f64,
    pub(crate) order: Order,
    /// Whether the first sweeps of a large level may be a [draft](super::draft()).
    pub(crate) may_draft: bool,
}

/// Local moving whose first sweep includes all players. Returns what it added to the total worth.
pub(crate) fn move_everyone(
    board: &mut Board<&Csr>,
    rules: Rules<impl Objective>,
    pace: Pace,
    run: &mut Run<'_>,
) -> Result<f64, Error> {
    move_locally(board, everyone(board.graph()), rules, pace, run)
}

/// Local moving that begins with `players`. Returns what it added to the total worth.
pub(crate) fn move_locally(
    board: &mut Board<&Csr>,
    mut players: Vec<Node>,
    rules: Rules<impl Objective>,
    pace: Pace,
    run: &mut Run<'_>,
) -> Result<f64, Error> {
    let mut gain = 0.0;
    for sweeps in 1.. {
        let sweep = sweep(board, &players, rules, pace.order, None, run)?;
        gain += sweep.gain;
        if sweeps >= pace.most_sweeps || sweep.gain <= pace.least_gain * board.graph().volume() {
            break;
        }
        players = next_to_moves(board.graph(), board.labels(), &sweep.moves);
    }
    board.debug_assert_in_step();
    Ok(gain)
}
