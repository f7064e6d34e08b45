//! Lets whole communities split and merge, which single moves cannot bring about.
//!
//! A *review* plays the game afresh inside a community, which may split it, and then lets each part
//! merge with a neighbouring community. A community's *churn* is the weight that has come or gone in
//! it since its last review, and it is reviewed when that exceeds a share of its volume. A change in
//! the graph's volume shifts the objective even for communities that no batch of changes reaches, so
//! all communities are also reviewed in turn. Averaged over the batches, both rules cost time in
//! proportion to the weight that changed.

use super::live_game::LiveGame;
use super::settle::split;
use crate::entropy::{Account, Ledger};
use crate::game::tuning::tracker::CHURN_PER_REVIEW;
use crate::game::{Position, Rules, Strategies, best_response, split_afresh};
use crate::network::{Adjacency, Label, Links, Node, Player, Weights};

/// Picks all labels for review, one after the other, at a pace that follows the change in the
/// graph's volume.
#[derive(Clone, Copy, Default)]
pub(crate) struct RoundRobin {
    /// The label that will be picked next.
    pub(crate) next: usize,
    /// The fraction of a review that earlier batches have left over. It is below 1 between batches.
    pub(crate) owed: f64,
}

impl RoundRobin {
    /// Adds the next labels to `due`. The share of all labels that is added is
    /// `min(1, growth / CHURN_PER_REVIEW)`.
    fn advance(&mut self, growth: f64, label_bound: usize, due: &mut Vec<Label>) {
        self.owed += (growth / CHURN_PER_REVIEW).min(1.0) * label_bound as f64;
        while self.owed >= 1.0 {
            due.push(Label::new(self.next));
            self.next = (self.next + 1) % label_bound;
            self.owed -= 1.0;
        }
    }
}

/// Reviews the communities that are due, and queues their members for a turn. `growth` is the
/// absolute share by which the batch has changed the graph's volume.
pub(super) fn review(game: &mut LiveGame, growth: f64) {
    // Only a tracker in the auto mode can lack a rung: then the graph has no structure to review.
    if game.scale.rung.is_none() {
        return;
    }
    let mut due = game.touched.clone();
    // Auto's communities have often only just formed, so its hysteresis makes their reviews rarer.
    let most_churn = CHURN_PER_REVIEW * game.hysteresis();
    due.retain(|&label| game.churn[label] > most_churn * game.board.ledger()[label].volume);
    game.round_robin.advance(growth, game.churn.len(), &mut due);
    due.sort_unstable();
    due.dedup();
    due.retain(|&label| !game.registry.members(label).is_empty());
    for &label in &due {
        // The community counts as changed from here on, and its account is cleared of rounding errors.
        game.touch(label, 0.0);
        game.recount(label);
    }
    let parts: Vec<Label> = due.into_iter().flat_map(|label| try_splitting(game, label)).collect();
    for &label in &parts {
        try_merging(game, label, Strategies::All);
    }
    for label in parts {
        game.recount(label);
        game.churn[label] = 0.0;
        for &node in game.registry.members(label).iter() {
            game.active.add(node);
        }
    }
    game.debug_assert_in_step();
}

/// Plays the game afresh inside a community, and splits the community if its parts are worth more.
/// Returns the labels of the parts, or only `label` if the community stays whole.
fn try_splitting(game: &mut LiveGame, label: Label) -> Vec<Label> {
    let registry = &game.registry;
    let nodes = game.registry.members(label);
    let pinned = nodes.iter().filter(|&&node| registry.is_pinned(node));
    let pinned: Vec<_> = pinned.map(|&node| (registry.member_index(node), Label(0))).collect();
    let position = |node| (game.board.labels()[node] == label).then(|| registry.member_index(node));
    let inside = game.subgraph(nodes, position);
    let whole = &game.board.ledger()[label];
    let parts = split_afresh(&inside, whole, &pinned, game.objective(), &game.options);
    let Some(parts) = parts else { return vec![label] };
    let part = |part: usize| parts[part].iter().map(|&member| nodes[member]).collect();
    split(game, (0..parts.len()).map(part).collect())
}

/// Gives a community one turn as a single player, in which it may merge with a neighbouring
/// community. Returns the label of the merged community, or `None` if there was no merger. Of the
/// two communities, the one with more members keeps its label.
fn try_merging(game: &mut LiveGame, label: Label, strategies: Strategies) -> Option<Label> {
    let labels = game.board.labels();
    let ledger = game.board.ledger();
    let registry = &game.registry;
    let mut neighbours = Vec::new();
    let mut weights = Vec::new();
    let may_join =
        |other| other != label && !(registry.has_pins(label) && registry.has_pins(other));
    for &node in registry.members(label) {
        game.board.graph().links(node).for_each(|neighbour, weight| {
            if may_join(labels[neighbour]) {
                neighbours.push(neighbour);
                weights.push(weight);
            }
        });
    }
    let links = Links { neighbours: &neighbours, weights: Weights::Listed(&weights) };
    let Account { volume, inner, .. } = ledger[label];
    let player = Player { degree: volume, loops: inner, load: ledger.load(label) };
    // Any member tells the best response which community is the player's home.
    let position = Position { node: *registry.members(label).first()?, player, links, labels };
    // Merging goes by the held resolution itself. Splitting and single moves go by a lower one, the
    // hysteresis, so that they do not undo a merger at once.
    let rules = Rules::new(game.scale.objective(game.volume, 1.0), strategies);
    let response = best_response(position, ledger, rules, &mut game.tally);
    // A gain must exceed rounding noise. That of a forced transfer is measured from `f64::MIN`, so it does.
    let is_real =
        |to: &Label| Ledger::is_real(response.gain, volume + ledger.account_or_empty(*to).volume);
    let to = response.transfer().map(|transfer| transfer.to).filter(is_real)?;
    let mut pair = [label, to];
    // The second of the pair keeps its label. If both have equally many members, that is the one
    // with the older id.
    pair.sort_by_key(|&label| {
        let entry = &game.registry.entries[label];
        (entry.members.len(), entry.id.is_some(), std::cmp::Reverse(entry.id))
    });
    let smaller = game.registry.members(pair[0]).to_vec();
    Some(game.force_all(&smaller, pair[1]))
}

/// Merges each community below `min_size` into its best neighbouring community, as far as
/// `max_size` and the pins allow.
pub(super) fn absorb_small(game: &mut LiveGame) {
    let mut labels = game.touched.clone();
    let may_block = game.options.max_size.is_some() || game.registry.pin_count > 0;
    if game.options.min_size > 1 && may_block {
        labels.extend(unblocked(game));
        labels.sort_unstable();
        labels.dedup();
    }
    for mut label in labels {
        while (1..game.options.min_size).contains(&game.registry.members(label).len())
            && let Some(merged) = try_merging(game, label, Strategies::TransferOnly)
        {
            label = merged;
        }
    }
    // The mergers have activated some nodes. Those get no turn, since their moves could make a
    // community too small again.
    game.active.take();
    game.debug_assert_in_step();
}

/// The communities that may have found a neighbour to join, though the batch has not touched them.
/// They lie beside a node that has moved, or beside a community that has lost a member and has room.
/// Looking round every touched community instead would take a hub's whole degree in each batch.
fn unblocked(game: &LiveGame) -> Vec<Label> {
    let registry = &game.registry;
    let labels = game.board.labels();
    let origins = &registry.journal.origins;
    let mut shrunk: Vec<Label> = origins.iter().map(|&(_, from)| from).collect();
    shrunk.sort_unstable();
    shrunk.dedup();
    let has_room = |label| (registry.members(label).len() as u64) < game.options.size_limit();
    shrunk.retain(|&label| label != Label::NONE && has_room(label));

    let mut nodes: Vec<Node> = origins.iter().map(|&(node, _)| node).collect();
    nodes.extend(shrunk.iter().flat_map(|&label| registry.members(label)));
    let neighbours = nodes.iter().flat_map(|&node| game.board.graph().neighbours(node));
    neighbours.map(|&neighbour| labels[neighbour]).collect()
}
