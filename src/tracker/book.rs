//! Enters the edits of a batch in the ledger, and activates those whom they concern.

use super::batch::Edit;
use super::graph::LiveGraph;
use super::live_game::LiveGame;
use crate::entropy::Account;
use crate::game::tuning::tracker::MOST_CHURN;
use crate::network::{Adjacency, Label, Node};

/// The graph must hold `edits` already. Returns by what share the volume changed, at most 1.
pub(super) fn book(game: &mut LiveGame, edits: &[Edit]) -> f64 {
    let (mut volume_before, mut growth) = (game.volume, 0.0);
    game.make_room();
    for &edit in edits {
        match edit {
            Edit::Added { node, .. } => {
                let label = game.board.enter(node);
                game.touch(label, 0.0);
                game.record(node, Label::NONE, label);
            }
            Edit::Reweighted { source, target, old, new } => {
                growth += book_edge(game, [source, target], old, new);
            }
            Edit::Scaled(factor) => {
                game.churn.iter_mut().for_each(|churn| *churn *= factor);
                (volume_before, growth) = (volume_before * factor, growth * factor);
                // Infinite churn has the totals measured afresh, in the new weights.
                game.totals.churn = f64::INFINITY;
            }
            Edit::Removed(_) => {}
        }
    }
    for index in 0..game.active.players().len() {
        book_degree(game, game.active.players()[index]);
    }
    for &edit in edits {
        if let Edit::Removed(node) = edit {
            book_departure(game, node);
        }
    }

    // Sums that have overflowed fail this test too.
    if game.totals.churn == 0.0 || game.totals.churn < MOST_CHURN * game.totals.volume {
        game.touched.clone().into_iter().for_each(|label| game.balance(label));
    } else {
        game.remeasure();
    }
    game.debug_assert_in_step();
    if growth == 0.0 { 0.0 } else { (growth / (volume_before + growth)).abs().min(1.0) }
}

/// The node has no edges left.
fn book_departure(game: &mut LiveGame, node: Node) {
    let label = game.board.labels()[node];
    game.touch(label, 0.0);
    if game.registry.is_pinned(node) {
        // Its pin may have been all that held some part.
        game.loose_ends.extend(game.registry.members(label));
    }
    game.board.withdraw(node);
    game.record(node, label, Label::NONE);
}

/// Returns what the edit has added to the volume.
fn book_edge(game: &mut LiveGame, ends: [Node; 2], old: f64, new: f64) -> f64 {
    let change = game.board.graph().volume_of(ends, new) - game.board.graph().volume_of(ends, old);
    let [home, other] = ends.map(|end| game.board.labels()[end]);
    for (end, label) in ends.into_iter().zip([home, other]) {
        game.touch(label, change.abs() / 2.0);
        game.active.add(end);
    }
    if home == other {
        let account = game.board.ledger()[home];
        game.board.set_account(home, Account { inner: account.inner + change, ..account });
        if new == 0.0 {
            game.loose_ends.extend(ends);
        }
    }
    // An outlier that the game caps may be most of the caller's volume, so the change counts by its share.
    game.totals.churn += change.abs() * (game.totals.volume / game.volume).max(1.0);
    change
}

fn book_degree(game: &mut LiveGame, node: Node) {
    let degrees = |graph: &LiveGraph| (graph.player(node).degree, graph.given_degree(node));
    let (label, (old, old_given)) = (game.board.labels()[node], degrees(game.board.graph()));
    game.board.graph_mut().recount_degree(node);
    let (account, (new, new_given)) = (game.board.ledger()[label], degrees(game.board.graph()));
    game.board.set_account(label, Account { volume: account.volume + (new - old), ..account });
    game.volume += new - old;
    game.totals.replace_degree(old_given, new_given);
}
