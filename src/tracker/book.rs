//! Enters the edits of a batch in the ledger, and activates the ends of the changed edges.

use super::batch::Edit;
use super::graph::LiveGraph;
use super::live_game::LiveGame;
use crate::entropy::Account;
use crate::game::tuning::tracker::MOST_CHURN;
use crate::network::{Adjacency, Label, Node};

/// Brings the accounts in line with `edits`, which must already have been made to the graph.
///
/// Returns the relative change of the game's volume, `min(1, abs(V_new - V_old) / V_new)`.
/// Multiplying every weight by one factor does not count as a change.
pub(super) fn book(game: &mut LiveGame, edits: &[Edit]) -> f64 {
    let mut volume_before = game.volume;
    let mut growth = 0.0;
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
                for churn in &mut game.churn {
                    *churn *= factor;
                }
                volume_before *= factor;
                growth *= factor;
                // Infinite churn fails the test below, so that all sums are made afresh from the
                // new weights.
                game.totals.churn = f64::INFINITY;
            }
            Edit::Removed(_) => {}
        }
    }
    // The active nodes are the ends of the changed edges, so only their degrees have changed.
    for index in 0..game.active.players().len() {
        book_degree(game, game.active.players()[index]);
    }
    for &edit in edits {
        if let Edit::Removed(node) = edit {
            book_departure(game, node);
        }
    }

    // The running sums are kept while the churn is small beside the volume, and are otherwise made
    // afresh. Sums that have overflowed fail this test too.
    if game.totals.churn == 0.0 || game.totals.churn < MOST_CHURN * game.totals.volume {
        for label in game.touched.clone() {
            game.balance(label);
        }
    } else {
        game.remeasure();
    }
    game.debug_assert_in_step();
    if growth == 0.0 { 0.0 } else { (growth / (volume_before + growth)).abs().min(1.0) }
}

/// Takes a removed node out of its community. The node's edges must have been booked as removed.
fn book_departure(game: &mut LiveGame, node: Node) {
    let label = game.board.labels()[node];
    game.touch(label, 0.0);
    if game.registry.is_pinned(node) {
        // A community with pins may consist of unconnected parts, as long as each part holds a
        // pinned node. This node may have been the only one in its part, so all parts are checked.
        game.loose_ends.extend(game.registry.members(label));
    }
    game.board.withdraw(node);
    game.record(node, label, Label::NONE);
}

/// Books an edge's change from the caller's weight `old` to `new`: updates the inner weight and the
/// churn, and activates both ends. Returns what the change adds to the game's volume.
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
    // `change` is in the game's weights, but the totals are in the caller's. If the game caps an
    // outlier, the caller's volume can be far larger than the game's, and a change that is large
    // for the game would look negligible. So the change is multiplied by the ratio of the volumes.
    game.totals.churn += change.abs() * (game.totals.volume / game.volume).max(1.0);
    change
}

/// Recounts the degree of a node whose edges have changed, and adds the difference to its
/// community's volume, the game's volume and the totals.
fn book_degree(game: &mut LiveGame, node: Node) {
    let degrees = |graph: &LiveGraph| (graph.player(node).degree, graph.given_degree(node));
    let label = game.board.labels()[node];
    let (old, old_given) = degrees(game.board.graph());
    game.board.graph_mut().recount_degree(node);
    let account = game.board.ledger()[label];
    let (new, new_given) = degrees(game.board.graph());
    game.board.set_account(label, Account { volume: account.volume + (new - old), ..account });
    game.volume += new - old;
    game.totals.replace_degree(old_given, new_given);
}
