//! A *sweep* gives one turn to each player in a list. Its outcome is the same on any number of
//! threads.

use super::batches::Order;
use super::commit::{Changes, Outcome};
use super::margins::{Exposure, Margins};
use super::propose::in_batches;
use super::pruning::{contentment, respond};
use crate::entropy::Transfer;
use crate::error::Error;
use crate::game::board::Board;
use crate::game::objective::Objective;
use crate::game::rules::Rules;
use crate::game::run::Run;
use crate::machine::prefetch;
use crate::network::{Adjacency, Csr, Lookahead, Node, Tally};

/// The sweep on one thread, for a fixed graph or a tracker's changing graph. Each player sees all
/// the moves that were made before its turn.
pub(crate) fn sweep_in_turn(
    board: &mut Board<impl Adjacency>,
    players: &[Node],
    rules: Rules<impl Objective>,
    margins: Option<&Margins>,
    tally: &mut Tally,
) -> Outcome {
    let mut outcome = Outcome::default();
    for (index, &node) in players.iter().enumerate() {
        board.graph().prefetch_rows(&players[index..]);
        if let Some(transfer) = turn(board, node, rules, margins, tally) {
            outcome.commit(board, transfer, rules);
        }
    }
    outcome
}

/// Gives one turn to each of `players`, which must be in ascending order. A long list is played in
/// parallel batches, and a short list player by player. Each turn records the player's new margin
/// in `margins`.
pub(crate) fn sweep(
    board: &mut Board<&Csr>,
    players: &[Node],
    rules: Rules<impl Objective>,
    order: Order,
    margins: Option<&Margins>,
    run: &mut Run<'_>,
) -> Result<Outcome, Error> {
    let mut outcome = Outcome::default();
    if let Some(batches) = order.batches(board.graph(), players, &mut run.random) {
        let mut changes = Changes::default();
        let lookahead = Lookahead::new(board.graph());
        in_batches(
            board,
            &batches,
            &mut run.tallies,
            |board, players, tally, found| {
                let lookahead = lookahead.over(players);
                for (index, &node) in players.iter().enumerate() {
                    lookahead.load(players, index, board.labels(), |label| {
                        prefetch(board.ledger().accounts(), label.index());
                        tally.prefetch(label);
                    });
                    found.extend(turn(board, node, rules, margins, tally));
                }
            },
            |board, proposals| changes.commit(board, proposals, rules, &mut outcome),
            &mut run.monitor,
        )?;
    } else {
        let players = order.arrange(players, &mut run.random);
        outcome = sweep_in_turn(board, &players, rules, margins, &mut run.tallies[0]);
        run.monitor.count_moves(outcome.moves.len());
    }

    run.monitor.end_sweep(Some(board.ledger()))?;
    Ok(outcome)
}

/// Returns the move that a player would like to make, or `None` if it stays. Records the player's
/// margin in `margins`.
#[inline(always)]
fn turn(
    board: &Board<impl Adjacency>,
    node: Node,
    rules: Rules<impl Objective>,
    margins: Option<&Margins>,
    tally: &mut Tally,
) -> Option<Transfer> {
    if let Some(margin) = contentment(board, node, rules) {
        margins.inspect(|margins| margins.set(node, margin, Exposure::Sheltered));
        return None;
    }
    let response = respond(board, node, rules, tally);
    margins.inspect(|margins| margins.set(node, -response.gain, Exposure::Exposed));
    response.transfer()
}
