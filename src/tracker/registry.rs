//! The members and the stable id of each community, and what a batch has done to them.

use crate::communities::CommunityId;
use crate::network::{Label, Node, grow};

#[derive(Clone)]
pub(super) struct Registry {
    pub(super) entries: Vec<Entry>,
    /// Each node's place among its community's members.
    places: Vec<u32>,
    has_moved: Vec<bool>,
    journal: Journal,
}

#[derive(Clone, Default)]
pub(super) struct Entry {
    /// `None` while empty, and until the end of the batch in which it forms.
    pub(super) id: Option<CommunityId>,
    pub(super) members: Vec<Node>,
}

#[derive(Clone, Default)]
pub(super) struct Journal {
    /// Where each node that has moved began.
    pub(super) origins: Vec<(Node, Option<CommunityId>)>,
    pub(super) ended: Vec<CommunityId>,
}

impl Registry {
    /// `labels` must run from 0 to `count`, and become the ids.
    pub(super) fn new(labels: &[Label], count: usize) -> Self {
        let entry = |index| Entry { id: Some(CommunityId::new(index)), members: Vec::new() };
        let (mut entries, mut places): (Vec<Entry>, _) = ((0..count).map(entry).collect(), vec![]);
        for (node, &label) in Node::all(labels.len()).zip(labels) {
            places.push(entries[label].members.len() as u32);
            entries[label].members.push(node);
        }
        Self { entries, places, has_moved: vec![false; labels.len()], journal: Journal::default() }
    }

    pub(super) fn make_room(&mut self, node_bound: usize) {
        self.places.resize(node_bound, 0);
        self.has_moved.resize(node_bound, false);
    }

    pub(super) fn members(&self, label: Label) -> &[Node] {
        &self.entries[label].members
    }

    /// The node that `member` becomes in a network of its community alone.
    pub(super) fn place(&self, member: Node) -> Node {
        Node(self.places[member])
    }

    /// Either label may be [`Label::NONE`], for a node that comes or goes.
    pub(super) fn record(&mut self, node: Node, from: Label, to: Label) {
        let mut origin = None;
        if let Some(entry) = self.entries.get_mut(from.index()) {
            origin = entry.id;
            let place = self.places[node];
            entry.members.swap_remove(place as usize);
            if let Some(&last) = entry.members.get(place as usize) {
                self.places[last] = place;
            } else if entry.members.is_empty() {
                self.journal.ended.extend(entry.id.take());
            }
        }
        if to != Label::NONE {
            grow(&mut self.entries, to.index() + 1);
            self.places[node] = self.entries[to].members.len() as u32;
            self.entries[to].members.push(node);
        }
        if !std::mem::replace(&mut self.has_moved[node], true) {
            self.journal.origins.push((node, origin));
        }
    }

    pub(super) fn close_batch(&mut self) -> Journal {
        self.journal.origins.iter().for_each(|&(node, _)| self.has_moved[node] = false);
        std::mem::take(&mut self.journal)
    }
}
