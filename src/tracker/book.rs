//! Enters the edits of a batch in the ledger, and activates those whom they concern.

use super::batch::Edit;
use super::live_game::LiveGame;
use crate::entropy::Account;
use crate::game::tuning::tracker::{MOST_CHURN, SOUND_VOLUMES};
use crate::network::{Adjacency, Label, Node};

/// The graph must hold `edits` already. Returns by what share the volume changed, at most 1.
pub(super) fn book(game: &mut LiveGame, edits: &[Edit]) -> f64 {
    let volume_before = game.totals.volume;
    game.make_room();
    for &edit in edits {
        match edit {
            Edit::Added { node, .. } => book_arrival(game, node),
            Edit::Reweighted { source, target, old, new } => {
                book_edge(game, [source, target], old, new);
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

    let (volume, churn) = (game.totals.volume, game.totals.churn);
    if churn != 0.0 && !(SOUND_VOLUMES.contains(&volume) && churn <= MOST_CHURN * volume) {
        game.board.graph_mut().remeasure();
        game.recount_all();
        return 1.0;
    }
    for index in 0..game.touched.len() {
        let label = game.touched[index];
        let account = game.board.ledger()[label];
        match game.churn[label] > account.volume {
            true => game.recount(label),
            false => game.board.set_account(label, account.balanced()),
        }
    }
    game.debug_assert_in_step();
    if volume > 0.0 { ((volume - volume_before).abs() / volume).min(1.0) } else { 0.0 }
}

fn book_arrival(game: &mut LiveGame, node: Node) {
    let label = game.board.enter(node);
    game.touch(label, 0.0);
    game.record(node, Label::NONE, label);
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

fn book_edge(game: &mut LiveGame, ends: [Node; 2], old: f64, new: f64) {
    let change = game.board.graph().volume_of(new) - game.board.graph().volume_of(old);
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
    game.totals.churn += change.abs();
}

fn book_degree(game: &mut LiveGame, node: Node) {
    let (label, old) = (game.board.labels()[node], game.board.graph().player(node).degree);
    game.board.graph_mut().recount_degree(node);
    let (account, new) = (game.board.ledger()[label], game.board.graph().player(node).degree);
    game.board.set_account(label, Account { volume: account.volume + (new - old), ..account });
    game.totals.replace_degree(old, new);
}
