//! Now and then, a small graph gets the rounds of a full run.
//!
//! Local play leaves a few communities in a poor shape. In a large graph that averages out; in a
//! small one it can cost several percent of the entropy.

use super::live_game::LiveGame;
use crate::entropy::{Entropy, Ledger, accounts, in_bits, saving};
use crate::game::tuning::tracker::{LEAST_GAIN, MOST_WORK, PLACES_PER_LINK, WORK_PER_EDIT};
use crate::game::{self, Run};
use crate::network::{Csr, Label, Node, label_count, members, number};
use crate::options::Options;

/// `credit` is the work that earlier edits have paid for.
pub(super) fn challenge(game: &mut LiveGame, credit: &mut usize, edits: usize) {
    let graph = game.board.graph();
    let work = graph.link_count() + graph.node_bound() / PLACES_PER_LINK;
    *credit = credit.saturating_add(WORK_PER_EDIT * edits).min(MOST_WORK);
    if edits == 0 || *credit < work || game.options.is_auto() {
        return;
    }
    *credit = 0;

    let plays = |&node: &Node| !graph.neighbours(node).is_empty() || game.registry.is_pinned(node);
    let players: Vec<Node> = Node::all(graph.node_bound()).filter(plays).collect();
    let mut positions = vec![Node::NONE; graph.node_bound()];
    players.iter().zip(Node::all(players.len())).for_each(|(&node, at)| positions[node] = at);
    let csr = game.subgraph(&players, |neighbour| Some(positions[neighbour]));
    let start = number(players.iter().map(|&node| game.board.labels()[node]));
    let pinned = players.iter().filter(|&&node| game.registry.is_pinned(node));
    let pinned: Vec<_> = pinned.map(|&node| (positions[node], game.board.labels()[node])).collect();
    let groups = number(pinned.iter().map(|pin| pin.1));
    let pins: Vec<_> = pinned.iter().map(|pin| pin.0).zip(groups).collect();

    if let Some(labels) = better(&csr, start, &pins, &game.options) {
        let parts = members(&labels, label_count(&labels));
        let part = |part: usize| parts[part].iter().map(|&at| players[at]).collect::<Vec<_>>();
        game.regroup((0..parts.len()).map(part));
    }
}

fn better(
    csr: &Csr,
    start: Vec<Label>,
    pins: &[(Node, Label)],
    options: &Options,
) -> Option<Vec<Label>> {
    let options = options.without_paper().effort(1);
    let mut run = Run::new(csr, &options);
    let held = accounts(csr, &start, label_count(&start));
    let played = game::play(csr, Some(start), pins, &options, &mut run);
    let (labels, found) = played.expect("the pins fit, and only a callback cancels").board.finish();
    let objective = Entropy::new(csr.volume(), options.resolution);
    let gain = in_bits(objective.total_worth(&found) - objective.total_worth(&held), csr.volume());
    let entropy = run.one_dimensional() - saving(&found, csr.volume());
    (gain > LEAST_GAIN * entropy && Ledger::is_real(gain, 1.0)).then_some(labels)
}
