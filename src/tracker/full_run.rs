//! The times at which a tracker plays its whole graph.
//!
//! Local play leaves a few communities in a poor shape. In a large graph that averages out, but in a small
//! one it can cost several percent of the entropy, so a small graph gets a *rival* now and then. With auto,
//! a full run chooses the scale.

use super::live_game::LiveGame;
use crate::entropy::{Entropy, Ledger, in_bits};
use crate::game::HeldScale;
use crate::game::tuning::tracker::{GROWTH_PER_CHOICE, LEAST_GAIN, MOST_WORK};
use crate::game::tuning::tracker::{PLACES_PER_LINK, WORK_PER_EDIT};
use crate::network::Node;

/// Why a run on a tracker's graph cannot fail.
pub(crate) const VALID: &str = "the options and pins were checked when the tracker began";

/// Makes a full run if the batch's `edits`, with the earlier ones, have paid for it.
pub(super) fn play_if_due(game: &mut LiveGame, edits: usize) {
    let (links, places) = (game.board.graph().link_count(), game.board.graph().node_bound());
    game.credit = game.credit.saturating_add(WORK_PER_EDIT * edits);
    let rival_is_paid = game.credit.min(MOST_WORK) >= links + places / PLACES_PER_LINK;
    match game.scale.chosen_at {
        Some(then) if links as f64 > GROWTH_PER_CHOICE * then as f64 => {
            redetect(game);
            // The graph may go on growing, so even a scale that has structure is not held yet.
            game.scale.chosen_at = Some(links);
        }
        // Replacing an edge takes two edits, and an edge is two links.
        Some(_) if game.credit > WORK_PER_EDIT * links => redetect(game),
        None if edits > 0 && rival_is_paid && !game.options.is_auto() => challenge(game),
        _ => {}
    }
}

/// Replaces the communities and the scale by those of a fresh run.
pub(super) fn redetect(game: &mut LiveGame) {
    let network = game.network(&game.nodes(), Node::clone);
    let found = game.detection(&network).partition().expect(VALID);
    (game.scale, game.credit) = (HeldScale::of(found.scale, &network.csr, &game.options), 0);
    game.regroup(&found);
}

/// Refines the communities into a rival, and takes the rival if it is clearly better.
fn challenge(game: &mut LiveGame) {
    game.credit = 0;
    let mut players = game.nodes();
    players.retain(|&node| game.board.graph().has_edges(node) || game.registry.is_pinned(node));
    let network = game.network(&players, Node::clone);
    let (held, mut detection) = (game.partition(&network), game.detection(&network));
    detection.options.effort = 1;
    let rival = detection.start(held.assignments()).partition().expect(VALID);
    let objective = Entropy::new(network.csr.volume(), game.options.resolution);
    let gain = objective.total_worth(&rival.accounts) - objective.total_worth(&held.accounts);
    let gain = in_bits(gain, network.csr.volume());
    if gain > LEAST_GAIN * rival.entropy() && Ledger::is_real(gain, 1.0) {
        game.regroup(&rival);
    }
}
