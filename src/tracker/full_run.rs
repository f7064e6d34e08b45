//! Full runs, in which a tracker plays its whole graph, and the rules for when they are due.
//!
//! Playing only around the changes leaves a few communities in a poor shape. In a large graph that
//! averages out, but in a small one it can cost several percent of the entropy. So in the fine mode,
//! and on modularity, a small graph now and then gets a *rival*. That is a second partition, made by
//! refining the current one, which it replaces if it is clearly better. With auto there are no
//! rivals, and a full run serves to choose the scale.

use super::live_game::LiveGame;
use crate::entropy::{Ledger, accounts, in_bits, saving};
use crate::game::Run;
use crate::game::objective::Objective;
use crate::game::tuning::tracker::{
    GROWTH_PER_CHOICE, LEAST_GAIN, MOST_WORK, PLACES_PER_LINK, WORK_PER_EDIT,
};
use crate::modes::{self, Division, HeldScale};
use crate::network::{Node, label_count, number};

/// The message for `expect` on a run on a tracker's graph. It says why such a run cannot fail.
pub(crate) const VALID: &str = "the options and pins were checked when the tracker began";

/// Adds the batch's number of `edits` to [`LiveGame::credit`], and makes a full run if one is due.
pub(super) fn play_if_due(game: &mut LiveGame, edits: usize) {
    if edits == 0 {
        return;
    }
    let links = game.board.graph().link_count();
    let places = game.board.graph().node_bound();
    let size = links + places;
    game.credit = game.credit.saturating_add(WORK_PER_EDIT * edits);
    // The credit counts only up to `MOST_WORK`, so a large graph never gets a rival.
    let rival_is_paid = game.credit.min(MOST_WORK) >= links + places / PLACES_PER_LINK;
    // `chosen_at` is set only while auto has no scale to keep, or for a typical size. It holds the
    // size of the graph at the last full run.
    let has_outgrown = |then: usize| {
        let has_shrunk = then as f64 > GROWTH_PER_CHOICE * size as f64;
        size as f64 > GROWTH_PER_CHOICE * then as f64
            || has_shrunk && game.options.typical_size.is_some()
    };
    match game.scale.chosen_at {
        Some(then) if has_outgrown(then) => {
            redetect(game);
            // The graph may go on growing, so even if this run has found structure, the tracker
            // will choose the scale again.
            game.scale.chosen_at = Some(size);
        }
        // There have been more edits than the graph has links and places. Replacing an edge takes
        // two edits, and an edge is two links, so that is enough to have replaced every edge.
        Some(_) if game.credit > WORK_PER_EDIT * size => redetect(game),
        None if rival_is_paid && !game.options.chooses_rung() => challenge(game),
        _ => {}
    }
}

/// Replaces the communities and the scale by those of a fresh run.
pub(super) fn redetect(game: &mut LiveGame) {
    let network = game.network(Node::clone);
    let found = game.detection(&network).partition().expect(VALID);
    game.scale = HeldScale::of(found.scale, &network.csr, &game.options);
    game.credit = 0;
    game.regroup(network.nodes(), &found.labels);
}

/// Refines the current partition into a rival, and adopts the rival if it gains more than
/// [`LEAST_GAIN`] of the entropy, or of the modularity if that is the objective.
fn challenge(game: &mut LiveGame) {
    let graph = game.board.graph();
    let mut players = game.nodes();
    players.retain(|&node| !graph.neighbours(node).is_empty() || game.registry.is_pinned(node));
    let positions = graph.positions(&players);
    let csr = game.subgraph(&players, |neighbour| Some(positions[neighbour]));
    let start = number(players.iter().map(|&node| game.board.labels()[node]));
    let pinned: Vec<_> = game.registry.pinned().map(|node| positions[node]).collect();
    let groups = number(pinned.iter().map(|&node| start[node]));
    let pins: Vec<_> = pinned.into_iter().zip(groups).collect();

    let options = game.options.without_paper().effort(1);
    let mut run = Run::new(&csr, &options);
    let held = accounts(&csr, &start, label_count(&start));
    let rival = modes::play(&csr, Some(start), &pins, &options, &mut run).expect(VALID);
    let Division { labels, accounts: found, .. } = rival;
    let worth = |accounts| game.objective().total_worth(accounts);
    let gain = in_bits(worth(&found) - worth(&held), csr.volume());
    let score = if options.get_modularity().is_some() {
        in_bits(worth(&found), csr.volume()).abs()
    } else {
        run.one_dimensional() - saving(&found, csr.volume())
    };
    if gain > LEAST_GAIN * score && Ledger::is_real(gain, 1.0) {
        game.regroup(&players, &labels);
    }
    game.credit = 0;
}
