//! The times at which a tracker plays its whole graph.
//!
//! Local play leaves a few communities in a poor shape. In a large graph that averages out, but in a small
//! one it can cost several percent of the entropy, so a small graph gets a *rival* now and then. With auto,
//! a full run chooses the scale.

use super::live_game::LiveGame;
use crate::entropy::{Entropy, Ledger, accounts, in_bits, saving};
use crate::game::tuning::tracker::{
    GROWTH_PER_CHOICE, LEAST_GAIN, MOST_WORK, PLACES_PER_LINK, WORK_PER_EDIT,
};
use crate::game::{self, HeldScale, Run};
use crate::network::{Node, label_count, number};

/// Why a run on a tracker's graph cannot fail.
pub(crate) const VALID: &str = "the options and pins were checked when the tracker began";

/// Makes a full run if the batch's `edits`, with the earlier ones, have paid for it.
pub(super) fn play_if_due(game: &mut LiveGame, edits: usize) {
    if edits == 0 {
        return;
    }
    let (links, places) = (game.board.graph().link_count(), game.board.graph().node_bound());
    let size = links + places;
    game.credit = game.credit.saturating_add(WORK_PER_EDIT * edits);
    let rival_is_paid = game.credit.min(MOST_WORK) >= links + places / PLACES_PER_LINK;
    match game.scale.chosen_at {
        Some(then) if size as f64 > GROWTH_PER_CHOICE * then as f64 => {
            redetect(game);
            // The graph may go on growing, so even a scale that has structure is not held yet.
            game.scale.chosen_at = Some(size);
        }
        // Replacing an edge takes two edits, and an edge is two links. So by now the graph has turned over.
        Some(_) if game.credit > WORK_PER_EDIT * size => redetect(game),
        None if rival_is_paid && !game.options.is_auto() => challenge(game),
        _ => {}
    }
}

/// Replaces the communities and the scale by those of a fresh run.
pub(super) fn redetect(game: &mut LiveGame) {
    let network = game.network(Node::clone);
    let found = game.detection(&network).partition().expect(VALID);
    (game.scale, game.credit) = (HeldScale::of(found.scale, &network.csr, &game.options), 0);
    game.regroup(network.nodes(), &found.labels);
}

/// Refines the communities into a rival, and takes the rival if it is clearly better.
fn challenge(game: &mut LiveGame) {
    let (graph, mut players) = (game.board.graph(), game.nodes());
    players.retain(|&node| !graph.neighbours(node).is_empty() || game.registry.is_pinned(node));
    let positions = graph.positions(&players);
    let csr = game.subgraph(&players, |neighbour| Some(positions[neighbour]));
    let start = number(players.iter().map(|&node| game.board.labels()[node]));
    let pinned: Vec<_> = game.registry.pinned().map(|node| positions[node]).collect();
    let groups = number(pinned.iter().map(|&node| start[node]));
    let pins: Vec<_> = pinned.into_iter().zip(groups).collect();

    let options = game.options.without_paper().effort(1);
    let (mut run, held) = (Run::new(&csr, &options), accounts(&csr, &start, label_count(&start)));
    let rival = game::play(&csr, Some(start), &pins, &options, &mut run).expect(VALID);
    let (labels, found) = rival.board.finish();
    let objective = Entropy::new(csr.volume(), options.resolution);
    let gain = in_bits(objective.total_worth(&found) - objective.total_worth(&held), csr.volume());
    let entropy = run.one_dimensional() - saving(&found, csr.volume());
    if gain > LEAST_GAIN * entropy && Ledger::is_real(gain, 1.0) {
        game.regroup(&players, &labels);
    }
    game.credit = 0;
}
