//! Translates the outcome of a batch from places and labels to node ids and community ids.

use std::collections::{BTreeMap, HashMap};
use std::hash::Hash;

use super::batch::LiveRoster;
use super::live_game::LiveGame;
use super::registry::Registry;
use super::succession::{Passage, heirs};
use super::update::{Move, Update};
use crate::communities::CommunityId;
use crate::machine::{grow, trim};
use crate::network::Label;

/// The communities as the caller sees them.
#[derive(Clone)]
pub(crate) struct Published<N> {
    /// The label of the community that has each id.
    pub(super) labels: BTreeMap<CommunityId, Label>,
    /// For each label, the caller's ids of the members, in the same order as in the registry.
    pub(super) members: Vec<Vec<N>>,
    /// The id that the next new community will get.
    pub(crate) next_id: usize,
}

impl<N: Clone + Eq + Hash> Published<N> {
    pub(super) fn new(registry: &Registry, roster: &LiveRoster<N>, next_id: usize) -> Self {
        let entries = registry.entries.iter().zip(Label::all(registry.entries.len()));
        let labels = entries.filter_map(|(entry, label)| Some((entry.id?, label))).collect();
        let members = registry
            .entries
            .iter()
            .map(|entry| entry.members.iter().map(|&node| roster.id(node).clone()).collect());
        Self { labels, members: members.collect(), next_id }
    }

    /// Ends the batch: passes the ids on, gives new ids to the communities that inherit none,
    /// updates the lists of members, and returns what has changed.
    pub(super) fn update(&mut self, game: &mut LiveGame, roster: &mut LiveRoster<N>) -> Update<N> {
        game.close_batch();
        let mut passages = passages(game, roster);
        let mut ids = heirs(&game.registry, &passages);
        let mut begun = Vec::new();
        let mut ended = Vec::new();
        for (&label, id) in &mut ids {
            let entry = &game.registry.entries[label];
            if id.is_none() && !entry.members.is_empty() {
                begun.push(*id.insert(CommunityId::new(self.next_id)));
                self.next_id += 1;
            }
            if *id != entry.id {
                ended.extend(entry.id.inspect(|id| _ = self.labels.remove(id)));
                // The label's id has changed, so for the caller even the members that stayed have
                // moved.
                let stayers = game.registry.stayers(label);
                passages.extend(stayers.map(|node| Passage { node, from: label, to: label }));
            }
        }
        let moves = passages.into_iter().filter_map(|Passage { node, from, to }| {
            let from = game.registry.id(from);
            let to = ids.get(&to).copied().flatten();
            (from != to).then(|| Move { node: roster.id(node).clone(), from, to })
        });
        let moves = moves.collect();

        for (&label, &id) in &ids {
            game.registry.entries[label].id = id;
            self.labels.extend(id.map(|id| (id, label)));
        }
        ended.retain(|id| !self.labels.contains_key(id));
        ended.sort_unstable();
        self.copy_members(game, roster, ids.into_keys());
        game.registry.close_batch();
        Update::new(moves, &ended, &begun)
    }

    /// Brings the lists of members in line with the registry, and forgets the ids of removed nodes.
    /// Only the entries that have changed are copied, since a community may be far larger than a
    /// batch.
    fn copy_members(
        &mut self,
        LiveGame { board, registry, .. }: &LiveGame,
        roster: &mut LiveRoster<N>,
        resized: impl Iterator<Item = Label>,
    ) {
        grow(&mut self.members, registry.entries.len());
        for label in resized {
            let nodes = registry.members(label);
            let list = &mut self.members[label];
            list.truncate(nodes.len());
            list.extend(nodes[list.len()..].iter().map(|&node| roster.id(node).clone()));
            trim(list);
        }
        let journal = &registry.journal;
        for &node in journal.origins.iter().map(|(node, _)| node).chain(&journal.displaced) {
            match board.labels()[node] {
                Label::NONE => roster.ids[node] = None,
                label => {
                    self.members[label][registry.member_index(node)].clone_from(roster.id(node))
                }
            }
        }
    }
}

/// One passage for each node that the batch has moved, added or removed. If a node was removed and
/// its id was added again, the two count as one node, which passes from its old community to its
/// new one.
fn passages<N: Clone + Eq + Hash>(game: &LiveGame, roster: &LiveRoster<N>) -> Vec<Passage> {
    let mut passages = Vec::new();
    let mut returns = HashMap::new();
    for &(node, from) in &game.registry.journal.origins {
        let to = game.board.labels()[node];
        if to != Label::NONE {
            passages.push(Passage { node, from, to });
        } else if from != Label::NONE {
            match roster.places.get(roster.id(node)) {
                Some(&again) => _ = returns.insert(again, from),
                None => passages.push(Passage { node, from, to }),
            }
        }
    }
    for passage in passages.iter_mut().filter(|passage| passage.from == Label::NONE) {
        passage.from = returns.get(&passage.node).copied().unwrap_or(Label::NONE);
    }
    passages
}
