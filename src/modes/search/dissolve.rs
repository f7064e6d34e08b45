//! Breaks up weak communities that no single move and no merger would improve on.

use super::Goal;
use crate::entropy::Ledger;
use crate::error::Error;
use crate::game::board::{Board, Move};
use crate::game::moving::respond;
use crate::game::objective::Objective;
use crate::game::rules::{Rules, Strategies};
use crate::game::run::Run;
use crate::game::tuning::STRONG;
use crate::network::{Csr, Label, Node};

/// Tries to dissolve each *weak* community, which keeps less than a [`STRONG`] share of its volume
/// inside, by sending each member to its best other community. A community of more than
/// [`Goal::MOST_PLAYERS_TO_DISSOLVE`] players is left as it is. Returns the moves that were kept.
pub(super) fn dissolve<G: Goal>(
    board: &mut Board<&Csr>,
    goal: G,
    run: &mut Run<'_>,
) -> Result<Vec<Move>, Error> {
    let members = board.members();
    let mut moves = Vec::new();
    for label in Label::all(members.len()) {
        let account = &board.ledger()[label];
        let members = &members[label.index()];
        let is_weak = account.inner < STRONG * account.volume;
        if is_weak && (2..=G::MOST_PLAYERS_TO_DISSOLVE).contains(&members.len()) {
            moves.extend(try_dissolving(board, label, members, goal, run));
        }
    }
    board.debug_assert_in_step();
    run.monitor.count_moves(moves.len());
    run.monitor.checkpoint()?;
    Ok(moves)
}

/// Moves the members out one by one, even at a loss. Keeps the moves up to the point at which their
/// total gain was highest, and takes back the rest. If the total never was a gain, no move is kept.
fn try_dissolving<O: Objective>(
    board: &mut Board<&Csr>,
    label: Label,
    members: &[Node],
    objective: O,
    run: &mut Run<'_>,
) -> impl Iterator<Item = Move> + use<O> {
    let mut gain = 0.0;
    let mut volume = board.ledger()[label].volume;
    let mut kept = 0;
    let mut kept_gain = 0.0;
    let rules = Rules::new(objective, Strategies::TransferOnly);
    let mut tried = Vec::new();
    for &node in members {
        let response = respond(board, node, rules, &mut run.tallies[0]);
        let Some(transfer) = response.transfer() else { continue };
        volume = volume.max(board.ledger()[transfer.to].volume);
        gain += board.gain(transfer, objective);
        tried.push(board.try_out(transfer));
        if Ledger::is_real(gain - kept_gain, volume) {
            kept = tried.len();
            kept_gain = gain;
        }
    }
    for undo in tried.drain(kept..).rev() {
        board.undo(undo);
    }
    tried.into_iter().map(|undo| undo.made)
}
