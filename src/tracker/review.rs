//! Lets whole communities split and merge, which single moves cannot bring about.
//!
//! A community is reviewed when enough of it has changed, and all are reviewed in turn as the
//! graph's volume changes. Both rules cost time in proportion to the weight that changed.

use super::live_game::LiveGame;
use super::settle::split;
use crate::entropy::{Entropy, Ledger};
use crate::game::tuning::tracker::CHURN_PER_REVIEW;
use crate::game::{self, Position, Rules, Strategies, best_response};
use crate::network::{Adjacency, Label, Links, Player, Weights};

/// Takes all communities in turn.
#[derive(Clone, Copy, Default)]
pub(crate) struct RoundRobin {
    pub(crate) next: usize,
    /// Reviews that are due, but for a fraction.
    pub(crate) owed: f64,
}

impl RoundRobin {
    fn advance(&mut self, growth: f64, label_bound: usize, due: &mut Vec<Label>) {
        self.owed += (growth / CHURN_PER_REVIEW).min(1.0) * label_bound as f64;
        while self.owed >= 1.0 {
            due.push(Label::new(self.next));
            (self.next, self.owed) = ((self.next + 1) % label_bound, self.owed - 1.0);
        }
    }
}

/// `growth` is the share by which the batch changed the graph's volume.
pub(super) fn review(game: &mut LiveGame, round_robin: &mut RoundRobin, growth: f64) {
    let mut due = game.touched.clone();
    due.retain(|&label| game.churn[label] > CHURN_PER_REVIEW * game.board.ledger()[label].volume);
    round_robin.advance(growth, game.churn.len(), &mut due);
    due.sort_unstable();
    due.dedup();
    due.retain(|&label| !game.registry.members(label).is_empty());
    for &label in &due {
        game.touch(label, 0.0);
        game.recount(label);
    }
    let parts: Vec<Label> = due.into_iter().flat_map(|label| try_splitting(game, label)).collect();
    // At the low resolution that suits auto's nodes, communities would swallow each other.
    let rules = Rules::free(Entropy::new(game.totals.volume, game.options.resolution));
    for &label in &parts {
        try_merging(game, label, rules);
    }
    for label in parts {
        game.recount(label);
        game.churn[label] = 0.0;
        game.registry.members(label).iter().for_each(|&node| game.active.add(node));
    }
    game.debug_assert_in_step();
}

/// Plays the game afresh inside a community. Returns the labels of what it has become.
fn try_splitting(game: &mut LiveGame, label: Label) -> Vec<Label> {
    let (board, nodes) = (&game.board, game.registry.members(label));
    if nodes.len() < 2 {
        return vec![label];
    }
    let place = |node| (board.labels()[node] == label).then(|| game.registry.place(node));
    let inside = game.subgraph(nodes, place);
    let pinned = nodes.iter().filter(|&&node| game.registry.is_pinned(node));
    let pinned: Vec<_> = pinned.map(|&node| (game.registry.place(node), Label(0))).collect();
    let Some(parts) = game::divide(&inside, &board.ledger()[label], &pinned, &game.options) else {
        return vec![label];
    };
    let part = |part: usize| parts[part].iter().map(|&member| nodes[member]).collect();
    let parts = (0..parts.len()).map(part).collect();
    split(game, parts)
}

/// Gives a community one turn as a coalition. Of two that merge, the larger stays.
fn try_merging(game: &mut LiveGame, label: Label, rules: Rules<Entropy>) -> Option<Label> {
    let (labels, ledger) = (game.board.labels(), game.board.ledger());
    let (mut neighbours, mut weights) = (Vec::new(), Vec::new());
    let has_pins = game.registry.has_pins(label);
    for &node in game.registry.members(label) {
        game.board.graph().links(node).for_each(|neighbour, weight| {
            if labels[neighbour] != label
                && !(has_pins && game.registry.has_pins(labels[neighbour]))
            {
                neighbours.push(neighbour);
                weights.push(weight);
            }
        });
    }
    let links = Links { neighbours: &neighbours, weights: Weights::Listed(&weights) };
    let account = ledger[label];
    let player = Player { degree: account.volume, loops: account.inner, load: account.load };
    let first = *game.registry.members(label).first()?;
    let response = best_response(
        Position { node: first, player, links, labels },
        ledger,
        rules,
        &mut game.tally,
    );
    let transfer = response.transfer()?;
    let other = ledger.account_or_empty(transfer.to).volume;
    // Auto's communities merge only if modularity agrees: more links join them than chance would put.
    let by_chance = 2.0 * account.volume * (other / game.totals.volume);
    let is_wanted = Ledger::is_real(response.gain, account.volume + other)
        && (transfer.link_to > by_chance || !game.options.is_auto());
    if rules.strategies != Strategies::TransferOnly && !is_wanted {
        return None;
    }
    let mut pair = [label, transfer.to];
    // Between equals, the elder stays.
    pair.sort_by_key(|&label| {
        let entry = &game.registry.entries[label];
        (entry.members.len(), entry.id.is_some(), std::cmp::Reverse(entry.id))
    });
    let smaller = game.registry.members(pair[0]).to_vec();
    Some(game.force_all(&smaller, pair[1]))
}

/// Merges the communities that are too small into their best neighbours with room.
pub(super) fn absorb_small(game: &mut LiveGame) {
    let mut labels = game.touched.clone();
    if game.options.min_size > 1 && game.options.max_size.is_some() {
        // A touched community may have made room for its neighbours.
        let members = game.touched.iter().flat_map(|&label| game.registry.members(label));
        let neighbours = members.flat_map(|&node| game.board.graph().neighbours(node));
        labels.extend(neighbours.map(|&node| game.board.labels()[node]));
        labels.sort_unstable();
        labels.dedup();
    }
    let rules = Rules::new(game.objective(), Strategies::TransferOnly);
    for mut label in labels {
        while (1..game.options.min_size).contains(&game.registry.members(label).len())
            && let Some(merged) = try_merging(game, label, rules)
        {
            label = merged;
        }
    }
    // Another turn would only undo this.
    game.active.take();
    game.debug_assert_in_step();
}
